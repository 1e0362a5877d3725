#include "ui/dialogs/coefficient_grid.h"

#include "ui/dialogs/coefficient_cell.h"
#include "ui/edits/rule_choices.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QScrollBar>

namespace parasol {
namespace {

QStringList textsIn(const Coefficients& numbers) {
    QStringList texts;
    for (const Coefficient& number : numbers)
        texts << QString::fromStdString(number.text);
    return texts;
}

} // namespace

CoefficientGrid::CoefficientGrid(Workspace& workspace, std::function<Method()> method, Apply apply)
    : method_(std::move(method)), apply_(std::move(apply)), area_(new QScrollArea),
      add_(textButton("add column", "Add a stage to the tableau, or a node to the quadrature.",
                      [this] { addColumn(); })),
      remove_(textButton("remove column", "Remove the last stage or node.", [this] { removeColumn(); })),
      revert_(textButton("Revert", "Go back to the numbers that the panel uses (Esc).", [this] { revert(); })),
      problem_(new ProblemLabel) {
    setObjectName("coefficients");
    area_->setFrameShape(QFrame::NoFrame);
    area_->setWidgetResizable(true);
    area_->setFocusPolicy(Qt::NoFocus);
    area_->viewport()->installEventFilter(this);
    for (QToolButton* button : {add_, remove_, revert_})
        button->setAutoRaise(true);
    QBoxLayout* buttons = rowIn(nullptr, {revert_, add_, remove_}, {}, 0);
    buttons->insertStretch(1);
    columnIn(this, {area_, buttons, problem_}, {}, 1);
    revert();
    follow(workspace, this, [this] {
        if (!sameRule(shown_, method_()))
            revert();
    });
}

CoefficientGrid::Texts CoefficientGrid::textsOf(const Method& method) {
    if (!method.tableau) {
        const TypedQuadrature quadrature = typedQuadratureOf(method);
        return {textsIn(quadrature.nodes), textsIn(quadrature.weights)};
    }
    Texts texts;
    for (const Coefficients& row : method.tableau->a)
        texts.append(textsIn(row));
    texts.append(textsIn(method.tableau->b));
    return texts;
}

CoefficientGrid::Texts CoefficientGrid::typed() const {
    Texts texts;
    for (const QList<CoefficientCell*>& row : cells_) {
        QStringList& own = texts.emplace_back();
        for (const CoefficientCell* cell : row)
            own << cell->text().trimmed();
    }
    return texts;
}

void CoefficientGrid::revert() {
    const bool wasTableau = isTableau();
    shown_ = method_();
    // The cells of a tableau have other names than those of a quadrature of the same shape.
    if (wasTableau != isTableau())
        cells_.clear();
    display(textsOf(shown_));
    report({});
}

void CoefficientGrid::display(const Texts& texts) {
    const qsizetype columns = texts.front().size();
    if (cells_.size() != texts.size() || cells_.front().size() != columns)
        buildCells(texts.size(), columns);
    for (qsizetype row = 0; row < texts.size(); ++row)
        for (qsizetype column = 0; column < columns; ++column) {
            cells_[row][column]->setText(texts[row][column]);
            cells_[row][column]->setFaulty(false);
        }
    add_->setText(isTableau() ? "Add a stage" : "Add a node");
    remove_->setText("Remove the last");
    add_->setEnabled(columns < qsizetype(mostStages));
    remove_->setEnabled(columns > 1);
    fitHeight();
}

CoefficientCell* CoefficientGrid::newCell(qsizetype row, qsizetype column, bool isWeight) {
    const QString name = isWeight      ? QString("weight %1").arg(column + 1)
                         : isTableau() ? QString("row %1, column %2").arg(row + 1).arg(column + 1)
                                       : QString("node %1").arg(column + 1);
    auto* cell = new CoefficientCell;
    cell->setAccessibleName(name);
    explain(cell, name,
            capitalised(name.toStdString()) +
                ". Type a number or an exact formula, such as 1/2 - sqrt(3)/6. A change makes the rule your own.");
    connect(cell, &QLineEdit::editingFinished, this, &CoefficientGrid::commit);
    return cell;
}

void CoefficientGrid::buildCells(qsizetype rows, qsizetype columns) {
    if (QWidget* old = area_->widget()) {
        // A cell that loses the focus hands in its text, and it may be in the midst of a key press.
        for (const QLineEdit* cell : old->findChildren<QLineEdit*>())
            cell->disconnect(this);
        if (old->isAncestorOf(focusWidget()))
            add_->setFocus();
        area_->takeWidget()->deleteLater();
    }
    auto* sheet = new QWidget;
    auto* grid = new QGridLayout(sheet);
    grid->setContentsMargins({});
    grid->setSpacing(1);
    const auto last = int(rows) - 1;
    grid->addWidget(new QLabel(isTableau() ? "<i>a</i>" : "<i>c</i>"), 0, 0, last, 1);
    grid->addWidget(new QLabel(isTableau() ? "<i>b</i>" : "<i>w</i>"), last + 1, 0);
    grid->setColumnMinimumWidth(0, 2 * fontMetrics().averageCharWidth());
    grid->setRowMinimumHeight(last, isTableau() ? 4 : 0);
    cells_ = QList<QList<CoefficientCell*>>(rows);
    for (int row = 0; row <= last; ++row)
        for (int column = 0; column < columns; ++column) {
            cells_[row] << newCell(row, column, row == last);
            grid->addWidget(cells_[row].back(), row == last ? row + 1 : row, column + 1);
            grid->setColumnStretch(column + 1, 1);
        }
    area_->setWidget(sheet);
    sheet->show();
    if (isVisible())
        orderTabs();
}

/// New cells would come last in the whole window.
void CoefficientGrid::orderTabs() {
    QWidget* before = previousInFocusChain();
    while (before != this && (before->focusPolicy() == Qt::NoFocus || isAncestorOf(before)))
        before = before->previousInFocusChain();
    for (const QList<CoefficientCell*>& row : std::as_const(cells_))
        for (CoefficientCell* cell : row)
            setTabOrder(std::exchange(before, cell), cell);
    for (QToolButton* button : {revert_, add_, remove_})
        setTabOrder(std::exchange(before, button), button);
}

void CoefficientGrid::addColumn() {
    Texts texts = typed();
    for (QStringList& row : texts)
        row << "0";
    if (isTableau())
        texts.insert(texts.size() - 1, QStringList(texts.front().size(), "0"));
    else
        texts.front().back().clear();
    display(texts);
    commit();
    const QList<CoefficientCell*>& newRow = cells_.at(cells_.size() - 2);
    (isTableau() ? newRow.front() : newRow.back())->setFocus(Qt::TabFocusReason);
}

void CoefficientGrid::removeColumn() {
    Texts texts = typed();
    for (QStringList& row : texts)
        row.removeLast();
    if (isTableau())
        texts.removeAt(texts.size() - 2);
    display(texts);
    commit();
}

/// Marks the cells that hold no number. Throws InputError.
Method CoefficientGrid::typedMethod() {
    std::vector<Coefficients> rows;
    std::optional<Problem> first;
    for (const QList<CoefficientCell*>& row : std::as_const(cells_)) {
        rows.emplace_back();
        for (CoefficientCell* cell : row) {
            cell->setModified(false);
            cell->setFaulty(false);
            try {
                rows.back().emplace_back(cell->text().toStdString());
            } catch (const InputError& error) {
                cell->setFaulty(true);
                first = first.value_or(
                    Problem{"", "at " + cell->accessibleName().toStdString() + ", " + error.problem().message});
            }
        }
    }
    if (first)
        throw InputError(*first);
    const Coefficients weights = rows.back();
    rows.pop_back();
    return isTableau() ? withRule(method_(), methodOf(Tableau{rows, weights}))
                       : withQuadrature(method_(), {rows.front(), weights});
}

void CoefficientGrid::commit() {
    if (typed() == textsOf(shown_))
        return revert();
    try {
        report(apply_(typedMethod()));
    } catch (const InputError& error) {
        report(error.problem());
    }
}

void CoefficientGrid::report(const std::optional<Problem>& problem) {
    problem_->say(problem ? sentenceOf(problem->message) + " Meanwhile the panel keeps its method." : QString());
    revert_->setHidden(!problem);
}

void CoefficientGrid::fitHeight() {
    const QSize wanted = area_->widget()->minimumSizeHint();
    const int bar = wanted.width() > area_->width() ? area_->horizontalScrollBar()->sizeHint().height() : 0;
    const int most = 16 * fontMetrics().height();
    area_->setVerticalScrollBarPolicy(wanted.height() > most ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    area_->setFixedHeight(std::min(wanted.height(), most) + bar);
    if (QWidget* cell = area_->widget()->focusWidget(); cell && cell->hasFocus())
        area_->ensureWidgetVisible(cell, 0, 0);
}

bool CoefficientGrid::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest || event->type() == QEvent::Resize)
        QMetaObject::invokeMethod(this, &CoefficientGrid::fitHeight, Qt::QueuedConnection);
    return false;
}

bool CoefficientGrid::event(QEvent* event) {
    if (event->type() == QEvent::Show)
        orderTabs();
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape &&
        typed() != textsOf(shown_)) {
        revert();
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

} // namespace parasol
