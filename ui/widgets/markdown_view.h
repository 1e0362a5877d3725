#pragma once

// Markdown with mathematics on screen, for notes and the manual.

#include "ui/math/notes_document.h"

#include <QTextBrowser>

namespace parasol {

class MarkdownView : public QTextBrowser {
    Q_OBJECT

public:
    MarkdownView();

    /// See NotesDocument::setNotes().
    QStringList showMarkdown(const QString& text, const QString& folder, const QString& title = {});

protected:
    void changeEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QStringList build();

    tex::NotesDocument* document_;
    tex::Notes notes_;
    QString folder_;
    QString title_;
};

} // namespace parasol
