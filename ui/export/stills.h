#pragma once

// A figure as the bytes of a file. It is rendered to memory, so that a failed write can be told and undone.

#include "ui/export/figure.h"

class QPdfWriter;

namespace parasol {

/// The PNG carries the scene.
QByteArray pngOf(Figure& figure, std::string_view sceneText);
QByteArray pdfOf(Figure& figure);

/// A PDF that is the same on every run. `paint` gets a writer of that size in inches, with no margins.
QByteArray pdfOf(QSizeF inches, const std::function<void(QPdfWriter&)>& paint);

QByteArray svgOf(Figure& figure);

/// Decodes a PNG that we wrote ourselves, however large. Null if there is not enough memory.
QImage decodeOwnPng(const QByteArray& png);

} // namespace parasol
