#include "ui/panels/pane_area.h"

#include "ui/panels/controls.h"

#include <QVBoxLayout>

namespace parasol {
namespace {

QComboBox* mapAxisBox(Workspace& workspace, const char* name, std::string MapPaneView::*own,
                      std::string MapPaneView::*other) {
    const auto names = [&workspace] { return listOf(mapAxisNames(workspace.scene().system)); };
    const auto current = [=, &workspace] {
        return int(names().indexOf(QString::fromStdString(resolvedMapPane(workspace.scene(), workspace.view()).*own)));
    };
    return choiceBox(workspace, name,
                     "The two axes of the map, across and up: a variable of the first orbit, a parameter or h.", names,
                     current, [=, &workspace](int index) {
                         workspace.document.changeView([&](View& view) {
                             MapPaneView& map = view.mapPane = resolvedMapPane(workspace.scene(), view);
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
        workspace, "map kind", "What the map shows. A click on it takes that point into the scene.",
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
    : workspace_(workspace), notes_(notes), header_(new QWidget), tabs_(new QTabBar), pages_(new QStackedWidget),
      plot_(new PanePlot(workspace)), derivation_(new DerivationPane(workspace)) {
    tabs_->setObjectName("panes");
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    for (const auto& [name, tooltip] :
         {std::pair("Notes", "The scene's title and notes"),
          std::pair("Parasites", "The size ‖δ⁸q‖/256 of the alternating part, and the full system's |y|"),
          std::pair("Time series", "One variable against time"),
          std::pair("Energy", "How far H and the modified energy drift along the discrete solution"),
          std::pair("Convergence",
                    "The largest distance from the discrete to the modified solution, against h and the order"),
          std::pair("Map", "Where parasites grow, over any two of the variables, the parameters and h"),
          std::pair("Derivation", "From the discrete to the modified Lagrangian, as formulas")})
        tabs_->setTabToolTip(tabs_->addTab(name), tooltip);
    connect(tabs_, &QTabBar::currentChanged, this,
            [this](int index) { workspace_.document.changeView([&](View& view) { view.pane = Pane(index); }); });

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
    auto* row = new QHBoxLayout(header_);
    row->setContentsMargins(0, 0, 6, 0);
    row->addWidget(tabs_, 1, Qt::AlignBottom);
    for (const auto& [pane, options] : options_)
        row->addWidget(options);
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
    const Pane shown = workspace_.view().pane;
    tabs_->setCurrentIndex(int(shown));
    tabs_->setTabText(int(Pane::None), holdsNotes_ ? "Notes" : "No pane");
    for (const auto& [pane, options] : options_)
        options->setHidden(pane != shown);
    const bool empty = shown == Pane::None && !holdsNotes_;
    if (!empty)
        pages_->setCurrentWidget(shown == Pane::None         ? notes_
                                 : shown == Pane::Derivation ? derivation_
                                                             : static_cast<QWidget*>(plot_));
    pages_->setHidden(empty);
    setMaximumHeight(!empty ? QWIDGETSIZE_MAX : header_->isHidden() ? 0 : header_->sizeHint().height());
}

} // namespace parasol
