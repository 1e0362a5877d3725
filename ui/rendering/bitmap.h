#pragma once

// The large images that the window draws on.

#include <QImage>

namespace parasol {

/// Transparent or black, for a format of 32 bits. Throws std::bad_alloc.
QImage newBitmap(QSize size, QImage::Format format);

} // namespace parasol
