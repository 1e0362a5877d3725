#pragma once

// The frame of a plot against time: a panel for each method, with the playback cursor.

#include "ui/charts/chart_parts.h"

namespace parasol {

class TimeChart {
public:
    explicit TimeChart(const SharedInput& input);

    double h() const { return h_; }

    /// Null while it has not been computed.
    const Orbit* orbit(std::size_t panel, std::size_t index) const;
    Extents::OfOrbit extents(std::size_t index) const;

    /// `namingOrbit` adds the selected orbit's number to the titles, where there are several.
    void addPanels(const Axis& y, bool namingOrbit);

    /// Only the steps that the axis shows are drawn.
    void add(std::size_t panel, Trace trace);
    void addLine(std::size_t panel, const Track& track, const Line& line, std::function<double(std::size_t)> valueAt);

    Chart chart;
    const std::vector<Method> methods;
    const std::size_t selected;

private:
    const ChartInput& input_;
    const Simulation* simulation_;
    double h_;
};

} // namespace parasol
