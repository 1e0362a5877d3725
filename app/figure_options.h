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
void chooseBlob(const Invocation& call, const Scene& scene, View& view);
void chooseAngles(const Invocation& call, const Scene& scene, View& view);
FigureSettings settingsFrom(const Invocation& call, QSize usualPixels, View& view);

/// One for each --legend-entry that names nothing in the figure.
QStringList legendWarnings(const Invocation& call, const Figure& figure);

} // namespace parasol
