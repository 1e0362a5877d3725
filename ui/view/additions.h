#pragma once

// What an author adds to the picture of a scene. Unlike the rest of a view, these can be undone.

#include "core/plane/blob.h"
#include "core/plane/moving_frame.h"
#include "ui/rendering/chart.h"

#include <array>
#include <map>

namespace parasol {

using Interval = std::pair<double, double>;

constexpr std::size_t mostTracers = 2000;
constexpr qsizetype longestLabel = 400;
constexpr std::size_t mostAnnotations = 200;

/// A label or an arrow in the plane.
struct Annotation {
    QString text;
    QPointF at;                   ///< The middle of a label, or the tail of an arrow.
    std::optional<QPointF> tip{}; ///< Only an arrow has a tip.
    std::size_t panel = 0;        ///< If there are fewer panels, it goes into the last.
    bool operator==(const Annotation&) const = default;
};

/// The name of the plane among the plots. Every other plot has the name of its pane.
constexpr auto planePlot = "plane";

/// By a plot's name, for its horizontal and its vertical axis.
template <class Value>
using ByAxis = std::map<std::string, std::array<Value, 2>>;

template <class Value>
Value valueFor(const ByAxis<Value>& values, const std::string& plot, std::size_t axis) {
    const auto found = values.find(plot);
    return found == values.end() ? Value() : found->second.at(axis);
}

template <class Value>
void setValueFor(ByAxis<Value>& values, const std::string& plot, std::size_t axis,
                 const std::type_identity_t<Value>& value) {
    values[plot].at(axis) = value;
    if (values[plot] == std::array<Value, 2>{})
        values.erase(plot);
}

/// The settings of the Poincaré section. The program chooses those that are empty.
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

/// The program chooses the settings that are empty.
struct Additions {
    std::vector<Annotation> annotations{};
    std::optional<Region> inset{};

    ByAxis<std::optional<QString>> labels{};
    ByAxis<std::optional<Scale>> scales{};
    std::optional<bool> equalScales{};
    std::optional<Interval> colourRange{};
    std::optional<bool> optionalPanels{};
    bool sharedAxes = false; ///< In the plots against time, all methods go in one panel.

    std::optional<LegendPlace> legend{};
    std::map<QString, QString> legendEntries{}; ///< New texts, by the names in legend_names.h. An empty one hides.
    bool letters = false;
    QString font{}; ///< "serif", "sans" or a family.
    double markerSize = 1;

    std::optional<QPointF> probe{};
    FrameKind frame = FrameKind::Fixed;
    std::vector<std::array<double, 2>> tracers{}; ///< Their positions at t = 0.
    std::optional<Blob> blob{};                   ///< It stays, unseen, while the system has more than two variables.
    SectionView section{};
    std::map<std::string, Interval> sliderLimits{}; ///< By the name of the parameter.
    std::map<std::string, bool> angles{};           ///< By the name of a variable: whether it is an angle.

    bool operator==(const Additions&) const = default;
};

/// Whether the blob has a size that axes can show.
bool isDrawable(const Blob& blob);

/// Reads two numbers with a colon between them. Throws InputError under this key.
Interval intervalFrom(const QString& text, const std::string& key);

/// The names in a scene file and in options, by the value of the enumerator.
QStringList legendPlaceNames();
QStringList scaleNames();
QStringList frameNames();

} // namespace parasol
