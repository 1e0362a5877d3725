#include "ui/document/recovery.h"

#include "ui/files/safe_file.h"
#include "ui/files/scene_source.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace parasol {
namespace {

std::unique_ptr<QLockFile> lockFor(const QString& stem) {
    auto lock = std::make_unique<QLockFile>(stem + ".lock");
    // A lock is stale only when its process is gone, however old it is.
    lock->setStaleLockTime(0);
    return lock->tryLock() ? std::move(lock) : nullptr;
}

void removeCopy(const QString& stem) {
    QFile::remove(stem + ".json");
    QFile::remove(stem + ".path");
}

} // namespace

Recovery::Recovery(Document& document)
    : document_(document),
      folder_(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"),
      stem_(folder_ + "/" + QUuid::createUuid().toString(QUuid::WithoutBraces)), writer_(std::in_place) {
    delay_.setSingleShot(true);
    delay_.setInterval(500);
    connect(&delay_, &QTimer::timeout, this, &Recovery::store);
    const auto schedule = [this] {
        if (!delay_.isActive())
            delay_.start();
    };
    connect(&document.history(), &QUndoStack::indexChanged, this, schedule);
    connect(&document.history(), &QUndoStack::cleanChanged, this, schedule);
}

Recovery::~Recovery() {
    writer_.reset();
    removeCopy(stem_);
}

bool Recovery::restore() {
    for (const QFileInfo& copy : QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        const QString stem = folder_ + "/" + copy.completeBaseName();
        std::unique_ptr<QLockFile> lock = lockFor(stem);
        if (!lock)
            continue;
        try {
            const QString path = QFile::exists(stem + ".path") ? QString::fromUtf8(readLimited(stem + ".path")) : "";
            document_.open(loadScene(copy.filePath()).scene, path, Document::Saved::No);
        } catch (const InputError&) {
            // A newer release may have left it, and can still restore it.
            continue;
        }
        stem_ = stem;
        lock_ = std::move(lock);
        return true;
    }
    return false;
}

void Recovery::store() {
    if (!document_.isModified()) {
        writer_->submit([stem = stem_](const auto&, const auto&) { removeCopy(stem); });
        return;
    }
    if (!lock_ && QDir().mkpath(folder_))
        lock_ = lockFor(stem_);
    writer_->submit([stem = stem_, path = document_.path(), scene = document_.snapshot({})](const auto&, const auto&) {
        // A copy that cannot be written is no reason to interrupt the user; saving reports its own failures.
        if (!writeFile(stem + ".path", path.toStdString()))
            std::ignore = writeFile(stem + ".json", writeScene(scene));
    });
}

} // namespace parasol
