#include "ui/rendering/axes.h"

#include "ui/math/italics.h"

#include <qcustomplot.h>

#include <numbers>
#include <numeric>

namespace parasol {
namespace {

constexpr double pi = std::numbers::pi;

/// Steps of 1, 2 and 5 only.
class LinearTicker : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override {
        double magnitude = 1;
        const double mantissa = getMantissa(range.size() / tickCount(), &magnitude);
        const double closest = pickClosest(mantissa, {1, 2, 5, 10});
        // One number alone would give no scale.
        for (const double each : {10.0, 5.0, 2.0, 1.0})
            if (const double step = each * magnitude;
                each <= closest && std::floor(range.upper / step) > std::ceil(range.lower / step))
                return step;
        return magnitude;
    }
};

/// For a logarithmic axis that is too short for powers of ten alone: 1, 2, 5, or where those would crowd, 1 and 3.
class ShortLogTicker : public QCPAxisTicker {
protected:
    QVector<double> createTickVector(double, const QCPRange& range) override {
        const bool crowded = 3 * std::log10(range.upper / range.lower) > tickCount();
        QVector<double> ticks;
        for (int exponent = qFloor(std::log10(range.lower)); exponent <= qCeil(std::log10(range.upper)); ++exponent)
            for (const double mantissa : crowded ? QVector<double>{1, 3} : QVector<double>{1, 2, 5})
                ticks << mantissa * std::pow(10, exponent);
        return ticks;
    }
};

/// Quarters, halves and whole multiples of π.
class AngleTicker : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override {
        constexpr std::array multiples{0.25, 0.5, 1.0, 2.0, 4.0, 10.0, 20.0, 50.0, 100.0};
        for (const double multiple : multiples)
            if (range.size() / (multiple * pi) <= tickCount() + 0.3)
                return multiple * pi;
        return 200 * pi;
    }
};

enum class Numbers { Plain, PowersOfTen, ShortLog, Angles };

Numbers numbersOf(const Axis& axis) {
    if (axis.scale == Scale::Linear)
        return axis.isAngle && axis.to - axis.from > 2.5 && std::max(-axis.from, axis.to) < 300 * pi ? Numbers::Angles
                                                                                                     : Numbers::Plain;
    // One number alone would give no scale.
    const double decades = std::log10(axis.to / axis.from);
    if (decades >= 1.6 && std::floor(std::log10(axis.to)) > std::ceil(std::log10(axis.from)))
        return Numbers::PowersOfTen;
    return decades < 0.7 ? Numbers::Plain : Numbers::ShortLog;
}

std::unique_ptr<QCPAxisTicker> tickerFor(Numbers numbers) {
    switch (numbers) {
    case Numbers::PowersOfTen: return std::make_unique<QCPAxisTickerLog>();
    case Numbers::ShortLog: return std::make_unique<ShortLogTicker>();
    case Numbers::Angles: return std::make_unique<AngleTicker>();
    case Numbers::Plain: break;
    }
    return std::make_unique<LinearTicker>();
}

/// Formulas are set in Latin Modern, so beside another face the numbers stay text.
bool isSerif(const PlotStyle& style) {
    return style.family == QLatin1String(PlotStyle::serifFamily);
}

QString powerOfTen(int exponent, const PlotStyle& style) {
    if (isSerif(style))
        return QString("$10^{%1}$").arg(exponent);
    QString text = exponent < 0 ? "10⁻" : "10";
    for (const QChar digit : QString::number(std::abs(exponent)))
        text += QString("⁰¹²³⁴⁵⁶⁷⁸⁹").at(digit.digitValue());
    return text;
}

QString angleText(double value, const PlotStyle& style) {
    const int quarters = qRound(4 * value / pi);
    const int common = std::gcd(quarters, 4);
    const int times = std::abs(quarters) / common;
    if (quarters == 0)
        return "0";
    return (quarters < 0 ? "−" : "") + (times == 1 ? QString() : QString::number(times)) +
           (isSerif(style) ? "$\\pi$" : "π") + (common == 4 ? QString() : QString("/%1").arg(4 / common));
}

QString numberText(double value, Numbers numbers, int digits, const PlotStyle& style) {
    if (numbers == Numbers::Angles)
        return angleText(value, style);
    if (numbers == Numbers::PowersOfTen)
        return powerOfTen(qRound(std::log10(value)), style);
    const QStringList parts = QString::number(value + 0.0, 'g', digits).split(u'e');
    const QString lead = QString(parts.front()).replace(u'-', u'−');
    return parts.size() == 1 ? lead : lead + "·" + powerOfTen(parts.back().toInt(), style);
}

/// Where the numbers would run into each other, keeps only every second or third, and so on.
std::vector<Tick> thinnedOut(const std::vector<Tick>& ticks, double length,
                             const std::function<double(const Tick&)>& extentOf) {
    const auto zero = std::ranges::find(ticks, 0.0, &Tick::value);
    const std::size_t kept = zero == ticks.end() ? 0 : zero - ticks.begin();
    for (std::size_t stride = 1;; ++stride) {
        std::vector<Tick> chosen;
        for (std::size_t i = kept % stride; i < ticks.size(); i += stride)
            chosen.push_back(ticks[i]);
        const auto crowd = [&](const Tick& a, const Tick& b) {
            return 2 * length * (b.fraction - a.fraction) < extentOf(a) + extentOf(b);
        };
        if (std::ranges::adjacent_find(chosen, crowd) == chosen.end())
            return chosen;
    }
}

} // namespace

void styleAsBox(QCPAxisRect& box, const PlotStyle& style) {
    const double width = std::clamp(1.6 * style.weights.lines, 0.75, 1.0);
    for (QCPAxis* axis : box.axes()) {
        axis->setLayer("axes");
        axis->setVisible(true);
        axis->setPadding(0);
        axis->setBasePen(QPen(style.ink(), width, Qt::SolidLine, Qt::SquareCap));
        axis->setTicks(false);
        axis->setSubTicks(false);
        axis->setTickLength(0, tickLength);
        axis->setTickPen(QPen(style.ink(), width, Qt::SolidLine, Qt::FlatCap));
        axis->setTickLabels(false);
        axis->grid()->setLayer("grid");
        axis->grid()->setVisible(false);
        axis->grid()->setPen(QPen(style.faded(style.ink(), 0.12), width));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
}

std::vector<Tick> fitTicks(QCPAxis& target, const Axis& placed, const PlotStyle& style, double overhang) {
    Axis axis = placed;
    axis.from -= axis.origin;
    axis.to -= axis.origin;
    const bool vertical = target.orientation() == Qt::Vertical;
    const Numbers numbers = numbersOf(axis);
    const double size = std::max(std::abs(axis.from), std::abs(axis.to));
    const int digits = std::clamp(static_cast<int>(std::log10(size / (axis.to - axis.from))) + 3, 5, 16);
    const double length = std::max(1, vertical ? target.axisRect()->height() : target.axisRect()->width());
    const double spacing = (vertical ? 42 : 62) * std::clamp(1.5 * style.weights.lines, 0.75, 1.0);
    const auto extentOf = [vertical](const Tick& tick) {
        return vertical ? tick.number.size().height() : tick.number.size().width() + 7;
    };
    const auto sticksOut = [&](const Tick& tick) {
        return !vertical &&
               tick.number.size().width() / 2 - length * std::min(tick.fraction, 1 - tick.fraction) > overhang;
    };
    const std::unique_ptr<QCPAxisTicker> ticker = tickerFor(numbers);
    const QFont font = style.font();
    const int usual = std::clamp(int(length / spacing), axis.scale == Scale::Log || vertical ? 3 : 2, 8);
    std::vector<Tick> best;
    // Finer ticks give more to choose from, where the usual ones leave fewer than two numbers.
    for (int count = usual; count <= 4 * usual && best.size() < 2; count *= 2) {
        ticker->setTickCount(count);
        QVector<double> values;
        ticker->generate({axis.from, axis.to}, QLocale::c(), u'g', digits, values, nullptr, nullptr);
        std::vector<Tick> ticks;
        for (const double value : values)
            if (Tick tick{value, axis.fractionOf(value), {numberText(value, numbers, digits, style), font}};
                !sticksOut(tick))
                ticks.push_back(std::move(tick));
        if (ticks = thinnedOut(ticks, length, extentOf); ticks.size() > best.size())
            best = std::move(ticks);
    }

    const auto marks = QSharedPointer<QCPAxisTickerText>::create();
    for (const Tick& tick : best)
        marks->addTick(tick.value, {});
    target.setScaleType(QCPAxis::stLinear);
    target.setRange(axis.from, axis.to);
    target.setScaleType(axis.scale == Scale::Log ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    target.setTicks(true);
    target.setTicker(marks);
    target.axisRect()->update(QCPLayoutElement::upPreparation);
    return best;
}

double widestNumber(const std::vector<Tick>& ticks) {
    double widest = 0;
    for (const Tick& tick : ticks)
        widest = std::max(widest, tick.number.size().width());
    return widest;
}

tex::Label labelOf(const Axis& axis, const PlotStyle& style, double room) {
    return {axis.typeset ? *axis.typeset : tex::withItalics(axis.label), style.font(), room};
}

} // namespace parasol
