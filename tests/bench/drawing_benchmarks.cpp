#include "tests/bench/benchmarks.h"

#include "ui/rendering/chart_plot.h"

namespace parasol::bench {
namespace {

constexpr QSize plotSize(1600, 900);
constexpr std::size_t points = 5000;
constexpr int repeats = 21;
const QColor colour = PlotStyle().colour(0);

/// Twenty laps that drift outwards.
QPointF pointAt(std::size_t step) {
    const double done = double(step) / points;
    const double angle = 40 * M_PI * done;
    return QPointF(std::cos(angle), std::sin(angle)) * (0.5 + 0.45 * done);
}

void show(QWidget& plot) {
    plot.resize(plotSize);
    plot.show();
    QApplication::processEvents();
}

/// The same points in QCustomPlot's own plottable, with its hint for fast lines.
double stockSeconds(const std::function<void(QCPCurve&)>& style) {
    QCustomPlot plot;
    plot.setPlottingHint(QCP::phFastPolylines);
    plot.xAxis->setRange(-1, 1);
    plot.yAxis->setRange(-1, 1);
    auto* curve = new QCPCurve(plot.xAxis, plot.yAxis);
    for (std::size_t step = 0; step < points; ++step)
        curve->addData(pointAt(step).x(), pointAt(step).y());
    style(*curve);
    show(plot);
    return medianSeconds(repeats, [&] { plot.replot(QCustomPlot::rpImmediateRefresh); });
}

Chart chartOf(std::vector<Trace> traces) {
    for (Trace& trace : traces)
        trace.stepTime = 1;
    return {{.style = {}, .panels = {{"", {"", -1, 1}, {"", -1, 1}}}}, std::move(traces)};
}

/// Like a replot, it does the layout, the axes and all the data anew.
double redrawSeconds(const Chart& chart) {
    ChartPlot plot;
    plot.setPage(plotSize, 1);
    show(plot);
    return medianSeconds(repeats, [&] {
        plot.setChart({});
        plot.setChart(chart);
        plot.repaint();
    });
}

/// Over the last fifth of the run.
double playbackSeconds(const Chart& chart) {
    ChartPlot plot;
    plot.setPage(plotSize, 1);
    plot.setChart(chart);
    double time = 0.8 * points;
    plot.setTime(time);
    show(plot);
    return medianSeconds(100, [&] {
        plot.setTime(time += 0.002 * points);
        plot.repaint();
    });
}

} // namespace

QJsonObject drawing() {
    const Trace solid = joinedTrace(0, points, pointAt, {colour, 2});
    const Trace dashed = joinedTrace(0, points, pointAt, {colour, 2, Dash::Dashed});
    const Trace marks = markTrace(0, points, pointAt, [](std::size_t) { return PlotStyle().bullet(0, 0); });
    const auto asMarks = [](QCPCurve& curve) {
        curve.setLineStyle(QCPCurve::lsNone);
        curve.setScatterStyle(
            {QCPScatterStyle::ssCircle, QPen(Qt::NoPen), QBrush(colour), 2 * PlotStyle().bullet(0, 0).radius});
    };
    return {{"solid", redrawSeconds(chartOf({solid}))},
            {"solid stock", stockSeconds([](QCPCurve& curve) { curve.setPen(QPen(colour, 2)); })},
            {"dashed", redrawSeconds(chartOf({dashed}))},
            {"dashed stock", stockSeconds([](QCPCurve& curve) { curve.setPen(QPen(colour, 2, Qt::DashLine)); })},
            {"marks", redrawSeconds(chartOf({marks}))},
            {"marks stock", stockSeconds(asMarks)},
            {"incremental", playbackSeconds(chartOf({solid, dashed, marks}))},
            {"full", redrawSeconds(chartOf({solid, dashed, marks}))}};
}

} // namespace parasol::bench
