// The menu of the right button in the plane.
#include "core/formula/typed_number.h"
#include "ui/canvases/plane_canvas.h"
#include "ui/canvases/plane_hits.h"
#include "ui/edits/group_edits.h"
#include "ui/view/words.h"

#include <QContextMenuEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QWidgetAction>

namespace parasol {

void PlaneCanvas::addStrengthField(QMenu& menu, const Spot& spot) {
    auto* row = new QWidget;
    auto* field = new QLineEdit(numberLabel(workspace.scene().system.strengths.at(workspace.view().selected), 15));
    field->setObjectName("strength");
    field->setAccessibleName("strength");
    field->setToolTip("The circulation Γ, positive for a counterclockwise turn. Type a number and press Enter.");
    field->setMaximumWidth(field->fontMetrics().horizontalAdvance("0.00000000"));
    auto* line = new QHBoxLayout(row);
    line->setContentsMargins(12, 3, 6, 3);
    line->addWidget(new QLabel("Strength"));
    line->addWidget(field);
    row->setFocusProxy(field);
    row->setFocusPolicy(Qt::StrongFocus);
    auto* action = new QWidgetAction(&menu);
    action->setDefaultWidget(row);
    menu.addAction(action);
    field->selectAll();
    field->setFocus();
    connect(field, &QLineEdit::returnPressed, this, [this, &menu, field, spot] {
        try {
            const double strength = parseNumber(field->text().toStdString());
            edit("Change Strength", spot.frame,
                 [strength](Scene& scene, View& view) { setStrengths(scene, view, strength); });
        } catch (const InputError& error) {
            emit workspace.message("The strength: " + QString::fromStdString(error.problem().message));
        }
        menu.close();
    });
}

void PlaneCanvas::addPointActions(QMenu& menu, const Spot& spot) {
    const std::optional<Bodies>& bodies = kindOf(workspace.scene().system).bodies;
    const QString noun = capitalised(pointNoun(workspace.scene()).toStdString());
    if (const std::optional<std::size_t> point = pointAt(spot)) {
        choosePoint(*point);
        const QString which = workspace.view().alsoSelected.empty() ? noun : "Selection";
        if (bodies) {
            addStrengthField(menu, spot);
            menu.addAction("Reverse " + which, this,
                           [this, spot, which] { edit("Reverse " + which, spot.frame, reverseSelection); });
        }
        menu.addAction("Remove " + which, this, &PlaneCanvas::removeSelected);
        return;
    }
    menu.addAction(bodies ? "Add " + capitalised(bodies->positive) + " " + noun : "Start an Orbit Here", this,
                   [this, spot] { add(spot, 1); });
    if (bodies)
        menu.addAction("Add " + capitalised(bodies->negative) + " " + noun, this, [this, spot] { add(spot, -1); });
    for (int i = 0; bodies && i < arrangementNames().size(); ++i)
        menu.addAction("Add " + arrangementNames().at(i), this,
                       [this, spot, i] { addArrangementAt(Arrangement(i), spot); });
    if (const std::optional<Bullet> bullet = bulletAt(spot, input(), workspace.playback.time());
        bullet && offers(methodsOf(workspace.scene()).at(spot.panel), Capability::SecondPoint))
        menu.addAction(QString("Anchor at Step %1").arg(bullet->step), this, [this, step = bullet->step] {
            workspace.document.edit("Anchor", [step](Scene& scene, View& view) { anchorAt(scene, view, step); });
        });
}

void PlaneCanvas::addMethodActions(QMenu& menu, std::size_t panel) {
    menu.addAction("Edit Method…", this, [this, panel] { workspace.editMethod(panel); });
    menu.addAction("Duplicate with Half the Step", this,
                   [this, panel] { workspace.duplicatePanel(panel, Workspace::CopyStep::Half); });
    if (methodsOf(workspace.scene()).size() > 1)
        menu.addAction("Remove Panel", this, [this, panel] { workspace.removePanel(panel); });
}

void PlaneCanvas::contextMenuEvent(QContextMenuEvent* event) {
    const std::optional<Spot> spot = spotAt(event->pos());
    const std::optional<std::size_t> panel = spot ? spot->panel : titleAt(event->pos());
    if (!panel || workspace.document.inGesture())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (spot) {
        showReadout(*spot, {});
        addPointActions(*menu, *spot);
        menu->addSeparator();
        tools_.addActions(*menu, *spot);
        blobTool_.addActions(*menu, *spot);
        annotator_.addActions(*menu, *spot, input());
    }
    menu->addSeparator();
    addMethodActions(*menu, *panel);
    menu->addSeparator();
    menu->addAction("Fit", this, [this] {
        workspace.document.changeView([](View& view) {
            view.region.reset();
            view.ranges.erase(planePlot);
        });
    });
    menu->popup(event->globalPos());
}

} // namespace parasol
