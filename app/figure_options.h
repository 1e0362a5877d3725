#pragma once

// The options of `parasol export` that say how a figure looks.

#include "app/invocation.h"
#include "ui/export/figure.h"

namespace parasol {

QList<QCommandLineOption> figureOptions();

/// These write into the view what it can hold, and throw InputError.
void choosePlot(const Invocation& call, FigureSettings& settings, View& view);
void chooseRanges(const Invocation& call, const FigureSettings& settings, View& view);
void chooseMap(const Invocation& call, View& view);
FigureSettings settingsFrom(const Invocation& call, QSize usualPixels, View& view);

} // namespace parasol
