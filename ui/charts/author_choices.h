#pragma once

// A finished chart, changed to what the view's ranges and additions ask for.

#include "ui/charts/chart_input.h"

namespace parasol {

/// `plot` is the chart's name in the view. A figure also loses the hints that are meant for the screen.
void applyChoices(Chart& chart, const ChartInput& input, const std::string& plot);

/// The family that the view asks for; empty if it asks for none, or for one that is not installed.
QString chosenFamily(const Additions& additions);

/// Why the name can be no figure's font; empty if it can.
QString whyNoFont(const QString& name);

} // namespace parasol
