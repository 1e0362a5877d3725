#include "ui/canvases/pane_canvas.h"

namespace parasol {

PaneCanvas::PaneCanvas(Workspace& shared) : Canvas(shared, paneChart) {
    setObjectName("pane");
    setCursor(Qt::CrossCursor);
}

bool PaneCanvas::isAgainstTime(const Spot& spot) const {
    return pane().againstTime && spot.panel < methodsOf(workspace.scene()).size();
}

void PaneCanvas::click(const Spot& spot, Qt::KeyboardModifiers) {
    if (isAgainstTime(spot)) {
        workspace.playback.setPlaying(false);
        const double h = stepOf(workspace.scene(), methodsOf(workspace.scene()).at(spot.panel));
        workspace.playback.seek(std::round(spot.data().x() / h) * h);
    } else if (pane().takePoint) {
        const auto take = [&](Scene& scene, View& view) {
            pane().takePoint(scene, view, input().results, pointAt(spot));
        };
        workspace.attempt("Take Point from " + pane().title, take);
    }
}

void PaneCanvas::showRegion(const Spot& spot, const Region& region) {
    const double end = endTime(workspace.scene());
    const double width = std::max(region.right - region.left, 2 * finestStep(workspace.scene()));
    workspace.document.changeView([&](View& view) {
        if (isAgainstTime(spot))
            setValueFor(view.ranges, plotName(), 0, std::nullopt);
        else if (pane().showRegion)
            view.ranges.erase(plotName());
        if (isAgainstTime(spot) && width >= end) {
            view.timeRange.reset();
        } else if (isAgainstTime(spot)) {
            const double from = std::clamp(region.left, 0.0, end - width);
            view.timeRange = {from, from + width};
        } else if (pane().showRegion) {
            pane().showRegion(workspace.scene(), view, input().results, region);
        }
    });
}

void PaneCanvas::viewportChanged(const Viewport& viewport) {
    if (pane().needs.map)
        workspace.live.setPaneViewport(viewport);
}

QString PaneCanvas::describe(const Spot& spot) {
    return pane().describe ? pane().describe(input(), pointAt(spot)) : QString();
}

} // namespace parasol
