#include "ui/drawing/axes.h"

#include <qcustomplot.h>

namespace parasol {
namespace {

/// Steps of 1, 2 and 5 only, and a true minus sign.
class LinearTicker : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override {
        double magnitude = 1;
        const double mantissa = getMantissa(range.size() / tickCount(), &magnitude);
        return pickClosest(mantissa, {1, 2, 5, 10}) * magnitude;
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

void configure(QCPAxis& target, const Axis& axis, double length, const PlotStyle& style) {
    const bool logarithmic = axis.scale == Scale::Log;
    const double size = std::max(std::abs(axis.from), std::abs(axis.to));
    const int digits = std::clamp(static_cast<int>(std::log10(size / (axis.to - axis.from))) + 3, 5, 16);
    const bool longNumbers = digits > 5 || (!logarithmic && (size >= 1e4 || size < 0.01));
    const double spacing = target.orientation() == Qt::Vertical ? 42 : longNumbers ? 26 + 9 * digits + 30 : 62;

    QSharedPointer<QCPAxisTicker> ticker;
    const bool powersOfTen = logarithmic && std::log10(axis.to / axis.from) >= 1.6;
    if (powersOfTen)
        ticker.reset(new QCPAxisTickerLog);
    else if (logarithmic)
        ticker.reset(new ShortLogTicker);
    else
        ticker.reset(new LinearTicker);
    ticker->setTickCount(
        std::clamp(static_cast<int>(length / spacing), logarithmic || target.orientation() == Qt::Vertical ? 3 : 2, 8));
    target.setTicker(ticker);
    target.setScaleType(QCPAxis::stLinear);
    target.setRange(axis.from, axis.to);
    target.setScaleType(logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);

    target.setNumberFormat(powersOfTen ? "eb" : "gb");
    target.setNumberPrecision(powersOfTen ? 0 : digits);
    target.setTickLabelFont(style.font());
    target.setTickLabelColor(style.ink());
    target.setTickPen(QPen(style.ink(), 1, Qt::SolidLine, Qt::FlatCap));
    target.grid()->setPen(QPen(style.faded(style.ink(), 0.12), 1));
}

/// As QCustomPlot will set the label: 1e-05 as 10 with a small exponent, 2e-05 with a factor before that.
double widthOf(QString label, const Axis& axis, const PlotStyle& style) {
    if (const qsizetype e = label.indexOf(u'e'); e >= 0) {
        const bool bare = axis.scale == Scale::Log && label.left(e) == u"1";
        label = (bare ? "10" : label.left(e) + "·10") + QString::number(label.mid(e + 1).toInt());
    }
    return QFontMetricsF(style.font()).horizontalAdvance(label);
}

/// Where long numbers would run into each other on a horizontal axis, keeps only every second or third tick, and so on.
void thinOutTicks(QCPAxis& target, const Axis& axis, double length, const PlotStyle& style) {
    target.axisRect()->update(QCPLayoutElement::upPreparation);
    const QVector<double> ticks = target.tickVector();
    const QVector<QString> labels = target.tickVectorLabels();
    const qsizetype kept = std::max<qsizetype>(ticks.indexOf(0.0), 0);
    const auto overlap = [&](qsizetype stride) {
        for (qsizetype i = kept % stride; i + stride < ticks.size(); i += stride)
            if (2 * length * (axis.fractionOf(ticks[i + stride]) - axis.fractionOf(ticks[i])) <
                widthOf(labels[i], axis, style) + widthOf(labels[i + stride], axis, style))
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
    target.setTicker(thinned);
}

} // namespace

PlotPainter::PlotPainter(QPaintDevice& device) : painter_(std::make_unique<QCPPainter>(&device)) {
    painter_->setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
}

PlotPainter::~PlotPainter() = default;

QPainter& PlotPainter::operator*() const {
    return *painter_;
}

Axes::Axes() : plot_(std::make_unique<QCustomPlot>()) {
    // In the user's locale the ticks would read 0,03 or 1E-08.
    plot_->setLocale(QLocale::c());
    plot_->setBackground(Qt::NoBrush);
    plot_->axisRect()->setAutoMargins(QCP::msNone);
    plot_->axisRect()->setMinimumMargins({});
    plot_->axisRect()->setMinimumSize(1, 1);
    for (QCPAxis* axis : plot_->axisRect()->axes()) {
        axis->setBasePen(Qt::NoPen);
        axis->setSubTicks(false);
        axis->setTickLength(0, 4);
        axis->setTickLabelPadding(3);
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
}

Axes::~Axes() = default;

double Axes::numbersWidth(const Axis& axis, double length, const PlotStyle& style) {
    configure(*plot_->yAxis, axis, length, style);
    plot_->yAxis->setVisible(true);
    plot_->axisRect()->update(QCPLayoutElement::upPreparation);
    double widest = 0;
    for (const QString& label : plot_->yAxis->tickVectorLabels())
        widest = std::max(widest, widthOf(label, axis, style));
    return widest + 7;
}

void Axes::paint(PlotPainter& painter, const Frame& frame, Kind kind, const PlotStyle& style) {
    const bool bar = kind == Kind::ColourBar;
    configure(*plot_->xAxis, frame.x, frame.rect.width(), style);
    thinOutTicks(*plot_->xAxis, frame.x, frame.rect.width(), style);
    configure(bar ? *plot_->yAxis2 : *plot_->yAxis, frame.y, frame.rect.height(), style);
    for (QCPAxis* axis : {plot_->xAxis, plot_->yAxis}) {
        axis->setVisible(!bar);
        axis->grid()->setVisible(kind == Kind::WithGrid);
    }
    plot_->yAxis2->setVisible(bar);

    // At whole scales the ticks are sharper when snapped to pixels.
    const double scale = painter->deviceTransform().m11();
    const bool smooth = scale != std::round(scale);
    plot_->setAntialiasedElements(smooth ? QCP::aeAll : QCP::aeNone);
    plot_->setNotAntialiasedElements(smooth ? QCP::aeNone : QCP::aeAll);

    constexpr int margin = 200;
    plot_->axisRect()->setMargins({margin, margin, margin, margin});
    painter->save();
    // QCustomPlot's lower edge is the last row of its rectangle, one unit short of the height.
    painter->translate(frame.rect.topLeft() + QPointF(-margin, 1 - margin));
    plot_->toPainter(painter.painter_.get(), qRound(frame.rect.width()) + 2 * margin,
                     qRound(frame.rect.height()) + 2 * margin);
    painter->restore();
}

} // namespace parasol
