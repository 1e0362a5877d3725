#pragma once

// The table of points, and the messages about their orbits.

#include "ui/widgets/controls.h"

#include <QTableView>

namespace parasol {

class PointsPanel : public QWidget {
public:
    explicit PointsPanel(Workspace& workspace);

private:
    enum class OldRows { Keep, Replace };

    void followScene();
    void addNearSelected();
    void removeSelected();
    void copyRows() const;
    void takeRows(const QByteArray& bytes, OldRows old);
    void openFile();

    Workspace& workspace_;
    QTableView* table_;
    ProblemLabel* problem_;
};

} // namespace parasol
