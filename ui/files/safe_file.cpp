#include "ui/files/safe_file.h"

#include <QDir>

namespace parasol {

SafeFile::SafeFile(const QString& path) : file_(path) {
    if (!file_.open(QIODevice::WriteOnly))
        error_ = file_.errorString();
}

bool SafeFile::write(std::string_view bytes) {
    const auto size = static_cast<qint64>(bytes.size());
    if (!error_ && file_.write(bytes.data(), size) != size)
        error_ = file_.errorString();
    return !error_;
}

std::optional<QString> SafeFile::commit() {
    // On a full disk QSaveFile::commit() can install a truncated file and return true, so flush first.
    if (!error_ && !(file_.flush() && file_.commit()))
        error_ = file_.errorString();
    if (!error_)
        return std::nullopt;
    file_.cancelWriting();
    return QStringLiteral("Cannot write %1: %2").arg(QDir::toNativeSeparators(file_.fileName()), *error_);
}

std::optional<QString> writeFile(const QString& path, std::string_view bytes) {
    SafeFile file(path);
    file.write(bytes);
    return file.commit();
}

} // namespace parasol
