#pragma once

// Pictures as objects in a text document. They shrink to the room that they have, and keep all their pixels.

#include <QDateTime>
#include <QImage>
#include <QTextCursor>

#include <map>

namespace parasol::tex {

struct Picture {
    QImage image;
    QString problem{}; ///< Why there is none.
};

/// Reads bitmaps from within one folder, and nothing from the network.
class PictureFolder {
public:
    /// Pictures that were asked for since the last call are remembered until the next, so typing does not read them
    /// again.
    void open(const QString& folder);

    /// Upright, if a camera has noted how it was held.
    Picture pictureAt(const QString& address);

private:
    using Version = std::tuple<QString, QDateTime, qint64>;

    QString folder_;
    std::map<Version, QImage> earlier_;
    std::map<Version, QImage> read_;
};

void insertPicture(QTextCursor& cursor, const QImage& image, const QString& description);

} // namespace parasol::tex
