#include "ui/files/large_picture.h"

#include <QBuffer>
#include <QImageReader>

namespace parasol {

QImage decodeOwnPng(const QByteArray& png) {
    QBuffer buffer;
    buffer.setData(png);
    QImageReader reader(&buffer, "png");
    // Qt limits what a reader may allocate, but not the room that it is given.
    QImage image(reader.size(), reader.imageFormat());
    return !image.isNull() && reader.read(&image) ? image : QImage();
}

} // namespace parasol
