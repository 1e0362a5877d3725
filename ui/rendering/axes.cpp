#include "ui/rendering/axes.h"

#include <qcustomplot.h>

namespace parasol {
namespace {

/// Steps of 1, 2 and 5 only, and a true minus sign.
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

    QString getTickLabel(double tick, const QLocale& locale, QChar format, int precision) override {
        QString label = QCPAxisTicker::getTickLabel(tick, locale, format, precision);
        return label.startsWith(u'-') ? label.replace(0, 1, u'−') : label;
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

/// As QCustomPlot will set the number: 1e-05 as 10 with a small exponent, 2e-05 with a factor before that.
double widthOf(QString number, const QCPAxis& axis) {
    if (const qsizetype e = number.indexOf(u'e'); e >= 0) {
        const bool bare = axis.scaleType() == QCPAxis::stLogarithmic && number.left(e) == u"1";
        number = (bare ? "10" : number.left(e) + "·10") + QString::number(number.mid(e + 1).toInt());
    }
    return QFontMetricsF(axis.tickLabelFont()).horizontalAdvance(number);
}

void useTicker(QCPAxis& axis, const QSharedPointer<QCPAxisTicker>& ticker) {
    axis.setTicker(ticker);
    axis.axisRect()->update(QCPLayoutElement::upPreparation);
}

/// Where the numbers would run into each other, keeps only every second or third tick, and so on.
void thinOutTicks(QCPAxis& axis) {
    const QVector<double> ticks = axis.tickVector();
    const QVector<QString> labels = axis.tickVectorLabels();
    const qsizetype kept = std::max<qsizetype>(ticks.indexOf(0.0), 0);
    const auto extent = [&](qsizetype i) {
        return axis.orientation() == Qt::Horizontal ? widthOf(labels[i], axis)
                                                    : QFontMetricsF(axis.tickLabelFont()).capHeight() + 1;
    };
    const auto overlap = [&](qsizetype stride) {
        for (qsizetype i = kept % stride; i + stride < ticks.size(); i += stride)
            if (2 * std::abs(axis.coordToPixel(ticks[i + stride]) - axis.coordToPixel(ticks[i])) <
                extent(i) + extent(i + stride))
                return true;
        return false;
    };
    qsizetype stride = 1;
    while (overlap(stride))
        ++stride;
    if (stride == 1)
        return;
    const auto thinned = QSharedPointer<QCPAxisTickerText>::create();
    for (qsizetype i = kept % stride; i < ticks.size(); i += stride)
        thinned->addTick(ticks[i], labels[i]);
    useTicker(axis, thinned);
}

} // namespace

void styleAsBox(QCPAxisRect& box, const PlotStyle& style) {
    const QFont font = style.font();
    for (QCPAxis* axis : box.axes()) {
        axis->setLayer("axes");
        axis->setVisible(true);
        axis->setPadding(0);
        axis->setBasePen(QPen(style.ink(), 1, Qt::SolidLine, Qt::SquareCap));
        axis->setTicks(false);
        axis->setSubTicks(false);
        axis->setTickLength(0, 4);
        axis->setTickPen(QPen(style.ink(), 1, Qt::SolidLine, Qt::FlatCap));
        axis->setTickLabels(false);
        axis->setTickLabelPadding(3);
        axis->setTickLabelFont(font);
        axis->setTickLabelColor(style.ink());
        axis->setLabelPadding(1);
        axis->setLabelColor(style.ink());
        axis->grid()->setLayer("grid");
        axis->grid()->setVisible(false);
        axis->grid()->setPen(QPen(style.faded(style.ink(), 0.12), 1));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
}

void fitTicks(QCPAxis& target, const Axis& axis) {
    const bool vertical = target.orientation() == Qt::Vertical;
    const bool logarithmic = axis.scale == Scale::Log;
    const double size = std::max(std::abs(axis.from), std::abs(axis.to));
    const int digits = std::clamp(static_cast<int>(std::log10(size / (axis.to - axis.from))) + 3, 5, 16);
    const bool longNumbers = digits > 5 || (!logarithmic && (size >= 1e4 || size < 0.01));
    const int spacing = vertical ? 42 : longNumbers ? 26 + 9 * digits + 30 : 62;
    const int length = vertical ? target.axisRect()->height() : target.axisRect()->width();
    // One number alone would give no scale.
    const bool powersOfTen = logarithmic && std::log10(axis.to / axis.from) >= 1.6 &&
                             std::floor(std::log10(axis.to)) > std::ceil(std::log10(axis.from));

    target.setScaleType(QCPAxis::stLinear);
    target.setRange(axis.from, axis.to);
    target.setScaleType(logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    target.setTicks(true);
    target.setTickLabels(true);
    target.setNumberFormat(powersOfTen ? "eb" : "gb");
    target.setNumberPrecision(powersOfTen ? 0 : digits);

    QSharedPointer<QCPAxisTicker> ticker;
    if (powersOfTen)
        ticker.reset(new QCPAxisTickerLog);
    else if (logarithmic)
        ticker.reset(new ShortLogTicker);
    else
        ticker.reset(new LinearTicker);
    ticker->setTickCount(std::clamp(length / spacing, logarithmic || vertical ? 3 : 2, 8));
    useTicker(target, ticker);
    thinOutTicks(target);
}

void fitLabel(QCPAxis& target, const QString& label, double room, const PlotStyle& style) {
    const auto [text, font] = fitted(label, room, style);
    target.setLabel(text);
    target.setLabelFont(font);
}

double widestNumber(const QCPAxis& axis) {
    double widest = 0;
    for (const QString& number : axis.tickVectorLabels())
        widest = std::max(widest, widthOf(number, axis));
    return widest;
}

FittedText fitted(const QString& text, double room, const PlotStyle& style) {
    QFont font = style.font();
    while (QFontMetricsF(font).horizontalAdvance(text) > room) {
        if (font.pixelSize() <= PlotStyle::fontUnits - 3)
            return {QFontMetricsF(font).elidedText(text, Qt::ElideRight, room + 1), font};
        font.setPixelSize(font.pixelSize() - 1);
    }
    return {text, font};
}

} // namespace parasol
