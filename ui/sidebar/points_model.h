#pragma once

// The model behind the table of points.

#include "ui/workspace/workspace.h"

#include <QAbstractTableModel>
#include <QColor>

namespace parasol {

/// The initial points of the orbits, or the vortices with their strengths, as a table of numbers.
class PointsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    PointsModel(Workspace& workspace, QObject* parent);

    int rowCount(const QModelIndex& = {}) const override { return int(rows_.size()); }
    int columnCount(const QModelIndex& = {}) const override { return int(columns_.size()); }
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    /// After every entry, with the reason if it was refused.
    void entered(const std::optional<Problem>& problem);

private:
    struct Row {
        std::vector<double> values;
        QColor colour;
    };

    void refresh();

    Workspace& workspace_;
    std::vector<Row> rows_; ///< As last shown, so that a drag repaints its own row only.
    std::vector<std::string> columns_;
};

} // namespace parasol
