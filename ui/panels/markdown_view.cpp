#include "ui/panels/markdown_view.h"

#include <QDesktopServices>
#include <QDir>
#include <QImageReader>
#include <QTextBlock>
#include <QTextTable>

namespace parasol {

MarkdownView::MarkdownView() {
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

void MarkdownView::showMarkdown(const QString& text, const QString& folder, const QString& plainTitle) {
    // Laying out megabytes of text would freeze the window.
    constexpr qsizetype longest = 100'000;
    folder_ = folder.isEmpty() ? folder : QDir(folder).canonicalPath();
    document()->clear();
    document()->setMarkdown(text.left(longest), {QTextDocument::MarkdownDialectGitHub | QTextDocument::MarkdownNoHTML});
    for (QTextFrame* frame : document()->rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setCellPadding(4);
            format.setBorderBrush(palette().mid());
            format.setBottomMargin(10);
            table->setFormat(format);
        }
    // Qt's own spacing fails for a font that is sized in pixels, as a presentation's is.
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        if (cursor.currentTable() || block.textList() || format.hasProperty(QTextFormat::BlockCodeLanguage))
            continue;
        format.setTopMargin(fontMetrics().height() * (format.headingLevel() > 1 ? 1 : 0.5));
        cursor.setBlockFormat(format);
    }
    if (!plainTitle.isEmpty()) {
        QTextCursor cursor(document());
        cursor.insertBlock();
        cursor.movePosition(QTextCursor::Start);
        QTextBlockFormat spaced;
        spaced.setBottomMargin(6);
        cursor.setBlockFormat(spaced);
        QTextCharFormat heading;
        heading.setFontWeight(QFont::Bold);
        heading.setProperty(QTextFormat::FontSizeAdjustment, 1);
        cursor.insertText(plainTitle.simplified().left(400), heading);
    }
    moveCursor(QTextCursor::Start);
}

QVariant MarkdownView::loadResource(int type, const QUrl& name) {
    QImage image;
    if (type == QTextDocument::ImageResource && !folder_.isEmpty() && name.isRelative() && name.host().isEmpty()) {
        // The canonical path has followed every link and "..".
        const QFileInfo file(QFileInfo(QDir(folder_), name.path()).canonicalFilePath());
        // An SVG could refer to other files.
        QImageReader reader(file.filePath());
        if (file.isFile() && file.filePath().startsWith(folder_ + u'/') && !reader.format().startsWith("svg"))
            image = reader.read();
    }
    // With no picture at all, Qt would go on and try the name as a file.
    if (image.isNull()) {
        image = QImage(1, 1, QImage::Format_ARGB32);
        image.fill(Qt::transparent);
    }
    image.setDevicePixelRatio(std::max(1.0, image.width() / std::max(100.0, viewport()->width() - 40.0)));
    return image;
}

} // namespace parasol
