#pragma once

// Copies of unsaved work, for the start after a crash.

#include "ui/live/open_lesson.h"

#include <QLockFile>

namespace parasol {

/// Keeps a copy of unsaved work on disk, and removes it when the work is saved or the program ends properly.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Document& document, OpenLesson& lesson);
    ~Recovery() override;

    /// Opens the newest copy whose program is no longer running, of any work or of the lesson in this folder. False if
    /// there is none.
    bool restore(const QString& lessonFolder = {});

private:
    void store();
    bool restoreFrom(const QString& stem, const QString& lessonFolder);

    Document& document_;
    OpenLesson& lesson_;
    QString folder_;
    QString stem_;
    std::unique_ptr<QLockFile> lock_;
    QTimer delay_;
    std::optional<Worker> writer_;
};

} // namespace parasol
