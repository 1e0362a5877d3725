#pragma once

// The scene's title and notes, to read and to edit.

#include "ui/live/workspace.h"
#include "ui/panels/markdown_view.h"

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QToolButton>

namespace parasol {

/// The scene's title and notes, to read or to edit.
class NotesPanel : public QWidget {
public:
    explicit NotesPanel(Workspace& workspace);

    /// Switches between reading and editing; whoever shows the notes gives it a place.
    QAction* editAction() const { return edit_; }

private:
    void refresh();

    Workspace& workspace_;
    MarkdownView* reader_;
    QLineEdit* title_;
    QPlainTextEdit* source_;
    QAction* edit_;
    std::optional<std::pair<std::string, std::string>> shown_;
};

} // namespace parasol
