#pragma once

// What a chart says about its methods: what differs, what they share, what one lacks, and what is pinned.

#include "ui/charts/chart_parts.h"

namespace parasol {

/// A panel for each method, on the same axes. Its title names only what differs among the methods.
std::vector<Panel> methodPanels(const Scene& scene, const Axis& x, const Axis& y);

enum class WithStep { No, Yes };

/// Starts the legend with what the titles leave out because all methods share it, if there is any such thing.
void addSharedEntry(Scenery& scenery, const Scene& scene, WithStep withStep);

/// Unless the method has an action, remarks in its panel that it has no such thing, and why.
void remarkOnLack(Panel& panel, const Method& method, const QString& thing);

/// A pane's entry for the pinned result. With no plane above it to do so, it says what differs.
LegendEntry pinnedEntry(const ChartInput& input, LegendEntry entry);

/// What tells the pinned scene from this one, to follow its name, as in ": h = 0.35"; empty if nothing does.
QString pinnedDifferences(const Scene& scene, const Scene& pinned);

} // namespace parasol
