#include "ui/files/safe_file.h"

#include <QDir>
#include <QSaveFile>

#include <filesystem>

namespace parasol {

SafeFile::SafeFile(const QString& path) {
    // A device or a pipe is written to, and never replaced.
    std::error_code ignored;
    if (std::filesystem::is_other(std::filesystem::path(path.toStdU16String()), ignored))
        file_ = std::make_unique<QFile>(path);
    else
        file_ = std::make_unique<QSaveFile>(path);
    if (!file_->open(QIODevice::WriteOnly))
        error_ = file_->errorString();
}

bool SafeFile::write(std::string_view bytes) {
    const auto size = static_cast<qint64>(bytes.size());
    if (!error_ && file_->write(bytes.data(), size) != size)
        error_ = file_->errorString();
    return !error_;
}

std::optional<QString> SafeFile::commit() {
    // On a full disk QSaveFile::commit() can install a truncated file and return true, so flush first.
    auto* replacement = qobject_cast<QSaveFile*>(file_.get());
    if (!error_ && (!file_->flush() || (replacement && !replacement->commit())))
        error_ = file_->errorString();
    if (!error_)
        return std::nullopt;
    return QStringLiteral("Cannot write %1: %2").arg(QDir::toNativeSeparators(file_->fileName()), *error_);
}

std::optional<QString> writeFile(const QString& path, std::string_view bytes) {
    SafeFile file(path);
    file.write(bytes);
    return file.commit();
}

} // namespace parasol
