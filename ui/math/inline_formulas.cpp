#include "ui/math/inline_formulas.h"

#include "ui/math/label.h"
#include "ui/math/math_font.h"

#include <QAbstractTextDocumentLayout>
#include <QFontMetrics>
#include <QTextBlock>

namespace parasol::tex {
namespace {

constexpr int formulaObject = QTextFormat::UserObject + 1;
constexpr int pieceProperty = QTextFormat::UserProperty + 2;

/// Qt cannot hash a box, so without this it would compare each new format with all earlier ones.
constexpr int placeProperty = QTextFormat::UserProperty + 3;

/// Measures and draws the pieces of formulas, each of which is kept in its character's format.
class FormulaObjects : public QObject, public QTextObjectInterface {
    Q_OBJECT
    Q_INTERFACES(QTextObjectInterface)

public:
    static FormulaObjects& of(QTextDocument& document) {
        auto* objects = document.findChild<FormulaObjects*>();
        if (!objects) {
            objects = new FormulaObjects;
            objects->setParent(&document);
            document.documentLayout()->registerHandler(formulaObject, objects);
        }
        return *objects;
    }

    QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override {
        const Placed placed = placedIn(*document, position, format.toCharFormat());
        return {placed.em * placed.box.width, placed.height};
    }

    void drawObject(QPainter* painter, const QRectF& rect, QTextDocument* document, int position,
                    const QTextFormat& format) override {
        const Placed placed = placedIn(*document, position, format.toCharFormat());
        const bool coloured = format.foreground().style() != Qt::NoBrush;
        // Qt centres an object in its line, wherever the words of that stand.
        const QTextBlock block = document->findBlock(position);
        const QTextLine line = block.layout()->lineForTextPosition(position - block.position());
        const double baseline = document->documentLayout()->blockBoundingRect(block).top() + line.y() + line.ascent();
        paint(*painter, placed.box, {rect.left(), baseline}, placed.em,
              coloured ? format.foreground().color() : painter->pen().color());
    }

private:
    struct Placed {
        Box box;
        double em;
        double height;
    };

    /// Qt knows no baseline of an object. It aligns its middle, or stands it on the line.
    static Placed placedIn(const QTextDocument& document, int position, const QTextCharFormat& format) {
        const Box box = format.property(pieceProperty).value<Box>();
        const QSizeF room = roomAt(document, position, format);
        double em = emFor(format.font());
        // What cannot break is set smaller: on screen for as long as it can be read, and on paper until it fits.
        const double smallest = format.hasProperty(pageHeightProperty) ? 0 : 0.55 * em;
        if (em * box.width > room.width())
            em = std::max(smallest, room.width() / box.width);
        if (em * (box.height() + 2) > room.height())
            em = room.height() / (box.height() + 2);
        const QFontMetrics metrics(format.font());
        if (format.verticalAlignment() == QTextCharFormat::AlignBaseline)
            return {box, em,
                    em * (box.ascent + 0.06) < metrics.ascent() ? metrics.ascent()
                                                                : em * box.ascent + metrics.descent()};
        const double middle = metrics.xHeight() / 4.0;
        const double half = std::max(em * box.ascent - middle, em * box.descent + middle) + 0.08 * em;
        return {box, em, 2 * half};
    }
};

} // namespace

QSizeF roomAt(const QTextDocument& document, int position, const QTextFormat& format) {
    constexpr double unlimited = std::numeric_limits<double>::infinity();
    const QTextBlockFormat block = document.findBlock(position).blockFormat();
    const double width = document.textWidth() - 2 * document.documentMargin() - block.leftMargin() - 2;
    return {document.textWidth() > 0 ? std::max(width, 20.0) : unlimited,
            format.hasProperty(pageHeightProperty) ? format.doubleProperty(pageHeightProperty) : unlimited};
}

void insertFormula(QTextCursor& cursor, const Formula& formula, Mode mode, QChar punctuation) {
    constexpr double depthOfALine = 0.32;
    FormulaObjects::of(*cursor.document());
    const QTextCharFormat around = cursor.charFormat();
    QTextCharFormat format = around;
    format.setObjectType(formulaObject);
    // A short formula reads better on one line, even if it has to shrink a little.
    const Box whole = formula.whole();
    std::vector<Box> pieces = whole.width < (mode == Mode::Display ? 15 : 8) ? std::vector{whole} : formula.pieces;
    if (!punctuation.isNull())
        pieces.back().append(glyph(punctuation.unicode()));
    for (const Box& piece : pieces) {
        format.setProperty(pieceProperty, QVariant::fromValue(piece));
        format.setProperty(placeProperty, cursor.position());
        format.setVerticalAlignment(piece.descent < depthOfALine ? QTextCharFormat::AlignBaseline
                                                                 : QTextCharFormat::AlignMiddle);
        cursor.insertText(QString(QChar::ObjectReplacementCharacter), format);
    }
    cursor.setCharFormat(around);
}

void insertWords(QTextCursor& cursor, QString words) {
    for (const QChar reserved : QStringView(u"\uFDD0\uFDD1\uFFFC\u2029\r"))
        words.replace(reserved, QChar::ReplacementCharacter);
    cursor.insertText(words);
}

void insertFlagged(QTextCursor& cursor, const QString& text, const QString& hint) {
    const QTextCharFormat around = cursor.charFormat();
    QTextCharFormat format = around;
    format.setToolTip("<p>" + hint.toHtmlEscaped() + "</p>");
    format.setUnderlineStyle(QTextCharFormat::DotLine);
    format.setUnderlineColor(Qt::red);
    format.setBackground(QColor(255, 0, 0, 28));
    cursor.setCharFormat(format);
    insertWords(cursor, text.simplified());
    cursor.setCharFormat(around);
}

QString insertFormula(QTextCursor& cursor, const Span& span) {
    const Formula formula = typeset(span.source(), span.mode);
    if (formula.problem.isEmpty()) {
        insertFormula(cursor, formula, span.mode);
        return {};
    }
    QString hint = hintFor(span.typed, formula.problem);
    insertFlagged(cursor, span.typed.toString(), hint);
    return hint;
}

QStringList insertLabel(QTextCursor& cursor, const QString& text) {
    QStringList hints;
    for (const Run& run : runsOf(text)) {
        if (run.formula) {
            insertFormula(cursor, *run.formula, Mode::Inline);
        } else if (run.hint.isEmpty()) {
            insertWords(cursor, run.text);
        } else {
            insertFlagged(cursor, run.text, run.hint);
            hints << run.hint;
        }
    }
    return hints;
}

} // namespace parasol::tex

#include "inline_formulas.moc"
