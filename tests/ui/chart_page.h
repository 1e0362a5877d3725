#pragma once

// Made-up charts, and a page that lays one out and paints it in every medium.

#include "ui/rendering/chart_plot.h"

#include <QBuffer>
#include <QSvgGenerator>
#include <QSvgRenderer>

namespace parasol::test {

constexpr std::size_t steps = 120;
inline const QColor red(255, 0, 0);

inline Scenery panels(int count, const Panel& panel = {"title", {"q", -3, 3}, {"p", -2, 2}}) {
    return {.style = {}, .panels = std::vector<Panel>(count, panel)};
}

inline ColourBar colourBar(const Axis& axis) {
    return {axis, QList<QRgb>(ColourBar::levels + 1, red.rgb())};
}

/// A spiral that leaves its frame on every side, with a mark on each step.
inline Chart spiral(double turnPerStep = 0.2) {
    const auto pointAt = [turnPerStep](std::size_t step) {
        const double angle = turnPerStep * double(step);
        return QPointF(std::cos(angle), std::sin(angle)) * (0.2 + 0.03 * double(step));
    };
    Chart chart{panels(2)};
    for (std::size_t panel = 0; panel < 2; ++panel)
        for (Trace trace : {joinedTrace(0, steps, pointAt, {red}), markTrace(0, steps, pointAt, [](std::size_t) {
                                return Mark{Shape::Square, 5, red, red};
                            })}) {
            trace.panel = panel;
            trace.stepTime = 1;
            chart.traces.push_back(trace);
        }
    return chart;
}

class Page {
public:
    explicit Page(Chart chart, QSize pixels = {800, 400}, double scale = 1) : pixels_(pixels) {
        plot.setPage(pixels, scale);
        plot.setChart(std::move(chart));
        frames = plot.frames();
    }

    QImage shown(std::optional<double> time = {}, Pace pace = Pace::AllAtOnce) {
        plot.setTime(time, pace);
        return painted([this](QCPPainter& painter) { plot.paintIncrementally(painter); });
    }

    QImage printed() {
        return painted([this](QCPPainter& painter) { plot.print(painter); });
    }

    QByteArray svg() {
        QBuffer buffer;
        QSvgGenerator generator;
        generator.setOutputDevice(&buffer);
        generator.setViewBox(QRect({}, pixels_));
        QCPPainter painter(&generator);
        plot.print(painter);
        painter.end();
        return buffer.data();
    }

    QImage svgRendered() {
        return painted([this](QCPPainter& painter) { QSvgRenderer(svg()).render(&painter); });
    }

    template <class Element>
    std::vector<Element*> all() const {
        std::vector<Element*> found;
        for (QCPLayoutElement* element : plot.plotLayout()->elements(true))
            if (auto* wanted = qobject_cast<Element*>(element))
                found.push_back(wanted);
        return found;
    }

    bool hasNumbers(std::size_t panel, Qt::Edge edge) {
        const QRectF& axes = frames.at(panel).rect;
        const QRectF strip = edge == Qt::LeftEdge ? QRectF(axes.left() - 9, axes.top() + 9, 9, axes.height() - 18)
                                                  : QRectF(axes.bottomLeft(), QSizeF(axes.width(), 9));
        return std::ranges::count_if(plot.placement().texts,
                                     [&](const QRectF& text) { return text.intersects(strip); }) > 1;
    }

    ChartPlot plot;
    std::vector<Frame> frames;

private:
    QImage painted(const std::function<void(QCPPainter&)>& paint) const {
        QImage image(pixels_, QImage::Format_RGB32);
        image.fill(Qt::white);
        QCPPainter painter(&image);
        paint(painter);
        painter.end();
        return image;
    }

    QSize pixels_;
};

} // namespace parasol::test
