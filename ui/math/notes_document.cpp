#include "ui/math/notes_document.h"

#include "ui/math/colours.h"
#include "ui/math/inline_formulas.h"

#include <QAbstractTextDocumentLayout>
#include <QFontDatabase>
#include <QFontMetricsF>
#include <QPainter>
#include <QTextBlock>
#include <QTextTable>

#include <algorithm>
#include <span>

namespace parasol::tex {
namespace {

/// Of a block: the places across of the bars of the quotations that it stands in, each under its container's index.
constexpr int barsProperty = QTextFormat::UserProperty + 20;

constexpr QColor shade(128, 128, 128, 36);
constexpr auto markerGap = "\u00A0\u00A0";

/// Writes paragraphs at the end of a document.
class Writer {
public:
    Writer(QTextDocument& document, const Notes& notes, PictureFolder& pictures, const QPalette& palette,
           QTextCharFormat plain)
        : cursor_(&document), notes_(notes), pictures_(pictures), palette_(palette), plain_(std::move(plain)),
          metrics_(document.defaultFont()), line_(metrics_.height()) {}

    QStringList written(const QString& title) {
        // One edit, or each formula would have the document laid out again.
        cursor_.beginEditBlock();
        if (!title.isEmpty())
            writeTitle(title);
        hints_ << notes_.hints;
        for (std::span rest(notes_.paragraphs); !rest.empty();) {
            const auto continuesTable = [](const Paragraph& each) {
                return each.kind == Paragraph::Kind::Cell && each.row + each.column > 0;
            };
            const bool isTable = rest.front().kind == Paragraph::Kind::Cell;
            const std::size_t count =
                isTable ? std::find_if_not(rest.begin() + 1, rest.end(), continuesTable) - rest.begin() : 1;
            isTable ? writeTable(rest.first(count)) : writeParagraph(rest.front());
            previous_ = &rest.front();
            rest = rest.subspan(count);
        }
        cursor_.endEditBlock();
        return hints_;
    }

private:
    void beginBlock(const QTextBlockFormat& format, const QTextCharFormat& type) {
        if (std::exchange(blockIsFree_, false)) {
            cursor_.setBlockFormat(format);
            cursor_.setBlockCharFormat(type);
        } else {
            cursor_.insertBlock(format, type);
        }
        cursor_.setCharFormat(type);
    }

    QTextCharFormat headingType(int level) const {
        QTextCharFormat type = plain_;
        type.setFontWeight(QFont::Bold);
        type.setProperty(QTextFormat::FontSizeAdjustment, std::max(0, 3 - level));
        return type;
    }

    void writeTitle(const QString& title) {
        QTextBlockFormat spaced;
        spaced.setBottomMargin(6);
        beginBlock(spaced, headingType(2));
        hints_ << insertLabel(cursor_, title.simplified().left(400));
    }

    double widthOfMarker(const QString& marker) const { return metrics_.horizontalAdvance(marker + markerGap); }

    QTextBlockFormat indented(const Paragraph& paragraph) const {
        double left = 0;
        QVariantMap bars;
        for (const std::size_t index : paragraph.containers) {
            const Container& container = notes_.containers.at(index);
            if (container.kind == Container::Kind::Quotation) {
                bars[QString::number(index)] = left + 0.15 * line_;
                left += 0.9 * line_;
            } else if (container.kind == Container::Kind::List) {
                left += std::max(1.2 * line_, widthOfMarker(container.longestMarker) + 0.2 * line_);
            }
        }
        QTextBlockFormat format;
        format.setLeftMargin(left);
        if (!bars.isEmpty())
            format.setProperty(barsProperty, bars);
        return format;
    }

    double spaceAbove(const Paragraph& paragraph) const {
        const bool nextItem = !paragraph.marker.isEmpty() && previous_ && !previous_->marker.isEmpty();
        return line_ * (paragraph.level > 1                          ? 1
                        : nextItem                                   ? 0.2
                        : paragraph.kind == Paragraph::Kind::Display ? 0.35
                                                                     : 0.5);
    }

    void writeParagraph(const Paragraph& paragraph) {
        QTextBlockFormat format = indented(paragraph);
        format.setTopMargin(spaceAbove(paragraph));
        // A line of formulas alone has no depth of its own.
        format.setBottomMargin(line_ * (paragraph.kind == Paragraph::Kind::Display ? 0.6
                                        : paragraph.level > 0                      ? 0.3
                                                                                   : 0));
        format.setAlignment(paragraph.marker.isEmpty() ? paragraph.alignment : Qt::AlignLeft);
        format.setHeadingLevel(paragraph.level);
        QTextCharFormat type = paragraph.kind == Paragraph::Kind::Heading ? headingType(paragraph.level) : plain_;
        if (paragraph.kind == Paragraph::Kind::Rule)
            format.setProperty(QTextFormat::BlockTrailingHorizontalRulerWidth,
                               QTextLength(QTextLength::PercentageLength, 100));
        if (paragraph.kind == Paragraph::Kind::Code) {
            format.setBackground(shade);
            type.merge(formatOf({TextStyle::Code}));
        }
        // The marker is text that hangs into the margin. Qt's own lists all begin at 1, and are a fixed width.
        if (!paragraph.marker.isEmpty())
            format.setTextIndent(-std::min(format.leftMargin(), widthOfMarker(paragraph.marker)));
        beginBlock(format, type);
        if (!paragraph.marker.isEmpty())
            cursor_.insertText(paragraph.marker + markerGap, plain_);
        writeParts(paragraph.parts, type);
    }

    void writeTable(std::span<const Paragraph> cells) {
        QTextTableFormat format;
        format.setBorderCollapse(true);
        format.setBorder(std::max(1.0, line_ / 24));
        format.setBorderBrush(QColor(Qt::gray));
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setCellSpacing(0);
        format.setCellPadding(std::round(line_ / 4));
        format.setTopMargin(line_ / 2);
        format.setBottomMargin(line_ / 4);
        format.setLeftMargin(indented(cells.front()).leftMargin());
        const auto isCentred = [this](std::size_t index) {
            return notes_.containers.at(index).kind == Container::Kind::Centred;
        };
        if (std::ranges::any_of(cells.front().containers, isCentred))
            format.setAlignment(Qt::AlignHCenter);
        const int firstRow = std::ranges::min(cells, {}, &Paragraph::row).row;
        QTextTable* table = cursor_.insertTable(std::ranges::max(cells, {}, &Paragraph::row).row - firstRow + 1,
                                                std::ranges::max(cells, {}, &Paragraph::column).column + 1, format);
        for (const Paragraph& cell : cells) {
            cursor_ = table->cellAt(cell.row - firstRow, cell.column).lastCursorPosition();
            QTextBlockFormat aligned;
            aligned.setAlignment(cell.alignment);
            cursor_.setBlockFormat(aligned);
            writeParts(cell.parts, plain_);
        }
        cursor_.movePosition(QTextCursor::End);
        cursor_.setBlockFormat({});
        blockIsFree_ = true;
    }

    QTextCharFormat formatOf(const TextStyle& style) const {
        QTextCharFormat format;
        const auto has = [&style](TextStyle::Trait trait) { return style.traits.testFlag(trait); };
        if (has(TextStyle::Bold))
            format.setFontWeight(QFont::Bold);
        if (has(TextStyle::Italic))
            format.setFontItalic(true);
        if (has(TextStyle::Struck))
            format.setFontStrikeOut(true);
        if (has(TextStyle::Underlined) || !style.link.isEmpty())
            format.setFontUnderline(true);
        if (has(TextStyle::Code)) {
            const bool onPaper = plain_.hasProperty(pageHeightProperty);
            format.setFontFamilies({onPaper ? "Latin Modern Mono" : "DejaVu Sans Mono",
                                    QFontDatabase::systemFont(QFontDatabase::FixedFont).family()});
            format.setFontFixedPitch(true);
        }
        if (has(TextStyle::Raised) || has(TextStyle::Lowered))
            format.setVerticalAlignment(has(TextStyle::Raised) ? QTextCharFormat::AlignSuperScript
                                                               : QTextCharFormat::AlignSubScript);
        if (!style.link.isEmpty()) {
            format.setAnchor(true);
            format.setAnchorHref(style.link);
            format.setForeground(palette_.link());
        }
        if (style.colour)
            format.setForeground(legibleBeside(palette_.text().color(), *style.colour));
        return format;
    }

    void writeParts(std::span<const Inline> parts, const QTextCharFormat& base) {
        bool firstIsTaken = false;
        for (const Inline& part : parts) {
            QTextCharFormat type = base;
            type.merge(formatOf(part.style));
            cursor_.setCharFormat(type);
            const qsizetype from = std::exchange(firstIsTaken, false) ? 1 : 0;
            switch (part.kind) {
            case Inline::Kind::Words: insertWords(cursor_, part.text.sliced(from)); break;
            case Inline::Kind::Formula:
                firstIsTaken = writeFormula(part, &part == &parts.back() ? nullptr : &part + 1);
                break;
            case Inline::Kind::Picture: writePicture(part); break;
            case Inline::Kind::Unreadable: flag(part.text, hintFor(part.text, part.detail)); break;
            }
        }
    }

    /// Returns whether it has taken the first character of the next part.
    bool writeFormula(const Inline& part, const Inline* next) {
        const Formula formula = typeset(part.detail, part.mode);
        if (!formula.problem.isEmpty()) {
            flag(part.text, hintFor(part.text, formula.problem));
            return false;
        }
        const bool punctuated =
            next && next->kind == Inline::Kind::Words && QStringView(u",.;:?!").contains(next->text.front());
        insertFormula(cursor_, formula, part.mode, punctuated ? next->text.front() : QChar());
        return punctuated;
    }

    void writePicture(const Inline& part) {
        const Picture picture = pictures_.pictureAt(part.detail);
        if (!picture.image.isNull())
            return insertPicture(cursor_, picture.image, part.text);
        const QString file = pictureFileOf(part.detail);
        const QString name = (file.isEmpty() ? part.detail : file).left(80).simplified();
        flag(QString("[%1]").arg(part.text.isEmpty() ? name : part.text + ": " + name),
             QString("the picture %1 is not shown: %2").arg(name, picture.problem));
    }

    void flag(const QString& text, const QString& hint) {
        insertFlagged(cursor_, text, hint);
        hints_ << hint;
    }

    QTextCursor cursor_;
    const Notes& notes_;
    PictureFolder& pictures_;
    const QPalette& palette_;
    QTextCharFormat plain_;
    QFontMetricsF metrics_;
    double line_;
    const Paragraph* previous_ = nullptr;
    bool blockIsFree_ = true; ///< A document begins with an empty block, and a table is followed by one.
    QStringList hints_;
};

} // namespace

QStringList NotesDocument::setNotes(const Notes& notes, const QString& folder, const QString& title) {
    setUndoRedoEnabled(false);
    clear();
    pictures_.open(folder);
    QTextOption option = defaultTextOption();
    option.setTabStopDistance(4 * QFontMetricsF(defaultFont()).horizontalAdvance(u'0'));
    setDefaultTextOption(option);
    QTextCharFormat plain;
    if (pageHeight_)
        plain.setProperty(pageHeightProperty, *pageHeight_);
    return Writer(*this, notes, pictures_, palette_, plain).written(title);
}

QStringList NotesDocument::setNotes(const QString& markdown, const QString& folder, const QString& title) {
    return setNotes(parseNotes(markdown), folder, title);
}

void NotesDocument::paintQuotationBars(QPainter& painter) const {
    const double width = QFontMetricsF(defaultFont()).height() / 7;
    std::map<QString, QRectF> bars;
    for (QTextBlock block = begin(); block.isValid(); block = block.next())
        if (const QVariantMap own = block.blockFormat().property(barsProperty).toMap(); !own.isEmpty()) {
            const QRectF bounds = documentLayout()->blockBoundingRect(block);
            for (const auto& [quotation, left] : own.asKeyValueRange())
                bars[quotation] |= QRectF(documentMargin() + left.toDouble(), bounds.top(), width, bounds.height());
        }
    for (const auto& [quotation, bar] : bars)
        painter.fillRect(bar, QColor(160, 160, 160));
}

} // namespace parasol::tex
