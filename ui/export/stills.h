#pragma once

// A figure as the bytes of a file. It is rendered to memory, so that a failed write can be told and undone.

#include "ui/export/figure.h"

namespace parasol {

/// The PNG carries the scene.
QByteArray pngOf(Figure& figure, std::string_view sceneText);
QByteArray pdfOf(Figure& figure);
QByteArray svgOf(Figure& figure);

} // namespace parasol
