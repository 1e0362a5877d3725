#include "ui/math/inline_pictures.h"

#include "ui/math/inline_formulas.h"
#include "ui/math/notes.h"

#include <QAbstractTextDocumentLayout>
#include <QDir>
#include <QFontInfo>
#include <QImageReader>
#include <QPaintEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QTextTable>

namespace parasol::tex {
namespace {

constexpr int pictureObject = QTextFormat::UserObject + 2;
constexpr int imageProperty = QTextFormat::UserProperty + 10;

class PictureObjects : public QObject, public QTextObjectInterface {
    Q_OBJECT
    Q_INTERFACES(QTextObjectInterface)

public:
    QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override {
        // A picture grows with the type, as in a presentation and on paper.
        constexpr double usualType = 14;
        const QSizeF natural = QSizeF(format.property(imageProperty).value<QImage>().size()) *
                               std::max(1.0, QFontInfo(document->defaultFont()).pixelSize() / usualType);
        QSizeF room = roomAt(*document, position, format);
        if (const auto* table = qobject_cast<QTextTable*>(document->frameAt(position)))
            room.rwidth() *= 0.85 / table->columns();
        return natural * std::min({1.0, room.width() / natural.width(), room.height() / natural.height()});
    }

    void drawObject(QPainter* painter, const QRectF& rect, QTextDocument*, int, const QTextFormat& format) override {
        const auto image = format.property(imageProperty).value<QImage>();
        const QSize pixels = painter->deviceTransform().mapRect(rect).size().toSize();
        painter->save();
        painter->setRenderHints(QPainter::SmoothPixmapTransform | QPainter::LosslessImageRendering);
        if (painter->paintEngine()->type() == QPaintEngine::Raster && pixels.width() < image.width() &&
            !pixels.isEmpty()) {
            // The painter's own scaling skips pixels, and thin lines with them.
            const QString key = QString("notes %1 %2").arg(image.cacheKey()).arg(pixels.width());
            QPixmap small;
            if (!QPixmapCache::find(key, &small)) {
                small = QPixmap::fromImage(image.scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
                QPixmapCache::insert(key, small);
            }
            painter->drawPixmap(rect, small, small.rect());
        } else {
            painter->drawImage(rect, image);
        }
        painter->restore();
    }
};

} // namespace

void PictureFolder::open(const QString& folder) {
    folder_ = folder.isEmpty() ? folder : QDir(folder).canonicalPath();
    earlier_ = std::exchange(read_, {});
}

Picture PictureFolder::pictureAt(const QString& address) {
    const QString outside = "only pictures within the scene's folder are loaded";
    const QString name = pictureFileOf(address);
    if (name.isEmpty())
        return {{}, outside};
    if (folder_.isEmpty())
        return {{}, "the scene has no folder yet; save it beside the picture"};
    // The canonical path has followed every link.
    const QFileInfo file(QFileInfo(QDir(folder_), name).canonicalFilePath());
    if (!file.isFile())
        return {{}, "the scene's folder has no such file"};
    if (!file.filePath().startsWith(folder_.endsWith(u'/') ? folder_ : folder_ + u'/'))
        return {{}, outside};
    const Version version{file.filePath(), file.lastModified(), file.size()};
    const auto [entry, isNew] = read_.try_emplace(version, earlier_[version]);
    if (isNew && entry->second.isNull()) {
        QImageReader reader(file.filePath());
        reader.setAutoTransform(true);
        // An SVG could refer to other files.
        if (!reader.format().startsWith("svg"))
            entry->second = reader.read();
    }
    return {entry->second, entry->second.isNull() ? "it cannot be read as a bitmap, such as a PNG or a JPEG" : ""};
}

void insertPicture(QTextCursor& cursor, const QImage& image, const QString& description) {
    QTextDocument& document = *cursor.document();
    if (!document.documentLayout()->handlerForObject(pictureObject)) {
        auto* objects = new PictureObjects;
        objects->setParent(&document);
        document.documentLayout()->registerHandler(pictureObject, objects);
    }
    const QTextCharFormat around = cursor.charFormat();
    QTextCharFormat format = around;
    format.setObjectType(pictureObject);
    format.setProperty(imageProperty, image);
    if (!description.isEmpty())
        format.setToolTip("<p>" + description.toHtmlEscaped() + "</p>");
    cursor.insertText(QString(QChar::ObjectReplacementCharacter), format);
    cursor.setCharFormat(around);
}

} // namespace parasol::tex

#include "inline_pictures.moc"
