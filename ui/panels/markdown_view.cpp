#include "ui/panels/markdown_view.h"

#include <QDesktopServices>

namespace parasol {

MarkdownView::MarkdownView() : notes_(new tex::NotesDocument(this)) {
    setDocument(notes_);
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    document()->setDocumentMargin(10);
    document()->setIndentWidth(20);
    // Only a click opens a link, and only in the user's own browser.
    connect(this, &QTextBrowser::anchorClicked, this, [](const QUrl& url) {
        if (url.scheme() == u"https" || url.scheme() == u"http")
            QDesktopServices::openUrl(url);
    });
}

QStringList MarkdownView::showMarkdown(const QString& text, const QString& folder, const QString& title) {
    notes_->setDefaultFont(font());
    QStringList hints = notes_->setNotes(text, folder, title);
    moveCursor(QTextCursor::Start);
    return hints;
}

} // namespace parasol
