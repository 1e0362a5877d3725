#include "ui/files/known_file.h"

#include "ui/files/safe_file.h"

#include <QCryptographicHash>
#include <QDir>
#include <QFileInfo>

namespace parasol {
namespace {

constexpr auto algorithm = QCryptographicHash::Sha256;

/// Empty if there is no ordinary file.
QByteArray digestOfFile(const QString& path) {
    if (!QFileInfo(path).isFile())
        return {};
    QFile file(path);
    QCryptographicHash hash(algorithm);
    return file.open(QIODevice::ReadOnly) && hash.addData(&file) ? hash.result().toHex() : QByteArray("unreadable");
}

} // namespace

KnownFile KnownFile::asItIs(const QString& path) {
    return {path, digestOfFile(path)};
}

bool KnownFile::hasChanged() const {
    const QByteArray now = digestOfFile(path);
    return !now.isEmpty() && now != digest;
}

bool KnownFile::isAt(const QString& other) const {
    const QFileInfo own(path);
    return !path.isEmpty() && (own.absoluteFilePath() == QFileInfo(other).absoluteFilePath() ||
                               (own.exists() && own.canonicalFilePath() == QFileInfo(other).canonicalFilePath()));
}

KnownFile savingFileOf(const QString& source) {
    QFile file(source);
    const bool text = !source.startsWith(u':') && QFileInfo(source).isFile() && file.open(QIODevice::ReadOnly) &&
                      !file.peek(4).endsWith("PNG");
    return text ? KnownFile::asItIs(QFileInfo(source).absoluteFilePath()) : KnownFile();
}

QString leftAlone(const QString& path) {
    return QDir::toNativeSeparators(path) + " was left as it is.";
}

std::optional<QString> replaceFile(KnownFile& file, std::string_view bytes, const Consent& consent) {
    const QByteArray digest = QCryptographicHash::hash(QByteArrayView(bytes), algorithm).toHex();
    // The file may change again while the user thinks, and the consent is only for what it held at the question.
    for (QByteArray accepted = file.digest;;) {
        const QByteArray found = digestOfFile(file.path);
        if (found.isEmpty() || found == accepted || found == digest)
            break;
        if (!consent(file.path, file.digest.isEmpty() ? Loss::UnknownFile : Loss::OutsideChange))
            return leftAlone(file.path);
        accepted = found;
    }
    std::optional<QString> error = writeFile(file.path, bytes);
    if (!error)
        file.digest = digest;
    return error;
}

} // namespace parasol
