#pragma once

// The frame of a plot against time: a panel for each method or one for all, with the playback cursor.

#include "ui/charts/chart_parts.h"

namespace parasol {

/// One orbit under one method, and the panel in which it goes.
struct Series {
    std::size_t method;
    std::size_t panel;
    const Orbit* orbit; ///< Null in a plot that is not of an orbit.
    double h;
};

/// Whether the plots against time have one panel for several methods.
bool sharesAxes(const Scene& scene, const View& view);

class TimeChart {
public:
    explicit TimeChart(const SharedInput& input);

    /// Of a method's entry in the legend of shared axes.
    static QString keyOf(std::size_t method) { return QString("method %1").arg(method); }

    std::size_t panelOf(std::size_t method) const { return shared ? 0 : method; }

    /// The line as it is in a method's own panel, and on shared axes in the method's colour.
    Line lineFor(const Series& series, Line line) const;

    /// The orbit of this index under every method, as far as it has been computed.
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

    /// On shared axes, puts the method's mark on a few steps of its line. The marks show a line that another covers,
    /// and tell the methods apart without colour.
    void markMethod(const Series& series, const Track& track, const std::function<double(std::size_t)>& valueAt);

    /// Adds the entries to the legend, and one for the pinned result if that is shown. On shared axes the methods come
    /// first, and have taken the colours, so the entries are in ink.
    void addLegend(std::vector<LegendEntry> entries, const QString& pinned = "pinned");

    /// Says in the method's panel what it lacks. On shared axes the remark names the method.
    void remark(std::size_t method, const QString& words, const QString& explanation = {});

    Chart chart;
    const std::vector<Method> methods;
    const std::size_t selected;
    const bool shared;

private:
    std::vector<Series> seriesIn(const Simulation* simulation, std::size_t orbit) const;

    const ChartInput& input_;
    std::map<QString, QStringList> lacking_; ///< On shared axes, the titles of the methods that each remark is about.
};

} // namespace parasol
