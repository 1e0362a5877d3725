#include "ui/workspace/recovery.h"

#include "ui/files/safe_file.h"
#include "ui/lessons/unsaved_work.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace parasol {
namespace {

constexpr auto ending = ".work";

std::unique_ptr<QLockFile> lockFor(const QString& stem) {
    auto lock = std::make_unique<QLockFile>(stem + ".lock");
    // A lock is stale only when its process is gone, however old it is.
    lock->setStaleLockTime(0);
    return lock->tryLock() ? std::move(lock) : nullptr;
}

/// A copy that cannot be written is no reason to interrupt the user, since saving reports its own failures.
void writeCopy(const QString& stem, const UnsavedWork& work) {
    if (work.empty())
        QFile::remove(stem + ending);
    else if (writeFile(stem + ending, textOf(work).toStdString()))
        return;
    for (const char* ofRelease2 : {".json", ".path", ".lesson"})
        QFile::remove(stem + ofRelease2);
}

QString noticeOf(const QStringList& newerFiles, bool ofSlides) {
    QString notice = "Parasol did not end properly last time. This is the work that was not saved.";
    if (!newerFiles.empty())
        notice += QString(" Since then, %1 %2 changed. So that both versions stay, this work comes back %3.")
                      .arg(newerFiles.mid(0, 5).join(", "), newerFiles.size() == 1 ? "has" : "have",
                           ofSlides ? "on new slides beside the saved ones" : "as an untitled scene");
    return notice;
}

} // namespace

Recovery::Recovery(Workspace& workspace, OpenLesson& lesson)
    : workspace_(workspace), lesson_(lesson),
      folder_(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery"),
      stem_(folder_ + "/" + QUuid::createUuid().toString(QUuid::WithoutBraces)), writer_(std::in_place) {
    delay_.setSingleShot(true);
    delay_.setInterval(500);
    connect(&delay_, &QTimer::timeout, this, [this] {
        if (writer_)
            writer_->submit([write = copyWriter()](const auto&, const auto&) { write(); });
    });
    const auto schedule = [this] {
        if (!delay_.isActive())
            delay_.start();
    };
    connect(&workspace.document, &Document::historyChanged, this, schedule);
    connect(&lesson, &OpenLesson::changed, this, schedule);
}

Recovery::~Recovery() {
    if (!writer_)
        return;
    writer_.reset();
    try {
        copyWriter()();
    } catch (const std::exception&) {
        // Without memory for a new copy, the last one stays.
    }
}

void Recovery::discard() {
    writer_.reset();
    writeCopy(stem_, {});
}

bool Recovery::restore(const QString& lessonFolder) {
    for (const QFileInfo& copy :
         QDir(folder_).entryInfoList({QString("*") + ending, "*.json", "*.lesson"}, QDir::Files, QDir::Time)) {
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
    UnsavedWork work;
    try {
        QFile file(stem + ending);
        work = file.open(QIODevice::ReadOnly) ? unsavedWorkFrom(file.readAll()) : unsavedWorkOfRelease2(stem);
    } catch (const InputError&) {
        // A newer release may have left it, and can still restore it.
        return false;
    }
    const QStringList newerFiles = separateFromNewerFiles(work);
    if (work.empty() || (!lessonFolder.isEmpty() && (!work.lesson || work.lesson->folder != lessonFolder)))
        return false;
    if (work.lesson)
        lesson_.open(*work.lesson);
    if (const std::optional<Slide>& own = work.scene; own && own->scene) {
        lesson_.leaveSlide();
        workspace_.show({*own->scene, {}}, own->file, own->pictureFolder, Document::newHistory(Document::Saved::No));
    }
    emit workspace_.message(noticeOf(newerFiles, !work.scene));
    return true;
}

std::function<void()> Recovery::copyWriter() {
    UnsavedWork work;
    if (lesson_.isModified())
        work.lesson = lesson_.snapshot();
    if (workspace_.document.isModified() && !lesson_.current())
        work.scene = {workspace_.document.file(), workspace_.work(), true, workspace_.pictureFolder()};
    if (!work.empty() && !lock_ && QDir().mkpath(folder_))
        lock_ = lockFor(stem_);
    return [stem = stem_, work = std::move(work)] { writeCopy(stem, work); };
}

} // namespace parasol
