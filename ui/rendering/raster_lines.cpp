#include "ui/rendering/raster_lines.h"

#include <QtMath>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

namespace parasol {
namespace {

/// By value, as std::max and std::min are not.
float larger(float a, float b) {
    return a > b ? a : b;
}

float smaller(float a, float b) {
    return a < b ? a : b;
}

/// A piece in the coordinates of its own pixels: `along` it from its start, and `aside` of it.
struct Piece {
    float alongPerColumn;
    float asidePerColumn;
    float length;
    float reach;      ///< A pixel is covered by how far its centre lies within this distance.
    float leastAlong; ///< These two cut off an end that is not round.
    float mostAlong;
};

/// Of the pixels from `first` to `last`, counted from the one at (along, aside). The loops have a fixed length and no
/// branches, so the compiler turns them into vector instructions.
template <int atOnce>
inline void blendPixels(std::uint16_t* under, QRgb colour, const Piece& piece, float along, float aside, float first,
                        float last) {
    static constexpr std::array<float, 8> columns{0, 1, 2, 3, 4, 5, 6, 7};
    std::array<std::int32_t, atOnce> covers{};
    for (int i = 0; i < atOnce; ++i) {
        const float ownAlong = along + columns[i] * piece.alongPerColumn;
        const float ownAside = aside + columns[i] * piece.asidePerColumn;
        const float beyond = larger(0.0F, larger(-ownAlong, ownAlong - piece.length));
        const float cover = smaller(1.0F, piece.reach - std::sqrt(ownAside * ownAside + beyond * beyond));
        const float margin = smaller(smaller(ownAlong - piece.leastAlong, piece.mostAlong - ownAlong),
                                     smaller(smaller(columns[i] - first, last - columns[i]), cover));
        const auto share = std::int32_t(margin < 0 ? 0 : 256 * cover);
        covers[i] = share | share << 16;
    }
    // Each half of a pixel holds two channels.
    using Halves = std::array<std::uint16_t, 2 * std::size_t(atOnce)>;
    const auto shares = std::bit_cast<Halves>(covers);
    std::array<QRgb, atOnce> colours{};
    colours.fill(colour);
    const auto over = std::bit_cast<Halves>(colours);
    for (std::size_t i = 0; i < shares.size(); ++i) {
        const auto blended = [&](unsigned a, unsigned b) {
            return std::uint16_t(a * std::uint16_t(256 - shares[i]) + b * shares[i]);
        };
        under[i] = std::uint16_t(blended(under[i] & 0xFFU, over[i] & 0xFFU) >> 8U |
                                 (blended(under[i] >> 8U, over[i] >> 8U) & 0xFF00U));
    }
}

/// Whether one piece goes on from the other so nearly straight that round ends would only show as beads.
bool joinSmoothly(const QLineF& a, const QLineF& b) {
    const double along = a.dx() * b.dx() + a.dy() * b.dy();
    return a.p2() == b.p1() && std::abs(a.dx() * b.dy() - a.dy() * b.dx()) < 0.02 * along;
}

template <int atOnce>
inline void rasterInGroups(QImage& image, const QRect& clip, const QTransform& toImage, std::span<const QLineF> lines,
                           QRgb colour, double width) {
    const QRect area = clip & image.rect();
    const int lastStart = image.width() - atOnce;
    if (lastStart < 0)
        return;
    auto* const pixels = reinterpret_cast<std::uint16_t*>(image.bits());
    const qsizetype stride = image.bytesPerLine() / qsizetype(sizeof(QRgb));
    const double reach = width * toImage.m11() / 2 + 0.5;
    // QTransform::map() and qCeil() are calls, and a plane of vortices has many thousand short pieces.
    const auto inImage = [scale = toImage.m11(), shift = QPointF(toImage.dx() - 0.5, toImage.dy() - 0.5)](
                             QPointF point) { return scale * point + shift; };
    const auto firstFrom = [](double least, double value) { return int(std::max(least, value) + 0.999999); };
    bool capped = true;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const QLineF& line = lines[i];
        const bool begins = std::exchange(capped, i + 1 == lines.size() || !joinSmoothly(line, lines[i + 1]));
        const QPointF a = inImage(line.p1());
        const QPointF whole = inImage(line.p2()) - a;
        const QPointF along = whole.manhattanLength() > 1e-6 ? whole : QPointF(1e-6, 0);
        const double squared = QPointF::dotProduct(along, along);
        const double length = std::sqrt(squared);
        const QPointF unit = along * (1 / length);
        // Smooth neighbours overlap a little, so that no pixel falls between them.
        const Piece piece{float(unit.x()),
                          float(-unit.y()),
                          float(length),
                          float(reach),
                          begins ? -1e9F : float(-0.03 * reach),
                          capped ? 1e9F : float(length)};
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
            const int first = firstFrom(left, centre - halfRow);
            // Groups that overlapped in part would wait for each other's stores.
            for (int x = first / atOnce * atOnce; x <= last; x += atOnce) {
                const int start = std::min(x, lastStart);
                const double dx = start - a.x();
                blendPixels<atOnce>(pixels + 2 * (y * stride + start), colour, piece,
                                    float(dx * unit.x() + dy * unit.y()), float(dy * unit.x() - dx * unit.y()),
                                    float(std::max(x, first) - start), float(last - start));
            }
        }
    }
}

#if defined(__x86_64__) && defined(__GNUC__)
#define PARASOL_WIDE_RASTER
[[gnu::target("avx2"), gnu::flatten]] void rasterWithAvx2(QImage& image, const QRect& clip, const QTransform& toImage,
                                                          std::span<const QLineF> lines, QRgb colour, double width) {
    rasterInGroups<8>(image, clip, toImage, lines, colour, width);
}
#endif

} // namespace

void rasterLines(QImage& image, const QRect& clip, const QTransform& toImage, std::span<const QLineF> lines,
                 QRgb colour, double width) {
#ifdef PARASOL_WIDE_RASTER
    if (image.width() >= 8 && __builtin_cpu_supports("avx2"))
        return rasterWithAvx2(image, clip, toImage, lines, colour, width);
#endif
    rasterInGroups<4>(image, clip, toImage, lines, colour, width);
}

} // namespace parasol
