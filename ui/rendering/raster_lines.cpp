#include "ui/rendering/raster_lines.h"

#include <QtMath>

#include <algorithm>
#include <cmath>
#include <utility>

namespace parasol {
namespace {

/// `share` is from 0 to 256. Two channels at a time fit in one multiplication.
QRgb blended(QRgb under, QRgb over, unsigned share) {
    const auto pair = [share](QRgb a, QRgb b) {
        return ((a & 0xFF00FFU) * (256 - share) + (b & 0xFF00FFU) * share) >> 8 & 0xFF00FFU;
    };
    return pair(under, over) | pair(under >> 8, over >> 8) << 8;
}

/// Whether one piece goes on from the other so nearly straight that round ends would only show as beads.
bool joinSmoothly(const QLineF& a, const QLineF& b) {
    const double along = a.dx() * b.dx() + a.dy() * b.dy();
    return a.p2() == b.p1() && std::abs(a.dx() * b.dy() - a.dy() * b.dx()) < 0.02 * along;
}

} // namespace

void rasterLines(QImage& image, const QRect& clip, const QTransform& toImage, std::span<const QLineF> lines,
                 QRgb colour, double width) {
    const QRect area = clip & image.rect();
    auto* const pixels = reinterpret_cast<QRgb*>(image.bits());
    const qsizetype stride = image.bytesPerLine() / qsizetype(sizeof(QRgb));
    // A pixel is covered by how far its centre lies within half a pixel beyond the line's edge.
    const double reach = width * toImage.m11() / 2 + 0.5;
    // QTransform::map() and qCeil() are calls, and a plane of vortices has many thousand short pieces.
    const auto inImage = [scale = toImage.m11(), shift = QPointF(toImage.dx() - 0.5, toImage.dy() - 0.5)](
                             QPointF point) { return scale * point + shift; };
    const auto firstFrom = [](double least, double value) { return int(std::max(least, value) + 0.999999); };
    bool capped = true;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const QLineF& piece = lines[i];
        const bool begins = std::exchange(capped, i + 1 == lines.size() || !joinSmoothly(piece, lines[i + 1]));
        const QPointF a = inImage(piece.p1());
        const QPointF whole = inImage(piece.p2()) - a;
        const QPointF along = whole.manhattanLength() > 1e-6 ? whole : QPointF(1e-6, 0);
        const double squared = QPointF::dotProduct(along, along);
        const double length = std::sqrt(squared);
        const double inverse = 1 / length;
        const QPointF perLength = along * (inverse * inverse);
        const QPointF across = QPointF(-along.y(), along.x()) * inverse;
        const double overlap = 0.03 * reach * inverse;
        const bool level = std::abs(along.y()) < 1e-3;
        const double perRise = level ? 0 : 1 / along.y();
        const double slope = along.x() * perRise;
        const double halfRow = level ? 1e9 : reach * length * std::abs(perRise);
        const double left = std::max<double>(area.left(), a.x() + std::min(0.0, along.x()) - reach);
        const double right = std::min<double>(area.right(), a.x() + std::max(0.0, along.x()) + reach);
        const int top = firstFrom(area.top(), a.y() + std::min(0.0, along.y()) - reach);
        const int bottom = int(std::min<double>(area.bottom(), a.y() + std::max(0.0, along.y()) + reach));
        for (int y = top; y <= bottom; ++y) {
            const double dy = y - a.y();
            const double centre = a.x() + slope * dy;
            const int last = int(std::min(right, centre + halfRow));
            for (int x = firstFrom(left, centre - halfRow); x <= last; ++x) {
                const double dx = x - a.x();
                const double share = dx * perLength.x() + dy * perLength.y();
                // Smooth neighbours overlap a little, so that no pixel falls between them.
                if ((!begins && share < -overlap) || (!capped && share >= 1))
                    continue;
                const double aside = dx * across.x() + dy * across.y();
                const double beyond = length * std::max(-share, share - 1);
                const double distance = beyond > 0 ? std::sqrt(aside * aside + beyond * beyond) : std::abs(aside);
                const double cover = std::clamp(reach - distance, 0.0, 1.0);
                QRgb& pixel = pixels[y * stride + x];
                pixel = blended(pixel, colour, unsigned(256 * cover));
            }
        }
    }
}

} // namespace parasol
