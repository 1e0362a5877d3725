#include "ui/math/colours.h"

#include <QList>

namespace parasol::tex {
namespace {

QRgb mixed(QRgb first, QRgb second, double share) {
    const auto part = [&](int (*of)(QRgb)) { return qRound(share * of(first) + (1 - share) * of(second)); };
    return qRgb(part(qRed), part(qGreen), part(qBlue));
}

std::optional<QRgb> plainColour(QStringView name) {
    const QColor colour = QColor::fromString(name.trimmed().toLatin1());
    return colour.isValid() ? std::optional(colour.rgb()) : std::nullopt;
}

std::optional<double> shareOf(QStringView number, double whole) {
    bool isNumber = false;
    const double share = number.toDouble(&isNumber) / whole;
    return isNumber && share >= 0 && share <= 1 ? std::optional(share) : std::nullopt;
}

std::optional<QRgb> fromNumbers(const QList<QStringView>& numbers, double whole) {
    QList<int> parts;
    for (const QStringView number : numbers)
        if (const std::optional<double> share = shareOf(number, whole))
            parts << qRound(255 * *share);
    return parts.size() == 3 ? std::optional(qRgb(parts[0], parts[1], parts[2])) : std::nullopt;
}

} // namespace

std::optional<QRgb> colourNamed(QStringView name, QStringView model) {
    if (model == u"HTML")
        return plainColour(QString("#%1").arg(name));
    if (model == u"gray")
        return fromNumbers({name, name, name}, 1);
    if (model == u"rgb" || model == u"RGB")
        return fromNumbers(name.split(u','), model == u"rgb" ? 1 : 255);
    const QList<QStringView> parts = name.split(u'!');
    std::optional<QRgb> colour = model.empty() && !parts.empty() ? plainColour(parts.front()) : std::nullopt;
    for (qsizetype i = 1; colour && i < parts.size(); i += 2) {
        const std::optional<double> share = shareOf(parts[i], 100);
        const std::optional<QRgb> other = plainColour(parts.value(i + 1, u"white"));
        colour = share && other ? std::optional(mixed(*colour, *other, *share)) : std::nullopt;
    }
    return colour;
}

QColor legibleBeside(const QColor& text, QRgb colour) {
    if (colour == qRgb(0, 0, 0))
        return text;
    return text.lightness() > 160 ? mixed(colour, qRgb(255, 255, 255), 0.55) : colour;
}

} // namespace parasol::tex
