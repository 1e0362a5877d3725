#include "ui/canvases/pane_canvas.h"

#include "ui/charts/time_chart.h"
#include "ui/widgets/controls.h"

#include <QContextMenuEvent>
#include <QMenu>

namespace parasol {

void addSharedAxesSwitch(QMenu& menu, Workspace& workspace) {
    QAction* action = menu.addAction("Methods S&hare Axes", &menu, [&workspace](bool on) {
        workspace.document.editAdditions("Share Axes", [on](Additions& own) { own.sharedAxes = on; });
    });
    action->setObjectName(action->iconText());
    action->setToolTip("<p>In the plots against time, draw all methods on one pair of axes, each in a colour.</p>");
    action->setCheckable(true);
    menu.setToolTipsVisible(true);
    follow(workspace, action, [&workspace, action] {
        action->setChecked(workspace.view().additions.sharedAxes);
        action->setEnabled(methodsOf(workspace.scene()).size() > 1);
    });
}

PaneCanvas::PaneCanvas(Workspace& shared) : Canvas(shared, paneChart) {
    setObjectName("pane");
    setCursor(Qt::CrossCursor);
    connect(&workspace.document, &Document::opened, &worker_, &Worker::discard);
    for (const auto signal : {&Worker::failed, &Worker::ranOutOfMemory})
        connect(&worker_, signal, this, [this](const QString& text) { emit workspace.message(text); });
}

std::optional<PaneGrip> PaneCanvas::gripAt(const Spot& spot) {
    return pane().gripAt ? pane().gripAt(input(), pointAt(spot)) : std::nullopt;
}

bool PaneCanvas::takeHold(const Spot& spot) {
    grip_ = gripAt(spot);
    unmoved_ = spot;
    return grip_.has_value();
}

void PaneCanvas::change(const Spot& spot) {
    workspace.attempt(grip_->name, [&](Scene& scene, View& view) { grip_->change(scene, view, pointAt(spot)); });
}

void PaneCanvas::drag(const Spot& spot) {
    if (!grip_->isButton) {
        unmoved_.reset();
        change(spot);
    }
}

void PaneCanvas::letGo() {
    if (grip_->isButton && isVisible())
        change(*unmoved_);
    else if (unmoved_ && isVisible())
        click(*unmoved_, {});
}

void PaneCanvas::editSlowly(const SlowEdit& edit, const Spot& spot) {
    const auto work = [this, edit, spot, asked = workspace.scene(), name = "Take Point from " + pane().title](
                          const Control& control, const Worker::Deliver& deliver) {
        try {
            deliver([this, asked, name, change = edit(control)] {
                if (sameMathematics(asked, workspace.scene()))
                    workspace.attempt(name, change);
            });
        } catch (const InputError& error) {
            deliver([this, spot, why = sentenceOf(error.problem().message)] { showReadout(spot, why); });
        }
    };
    if (edit)
        worker_.submit(work);
}

bool PaneCanvas::isAgainstTime(const Spot& spot) {
    const std::vector<Panel>& panels = scenery().panels;
    return pane().againstTime && spot.panel < panels.size() && !panels[spot.panel].isOptional;
}

void PaneCanvas::contextMenuEvent(QContextMenuEvent* event) {
    if (!pane().againstTime || workspace.document.inGesture())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    addSharedAxesSwitch(*menu, workspace);
    menu->popup(event->globalPos());
}

void PaneCanvas::click(const Spot& spot, Qt::KeyboardModifiers) {
    if (isAgainstTime(spot)) {
        workspace.playback.setPlaying(false);
        const Scene& scene = workspace.scene();
        const double h =
            sharesAxes(scene, workspace.view()) ? finestStep(scene) : stepOf(scene, methodsOf(scene).at(spot.panel));
        workspace.playback.seek(std::round(spot.data().x() / h) * h);
    } else if (pane().takePointSlowly) {
        editSlowly(pane().takePointSlowly(workspace.scene(), workspace.view(), pointAt(spot)), spot);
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
    const bool againstTime = isAgainstTime(spot);
    workspace.document.changeView([&](View& view) {
        if (againstTime)
            setValueFor(view.ranges, plotName(), 0, std::nullopt);
        else if (pane().showRegion)
            view.ranges.erase(plotName());
        if (againstTime && width >= end) {
            view.timeRange.reset();
        } else if (againstTime) {
            const double from = std::clamp(region.left, 0.0, end - width);
            view.timeRange = {from, from + width};
        } else if (pane().showRegion) {
            pane().showRegion(workspace.scene(), view, input().results, region);
        }
    });
}

void PaneCanvas::viewportChanged(const Viewport& viewport) {
    if (pane().needs.viewport)
        workspace.live.setPaneViewport(viewport);
}

QString PaneCanvas::describe(const Spot& spot) {
    const std::optional<PaneGrip> grip = gripAt(spot);
    setCursor(!grip ? Qt::CrossCursor : grip->isButton ? Qt::PointingHandCursor : Qt::SizeHorCursor);
    return pane().describe ? pane().describe(input(), pointAt(spot)) : QString();
}

} // namespace parasol
