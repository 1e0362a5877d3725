#include "ui/widgets/formula_field.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/key_return.h"

#include <QAbstractTextDocumentLayout>
#include <QTextBlock>

namespace parasol {

FormulaField::FormulaField(const QString& key) {
    setObjectName(key);
    setAccessibleName(key);
    setTabChangesFocus(true);
    setUndoRedoEnabled(false);
    setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    document()->setDocumentMargin(3);
    // The text wraps while the panel is being laid out, and the layout ignores a height that is set just then.
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &FormulaField::fitHeight, Qt::QueuedConnection);
    connect(document(), &QTextDocument::contentsChanged, this, [this] {
        if (!setting_)
            emit typed();
    });
    returnKeysToPlot(this, [this] { return extraSelections().empty(); });
    fitHeight();
}

void FormulaField::setFormula(const std::string& text) {
    if (text == formula())
        return;
    setting_ = true;
    setPlainText(QString::fromStdString(text));
    moveCursor(QTextCursor::End);
    setting_ = false;
}

void FormulaField::fitHeight() {
    constexpr int mostLines = 5;
    // A block is wrapped only once something asks for its place.
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        blockBoundingRect(block);
    const int lines = qRound(document()->size().height());
    setVerticalScrollBarPolicy(lines > mostLines ? Qt::ScrollBarAsNeeded : Qt::ScrollBarAlwaysOff);
    setFixedHeight(std::clamp(lines, 1, mostLines) * (fontMetrics().lineSpacing() + 1) + 2 * frameWidth() + 7);
}

void FormulaField::mark(const std::optional<Problem>& problem) {
    if (!problem || QString::fromStdString(problem->key) != objectName()) {
        setExtraSelections({});
        return;
    }
    // A span counts code points, and the cursor counts UTF-16.
    const std::u32string characters = toPlainText().toStdU32String();
    const auto positionOf = [&](std::size_t index) {
        return int(QString::fromStdU32String(characters.substr(0, index)).size());
    };
    const TextSpan span = problem->span.value_or(TextSpan{0, characters.size()});
    QTextEdit::ExtraSelection place{QTextCursor(document()), {}};
    place.cursor.setPosition(positionOf(span.begin));
    place.cursor.setPosition(positionOf(span.end), QTextCursor::KeepAnchor);
    QColor colour = palette().color(QPalette::BrightText);
    place.format.setUnderlineColor(colour);
    place.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    colour.setAlphaF(0.25F);
    place.format.setBackground(colour);
    setExtraSelections({place});
}

bool FormulaField::event(QEvent* event) {
    // The text wraps anew when the width changes, as for the sidebar's scroll bar, and its document emits no signal.
    if (event->type() == QEvent::Resize)
        QMetaObject::invokeMethod(this, &FormulaField::fitHeight, Qt::QueuedConnection);
    return !claimsUndo(event) && QPlainTextEdit::event(event);
}

void FormulaField::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        QPlainTextEdit::keyPressEvent(event);
}

} // namespace parasol
