#include "ui/sidebar/points_model.h"

#include "core/numbers/number_text.h"
#include "ui/edits/edits.h"
#include "ui/widgets/controls.h"

#include <utility>

namespace parasol {

PointsModel::PointsModel(Workspace& workspace, QObject* parent) : QAbstractTableModel(parent), workspace_(workspace) {
    follow(workspace, this, [this] { refresh(); });
}

void PointsModel::refresh() {
    const Scene& scene = workspace_.scene();
    std::vector<Row> rows(pointCount(scene));
    for (std::size_t i = 0; i < rows.size(); ++i)
        rows[i] = {pointRow(scene, i), workspace_.style().colour(colourOf(workspace_.view().colours, i))};
    std::vector<std::string> columns = pointColumns(scene);
    if (rows.size() != rows_.size() || columns != columns_) {
        beginResetModel();
        rows_ = std::move(rows);
        columns_ = std::move(columns);
        endResetModel();
        return;
    }
    const std::vector<Row> before = std::exchange(rows_, std::move(rows));
    for (int row = 0; row < rowCount(); ++row) {
        // For more than one cell at a time, a view repaints all that it has.
        for (int column = 0; rows_[row].values != before[row].values && column < columnCount(); ++column)
            emit dataChanged(index(row, column), index(row, column));
        if (rows_[row].colour != before[row].colour)
            emit headerDataChanged(Qt::Vertical, row, row);
    }
}

QVariant PointsModel::data(const QModelIndex& index, int role) const {
    const Scene& scene = workspace_.scene();
    if ((role != Qt::DisplayRole && role != Qt::EditRole) || std::size_t(index.row()) >= pointCount(scene))
        return {};
    const std::vector<double> row = pointRow(scene, index.row());
    const double value = std::size_t(index.column()) < row.size() ? row[index.column()] : 0;
    return QString::fromStdString(role == Qt::EditRole ? exactText(value) : roundedText(value, 5));
}

QVariant PointsModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal)
        return role == Qt::DisplayRole && section < columnCount() ? QString::fromStdString(columns_[section])
                                                                  : QVariant();
    if (role == Qt::DecorationRole) {
        QPixmap swatch(9, 9);
        swatch.fill(workspace_.style().colour(colourOf(workspace_.view().colours, section)));
        return swatch;
    }
    return role == Qt::DisplayRole ? section + 1 : QVariant();
}

Qt::ItemFlags PointsModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) | Qt::ItemIsEditable;
}

bool PointsModel::setData(const QModelIndex& index, const QVariant& value, int) {
    std::optional<Problem> problem;
    try {
        const double number = parseNumber(value.toString().toStdString());
        problem = workspace_.document.edit("Edit Point", [&](Scene& scene, View& view) {
            setPointCell(scene, view, index.row(), index.column(), number);
        });
    } catch (const InputError& error) {
        problem = error.problem();
    }
    emit entered(problem);
    return !problem;
}

} // namespace parasol
