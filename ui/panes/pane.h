#pragma once

// What can be shown under the plane. Each pane is one file here that gives its name, its studies, its chart and its
// table; the tabs, the export dialog and the command line all go by the list of them.

#include "ui/charts/chart_parts.h"
#include "ui/view/words.h"

namespace parasol {

/// A place of the pointer in one panel of a pane's chart.
struct PanePoint {
    std::size_t panel;
    Frame frame;
    QPointF exact;
    QPointF rounded; ///< With no more digits than the pointer can tell apart.
};

/// What a click or a drag changes, given where the pointer is.
struct PaneGrip {
    QString name; ///< Of the edit.
    std::function<void(Scene&, View&, const PanePoint&)> change;
    bool isButton = false; ///< It acts on a click, and not on a drag.
};

/// A line above the plot, and what a click on its offer changes.
struct PaneAdvice {
    QString text;
    QString offer{};
    std::function<void(Scene&, View&)> change{};
};

/// An edit that takes some computing first, which a worker does. It throws InputError to say why there is none.
using SlowEdit = std::function<std::function<void(Scene&, View&)>(const Control&)>;

/// A list to choose from, or else a number to type, beside the tabs.
struct PaneOption {
    const char* name;
    QString tooltip;
    std::function<QStringList(const Scene&, const View&)> items{};
    std::function<int(const Scene&, const View&)> current{};
    std::function<void(const Scene&, View&, int index)> choose{};
    QString caption{};
    std::function<double(const Scene&, const View&)> number{};
    std::function<void(const Scene&, View&, double)> setNumber{}; ///< May throw InputError.
};

struct TableRequest {
    Scene scene;
    View view;
    std::function<QSize()> grid; ///< Asked only by a table that has one. Throws InputError.
    Control control;
};

/// The numbers of a plot, as CSV.
struct Table {
    std::function<void(const TextSink&)> write;
    std::vector<Failure> failures{};
    std::vector<Failure> doubts{};
    std::vector<std::string> omissions{}; ///< Why a method has no rows.
};

/// The table of a study that ran on selectedOrbitAlone(). Its failures name the selected orbit.
template <class Value>
Table selectedOrbitTable(const TableRequest& request, const Value& value) {
    std::vector<Failure> failures = failuresOf(value);
    for (Failure& failure : failures)
        failure.orbit = selectedOrbit(request.scene, request.view);
    return {[value](const TextSink& sink) { writeCsv(value, sink); }, failures};
}

/// The columns of `parasol run`.
Table runTable(const TableRequest& request);

struct Pane {
    enum class Page { Plot, Notes, Derivation };

    PaneName name;
    QString title;
    QString tooltip;
    Page page = Page::Plot;
    int heightPercent = 37; ///< Of the room that it shares with the plane.

    // All below is for a plot.
    PaneNeeds needs{};
    Chart (*chart)(const SharedInput&) = nullptr;
    Table (*table)(const TableRequest&) = runTable;
    QString tableRows = "A row for each method, orbit and step.";
    std::vector<PaneOption> options{};

    /// The panel of each method has the time across, so a click moves the time and the wheel chooses its range.
    bool againstTime = false;

    /// It draws the solutions that the plane's layers choose, also where it is exported without the plane.
    bool followsLayers = false;

    /// What a click, the wheel and the resting pointer do in any other panel; each may be null.
    void (*takePoint)(Scene&, View&, const Results&, const PanePoint&) = nullptr;
    void (*showRegion)(const Scene&, View&, const Results&, const Region&) = nullptr;
    QString (*describe)(const ChartInput&, const PanePoint&) = nullptr;
    SlowEdit (*takePointSlowly)(const Scene&, const View&, const PanePoint&) = nullptr;
    /// What the pointer can take hold of, in any panel.
    std::optional<PaneGrip> (*gripAt)(const ChartInput&, const PanePoint&) = nullptr;
    PaneAdvice (*advice)(const ChartInput&) = nullptr;
    /// Whether the options apply to the scene.
    bool (*suits)(const Scene&) = nullptr;
    /// For a pane about something that the user must add first: what is missing, or nothing. While something is, the
    /// pane has no tab and cannot be exported.
    std::string (*whatIsMissing)(const Scene&, const View&) = nullptr;
};

/// In the order of the tabs. The first is the notes.
std::span<const Pane> panes();

/// The panes that have a chart, and so can be exported.
std::vector<const Pane*> plotPanes();

/// Returns the notes if no pane has the view's name. That name stays in the view, for a release that knows it.
const Pane& paneOf(const View& view);

/// The pane's whatIsMissing(), with no capital and no stop. Empty if it has none.
std::string missingFrom(const Pane& pane, const Scene& scene, const View& view);

/// Warns if no pane has the view's name.
QStringList paneWarnings(const View& view);

/// The chart of the view's pane; an empty one unless that is a plot.
Chart paneChart(const SharedInput& input);

} // namespace parasol
