#include "ui/rendering/panel_grid.h"

#include <map>
#include <numeric>

namespace parasol {
namespace {

/// A row or a column.
struct Section {
    double share;
    int margins;
};

struct Division {
    QList<double> sizes; ///< Whole numbers, with the margins.
    int spare = 0;       ///< What rounding leaves over. It is part of the first size.
};

Division divide(int total, const std::vector<Section>& sections) {
    double shares = 0;
    std::map<double, std::vector<int>> marginsByShare;
    for (const Section& section : sections) {
        shares += section.share;
        marginsByShare[section.share].push_back(section.margins);
    }
    Division division;
    for (const Section& section : sections) {
        const std::vector<int>& pooled = marginsByShare[section.share];
        const double meanMargins = std::accumulate(pooled.begin(), pooled.end(), 0.0) / double(pooled.size());
        division.sizes << section.margins + std::max(1.0, std::floor(total * section.share / shares - meanMargins));
    }
    division.spare = std::max(0, total - int(std::accumulate(division.sizes.begin(), division.sizes.end(), 0.0)));
    division.sizes.front() += division.spare;
    return division;
}

} // namespace

void PanelGrid::addPanels(const Scenery& scenery) {
    setRowSpacing(0);
    setColumnSpacing(0);
    for (const Panel& panel : scenery.panels) {
        panels_.push_back(new PanelRect(*parentPlot(), panel, scenery));
        addElement(0, columnCount(), panels_.back());
    }
    arrange(columnCount());
}

void PanelGrid::arrange(int columns) {
    setWrap(columns);
    setFillOrder(foColumnsFirst);
    marginGroups_.clear();
    std::vector<std::vector<PanelRect*>> inRow(rowCount());
    std::vector<std::vector<PanelRect*>> inColumn(columnCount());
    for (std::size_t i = 0; i < panels_.size(); ++i) {
        inRow[i / columns].push_back(panels_[i]);
        inColumn[i % columns].push_back(panels_[i]);
    }
    for (std::size_t i = 0; i < panels_.size(); ++i) {
        const Panel& own = panels_[i]->panel();
        const std::size_t below = i + columns;
        PanelRect::Sharing sharing{below < panels_.size() && panels_[below]->panel().x == own.x,
                                   i % columns > 0 && panels_[i - 1]->panel().y == own.y, columns > 1};
        std::ranges::copy_if(inRow[i / columns], std::back_inserter(sharing.namedAcross),
                             [&](const PanelRect* other) { return other->panel().x == own.x; });
        std::ranges::copy_if(inColumn[i % columns], std::back_inserter(sharing.namedUp),
                             [&](const PanelRect* other) { return other->panel().y == own.y; });
        panels_[i]->share(std::move(sharing));
    }
    for (const std::vector<PanelRect*>& row : inRow)
        groupMargins(row, QCP::msTop | QCP::msBottom);
    for (const std::vector<PanelRect*>& column : inColumn)
        groupMargins(column, QCP::msLeft | QCP::msRight);
}

void PanelGrid::groupMargins(const std::vector<PanelRect*>& line, QCP::MarginSides sides) {
    marginGroups_.push_back(std::make_unique<QCPMarginGroup>(parentPlot()));
    for (PanelRect* panel : line)
        panel->setMarginGroup(sides, marginGroups_.back().get());
}

void PanelGrid::stackIfLarger() {
    const int count = int(panels_.size());
    if (count == 1 || panels_.back()->panel().isOptional)
        return;
    const auto coarseness = [&](int columns) {
        const int rows = (count + columns - 1) / columns;
        double worst = 0;
        for (const PanelRect* panel : panels_) {
            // Only the first column and the last row have numbers, and those have yet to be measured.
            const QMargins outer = panel->usualMargins(false, false) + QMargins(14, 0, 0, 0);
            const QMargins inner = panel->usualMargins(true, true);
            const QSize room = rect().size().shrunkBy(outer - inner);
            const QSizeF cell(double(room.width()) / columns, double(room.height()) / rows);
            worst = std::max(worst, panel->coarsenessAt(cell.shrunkBy(inner)));
        }
        return worst;
    };
    constexpr double clearly = 1.2;
    int best = count;
    for (int columns = count - 1; columns > 0; --columns)
        if (count % columns == 0 && clearly * coarseness(columns) < coarseness(best))
            best = columns;
    if (best != count)
        arrange(best);
}

QSize PanelGrid::surplus() const {
    const Panel& first = panels_.front()->panel();
    if (!first.equalScales || !first.x.isFixed || !first.y.isFixed)
        return {0, 0};
    const QSizeF size = panels_.front()->size();
    const QSizeF spare =
        size - QSizeF(first.x.to - first.x.from, first.y.to - first.y.from).scaled(size, Qt::KeepAspectRatio);
    return {qRound(spare.width() * columnCount()), qRound(spare.height() * rowCount())};
}

void PanelGrid::lineUp(QCPLayoutElement& beside) const {
    beside.setMarginGroup(QCP::msTop, panels_.front()->marginGroup(QCP::msTop));
    beside.setMarginGroup(QCP::msBottom, panels_.back()->marginGroup(QCP::msBottom));
}

void PanelGrid::updateLayout() {
    std::vector<Section> columns;
    std::vector<Section> rows;
    for (int i = 0; i < int(panels_.size()); ++i) {
        const QMargins around = panels_[i]->margins();
        if (i < columnCount())
            columns.push_back({panels_[i]->panel().share, around.left() + around.right()});
        if (i % columnCount() == 0)
            rows.push_back({1, around.top() + around.bottom()});
    }
    const Division across = divide(rect().width(), columns);
    const Division down = divide(rect().height(), rows);
    for (int i = 0; i < int(panels_.size()); ++i)
        panels_[i]->setMargins(panels_[i]->margins() + QMargins(0, 0, i % columnCount() == 0 ? across.spare : 0,
                                                                i < columnCount() ? down.spare : 0));
    setColumnStretchFactors(across.sizes);
    setRowStretchFactors(down.sizes);
    QCPLayoutGrid::updateLayout();
}

} // namespace parasol
