#pragma once

// The bitmap on which traces lie over the scenery.

#include "ui/rendering/inked_tiles.h"

#include <QImage>

namespace parasol {

/// It is kept from frame to frame, so that a frame redoes only the tiles that change.
class Sheet {
public:
    /// Starts anew unless it lies on this very picture already, and tells whether it did.
    bool layOn(const QImage& scenery, double scale);

    /// Brings back the scenery, which must be that of layOn(): in these tiles, or wherever there is ink.
    void wipe(const QImage& scenery, const InkedTiles& tiles);
    void wipe(const QImage& scenery);

    QImage& image() { return image_; }

    /// Whoever draws on the image notes here where.
    InkedTiles& inked() { return inked_; }

private:
    QImage image_;
    InkedTiles inked_;
    qint64 sceneryKey_ = 0;
};

} // namespace parasol
