#include "ui/math/notes_document.h"

#include "ui/math/inline_formulas.h"

#include <QDir>
#include <QFontMetrics>
#include <QImageReader>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextTable>

#include <variant>

namespace parasol::tex {
namespace {

/// From Unicode's private area. Markdown takes it for a letter.
constexpr QChar placeholder(0xE000);

/// Markdown with a placeholder for each part that its parser must not see.
struct Shielded {
    QString markdown;
    std::vector<std::variant<Span, QStringView>> parts;
};

/// The length of what the text begins with, if that is to be left to Markdown: code, an escape or a link's address.
qsizetype verbatimLength(QStringView text) {
    if (text.startsWith(u'\\'))
        return std::min<qsizetype>(2, text.size());
    if (text.startsWith(u"]("))
        return text.left(2000).indexOf(u')') + 1;
    if (!text.startsWith(u'`') && !text.startsWith(u"~~~"))
        return 0;
    const qsizetype ticks = std::ranges::find_if(text, [&](QChar each) { return each != text.front(); }) - text.begin();
    const qsizetype end = text.indexOf(text.first(ticks), ticks);
    return end < 0 || (ticks < 3 && text.first(end).contains(u"\n\n")) ? ticks : end + ticks;
}

/// The length of the stars or underscores at this place, if they stand within a term such as p*p or (a + b)**2.
qsizetype operatorLength(QStringView text, qsizetype at) {
    qsizetype end = at;
    while (end < text.size() && (text[end] == u'*' || text[end] == u'_'))
        ++end;
    const bool within = at > 0 && end < text.size() && (text[at - 1].isLetterOrNumber() || text[at - 1] == u')') &&
                        (text[end].isLetterOrNumber() || text[end] == u'(');
    return within ? end - at : 0;
}

Shielded shielded(QStringView text) {
    Shielded result;
    for (qsizetype at = 0; at < text.size();) {
        const QStringView rest = text.sliced(at);
        const qsizetype literal = rest.front() == placeholder ? 1 : operatorLength(text, at);
        if (const std::optional<Span> span = formulaAtStartOf(rest)) {
            result.parts.emplace_back(*span);
            at += span->typed.size();
        } else if (literal > 0) {
            result.parts.emplace_back(rest.first(literal));
            at += literal;
        } else {
            const qsizetype length = std::max<qsizetype>(1, verbatimLength(rest));
            result.markdown += rest.first(length);
            at += length;
            continue;
        }
        result.markdown += placeholder + QString::number(result.parts.size() - 1) + placeholder;
    }
    return result;
}

/// Gives the cursor's place a centred paragraph of its own.
void beginDisplay(QTextCursor& cursor) {
    const auto dropSpace = [&cursor](int offset) {
        if (cursor.document()->characterAt(cursor.position() + offset) == u' ')
            offset < 0 ? cursor.deletePreviousChar() : cursor.deleteChar();
    };
    dropSpace(-1);
    dropSpace(0);
    // What follows in a list's item gets no bullet of its own.
    QTextBlockFormat plain;
    plain.setIndent(cursor.currentList() ? 1 : cursor.blockFormat().indent());
    const QTextCharFormat type = cursor.charFormat();
    if (!cursor.atBlockEnd()) {
        cursor.insertBlock(plain, type);
        cursor.movePosition(QTextCursor::PreviousCharacter);
    }
    if (!cursor.atBlockStart())
        cursor.insertBlock(plain, type);
    QTextBlockFormat centred;
    centred.setAlignment(Qt::AlignHCenter);
    cursor.mergeBlockFormat(centred);
}

QStringList restore(QTextDocument& document, const Shielded& text) {
    static const QRegularExpression marked(QString("%1\\d+%1").arg(placeholder));
    QStringList hints;
    for (QTextCursor cursor = document.find(marked); !cursor.isNull(); cursor = document.find(marked, cursor)) {
        const std::size_t index = cursor.selectedText().remove(placeholder).toUInt();
        if (index >= text.parts.size())
            continue;
        const QTextCharFormat type = cursor.charFormat();
        cursor.removeSelectedText();
        cursor.setCharFormat(type);
        const Span* span = std::get_if<Span>(&text.parts[index]);
        if (!span || cursor.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage)) {
            cursor.insertText((span ? span->typed : std::get<QStringView>(text.parts[index])).toString());
            continue;
        }
        if (span->mode == Mode::Display && !cursor.currentTable())
            beginDisplay(cursor);
        hints << insertFormula(cursor, *span);
    }
    hints.removeAll(QString());
    return hints;
}

QStringList insertTitle(QTextDocument& document, const QString& title) {
    QTextCursor cursor(&document);
    if (!document.isEmpty())
        cursor.insertBlock();
    cursor.movePosition(QTextCursor::Start);
    QTextBlockFormat spaced;
    spaced.setBottomMargin(6);
    cursor.setBlockFormat(spaced);
    QTextCharFormat heading;
    heading.setFontWeight(QFont::Bold);
    heading.setProperty(QTextFormat::FontSizeAdjustment, 1);
    cursor.setCharFormat(heading);
    return insertLabel(cursor, title.simplified().left(400));
}

} // namespace

QStringList NotesDocument::setNotes(const QString& markdown, const QString& folder, const QString& title) {
    // Laying out megabytes of text would freeze the window.
    constexpr qsizetype longest = 100'000;
    folder_ = folder.isEmpty() ? folder : QDir(folder).canonicalPath();
    const Shielded text = shielded(QStringView(markdown).left(longest));
    setUndoRedoEnabled(false);
    clear();
    setMarkdown(text.markdown, {MarkdownDialectGitHub | MarkdownNoHTML});
    // One edit, or each formula would have the document laid out again.
    QTextCursor edit(this);
    edit.beginEditBlock();
    const QStringList hints = restore(*this, text);
    spaceBlocks();
    const QStringList inTitle = title.isEmpty() ? QStringList() : insertTitle(*this, title);
    edit.endEditBlock();
    return inTitle + hints;
}

void NotesDocument::spaceBlocks() {
    for (QTextFrame* frame : rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setCellPadding(4);
            format.setBorderBrush(QColor(Qt::gray));
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setTopMargin(6);
            format.setBottomMargin(6);
            table->setFormat(format);
        }
    // Qt's own spacing fails for a font that is sized in pixels, as a presentation's is.
    const int line = QFontMetrics(defaultFont()).height();
    for (QTextBlock block = begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        if (cursor.currentTable() || block.textList() || format.hasProperty(QTextFormat::BlockCodeLanguage))
            continue;
        format.setTopMargin(line * (format.headingLevel() > 1 ? 1 : 0.5));
        cursor.setBlockFormat(format);
    }
}

QVariant NotesDocument::loadResource(int type, const QUrl& name) {
    QImage image;
    if (type == ImageResource && !folder_.isEmpty() && name.isRelative() && name.host().isEmpty()) {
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
    image.setDevicePixelRatio(std::max(1.0, image.width() / std::max(100.0, textWidth() - 40.0)));
    addResource(type, name, image);
    return image;
}

} // namespace parasol::tex
