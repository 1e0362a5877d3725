#pragma once

// Markdown with mathematics on screen, for notes and the manual.

#include "ui/math/notes_document.h"

#include <QTextBrowser>

namespace parasol {

class MarkdownView : public QTextBrowser {
public:
    MarkdownView();

    /// See NotesDocument::setNotes().
    QStringList showMarkdown(const QString& text, const QString& folder, const QString& title = {});

private:
    tex::NotesDocument* notes_;
};

} // namespace parasol
