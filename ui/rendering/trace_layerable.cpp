#include "ui/rendering/trace_layerable.h"

namespace parasol {
namespace {

double piecesIn(const Chart& chart) {
    double pieces = 0;
    for (const Trace& trace : chart.traces)
        pieces += trace.piecesPerStep * double(trace.endStep - std::min(trace.firstStep, trace.endStep));
    return pieces;
}

} // namespace

TraceLayerable::TraceLayerable(QCustomPlot& plot, const Chart& chart) : Layerable(plot, "traces"), chart_(chart) {}

void TraceLayerable::setPage(QSize pixels, double scale) {
    pixels_ = pixels;
    scale_ = scale;
    forget();
}

void TraceLayerable::setFrames(std::vector<Frame> frames) {
    if (frames == frames_)
        return;
    frames_ = std::move(frames);
    forget();
}

void TraceLayerable::setTime(std::optional<double> time, Pace pace) {
    time_ = time;
    pace_ = pace;
}

void TraceLayerable::forget() {
    cache_.reset(frames_, pixels_, scale_);
    painted_ = false;
}

bool TraceLayerable::usesCache() const {
    constexpr double fewPieces = 15'000;
    // A first picture may well be the only one, as in zooming, or while nothing plays.
    if (pace_ == Pace::AllAtOnce || (pace_ == Pace::Interactive && painted_))
        return true;
    return piecesIn(chart_) >= fewPieces;
}

const QImage& TraceLayerable::over(const QImage& scenery) {
    const bool cached = usesCache();
    painted_ = true;
    if (cached) {
        complete_ = cache_.advance(chart_.traces, chart_.windowAt(time_), pace_);
        cache_.show(sheet_, scenery, chart_.traces);
        return sheet_.image();
    }
    cache_.hide();
    sheet_.layOn(scenery, scale_);
    sheet_.wipe(scenery);
    QPainter painter(&sheet_.image());
    painter.scale(scale_, scale_);
    for (std::size_t panel = 0; panel < frames_.size(); ++panel)
        paintTraces(painter, chart_, panel, frames_[panel],
                    {.medium = Medium::Screen, .time = time_, .inked = &sheet_.inked()});
    complete_ = true;
    return sheet_.image();
}

void TraceLayerable::paint(QPainter& painter, Medium medium) {
    for (std::size_t panel = 0; medium == Medium::Print && panel < frames_.size(); ++panel)
        paintTraces(painter, chart_, panel, frames_[panel], {medium, time_});
}

void paintTraces(QPainter& painter, const Chart& chart, std::size_t panel, const Frame& frame,
                 const TracePainting& how) {
    constexpr double piecesAtATime = 1000;
    const double mostForEach = how.mostPieces / double(1 + std::ranges::count(chart.traces, panel, &Trace::panel));
    // What is left out as covered would show in a magnified PDF or SVG, so there it goes only if the file would be
    // large.
    const bool keepsEveryLap = paintsVectors(painter) && piecesIn(chart) < 50'000;
    std::map<int, Coverage> coverage;
    for (const Depth depth : {Depth::Under, Depth::Lines, Depth::Marks}) {
        for (std::size_t i = 0; i < chart.traces.size(); ++i) {
            const Trace& trace = chart.traces[i];
            if (trace.depth != depth || trace.panel != panel)
                continue;
            FramePainter inFrame(painter, frame, how.medium, how.inked);
            Stroke stroke{.position = {}, .target = {}, .owner = i};
            StepRange left = trace.within(chart.windowAt(how.time));
            if (trace.coveredByStep && how.time)
                left.after = std::max(left.after, std::floor(*how.time / *trace.coveredByStep) - 1);
            left.after = std::max(left.after, std::floor(left.upTo - mostForEach / trace.piecesPerStep));
            while (left.after < left.upTo) {
                const bool drawnWhole = keepsEveryLap && trace.line && trace.line->dash == Dash::Solid;
                if (trace.thinsAfter(left.after) && !drawnWhole)
                    stroke.coverage = &coverage.try_emplace(trace.group, frame.rect).first->second;
                const double upTo = std::min(left.upTo, left.after + std::ceil(piecesAtATime / trace.piecesPerStep));
                trace.draw(inFrame, stroke, {left.after, upTo});
                left.after = upTo;
            }
            trace.finish(inFrame, stroke, {});
        }
    }
}

} // namespace parasol
