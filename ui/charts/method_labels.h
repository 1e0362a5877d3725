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

/// Names the view's pinned scene by what tells it from this one.
QString pinnedLabel(const Scene& scene, const Scene& pinned);

} // namespace parasol
