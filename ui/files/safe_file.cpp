#include "ui/files/safe_file.h"

#include <QCoreApplication>
#include <QDir>
#include <QRegularExpression>
#include <QSaveFile>

#include <filesystem>

#ifdef Q_OS_UNIX
#include <fcntl.h>
#endif

namespace parasol {
namespace {

namespace fs = std::filesystem;

/// An open file of a process, as /dev/stdout, /dev/fd/3 and /proc/self/fd/3 name one.
struct Descriptor {
    int number = 0;
    bool ours = true;
};

/// Links are followed one at a time, since the last one leads on to the file that the descriptor has open.
std::optional<Descriptor> descriptorNamedBy(fs::path path) {
    static const QRegularExpression descriptors(R"(^/(?:dev|proc/(\d+)(?:/task/\d+)?)/fd/(\d+)$)");
    constexpr int mostLinks = 40;
    std::error_code error;
    for (int links = 0; links < mostLinks && !error; ++links) {
        const fs::path folder = fs::canonical(fs::absolute(path, error).parent_path(), error);
        const auto match = descriptors.match(QString::fromStdU16String((folder / path.filename()).u16string()));
        if (match.hasMatch())
            return Descriptor{match.captured(2).toInt(),
                              match.captured(1).isEmpty() ||
                                  match.captured(1).toLongLong() == QCoreApplication::applicationPid()};
        path = folder / fs::read_symlink(path, error);
    }
    return std::nullopt;
}

/// Qt's own descriptors close on exec, and one that the shell handed over does not.
bool wasInherited([[maybe_unused]] int descriptor) {
#ifdef Q_OS_UNIX
    return fcntl(descriptor, F_GETFD) == 0;
#else
    return false;
#endif
}

} // namespace

SafeFile::SafeFile(const QString& path) : path_(path) {
    const fs::path target(path.toStdU16String());
    const std::optional<Descriptor> descriptor = descriptorNamedBy(target);
    std::error_code ignored;

    if (descriptor && descriptor->ours) {
        // Opening the name anew would lose the position and the mode that the shell chose.
        auto file = std::make_unique<QFile>();
        if (!wasInherited(descriptor->number) || !file->open(descriptor->number, QIODevice::WriteOnly))
            error_ = "no file is open under that number";
        file_ = std::move(file);
        return;
    }
    // A device or a pipe is written to, and never replaced.
    if (descriptor || fs::is_other(target, ignored))
        file_ = std::make_unique<QFile>(path);
    else
        file_ = std::make_unique<QSaveFile>(path);
    if (!file_->open(descriptor ? QIODevice::Append : QIODevice::WriteOnly))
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
    return QStringLiteral("Cannot write %1: %2").arg(QDir::toNativeSeparators(path_), *error_);
}

bool isOpenDescriptor(const QString& path) {
    return descriptorNamedBy(path.toStdU16String()).has_value();
}

std::optional<QString> writeFile(const QString& path, std::string_view bytes) {
    SafeFile file(path);
    file.write(bytes);
    return file.commit();
}

} // namespace parasol
