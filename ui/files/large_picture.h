#pragma once

// Decoding of exported pictures beyond the size that Qt's readers allow.

#include <QImage>

namespace parasol {

/// Decodes a PNG that we wrote ourselves, however large. Null if there is not enough memory.
QImage decodeOwnPng(const QByteArray& png);

} // namespace parasol
