#pragma once

// The scene's title and notes, to read and to edit.

#include "ui/widgets/controls.h"
#include "ui/widgets/markdown_view.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace parasol {

/// While they are edited, the typeset notes stay beside or below their source.
class NotesPanel : public QWidget {
public:
    explicit NotesPanel(Workspace& workspace);

    /// Switches between reading and editing; the caller puts it into a menu or a button.
    QAction* editAction() const { return edit_; }

    /// Hides the hint on how to write notes during a presentation.
    void setPresenting(bool presenting);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* buildStaleLine();
    void refresh();

    Workspace& workspace_;
    MarkdownView* reader_;
    QLineEdit* title_;
    QPlainTextEdit* source_;
    ProblemLabel* hints_;
    QWidget* staleLine_;
    QBoxLayout* halves_;
    QAction* edit_;
    bool presenting_ = false;
    std::optional<std::pair<std::string, std::string>> shown_;
};

} // namespace parasol
