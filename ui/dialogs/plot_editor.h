#pragma once

// The small window that a double-click on an axis, a colour bar or a legend opens.

#include "ui/canvases/canvas.h"
#include "ui/widgets/number_field.h"

#include <QDialog>
#include <QFormLayout>

namespace parasol {

/// Applies each change at once.
class PlotEditor : public QDialog {
public:
    /// `shown` is the scenery of that plot, from which the present values are taken.
    PlotEditor(Workspace& workspace, QWidget* parent, std::string plot, Canvas::Part part, const Scenery& shown);

private:
    using SetRange = std::function<std::optional<Problem>(std::optional<Interval>)>;

    void addRange(const Axis& shown, const std::function<std::optional<Interval>()>& current, const SetRange& set);
    void addAxis(std::size_t axis, const Axis& shown);
    void addAngle(std::size_t variable);
    void addColourRange(const Axis& shown);
    void addLegend(const Scenery& shown);

    Workspace& workspace_;
    std::string plot_;
    QFormLayout* form_;
    ProblemLabel* problem_;
};

// The export dialog has these controls too.
QComboBox* legendPlaceBox(Workspace& workspace);
QCheckBox* equalScalesSwitch(Workspace& workspace);

} // namespace parasol
