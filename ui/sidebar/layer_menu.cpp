#include "ui/sidebar/layer_menu.h"

#include "ui/edits/edits.h"

#include <QMenu>

namespace parasol {
namespace {

enum class For { All, PhasePlane, Flow };

struct LayerRow {
    Layer layer;
    const char* text;
    For systems;
    const char* meaning;
};

constexpr std::array<LayerRow, 4> ofParasites{{
    {Layer::Ellipse, "Parasite's ellipse", For::All,
     "A small circle of parasites, carried along by ẏ = P y. It turns where the eigenvalues of P are imaginary, and "
     "stretches where they are real. Drag the tag q₁ to set the kick."},
    {Layer::Prediction, "Prediction", For::All, "Crosses at x + (−1)ʲy, from the full system fitted at the anchor."},
    {Layer::Envelope, "Curves x ± y", For::All,
     "The two curves of the full system on which the even and the odd bullets lie."},
    {Layer::RateColours, "Colour by rate", For::All,
     "Colour each bullet by the local rate: the largest real part of an eigenvalue of P there. For up to 64 vortices."},
}};

constexpr std::array<LayerRow, 5> ofBackground{{
    {Layer::Levels, "Levels of H", For::PhasePlane, "Level curves of the energy, which the exact solution keeps."},
    {Layer::Equilibria, "Equilibria", For::PhasePlane, "Where ∇H = 0, as centres and saddles. For two variables."},
    {Layer::Separatrices, "Separatrices", For::PhasePlane,
     "The level curves of H through the saddles. For two variables."},
    {Layer::Directions, "Direction field", For::PhasePlane,
     "Arrows along the exact motion. Variables that are not plotted are those of the selected start."},
    {Layer::Streamlines, "Streamlines", For::Flow,
     "The flow that the vortices induce at the present time, as seen from the frame."},
}};

void addLayer(QMenu& menu, Workspace& workspace, const LayerRow& row) {
    QAction* action = addViewSwitch(menu, workspace, row.text, row.meaning, row.layer);
    follow(workspace, action, [&workspace, &row, action] {
        const KindOfSystem& kind = kindOf(workspace.scene().system);
        // A file may turn on a layer that does not apply. The plane remarks on it, so it must be possible to turn it
        // off.
        const bool remarked = row.layer > Layer::Ellipse && action->isChecked();
        action->setVisible(row.systems == For::All || remarked ||
                           (row.systems == For::Flow ? kind.inducedFlow.has_value() : !kind.bodies));
    });
}

} // namespace

QAction* addViewSwitch(QMenu& menu, Workspace& workspace, const QString& text, const QString& tooltip, ViewFlag flag) {
    QAction* action = menu.addAction(text, &menu, [&workspace, flag] {
        workspace.document.changeView([flag](View& view) { flag.set(view, !flag.isOn(view)); });
    });
    action->setObjectName(text);
    action->setToolTip("<p>" + tooltip.toHtmlEscaped() + "</p>");
    action->setCheckable(true);
    menu.setToolTipsVisible(true);
    follow(workspace, action, [&workspace, action, flag] { action->setChecked(flag.isOn(workspace.view())); });
    return action;
}

void addLayerEntries(QMenu& menu, Workspace& workspace) {
    for (const LayerRow& row : ofParasites)
        addLayer(menu, workspace, row);
    menu.addSeparator();
    for (const LayerRow& row : ofBackground)
        addLayer(menu, workspace, row);
    menu.addSeparator();
    QAction* wrap = addViewSwitch(
        menu, workspace, "Wrap the angle",
        "Bring every angle into −π to π, in all plots. Double-click an axis to say whether its variable is an angle.",
        &View::wrapAngle);
    follow(workspace, wrap, [&workspace, wrap] { wrap->setVisible(!hasBodies(workspace.scene())); });
}

} // namespace parasol
