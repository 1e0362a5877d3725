#pragma once

// Copies of unsaved work, for the start after a crash.

#include "ui/document/document.h"
#include "ui/document/worker.h"

#include <QLockFile>

namespace parasol {

/// Keeps a copy of unsaved work on disk, and removes it when the work is saved or the program ends properly.
class Recovery : public QObject {
    Q_OBJECT

public:
    explicit Recovery(Document& document);
    ~Recovery() override;

    /// Opens the newest copy whose program is no longer running. False if there is none.
    bool restore();

private:
    void store();

    Document& document_;
    QString folder_;
    QString stem_;
    std::unique_ptr<QLockFile> lock_;
    QTimer delay_;
    std::optional<Worker> writer_;
};

} // namespace parasol
