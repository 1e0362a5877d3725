#include "ui/rendering/trace_cache.h"

#include "ui/rendering/bitmap.h"

#include <QElapsedTimer>

namespace parasol {
namespace {

constexpr double piecesPerTurn = 256;

/// A scene of few pieces gets longer, since it must not show half drawn on a busy machine. A huge one takes many
/// frames anyway, and gains nothing from a long one.
qint64 millisecondsAllowed(double piecesDrawn, double piecesInAll) {
    return piecesDrawn < 20'000 && piecesInAll < 1e6 ? 50 : 10;
}

} // namespace

void TraceCache::reset(std::vector<Frame> frames, QSize devicePixels, double scale) {
    frames_ = std::move(frames);
    size_ = devicePixels;
    scale_ = scale;
    clear(0);
}

void TraceCache::clear(std::size_t traceCount) {
    progress_.assign(traceCount, {});
    starts_.assign(traceCount, 0);
    nextTrace_ = 0;
    shown_ = false;
    coverage_.clear();
    for (Plane& plane : planes_)
        plane.used = false;
}

bool TraceCache::mustRestart(const std::vector<Trace>& traces, const TimeWindow& window) const {
    if (traces.size() != progress_.size())
        return true;
    for (std::size_t i = 0; i < traces.size(); ++i) {
        const StepRange range = traces[i].within(window);
        if (progress_[i].drawnUpTo && (*progress_[i].drawnUpTo > range.upTo || starts_[i] != range.after))
            return true;
    }
    return false;
}

void TraceCache::begin(QPainter& painter, Depth depth) {
    Plane& plane = planes_.at(static_cast<std::size_t>(depth));
    if (!std::exchange(plane.used, true)) {
        if (plane.image.size() != size_) {
            plane.image = newBitmap(size_, QImage::Format_ARGB32_Premultiplied);
        } else {
            (plane.inked |= plane.fresh).forEachRun([&image = plane.image](const QRect& run) {
                for (int y = run.top(); y <= run.bottom(); ++y)
                    std::fill_n(reinterpret_cast<QRgb*>(image.scanLine(y)) + run.left(), run.width(), 0);
            });
        }
        plane.inked.reset(size_, scale_);
        plane.fresh = plane.inked;
    }
    painter.begin(&plane.image);
    painter.scale(scale_, scale_);
}

bool TraceCache::advance(const std::vector<Trace>& traces, const TimeWindow& window, Pace pace) {
    if (mustRestart(traces, window))
        clear(traces.size());
    window_ = window;

    QElapsedTimer clock;
    clock.start();
    std::array<QPainter, 3> painters;
    double piecesDrawn = 0;
    double piecesInAll = 0;
    for (const Trace& trace : traces)
        piecesInAll += trace.piecesPerStep * double(trace.endStep - std::min(trace.firstStep, trace.endStep));
    // The traces take turns, so that all orbits of a long run grow together.
    for (std::size_t idle = 0; idle < traces.size(); nextTrace_ = (nextTrace_ + 1) % traces.size()) {
        const Trace& trace = traces[nextTrace_];
        Progress& progress = progress_[nextTrace_];
        const StepRange wanted = trace.within(window);
        const double after = progress.drawnUpTo.value_or(wanted.after);
        // The first step of a range is only a point. After it, a turn may be a fraction of a step.
        const double share = piecesPerTurn / trace.piecesPerStep;
        const double turn = share >= 1 ? std::floor(share) : progress.drawnUpTo ? share : 1;
        const double upTo = std::min(std::floor(wanted.upTo), after + turn);
        if (upTo <= after) {
            ++idle;
            continue;
        }
        if (pace != Pace::AllAtOnce && clock.hasExpired(millisecondsAllowed(piecesDrawn, piecesInAll)))
            return false;
        idle = 0;

        const Frame& frame = frames_.at(trace.panel);
        if (trace.thinsAfter(after)) {
            progress.stroke.coverage = &coverage_.try_emplace({trace.panel, trace.group}, frame.rect).first->second;
            progress.stroke.owner = nextTrace_;
        }
        QPainter& painter = painters.at(static_cast<std::size_t>(trace.depth));
        if (!painter.isActive())
            begin(painter, trace.depth);
        FramePainter inFrame(painter, frame, Medium::Screen, &planes_.at(static_cast<std::size_t>(trace.depth)).fresh);
        trace.draw(inFrame, progress.stroke, {after, upTo});
        starts_[nextTrace_] = wanted.after;
        progress.drawnUpTo = upTo;
        piecesDrawn += (upTo - after) * trace.piecesPerStep;
    }
    return true;
}

void TraceCache::show(Sheet& sheet, const QImage& scenery, const std::vector<Trace>& traces) {
    const bool anew = sheet.layOn(scenery, scale_) || !shown_;
    shown_ = true;
    if (anew) {
        sheet.wipe(scenery);
        tails_.reset(size_, scale_);
    }
    // A tail lies between two bitmaps, so where it will be must be known before any is blended.
    InkedTiles changed = tails_;
    tails_.clear();
    QImage nowhere(1, 1, QImage::Format_RGB32);
    QPainter painter(&nowhere);
    paintTails(painter, traces, std::nullopt, &tails_);
    painter.end();
    changed |= tails_;
    for (Plane& plane : planes_)
        if (plane.used) {
            plane.inked |= plane.fresh;
            changed |= anew ? plane.inked : plane.fresh;
            plane.fresh.clear();
        }
    sheet.wipe(scenery, changed & sheet.inked());
    sheet.inked() |= changed;

    painter.begin(&sheet.image());
    for (const Depth depth : {Depth::Under, Depth::Lines, Depth::Marks}) {
        if (const Plane& plane = planes_.at(static_cast<std::size_t>(depth)); plane.used)
            (changed & plane.inked).forEachRun([&](const QRect& run) {
                painter.drawImage(run.topLeft(), plane.image, run);
            });
        painter.scale(scale_, scale_);
        paintTails(painter, traces, depth, nullptr);
        painter.resetTransform();
    }
}

void TraceCache::paintTails(QPainter& painter, const std::vector<Trace>& traces, std::optional<Depth> only,
                            InkedTiles* inked) const {
    for (std::size_t i = 0; i < traces.size(); ++i) {
        const Trace& trace = traces[i];
        const double upTo = trace.within(window_).upTo;
        if (trace.depth != only.value_or(trace.depth) || !trace.line || trace.piecesPerStep > piecesPerTurn ||
            progress_[i].drawnUpTo != std::floor(upTo))
            continue;
        Stroke tail = progress_[i].stroke;
        tail.coverage = nullptr;
        FramePainter inFrame(painter, frames_.at(trace.panel), Medium::Screen, inked);
        trace.finish(inFrame, tail, {std::floor(upTo), upTo});
    }
}

} // namespace parasol
