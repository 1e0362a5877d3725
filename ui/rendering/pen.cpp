#include "ui/rendering/pen.h"

namespace parasol {
namespace {

constexpr double shortestPiece = 2.5;

double lengthOf(QPointF vector) {
    return std::sqrt(QPointF::dotProduct(vector, vector));
}

double distanceToPiece(QPointF point, QPointF from, QPointF to) {
    const QPointF along = to - from;
    const double share = QPointF::dotProduct(point - from, along) / std::max(1e-12, QPointF::dotProduct(along, along));
    return lengthOf(point - from - std::clamp(share, 0.0, 1.0) * along);
}

/// Moves each end in to the border along the line. Returns false if the line misses the rectangle.
bool clip(QPointF& a, QPointF& b, const QRectF& rect) {
    const auto inside = [&](QPointF p) {
        return p.x() >= rect.left() && p.x() <= rect.right() && p.y() >= rect.top() && p.y() <= rect.bottom();
    };
    if (inside(a) && inside(b))
        return true;
    const auto cut = [&](auto outside) {
        const double da = outside(a);
        const double db = outside(b);
        if (da > 0 && db > 0)
            return false;
        // Going from the inner end keeps the digits when the outer one is very far away.
        if (da > 0)
            a = b + (a - b) * (db / (db - da));
        else if (db > 0)
            b = a + (b - a) * (da / (da - db));
        return true;
    };
    return cut([&](QPointF p) { return rect.left() - p.x(); }) &&
           cut([&](QPointF p) { return p.x() - rect.right(); }) && cut([&](QPointF p) { return rect.top() - p.y(); }) &&
           cut([&](QPointF p) { return p.y() - rect.bottom(); }) && rect.adjusted(-1, -1, 1, 1).contains(a) &&
           rect.adjusted(-1, -1, 1, 1).contains(b);
}

} // namespace

Pen::Pen(FramePainter& inFrame, const Line& line, Stroke& stroke) : inFrame_(inFrame), line_(line), stroke_(stroke) {
    // A printer loses a finer line.
    constexpr double finest = 0.55;
    line_.width = std::max(line.width * inFrame.frame().weights.lines, std::min(line.width, finest));
}

Pen::~Pen() {
    inFrame_.pieces(pieces_, line_.colour, line_.width);
}

void Pen::moveTo(QPointF pixel) {
    lift();
    stroke_.position = pixel;
}

void Pen::lineTo(QPointF pixel) {
    if (!stroke_.position) {
        stroke_.position = pixel;
    } else if (lengthOf(pixel - *stroke_.position) < shortestPiece) {
        stroke_.target = pixel;
        if (const std::optional<double> tolerance = inFrame_.tolerance())
            pass(pixel, *tolerance);
    } else {
        drawTo(pixel);
    }
}

void Pen::lift() {
    if (stroke_.target)
        drawTo(*stroke_.target);
    stroke_.position.reset();
}

void Pen::pass(QPointF pixel, double tolerance) {
    std::vector<QPointF>& passed = stroke_.passed;
    if (passed.empty() || lengthOf(pixel - passed.back()) > tolerance / 2)
        passed.push_back(pixel);
    if (double(passed.size()) < 16 * shortestPiece / tolerance)
        return;
    // A tiny orbit may go round for ever without getting any further.
    if (stroke_.coverage != nullptr && stroke_.coverage->revisit(pixel, stroke_.owner))
        passed.clear();
    else
        drawTo(pixel);
}

void Pen::drawTo(QPointF pixel) {
    const QPointF start = *std::exchange(stroke_.position, pixel);
    stroke_.target.reset();
    QPointF from = start;
    QPointF to = pixel;
    if (std::isfinite(from.x() + from.y() + to.x() + to.y()) && clip(from, to, inFrame_.frame().rect)) {
        const QLineF piece(from, to);
        if (const double length = lengthOf(to - from); !drawnBefore(piece, length)) {
            if (stroke_.passed.empty())
                add(piece, length);
            else
                drawBends(start, stroke_.passed, pixel, inFrame_.tolerance().value_or(shortestPiece));
        }
    }
    stroke_.passed.clear();
}

/// Douglas and Peucker's simplification.
void Pen::drawBends(QPointF from, std::span<const QPointF> between, QPointF to, double tolerance) {
    const auto offChord = [&](QPointF point) { return distanceToPiece(point, from, to); };
    if (const auto furthest = std::ranges::max_element(between, {}, offChord);
        furthest != between.end() && offChord(*furthest) > tolerance) {
        drawBends(from, {between.begin(), furthest}, *furthest, tolerance);
        drawBends(*furthest, {furthest + 1, between.end()}, to, tolerance);
    } else if (clip(from, to, inFrame_.frame().rect)) {
        add({from, to}, lengthOf(to - from));
    }
}

void Pen::add(const QLineF& piece, double length) {
    if (length < 0.01)
        return;
    if (line_.dash == Dash::Solid)
        pieces_.push_back(piece);
    else
        addDashes(piece, length);
}

bool Pen::drawnBefore(const QLineF& piece, double length) {
    if (stroke_.coverage == nullptr)
        return false;
    // Most pieces of a long run lie on earlier laps, and a few samples tell.
    const int probes = static_cast<int>(length / 8);
    int owned = 0;
    while (owned < probes && stroke_.coverage->owns(piece.pointAt((owned + 0.5) / probes), stroke_.owner))
        ++owned;
    if (probes > 1 && owned == probes)
        return true;
    // Samples more than a diagonal apart never meet the pixel of the sample before.
    const int samples = static_cast<int>(length / 1.5);
    int seen = 0;
    for (int i = 1; i <= samples; ++i) {
        const QPointF point = piece.pointAt(static_cast<double>(i) / samples);
        seen += stroke_.coverage->revisit(point, stroke_.owner) ? 1 : 0;
        stroke_.coverage->revisit(piece.pointAt((i - 0.5) / samples), stroke_.owner);
    }
    // A solid line must never get a gap; a dashed one can afford it, and must not be filled in.
    return samples > 0 && (line_.dash == Dash::Solid ? seen == samples : 3 * seen > samples);
}

void Pen::addDashes(const QLineF& piece, double length) {
    const double weight = inFrame_.frame().weights.lines;
    const double on = weight * (line_.dash == Dash::Dashed ? 5.0 : 0.5);
    const double period = on + line_.width + weight * (line_.dash == Dash::Dashed ? 3.0 : 2.2);
    const int dashes = static_cast<int>((length + stroke_.dashPhase) / period) + 1;
    for (int i = 0; i < dashes; ++i) {
        const double start = i * period - stroke_.dashPhase;
        const double from = std::max(start, 0.0);
        const double to = std::min(start + on, length);
        if (to > from)
            pieces_.emplace_back(piece.pointAt(from / length), piece.pointAt(to / length));
    }
    stroke_.dashPhase = std::fmod(stroke_.dashPhase + length, period);
}

void drawLine(FramePainter& inFrame, const Line& line, QPointF from, QPointF to) {
    Stroke stroke;
    Pen pen(inFrame, line, stroke);
    pen.moveTo(from);
    pen.lineTo(to);
    pen.lift();
}

void drawPolylines(FramePainter& inFrame, const Line& line, const std::vector<Polyline>& polylines) {
    Stroke stroke;
    Pen pen(inFrame, line, stroke);
    for (const Polyline& polyline : polylines) {
        for (const auto& [x, y] : polyline)
            pen.lineTo(inFrame.frame().toPixel({x, y}));
        pen.lift();
    }
}

} // namespace parasol
