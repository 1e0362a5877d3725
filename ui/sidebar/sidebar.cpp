#include "ui/sidebar/sidebar.h"

#include "core/scene/values.h"
#include "ui/canvases/swing.h"
#include "ui/charts/chart_parts.h"
#include "ui/edits/edits.h"
#include "ui/edits/method_edits.h"
#include "ui/sidebar/equations_view.h"
#include "ui/sidebar/layer_menu.h"
#include "ui/sidebar/method_controls.h"
#include "ui/sidebar/points_panel.h"
#include "ui/sidebar/system_editor.h"
#include "ui/widgets/form.h"

#include <QMenu>
#include <QRegularExpression>
#include <QScrollBar>

namespace parasol {
namespace {

using Span = SliderField::Span;

void showWhen(Workspace& workspace, QWidget* widget, bool (*applies)(const Scene&)) {
    follow(workspace, widget, [&workspace, widget, applies] { widget->setHidden(!applies(workspace.scene())); });
}

template <class Value>
Setting<Value> sceneSetting(Workspace& workspace, const QString& edit, Value Scene::*member) {
    return {[&workspace, member] { return workspace.scene().*member; },
            [&workspace, edit, member](Value value) {
                return workspace.document.edit(edit, [&](Scene& scene, View&) { scene.*member = value; });
            }};
}

SliderField* sceneStepSlider(Workspace& workspace, ProblemLabel* problem) {
    const auto set = [&workspace](double h) {
        return workspace.document.edit("Change h", [h](Scene& scene, View&) { setStep(scene, h); });
    };
    return stepSlider(workspace, "h", "A panel with a step of its own keeps its ratio to this one.", problem,
                      {[&workspace] { return workspace.scene().h; }, set});
}

QWidget* runForm(Workspace& workspace) {
    QStringList kinds;
    for (const KindOfSystem& kind : kindsOfSystem())
        kinds << QString::fromStdString(kind.title);
    auto* form = new Form;
    form->add("System", {choiceBox(
                            workspace, "system",
                            "The Lagrangian L = ⟨α(q), q̇⟩ − H(q). A separable system has H = U(p) + V(q), and a "
                            "custom one any α and H.",
                            kinds, [&] { return int(workspace.scene().system.kind); },
                            [&](int index) {
                                workspace.attempt("Change System", [&](Scene& scene, View& view) {
                                    switchSystem(scene, view, SystemKind(index));
                                });
                            })});
    form->add(new SystemEditor(workspace));
    form->add(ruleButtons(workspace));
    auto* problem = new ProblemLabel;
    form->add("h", {sceneStepSlider(workspace, problem)});
    form->add("Order", {orderSlider(workspace, "order", "A panel with an order of its own keeps that.", problem,
                                    sceneSetting(workspace, "Change Order", &Scene::order))});
    form->add("Until",
              {positiveSlider(workspace, "duration", "The end time. The run has duration/h steps.", problem,
                              {1, 2000, Scale::Log}, sceneSetting(workspace, "Change Duration", &Scene::duration))});
    form->add(problem);
    return form;
}

EntryField* kickField(Workspace& workspace, ProblemLabel* problem) {
    auto* field = new EntryField("kick", problem, [&](const std::string& typed) {
        // A comma separates if a space follows it or the numbers have points; otherwise it is a decimal comma.
        const QString text = QString::fromStdString(typed);
        const QStringList parts =
            text.split(QRegularExpression(text.contains(u'.') ? R"([;,\s]+)" : R"(;|,?\s+)"), Qt::SkipEmptyParts);
        State kick;
        for (const QString& part : parts)
            kick.push_back(parseNumber(part.toStdString()));
        return workspace.document.edit("Change Kick",
                                       [&](Scene& scene, View&) { scene.kick = kick == State{0} ? State() : kick; });
    });
    field->setPlaceholderText("none; such as 0.05, 0");
    explain(field, "A vector added to the second point q₁, with a number for each variable. It seeds a parasite.");
    follow(workspace, field, [&workspace, field] {
        QStringList parts;
        for (const double value : workspace.scene().kick)
            parts << fieldText(value);
        field->display(parts.join(", "));
    });
    return field;
}

QWidget* startSection(Workspace& workspace) {
    auto* form = new Form;
    auto* problem = new ProblemLabel;
    auto* unused = new QLabel("Only a two-step method uses these.");
    unused->setWordWrap(true);
    form->add(unused);
    showWhen(workspace, unused, [](const Scene& scene) { return !anyMethodOffers(scene, Capability::SecondPoint); });
    form->add("Start", {startBox(workspace, "start", "A panel with a start of its own keeps that.",
                                 sceneSetting(workspace, "Change Start", &Scene::start))});
    form->add("Kick", {kickField(workspace, problem)});
    EntryField* anchor = numberField("anchor", problem, [&](double value) {
        const std::size_t step = wholeNumberFrom(value, 0, lastAnchor(workspace.scene()), "anchor");
        return workspace.document.edit("Anchor", [&](Scene& scene, View&) { scene.anchor = step; });
    });
    explain(anchor,
            "The step at which the full system is fitted to the discrete solution. Earlier steps have no prediction. "
            "Each panel counts its own steps.");
    follow(workspace, anchor, [&workspace, anchor] { anchor->display(QString::number(workspace.scene().anchor)); });
    QToolButton* here =
        textButton("Anchor here", "Fit the prediction x + (−1)ʲy at the present step, and show it.", [&] {
            workspace.document.edit(
                "Anchor", [&](Scene& scene, View& view) { anchorAt(scene, view, workspace.playback.step()); });
        });
    here->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    form->add("Anchor", {anchor, here});
    form->add(problem);
    auto* section = new Fold("Start, kick and anchor", form, Fold::Initially::Folded);
    QObject::connect(&workspace.document, &Document::opened, section, [&workspace, section] {
        const Scene& scene = workspace.scene();
        if (scene.start != Start::Exact || !scene.kick.empty() || scene.anchor > 0 ||
            workspace.view().shows(Layer::Prediction))
            section->setOpen(true);
    });
    return section;
}

QComboBox* axisBox(Workspace& workspace, const char* name, std::size_t View::*own, std::size_t View::*other) {
    return choiceBox(
        workspace, name, "The two variables that the plane shows, across and up.",
        [&] { return listOf(pointColumns(workspace.scene())); },
        [&workspace, own] { return int(workspace.view().*own); },
        [&workspace, own, other](int index) {
            workspace.document.changeView([&](View& view) {
                if (view.*other == std::size_t(index))
                    view.*other = view.*own;
                view.*own = std::size_t(index);
                view.region.reset();
            });
        });
}

/// A button that is down while its tool is in use.
QToolButton* toolButton(Workspace& workspace, const QString& text, const QString& tooltip,
                        const std::function<bool()>& isOn, const std::function<void(bool)>& set) {
    QToolButton* button = textButton(text, tooltip, [isOn, set] { set(!isOn()); });
    button->setCheckable(true);
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    // The keys stay with the plane, where Escape puts the tool away.
    button->setFocusPolicy(Qt::TabFocus);
    const auto refresh = [button, isOn] { button->setChecked(isOn()); };
    follow(workspace, button, refresh);
    QObject::connect(&workspace, &Workspace::toolChanged, button, refresh);
    return button;
}

QToolButton* moreLayersButton(Workspace& workspace) {
    QToolButton* button = textButton(
        "More layers", "The parasite's ellipse and its prediction, equilibria, separatrices and others.", [] {});
    button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setFocusPolicy(Qt::TabFocus);
    button->setMenu(new QMenu(button));
    addLayerEntries(*button->menu(), workspace);
    return button;
}

QComboBox* frameBox(Workspace& workspace) {
    return choiceBox(
        workspace, "frame",
        "The frame of reference.\nMoving: less the centre of the modified solution, weighted by |Γ|.\nRotating: also "
        "turned by the angle that best fits the vortices to their starts.\nEach panel has its own, and the panes keep "
        "the fixed one.",
        QStringList{"Fixed", "Moving", "Rotating"}, [&] { return int(workspace.view().additions.frame); },
        [&](int index) {
            workspace.attempt("Change Frame", [index](Scene&, View& view) { setFrame(view, FrameKind(index)); });
        });
}

QWidget* pointsSection(Workspace& workspace) {
    auto* form = new Form;
    form->add(new PointsPanel(workspace));
    QCheckBox* mirror = viewSwitch(
        workspace, "Mirror in x axis",
        "Each vortex gets a partner of opposite strength across the x axis, which follows its edits.", &View::mirror);
    QToolButton* tracers = toolButton(
        workspace, "Tracers",
        "Drop specks of fluid for the vortices to carry along: click for a cloud, or drag a line (C).",
        [&] { return workspace.tool() == Tool::Tracers; },
        [&](bool on) { on ? workspace.setTool(Tool::Tracers) : workspace.finishTool(); });
    showWhen(workspace, form->add({}, {mirror, tracers}), hasBodies);
    showWhen(workspace,
             form->add("Axes", {axisBox(workspace, "x axis", &View::xVariable, &View::yVariable),
                                axisBox(workspace, "y axis", &View::yVariable, &View::xVariable)}),
             [](const Scene& scene) { return !hasBodies(scene) && variableNames(scene.system).size() > 2; });
    return new Fold("Points", form);
}

QWidget* layersSection(Workspace& workspace) {
    auto* form = new Form;
    const auto layer = [&](const QString& text, Layer which, const QString& tooltip) {
        return viewSwitch(workspace, text, tooltip, which);
    };
    form->add({}, {layer("Exact", Layer::Exact, "The dashed curve: the solution of the differential equation."),
                   layer("Modified", Layer::Modified,
                         "The solid curve: the solution of the principal modified equation, cut at the order.")});
    form->add({},
              {layer("Bullets", Layer::Bullets,
                     "The discrete solution. A two-step method has its even steps filled and its odd steps hollow."),
               layer("Segments", Layer::Segments,
                     "From the modified solution to the bullet of the same time. They hold the parasite and the "
                     "truncation error.")});
    form->add({}, {moreLayersButton(workspace),
                   toolButton(
                       workspace, "Why here?",
                       "A probe to hold anywhere in the plane. It shows the matrix P of ẏ = P y there, and what that "
                       "does to a parasite (W).",
                       [&] { return workspace.isProbing(); },
                       [&](bool on) { on ? workspace.startProbing() : workspace.stopProbing(); })});
    auto* problem = new ProblemLabel;
    form->add("Magnify", {new SliderField(
                             workspace, "magnification",
                             "Draw the segments so many times their length, to see a small parasite.", problem,
                             [] {
                                 return Span{1, 1000, Scale::Log};
                             },
                             [&] { return workspace.view().magnification; },
                             [&](double value) -> std::optional<Problem> {
                                 if (value < 1 || value > 1000)
                                     return Problem{"", "must be from 1 to 1000"};
                                 workspace.document.changeView([&](View& view) { view.magnification = value; });
                                 return std::nullopt;
                             })});
    form->add(problem);
    form->add("Map", {choiceBox(
                         workspace, "map",
                         "Where parasites grow.\nLocal: the largest real part of an eigenvalue of P at each point.\n"
                         "Predicted: the factor by which a small parasite can grow on the orbit from there.\n"
                         "Measured: the largest parasite in the run from there.\nFor vortices, the point is the "
                         "selected vortex's start.\nThe predicted factor and the measured size are norms over all "
                         "variables, so they depend on the variables' units.",
                         QStringList{"None", "Local rate", "Predicted growth", "Measured parasite"},
                         [&] { return workspace.view().map ? int(*workspace.view().map) + 1 : 0; },
                         [&](int index) {
                             workspace.document.changeView([&](View& view) {
                                 view.map = index > 0 ? std::optional(MapKind(index - 1)) : std::nullopt;
                             });
                         })});
    showWhen(workspace, form->add("Frame", {frameBox(workspace)}), hasBodies);
    return new Fold("Show", form);
}

} // namespace

Sidebar::Sidebar(Workspace& workspace) {
    auto* content = new QWidget;
    QBoxLayout* column =
        columnIn(content,
                 {runForm(workspace), new Fold("Equations", new EquationsView(workspace), Fold::Initially::Folded),
                  startSection(workspace), pointsSection(workspace), layersSection(workspace)},
                 {8, 6, 8, 2}, 3);
    auto* swing = new Swing(workspace);
    column->addWidget(swing);
    column->addStretch(1);
    showWhen(workspace, swing, [](const Scene& scene) { return kindOf(scene.system).swings; });
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    fitWidth();
}

void Sidebar::fitWidth() {
    widget()->layout()->activate();
    setMinimumWidth(std::max(fontMetrics().averageCharWidth() * 42, widget()->minimumSizeHint().width()) +
                    verticalScrollBar()->sizeHint().width());
}

QWidget* compactControls(Workspace& workspace) {
    auto* bar = new QWidget;
    auto* problem = new ProblemLabel;
    problem->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    SliderField* step = sceneStepSlider(workspace, problem);
    const auto fitWidth = [&workspace, step] { step->setMinimumWidth(qRound(180 * workspace.zoom())); };
    fitWidth();
    QObject::connect(&workspace, &Workspace::appearanceChanged, step, fitWidth);
    rowIn(bar, {ruleButtons(workspace), new QLabel(" h"), {step, 1}, problem});
    return bar;
}

} // namespace parasol
