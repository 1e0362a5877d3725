#pragma once

// The frame of a plot against time: a panel for each method, with the playback cursor.

#include "ui/charts/chart_parts.h"

namespace parasol {

/// One orbit under one method, and the panel in which it goes.
struct Series {
    std::size_t panel;
    const Orbit* orbit;
    double h;
};

class TimeChart {
public:
    explicit TimeChart(const SharedInput& input);

    /// The orbit of this index in every panel, as far as it has been computed.
    std::vector<Series> series(std::size_t orbit) const;

    /// The same of the pinned result, for the selected orbit.
    std::vector<Series> pinnedSeries() const;

    /// They hold the pinned result too.
    Extents::OfOrbit extents(std::size_t orbit) const;

    /// `namingOrbit` starts the legend with the selected orbit's number, where there are several.
    void addPanels(const Axis& y, bool namingOrbit);

    /// Only the steps that the axis shows are drawn.
    void add(const Series& series, Trace trace);
    void addLine(const Series& series, const Track& track, const Line& line,
                 std::function<double(std::size_t)> valueAt);

    /// Adds the entries to the legend, and one for the pinned result if that is shown.
    void addLegend(const std::vector<LegendEntry>& entries, const QString& pinned = "pinned");

    Chart chart;
    const std::vector<Method> methods;
    const std::size_t selected;

private:
    std::vector<Series> seriesIn(const Simulation* simulation, std::size_t orbit) const;

    const ChartInput& input_;
};

} // namespace parasol
