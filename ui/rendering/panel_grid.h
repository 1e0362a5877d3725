#pragma once

// The panels of a chart in rows and columns that line up.

#include "ui/rendering/panel_rect.h"

namespace parasol {

/// Panels of equal share pool their margins, so their axes have exactly one size, whatever their numbers and labels.
class PanelGrid : public QCPLayoutGrid {
public:
    /// Starts as one row. The grid must be in the plot's layout by now.
    void addPanels(const Scenery& scenery);

    const std::vector<PanelRect*>& panels() const { return panels_; }

    /// Goes over to more rows if that shows the panels clearly larger in the present room.
    void stackIfLarger();

    /// The room that is too much for panels whose equal scales and fixed ranges prescribe their shape.
    QSize surplus() const;

    /// Gives the element the top margin of the first row and the bottom margin of the last.
    void lineUp(QCPLayoutElement& beside) const;

    void updateLayout() override;

private:
    void arrange(int columns);
    void groupMargins(const std::vector<PanelRect*>& line, QCP::MarginSides sides);

    std::vector<PanelRect*> panels_;
    std::vector<std::unique_ptr<QCPMarginGroup>> marginGroups_;
};

} // namespace parasol
