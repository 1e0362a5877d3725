#include "ui/rendering/style.h"

#include <QGuiApplication>

#include <array>

namespace parasol {

QColor mixed(const QColor& from, const QColor& to, double fraction) {
    const auto mix = [fraction](int a, int b) { return qRound(a + (b - a) * fraction); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

QFont PlotStyle::font() const {
    QFont font(family.isEmpty() ? QGuiApplication::font().family() : family);
    // It has the Greek letters and the signs that the text face lacks.
    if (family == QLatin1String(serifFamily))
        font.setFamilies({family, "Latin Modern Math"});
    font.setPixelSize(fontUnits);
    // Hinted advances hold at one size only, and the same layout is drawn at many.
    font.setHintingPreference(editingAids ? QFont::PreferVerticalHinting : QFont::PreferNoHinting);
    // Any spacing, even the usual one, turns ligatures off. A search in a PDF does not find "fi" in a ligature.
    if (!editingAids)
        font.setLetterSpacing(QFont::PercentageSpacing, 100);
    return font;
}

QFont PlotStyle::smallFont() const {
    QFont small = font();
    small.setPixelSize(editingAids ? fontUnits - 1 : fontUnits);
    return small;
}

QColor PlotStyle::paper() const {
    return theme == Theme::Light ? QColor(0xffffffU) : QColor(0x1b1d21U);
}

QColor PlotStyle::ink() const {
    return theme == Theme::Light ? QColor(0x202020U) : QColor(0xe6e6e6U);
}

QColor PlotStyle::faded(const QColor& colour, double strength) const {
    return mixed(paper(), colour, strength);
}

QColor PlotStyle::colour(std::size_t index) const {
    if (greyscale) {
        constexpr std::array strengths{1.0, 0.55, 0.78};
        return faded(ink(), strengths.at(index % strengths.size()));
    }
    // The first five are Okabe and Ito's; their vermilion is kept for the segments. The next three are as far from
    // those and from each other as can be, also to an eye that lacks red or green.
    constexpr std::array<QRgb, 9> light{0x0072b2, 0x009e73, 0xcc79a7, 0x56b4e9, 0xe69f00,
                                        0x663300, 0x770066, 0x2244bb, 0x5f6b76};
    constexpr std::array<QRgb, 9> dark{0x4aa8f0, 0x2fc99a, 0xe592c0, 0xa8e0ff, 0xf2b733,
                                       0x887744, 0xddee99, 0x5577ee, 0xa3afba};
    return {(theme == Theme::Light ? light : dark).at(index % light.size())};
}

QColor PlotStyle::segmentColour() const {
    if (greyscale)
        return faded(ink(), 0.7);
    return theme == Theme::Light ? QColor(0xd55e00U) : QColor(0xff8a3dU);
}

QColor PlotStyle::growthColour() const {
    return greyscale ? faded(ink(), 0.5) : QColor(0xf59a3cU);
}

Line PlotStyle::exactLine() const {
    return {faded(ink(), 0.85), 1.3, Dash::Dashed};
}

Line PlotStyle::pinnedLine() const {
    return {faded(ink(), 0.58), 1.7};
}

Mark PlotStyle::pinnedMark(std::size_t step) const {
    const QColor rim = pinnedLine().colour;
    return {Shape::Triangle, 3.6, rim, step % 2 == 0 ? rim : paper()};
}

Mark PlotStyle::bullet(std::size_t index, std::size_t step) const {
    constexpr std::array shapes{Shape::Circle, Shape::Square, Shape::Triangle, Shape::Diamond};
    const QColor rim = colour(index);
    return {greyscale ? shapes.at(index % shapes.size()) : Shape::Circle, 3.9, rim, step % 2 == 0 ? rim : paper()};
}

} // namespace parasol
