#include "ui/math/math_font.h"

#include <QFont>
#include <QFontMetricsF>
#include <QRawFont>
#include <QTransform>
#include <QtEndian>
#include <QtMath>

#include <map>

namespace parasol::tex {
namespace {

/// The font's own units, so that outlines are read without rounding.
constexpr int em = 1000;

/// The part of OpenType's MATH table that says how each glyph leans, where its accent goes, and what its larger
/// designs are. Offsets count from the start of the record that holds them.
class MathTable {
public:
    explicit MathTable(QByteArray bytes = {}) : bytes_(std::move(bytes)) {}

    double overhangOf(quint32 glyph) const { return valueFor(glyph, linked(linked(0, 6), 0)).value_or(0); }
    std::optional<double> accentOf(quint32 glyph) const { return valueFor(glyph, linked(linked(0, 6), 2)); }

    std::vector<quint32> designsOf(quint32 glyph, Qt::Orientation growing) const {
        const int variants = linked(0, 8);
        const bool up = growing == Qt::Vertical;
        const std::optional<int> index = indexIn(linked(variants, up ? 2 : 4), glyph);
        if (!index)
            return {glyph};
        const int record = linked(variants, 10 + 2 * (*index + (up ? 0 : word(variants + 6))));
        std::vector<quint32> designs(std::max(1, word(record + 2)), glyph);
        for (int i = 0; i < word(record + 2); ++i)
            designs[i] = word(record + 4 + 4 * i);
        return designs;
    }

private:
    int word(int at) const { return at + 2 <= bytes_.size() ? qFromBigEndian<quint16>(bytes_.constData() + at) : 0; }
    int linked(int record, int field) const { return record + word(record + field); }

    /// A coverage table is a list of glyphs, or one of ranges.
    std::optional<int> indexIn(int coverage, quint32 glyph) const {
        const bool ranges = word(coverage) == 2;
        for (int i = 0; i < word(coverage + 2); ++i) {
            const int entry = coverage + 4 + i * (ranges ? 6 : 2);
            if (int(glyph) >= word(entry) && int(glyph) <= word(entry + (ranges ? 2 : 0)))
                return ranges ? word(entry + 4) + int(glyph) - word(entry) : i;
        }
        return std::nullopt;
    }

    std::optional<double> valueFor(quint32 glyph, int record) const {
        const std::optional<int> index = indexIn(linked(record, 0), glyph);
        return index ? std::optional(double(qint16(word(record + 4 + 4 * *index))) / em) : std::nullopt;
    }

    QByteArray bytes_;
};

QPainterPath inEms(const QPainterPath& path) {
    return QTransform::fromScale(1.0 / em, 1.0 / em).map(path);
}

bool isClockwise(const QPainterPath& path) {
    const QPolygonF corners = path.toFillPolygon(QTransform::fromScale(em, em));
    double area = 0;
    for (qsizetype i = 1; i < corners.size(); ++i)
        area += corners[i - 1].x() * corners[i].y() - corners[i].x() * corners[i - 1].y();
    return area > 0;
}

class MathFont {
public:
    /// It is never destroyed, since a font must not outlive the application's font database.
    static MathFont& instance() {
        static auto* const font = new MathFont;
        return *font;
    }

    bool isInstalled() const { return installed_; }
    const QPainterPath& square() const { return square_; }

    /// Across the unit square, and so many hundredths of it wide.
    const QPainterPath& diagonal(int hundredths, Slope slope) {
        const auto [entry, isNew] = diagonals_.try_emplace({hundredths, slope});
        QPainterPath& path = entry->second;
        if (isNew) {
            const double half = hundredths / 200.0;
            const double foot = slope == Slope::Rising ? 0 : 1;
            path.addPolygon(
                QPolygonF({{foot - half, 0}, {foot + half, 0}, {1 - foot + half, -1}, {1 - foot - half, -1}}));
            path.closeSubpath();
            if (isClockwise(path) != isClockwise(square_))
                path = path.toReversed();
        }
        return path;
    }

    Box boxOf(char32_t character) {
        if (const quint32 index = indexOf(character))
            return boxOfGlyph(index);
        const auto [entry, isNew] = borrowed_.try_emplace(character);
        if (isNew) {
            QFont font;
            font.setPixelSize(em * 5 / 6);
            const QString text = QString::fromUcs4(&character, 1);
            QPainterPath path;
            path.addText({}, font, text);
            entry->second = {inEms(path), QFontMetricsF(font).horizontalAdvance(text) / em};
        }
        return boxAround(entry->second);
    }

    Box grown(char32_t character, Qt::Orientation growing, double size) {
        const bool up = growing == Qt::Vertical;
        const auto sizeOf = [up](const Box& box) { return up ? box.height() : box.outline().boundingRect().width(); };
        Box box = boxOf(character);
        for (const quint32 design : table_.designsOf(indexOf(character), growing)) {
            if (sizeOf(box) >= size)
                return box;
            box = design == 0 ? box : boxOfGlyph(design);
        }
        const double stretch = std::max(1.0, size / std::max(sizeOf(box), 0.1));
        return up ? box.scaled(1, stretch) : box.scaled(stretch, 1);
    }

private:
    struct Glyph {
        QPainterPath outline;
        double advance = 0;
        double overhang = 0;
        std::optional<double> accentAt{};
    };

    MathFont() {
        QFont wanted("Latin Modern Math");
        wanted.setPixelSize(em);
        wanted.setHintingPreference(QFont::PreferNoHinting);
        font_ = QRawFont::fromFont(wanted);
        installed_ = font_.isValid() && font_.familyName().remove(u' ').startsWith("LatinModernMath");
        if (installed_)
            table_ = MathTable(font_.fontTable("MATH"));
        // Where a rule meets a glyph, outlines of opposite sense would leave a hole.
        square_.addRect(0, -1, 1, 1);
        if (isClockwise(square_) != isClockwise(boxOf(U'.').outline()))
            square_ = square_.toReversed();
    }

    quint32 indexOf(char32_t character) const {
        return installed_ ? font_.glyphIndexesForString(QString::fromUcs4(&character, 1)).value(0) : 0;
    }

    static Box boxAround(const Glyph& glyph) {
        const QRectF bounds = glyph.outline.boundingRect();
        return {glyph.advance + glyph.overhang,
                -bounds.top(),
                bounds.bottom(),
                glyph.overhang,
                glyph.accentAt.value_or(bounds.center().x()),
                {{&glyph.outline, {}, {1, 1}}}};
    }

    Box boxOfGlyph(quint32 index) {
        const auto [entry, isNew] = glyphs_.try_emplace(index);
        if (isNew)
            entry->second = {inEms(font_.pathForGlyph(index)),
                             font_.advancesForGlyphIndexes({index}, QRawFont::UseDesignMetrics).value(0).x() / em,
                             table_.overhangOf(index), table_.accentOf(index)};
        return boxAround(entry->second);
    }

    QRawFont font_;
    bool installed_ = false;
    MathTable table_;
    QPainterPath square_;
    std::map<std::pair<int, Slope>, QPainterPath> diagonals_;
    std::map<quint32, Glyph> glyphs_;
    std::map<char32_t, Glyph> borrowed_;
};

} // namespace

bool hasMathFont() {
    return MathFont::instance().isInstalled();
}

Box glyph(char32_t character) {
    return MathFont::instance().boxOf(character);
}

Box glyphOfHeight(char32_t character, double height) {
    return MathFont::instance().grown(character, Qt::Vertical, height);
}

Box glyphOfWidth(char32_t character, double width) {
    return MathFont::instance().grown(character, Qt::Horizontal, width);
}

Box rule(double width, double height) {
    return {.width = width, .ascent = height, .shapes = {{&MathFont::instance().square(), {}, {width, height}}}};
}

Box diagonal(double width, double height, double thickness, Slope slope) {
    if (width <= thickness || height <= thickness)
        return {};
    const int hundredths = qCeil(100 * thickness * std::hypot(width, height) / (width * height));
    return {.width = width,
            .ascent = height,
            .shapes = {{&MathFont::instance().diagonal(hundredths, slope), {}, {width, height}}}};
}

} // namespace parasol::tex
