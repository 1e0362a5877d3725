#pragma once

// Axes as plain values, and the mapping between a panel's data and its pixels.

#include "core/plane/backdrop.h"

#include <QPointF>
#include <QRectF>
#include <QString>

#include <algorithm>
#include <cmath>
#include <optional>

namespace parasol {

enum class Scale { Linear, Log };

struct Axis {
    QString label;
    double from = 0;
    double to = 1;
    Scale scale = Scale::Linear;
    bool isAngle = false;                  ///< Its ticks lie at multiples of π.
    bool isFixed = false;                  ///< Equal scales may not widen it.
    std::optional<QString> typeset{};      ///< What is shown of the label, if not its letters in italics.
    std::optional<double> largest{};       ///< Of the data, where the range is rounded up to a power of ten.
    double origin = 0;                     ///< The place that its numbers count from.
    std::optional<std::size_t> variable{}; ///< Of the system, if the axis shows one that could be an angle.

    /// Where a value lies, from 0 to 1 on the axis. A log axis puts zero far below its lower end.
    double fractionOf(double value) const {
        if (scale == Scale::Linear)
            return (value - from) / (to - from);
        return std::log(std::max(value / from, 1e-300)) / std::log(to / from);
    }

    double valueAt(double fraction) const {
        return scale == Scale::Linear ? from + fraction * (to - from) : from * std::pow(to / from, fraction);
    }

    bool operator==(const Axis&) const = default;
};

/// Factors on the widths of lines and on the sizes of marks.
struct Weights {
    double lines = 1;
    double marks = 1;
    bool operator==(const Weights&) const = default;
};

/// A pair of axes at its place in a plot. "Pixels" here are plot units, which the painter scales to the device.
struct Frame {
    QRectF rect;
    Axis x;
    Axis y;
    Weights weights{};
    bool isInset = false;

    QPointF toPixel(QPointF data) const {
        // A run that blows up must not overflow the arithmetic of clipping.
        constexpr double far = 1e100;
        return {rect.left() + std::clamp(x.fractionOf(data.x()), -far, far) * rect.width(),
                rect.bottom() - std::clamp(y.fractionOf(data.y()), -far, far) * rect.height()};
    }

    QPointF toData(QPointF pixel) const {
        return {x.valueAt((pixel.x() - rect.left()) / rect.width()),
                y.valueAt((rect.bottom() - pixel.y()) / rect.height())};
    }

    QRectF toPixels(const Region& part) const {
        return {toPixel({part.left, part.top}), toPixel({part.right, part.bottom})};
    }

    Region regionOf(const QRectF& pixels) const {
        const QPointF low = toData(pixels.bottomLeft());
        const QPointF high = toData(pixels.topRight());
        return {low.x(), high.x(), low.y(), high.y()};
    }

    Region region() const { return {x.from, x.to, y.from, y.to}; }

    bool operator==(const Frame&) const = default;
};

} // namespace parasol
