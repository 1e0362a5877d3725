#include "ui/live/recovery.h"

#include "ui/document/lesson_saving.h"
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

void removeSceneCopy(const QString& stem) {
    QFile::remove(stem + ".json");
    QFile::remove(stem + ".path");
}

} // namespace

Recovery::Recovery(Document& document, OpenLesson& lesson)
    : document_(document), lesson_(lesson),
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
    connect(&lesson, &OpenLesson::changed, this, schedule);
}

Recovery::~Recovery() {
    writer_.reset();
    removeSceneCopy(stem_);
    QFile::remove(stem_ + ".lesson");
}

bool Recovery::restore(const QString& lessonFolder) {
    for (const QFileInfo& copy : QDir(folder_).entryInfoList({"*.json", "*.lesson"}, QDir::Files, QDir::Time)) {
        const QString stem = folder_ + "/" + copy.completeBaseName();
        if (std::unique_ptr<QLockFile> lock = lockFor(stem); lock && restoreFrom(stem, lessonFolder)) {
            stem_ = stem;
            lock_ = std::move(lock);
            return true;
        }
    }
    return false;
}

bool Recovery::restoreFrom(const QString& stem, const QString& lessonFolder) {
    std::optional<Lesson> lesson;
    std::optional<Scene> scene;
    QString path;
    try {
        if (QFile file(stem + ".lesson"); file.open(QIODevice::ReadOnly))
            lesson = lessonFromUnsavedWork(file.readAll());
        if (QFile::exists(stem + ".json"))
            scene = loadScene(stem + ".json").scene;
        if (QFile::exists(stem + ".path"))
            path = QString::fromUtf8(readLimited(stem + ".path"));
    } catch (const InputError&) {
        // A newer release may have left it, and can still restore it.
        return false;
    }
    if (!lessonFolder.isEmpty() && (!lesson || lesson->folder != lessonFolder))
        return false;
    if (lesson)
        lesson_.open(*lesson);
    if (scene) {
        lesson_.leaveSlide();
        document_.open(*scene, path, Document::Saved::No);
    }
    return true;
}

void Recovery::store() {
    const auto lesson = lesson_.isModified() ? std::optional(lesson_.snapshot()) : std::nullopt;
    const auto scene =
        document_.isModified() && !lesson_.current() ? std::optional(document_.snapshot({})) : std::nullopt;
    if ((lesson || scene) && !lock_ && QDir().mkpath(folder_))
        lock_ = lockFor(stem_);
    // A copy that cannot be written is no reason to interrupt the user; saving reports its own failures.
    writer_->submit([stem = stem_, path = document_.path(), scene, lesson](const auto&, const auto&) {
        if (lesson)
            std::ignore = writeFile(stem + ".lesson", unsavedWorkOf(*lesson).toStdString());
        else
            QFile::remove(stem + ".lesson");
        if (!scene)
            removeSceneCopy(stem);
        else if (!writeFile(stem + ".path", path.toStdString()))
            std::ignore = writeFile(stem + ".json", writeScene(*scene));
    });
}

} // namespace parasol
