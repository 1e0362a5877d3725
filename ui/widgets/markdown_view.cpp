#include "ui/widgets/markdown_view.h"

#include <QDesktopServices>
#include <QEvent>
#include <QPainter>
#include <QScrollBar>

namespace parasol {

MarkdownView::MarkdownView() : document_(new tex::NotesDocument(this)) {
    setDocument(document_);
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    document()->setDocumentMargin(10);
    // Only a click opens a link, and only in the user's own browser.
    connect(this, &QTextBrowser::anchorClicked, this, [](const QUrl& url) {
        if (url.scheme() == u"https" || url.scheme() == u"http")
            QDesktopServices::openUrl(url);
    });
}

QStringList MarkdownView::showMarkdown(const QString& text, const QString& folder, const QString& title) {
    notes_ = tex::parseNotes(text);
    folder_ = folder;
    title_ = title;
    return build();
}

QStringList MarkdownView::build() {
    document_->setDefaultFont(font());
    document_->setPalette(palette());
    QStringList hints = document_->setNotes(notes_, folder_, title_);
    moveCursor(QTextCursor::Start);
    return hints;
}

void MarkdownView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::FontChange || event->type() == QEvent::PaletteChange) {
        const int place = verticalScrollBar()->value();
        build();
        verticalScrollBar()->setValue(place);
    }
}

void MarkdownView::paintEvent(QPaintEvent* event) {
    QTextBrowser::paintEvent(event);
    QPainter painter(viewport());
    painter.translate(-horizontalScrollBar()->value(), -verticalScrollBar()->value());
    document_->paintQuotationBars(painter);
}

} // namespace parasol
