#pragma once

// The tableau of a method, or its nodes and weights, to read and to edit.

#include "ui/widgets/controls.h"

#include <QScrollArea>

namespace parasol {

class CoefficientCell;

/// A change of one number seldom gives a method, since the weights must add up to 1. So the grid keeps what is typed,
/// says what is wrong with it, and changes the method as soon as all is right.
class CoefficientGrid : public QWidget {
public:
    using Apply = std::function<std::optional<Problem>(const Method&)>;

    CoefficientGrid(Workspace& workspace, std::function<Method()> method, Apply apply);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    /// The rows of A and then b, or the nodes and then the weights.
    using Texts = QList<QStringList>;

    static Texts textsOf(const Method& method);
    Texts typed() const;
    bool isTableau() const { return shown_.tableau.has_value(); }

    void revert();
    void display(const Texts& texts);
    void buildCells(qsizetype rows, qsizetype columns);
    CoefficientCell* newCell(qsizetype row, qsizetype column, bool isWeight);
    void orderTabs();
    void addColumn();
    void removeColumn();
    void commit();
    Method typedMethod();
    void report(const std::optional<Problem>& problem);
    void fitHeight();

    std::function<Method()> method_;
    Apply apply_;
    Method shown_;
    QScrollArea* area_;
    QList<QList<CoefficientCell*>> cells_;
    QToolButton* add_;
    QToolButton* remove_;
    QToolButton* revert_;
    ProblemLabel* problem_;
};

} // namespace parasol
