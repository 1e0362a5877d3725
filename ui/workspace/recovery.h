#pragma once

// Copies of unsaved work, for the start after a crash.

#include "ui/workspace/open_lesson.h"

#include <QLockFile>

namespace parasol {

/// Keeps a copy of unsaved work on disk. The copy goes when the work is saved or given up, and at no other time.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Workspace& workspace, OpenLesson& lesson);
    /// Unless discard() was called, an error is ending the program, and the copy is brought up to date.
    ~Recovery() override;

    /// Opens the newest copy whose program is no longer running, of any work or of the lesson in this folder, and tells
    /// the user. False if there is none.
    bool restore(const QString& lessonFolder = {});

    /// Removes the copy and makes no more. It is for a window that closes with its work saved or given up.
    void discard();

private:
    /// What writes the copy of the work as it is now, on any thread.
    std::function<void()> copyWriter();
    bool restoreFrom(const QString& stem, const QString& lessonFolder);

    Workspace& workspace_;
    OpenLesson& lesson_;
    QString folder_;
    QString stem_;
    std::unique_ptr<QLockFile> lock_;
    QTimer delay_;
    std::optional<Worker> writer_; ///< Empty once the copy is discarded.
};

} // namespace parasol
