#include "ui/plots/pane_plot.h"

#include "core/scene/limits.h"

namespace parasol {

PanePlot::PanePlot(Workspace& shared) : Canvas(shared, paneChart) {
    setObjectName("pane");
    setCursor(Qt::CrossCursor);
}

bool PanePlot::isAgainstTime(const Spot& spot) const {
    const Pane pane = workspace.view().pane;
    return pane != Pane::Map && pane != Pane::Convergence && spot.panel < rulesOf(workspace.scene().rule).size();
}

void PanePlot::click(const Spot& spot, Qt::KeyboardModifiers) {
    std::optional<Problem> problem;
    const QPointF point = spot.data();
    if (isAgainstTime(spot)) {
        workspace.playback.setPlaying(false);
        workspace.playback.seek(std::round(point.x() / workspace.scene().h) * workspace.scene().h);
    } else if (workspace.view().pane == Pane::Map) {
        problem = workspace.document.edit("Take Point from Map", [&](Scene& scene, View& view) {
            view.mapPane = resolvedMapPane(scene, view, picture().results.extents.get());
            takeMapPoint(scene, view, view.mapPane.x, view.mapPane.y, spot.rounded());
        });
    } else if (workspace.view().pane == Pane::Convergence) {
        problem = workspace.document.edit("Take Point from Convergence", [&](Scene& scene, View&) {
            if (spot.frame.x.scale == Scale::Log)
                scene.h = roundedToStep(point.x(), point.x() / 100);
            else
                scene.order = std::clamp(2 * qRound(point.x() / 2), 0, limits::order);
        });
    }
    if (problem)
        emit workspace.message(QString::fromStdString(problem->text()));
}

void PanePlot::showRegion(const Spot& spot, const Region& region) {
    const double end = endTime(workspace.scene());
    const double width = std::max(region.right - region.left, 2 * workspace.scene().h);
    workspace.document.changeView([&](View& view) {
        if (view.pane == Pane::Map) {
            view.mapPane = resolvedMapPane(workspace.scene(), view, picture().results.extents.get());
            view.mapPane.region = region;
        } else if (isAgainstTime(spot) && width >= end) {
            view.timeRange.reset();
        } else if (isAgainstTime(spot)) {
            const double from = std::clamp(region.left, 0.0, end - width);
            view.timeRange = {from, from + width};
        }
    });
}

void PanePlot::viewportChanged(const Viewport& viewport) {
    if (workspace.view().pane == Pane::Map)
        workspace.studies.setPaneViewport(viewport);
}

QString PanePlot::describe(const Spot& spot) {
    const auto& map = picture().results.paneMap;
    if (workspace.view().pane != Pane::Map || !map)
        return {};
    return QString("%1\n%2 = %3, %4 = %5")
        .arg(map->describe(rulesOf(workspace.scene().rule).at(spot.panel), spot.data()), spot.frame.x.label,
             numberLabel(spot.rounded().x(), 12), spot.frame.y.label, numberLabel(spot.rounded().y(), 12));
}

} // namespace parasol
