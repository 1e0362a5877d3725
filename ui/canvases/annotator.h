#pragma once

// Placing and changing the labels, the arrows and the inset of the plane.

#include "ui/canvases/canvas.h"
#include "ui/charts/annotations.h"

#include <QRubberBand>

class QMenu;

namespace parasol {

class Annotator : public QObject {
public:
    Annotator(Canvas& canvas, Workspace& workspace);

    /// Begins what the tool makes, or takes an annotation that is there. False if there is neither.
    bool takeHold(const Spot& spot, const ChartInput& input);
    void drag(const Spot& spot);
    void letGo();

    /// Opens a field for the words of the label that is there. False if there is none.
    bool editLabelAt(const Spot& spot, const ChartInput& input);

    void addActions(QMenu& menu, const Spot& spot, const ChartInput& input);

private:
    void askForWords(const Spot& spot, std::optional<std::size_t> index);
    bool mayAdd();

    Canvas& canvas_;
    Workspace& workspace_;
    std::optional<Spot> pressed_;
    std::optional<AnnotationGrip> grip_;
    Annotation before_;
    QRubberBand* box_;
};

} // namespace parasol
