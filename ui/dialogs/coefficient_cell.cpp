#include "ui/dialogs/coefficient_cell.h"

#include "core/formula/parser.h"
#include "ui/widgets/controls.h"

#include <QFocusEvent>
#include <QStyleOptionFrame>
#include <QTimer>

namespace parasol {
namespace {

/// A longer formula would not fit into the card.
constexpr qsizetype longestTypeset = 80;

enum class Binding { Sum, Product, Atom };

struct Piece {
    QString tex;
    Binding binding;

    QString within(Binding needed) const { return binding < needed ? "(" + tex + ")" : tex; }
};

std::optional<Piece> pieceOf(const Formula::Node& node, const std::vector<Piece>& earlier) {
    using Kind = Formula::Kind;
    const auto operand = [&](int index) { return index < 0 ? Piece{} : earlier.at(std::size_t(index)); };
    const Piece left = operand(node.left);
    const Piece right = operand(node.right);
    switch (node.kind) {
    case Kind::Number: return Piece{"\\text{" + QString::fromStdString(node.literal) + "}", Binding::Atom};
    case Kind::Pi: return Piece{"\\pi ", Binding::Atom};
    case Kind::Add: return Piece{left.tex + "+" + right.tex, Binding::Sum};
    case Kind::Subtract: return Piece{left.tex + "-" + right.within(Binding::Product), Binding::Sum};
    case Kind::Negate: return Piece{"-" + left.within(Binding::Product), Binding::Sum};
    case Kind::Multiply:
        return Piece{left.within(Binding::Product) + "\\cdot " + right.within(Binding::Product), Binding::Product};
    case Kind::Divide: return Piece{"\\frac{" + left.tex + "}{" + right.tex + "}", Binding::Product};
    case Kind::Power: return Piece{"{" + left.within(Binding::Atom) + "}^{" + right.tex + "}", Binding::Product};
    case Kind::Call:
        if (node.function == Function::Sqrt)
            return Piece{"\\sqrt{" + left.tex + "}", Binding::Atom};
        break;
    case Kind::Name: break;
    }
    return std::nullopt;
}

} // namespace

QString texOfConstant(const QString& formula) {
    try {
        std::vector<Piece> pieces;
        for (const Formula::Node& node : parseFormula(formula.toStdString(), {}).nodes) {
            const std::optional<Piece> piece = pieceOf(node, pieces);
            if (!piece)
                return {};
            pieces.push_back(*piece);
        }
        return pieces.back().tex;
    } catch (const InputError&) {
        return {};
    }
}

CoefficientCell::CoefficientCell() {
    setAlignment(Qt::AlignCenter);
    setSizePolicy(QSizePolicy::Minimum, QSizePolicy::Minimum);
    connect(this, &QLineEdit::textChanged, this, &CoefficientCell::typeset);
}

void CoefficientCell::typeset() {
    const QString tex = text().size() > longestTypeset ? QString() : texOfConstant(text());
    typeset_ = tex.isEmpty() ? tex::Label() : tex::Label("${" + tex + "}$", font());
    updateGeometry();
}

void CoefficientCell::setFaulty(bool faulty) {
    QPalette marked;
    if (faulty)
        marked.setColor(QPalette::Text, marked.color(QPalette::BrightText));
    setPalette(marked);
}

QSize CoefficientCell::sizeHint() const {
    const QFontMetrics metrics = fontMetrics();
    const int letter = metrics.averageCharWidth();
    const int typed = showsText() ? std::min(metrics.horizontalAdvance(text()) + letter, 22 * letter) : 0;
    // There is always room for a fraction, so that the rows keep their height as the numbers change.
    return {std::max({3 * letter, typed, qCeil(typeset_.size().width())}) + 8,
            std::max(metrics.height() * 7 / 4, qCeil(typeset_.size().height()) + 2)};
}

bool CoefficientCell::event(QEvent* event) {
    if (event->type() == QEvent::FontChange)
        typeset();
    if (event->type() == QEvent::FocusIn || event->type() == QEvent::FocusOut)
        updateGeometry();
    // A click on a typeset formula points at no letter of the text, so typing then replaces it all.
    if (event->type() == QEvent::FocusIn && static_cast<QFocusEvent*>(event)->reason() == Qt::MouseFocusReason)
        QTimer::singleShot(0, this, &QLineEdit::selectAll);
    return (isModified() || !claimsUndo(event)) && QLineEdit::event(event);
}

void CoefficientCell::paintEvent(QPaintEvent* event) {
    if (showsText())
        return QLineEdit::paintEvent(event);
    QPainter painter(this);
    QStyleOptionFrame frame;
    initStyleOption(&frame);
    style()->drawPrimitive(QStyle::PE_PanelLineEdit, &frame, &painter, this);
    const QSizeF spare = (QSizeF(size()) - typeset_.size()) / 2;
    painter.setRenderHint(QPainter::Antialiasing);
    typeset_.paint(painter, {spare.width(), spare.height()}, palette().color(QPalette::Text));
}

} // namespace parasol
