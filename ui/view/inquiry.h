// What a user has set up to look into a scene. As part of the additions, a change of it is an edit.
#pragma once

#include "core/plane/moving_frame.h"

#include <QPointF>
#include <QStringList>

#include <map>

namespace parasol {

using Interval = std::pair<double, double>;

constexpr std::size_t mostTracers = 2000;

/// What is empty is left to the program.
struct SectionView {
    std::string variable{};
    double value = 0;
    bool bothWays = false;
    bool isAngle = false; ///< The section repeats every 2π.
    std::string x{};
    std::string y{};
    std::optional<double> until{};
    bool operator==(const SectionView&) const = default;
};

struct Inquiry {
    std::optional<QPointF> probe{};
    FrameKind frame = FrameKind::Fixed;
    std::vector<std::array<double, 2>> tracers{}; ///< At t = 0.
    SectionView section{};
    std::map<std::string, Interval> sliderLimits{}; ///< By the name of the parameter.
    bool operator==(const Inquiry&) const = default;
};

/// The names in a scene file and in options, by the value of the enumerator.
QStringList frameNames();

} // namespace parasol
