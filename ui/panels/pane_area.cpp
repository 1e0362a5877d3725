#include "ui/panels/pane_area.h"

#include "ui/panels/controls.h"
#include "ui/panels/wrapping_row.h"

#include <QAction>
#include <QVBoxLayout>

namespace parasol {
namespace {

QComboBox* mapAxisBox(Workspace& workspace, const char* name, std::string MapPaneView::*own,
                      std::string MapPaneView::*other) {
    const auto names = [&workspace] { return listOf(mapAxisNames(workspace.scene().system)); };
    const auto current = [=, &workspace] {
        return int(names().indexOf(
            QString::fromStdString(resolvedMapPane(workspace.scene(), workspace.view(), nullptr).*own)));
    };
    return choiceBox(workspace, name,
                     "The two axes of the map, across and up: a variable of the first orbit, a parameter or h.", names,
                     current, [=, &workspace](int index) {
                         workspace.document.changeView([&](View& view) {
                             MapPaneView& map = view.mapPane = resolvedMapPane(workspace.scene(), view, nullptr);
                             const std::string before = std::exchange(map.*own, names().at(index).toStdString());
                             if (map.*other == map.*own)
                                 map.*other = before;
                             map.region.reset();
                         });
                     });
}

QWidget* mapOptions(Workspace& workspace) {
    auto* options = new QWidget;
    auto* row = new QHBoxLayout(options);
    row->setContentsMargins({});
    row->addWidget(choiceBox(
        workspace, "map kind",
        "What the map shows. A click on it takes that point into the scene.\nThe predicted factor and the measured "
        "size are norms over all variables, so they depend on the variables' units.",
        QStringList{"Local rate", "Predicted growth", "Measured parasite"},
        [&] { return int(workspace.view().mapPane.kind); },
        [&](int index) { workspace.document.changeView([&](View& view) { view.mapPane.kind = MapKind(index); }); }));
    row->addWidget(new QLabel("over"));
    row->addWidget(mapAxisBox(workspace, "map x", &MapPaneView::x, &MapPaneView::y));
    row->addWidget(mapAxisBox(workspace, "map y", &MapPaneView::y, &MapPaneView::x));
    return options;
}

} // namespace

PaneArea::PaneArea(Workspace& workspace, NotesPanel* notes)
    : workspace_(workspace), notes_(notes), tabs_(new QTabBar), pages_(new QStackedWidget),
      plot_(new PanePlot(workspace)), derivation_(new DerivationPane(workspace)) {
    tabs_->setObjectName("panes");
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    for (const auto& [name, tooltip] :
         {std::pair("Notes", "The scene's title and notes"),
          std::pair("Parasites", "The size ‖δ⁸q‖/256 of the alternating part, and the full system's |y|.\nBoth are "
                                 "norms over all variables, so they depend on the variables' units."),
          std::pair("Time series", "One variable against time"),
          std::pair("Energy", "How far H and the modified energy drift along the discrete solution"),
          std::pair("Convergence",
                    "The largest distance from the discrete to the modified solution, against h and the order"),
          std::pair("Map", "Where parasites grow, over any two of the variables, the parameters and h"),
          std::pair("Derivation", "From the discrete to the modified Lagrangian, as formulas")})
        tabs_->setTabToolTip(tabs_->addTab(name), tooltip);
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        workspace_.document.changeView([&](View& view) { view.pane = Pane(index); });
        if (holdsNotes_ && Pane(index) != Pane::None)
            notes_->editAction()->setChecked(false);
    });
    connect(notes->editAction(), &QAction::toggled, this, &PaneArea::refresh);

    auto* edit = new QToolButton;
    edit->setDefaultAction(notes->editAction());
    options_ = {{Pane::None, edit},
                {Pane::TimeSeries, choiceBox(
                                       workspace, "series", "The variable that is plotted against time.",
                                       [&] { return listOf(variableNames(workspace.scene().system)); },
                                       [&] { return int(workspace.view().seriesVariable); },
                                       [&](int index) {
                                           workspace.document.changeView(
                                               [&](View& view) { view.seriesVariable = std::size_t(index); });
                                       })},
                {Pane::Map, mapOptions(workspace)},
                {Pane::Derivation, derivation_->options()}};
    auto* allOptions = new QWidget;
    auto* row = new QHBoxLayout(allOptions);
    row->setContentsMargins(0, 0, 6, 0);
    for (const auto& [pane, options] : options_)
        row->addWidget(options);
    header_ = new WrappingRow(tabs_, allOptions);
    // A variable's name can be as long as its user likes.
    for (QComboBox* box : allOptions->findChildren<QComboBox*>())
        box->setMaximumWidth(fontMetrics().horizontalAdvance("Measured parasite") + 40);

    pages_->addWidget(plot_);
    pages_->addWidget(derivation_);
    pages_->addWidget(notes);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(header_);
    column->addWidget(pages_, 1);
    follow(workspace, this, [this] { refresh(); });
}

void PaneArea::holdNotes(bool held) {
    if (std::exchange(holdsNotes_, held) == held)
        return;
    if (held)
        pages_->addWidget(notes_);
    else
        pages_->removeWidget(notes_);
    refresh();
}

void PaneArea::setTabsVisible(bool visible) {
    header_->setHidden(!visible);
    refresh();
}

void PaneArea::refresh() {
    // The editor only borrows the place, so that the scene is saved with the pane that was chosen for it.
    const Pane shown = holdsNotes_ && notes_->editAction()->isChecked() ? Pane::None : workspace_.view().pane;
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(int(shown));
    tabs_->setTabText(int(Pane::None), holdsNotes_ ? "Notes" : "No pane");
    for (const auto& [pane, options] : options_)
        options->setHidden(pane != shown || (pane == Pane::None && !holdsNotes_));
    const bool empty = shown == Pane::None && !holdsNotes_;
    if (!empty)
        pages_->setCurrentWidget(shown == Pane::None         ? notes_
                                 : shown == Pane::Derivation ? derivation_
                                                             : static_cast<QWidget*>(plot_));
    pages_->setHidden(empty);
    setMaximumHeight(!empty ? QWIDGETSIZE_MAX : header_->isHidden() ? 0 : tabs_->sizeHint().height() + 2);
}

} // namespace parasol
