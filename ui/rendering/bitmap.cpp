#include "ui/rendering/bitmap.h"

#include "core/numbers/huge_pages.h"

#include <memory>
#include <new>

#ifdef Q_OS_LINUX
#include <sys/mman.h>
#endif

namespace parasol {

#ifdef Q_OS_LINUX

QImage newBitmap(QSize size, QImage::Format format) {
    if (size.isEmpty())
        return {};
    const std::size_t row = sizeof(QRgb) * size.width();
    const std::size_t bytes = row * size.height();
    // In small pages each row lies in another, and a line down a large picture waits for each to be looked up.
    // A small picture gets its pages all at once, which is far quicker than each at its first touch.
    const bool large = bytes >= 2 * hugePageBytes;
    std::size_t room = bytes + (large ? 2 * hugePageBytes : 0);
    void* pixels =
        mmap(nullptr, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | (large ? 0 : MAP_POPULATE), -1, 0);
    if (pixels == MAP_FAILED)
        throw std::bad_alloc();
    using Mapping = std::pair<void*, std::size_t>;
    auto mapping = std::make_unique<Mapping>(pixels, room);
    if (large && std::align(hugePageBytes, bytes, pixels, room))
        preferHugePages(pixels, room);
    const auto unmap = [](void* owned) {
        const std::unique_ptr<Mapping> own(static_cast<Mapping*>(owned));
        munmap(own->first, own->second);
    };
    return {static_cast<uchar*>(pixels), size.width(), size.height(), qsizetype(row), format, unmap, mapping.release()};
}

#else

QImage newBitmap(QSize size, QImage::Format format) {
    QImage image(size, format);
    if (image.isNull() && !size.isEmpty())
        throw std::bad_alloc();
    image.fill(0U);
    return image;
}

#endif

} // namespace parasol
