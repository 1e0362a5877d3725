#include "ui/math/inline_formulas.h"

#include "ui/math/label.h"
#include "ui/math/math_font.h"

#include <QAbstractTextDocumentLayout>
#include <QFontMetrics>
#include <QTextBlock>

namespace parasol::tex {
namespace {

constexpr int formulaObject = QTextFormat::UserObject + 1;
constexpr int pieceProperty = QTextFormat::UserProperty + 1;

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
        return {placed.em * placed.box.width, placed.ascent + placed.descent};
    }

    void drawObject(QPainter* painter, const QRectF& rect, QTextDocument* document, int position,
                    const QTextFormat& format) override {
        const Placed placed = placedIn(*document, position, format.toCharFormat());
        const bool coloured = format.foreground().style() != Qt::NoBrush;
        // Qt centres an object in its line, wherever the words of that stand.
        const QTextBlock block = document->findBlock(position);
        const QTextLine line = block.layout()->lineForTextPosition(position - block.position());
        const double baseline = document->documentLayout()->blockBoundingRect(block).top() + line.y() + line.ascent();
        paint(*painter, placed.box.outline(), {rect.left(), baseline}, placed.em,
              coloured ? format.foreground().color() : painter->pen().color());
    }

private:
    struct Placed {
        Box box;
        double em;
        double ascent;
        double descent;
    };

    /// Qt knows no baseline of an object. It aligns its middle, or lets it hang as deep as the font does.
    static Placed placedIn(const QTextDocument& document, int position, const QTextCharFormat& format) {
        const Box box = format.property(pieceProperty).value<Box>();
        const QTextBlockFormat block = document.findBlock(position).blockFormat();
        const double room =
            document.textWidth() - 2 * document.documentMargin() - block.leftMargin() - document.indentWidth();
        double em = emFor(format.font());
        // What cannot break is set smaller, for as long as it can be read.
        if (document.textWidth() > 0 && em * box.width > room)
            em = std::max(0.55 * em, room / box.width);
        const QFontMetrics metrics(format.font());
        if (format.verticalAlignment() == QTextCharFormat::AlignBaseline)
            return {box, em, em * box.ascent, double(metrics.descent())};
        const double middle = metrics.xHeight() / 4.0;
        const double half = std::max(em * box.ascent - middle, em * box.descent + middle) + 0.08 * em;
        return {box, em, half + middle, half - middle};
    }
};

void insertPieces(QTextCursor& cursor, const Formula& formula, Mode mode) {
    constexpr double depthOfALine = 0.32;
    FormulaObjects::of(*cursor.document());
    const QTextCharFormat around = cursor.charFormat();
    QTextCharFormat format = around;
    format.setObjectType(formulaObject);
    // A short formula reads better on one line, even if it has to shrink a little.
    const Box whole = formula.whole();
    std::vector<Box> pieces = whole.width < (mode == Mode::Display ? 15 : 8) ? std::vector{whole} : formula.pieces;
    // Qt may break a line after any object, so a comma that follows becomes part of it.
    if (const QChar next = cursor.document()->characterAt(cursor.position()); QStringView(u",.;:?!").contains(next)) {
        cursor.deleteChar();
        pieces.back().append(glyph(next.unicode()));
    }
    for (const Box& piece : pieces) {
        format.setProperty(pieceProperty, QVariant::fromValue(piece));
        format.setVerticalAlignment(piece.descent < depthOfALine ? QTextCharFormat::AlignBaseline
                                                                 : QTextCharFormat::AlignMiddle);
        cursor.insertText(QString(QChar::ObjectReplacementCharacter), format);
    }
    cursor.setCharFormat(around);
}

void insertAsTyped(QTextCursor& cursor, const QString& typed, const QString& hint) {
    const QTextCharFormat around = cursor.charFormat();
    QTextCharFormat format = around;
    format.setToolTip("<p>" + hint.toHtmlEscaped() + "</p>");
    format.setUnderlineStyle(QTextCharFormat::DotLine);
    format.setUnderlineColor(Qt::red);
    cursor.insertText(QString(typed).replace(u'\n', u' '), format);
    cursor.setCharFormat(around);
}

} // namespace

QString insertFormula(QTextCursor& cursor, const Span& span) {
    const Formula formula = typeset(span.source(), span.mode);
    if (formula.problem.isEmpty()) {
        insertPieces(cursor, formula, span.mode);
        return {};
    }
    QString hint = hintFor(span, formula);
    insertAsTyped(cursor, span.typed.toString(), hint);
    return hint;
}

QStringList insertLabel(QTextCursor& cursor, const QString& text) {
    QStringList hints;
    for (const Run& run : runsOf(text)) {
        if (run.formula) {
            insertPieces(cursor, *run.formula, Mode::Inline);
        } else if (run.hint.isEmpty()) {
            cursor.insertText(run.text);
        } else {
            insertAsTyped(cursor, run.text, run.hint);
            hints << run.hint;
        }
    }
    return hints;
}

} // namespace parasol::tex

#include "inline_formulas.moc"
