#include "ui/panes/pane.h"

#include "core/simulation/simulation_table.h"
#include "ui/charts/author_choices.h"
#include "ui/charts/method_labels.h"

// Each is defined in its file here.
// clang-format off
#define PARASOL_PANES(X) \
    X(notesPane) \
    X(parasitesPane) \
    X(timeSeriesPane) \
    X(energyPane) \
    X(convergencePane) \
    X(costPane) \
    X(mapPane) \
    X(sectionPane) \
    X(derivationPane) \
    X(areaPane)
// clang-format on

namespace parasol {

#define PARASOL_DECLARE(define) Pane define();
PARASOL_PANES(PARASOL_DECLARE)

std::span<const Pane> panes() {
#define PARASOL_CALL(define) define(),
    static const std::vector<Pane> all{PARASOL_PANES(PARASOL_CALL)};
    return all;
}

std::vector<const Pane*> plotPanes() {
    std::vector<const Pane*> plots;
    for (const Pane& pane : panes())
        if (pane.page == Pane::Page::Plot)
            plots.push_back(&pane);
    return plots;
}

const Pane& paneOf(const View& view) {
    const std::span<const Pane> all = panes();
    const auto found = std::ranges::find(all, view.pane, &Pane::name);
    return found == all.end() ? all.front() : *found;
}

std::string missingFrom(const Pane& pane, const Scene& scene, const View& view) {
    return pane.whatIsMissing ? pane.whatIsMissing(scene, view) : std::string();
}

QStringList paneWarnings(const View& view) {
    if (paneOf(view).name == view.pane)
        return {};
    QStringList names;
    for (const Pane& pane : panes())
        names << QString::fromStdString(pane.name.text);
    return {"view.pane must be one of " + names.join(", ") + ", and is ignored"};
}

Chart paneChart(const SharedInput& input) {
    const Pane& pane = paneOf(input->view);
    Chart chart = pane.chart ? pane.chart(input) : Chart{{input->style}};
    if (input->standsAlone)
        addSharedEntry(chart.scenery, input->scene,
                       pane.againstTime || pane.followsLayers ? WithStep::Yes : WithStep::No);
    applyChoices(chart, *input, pane.name.text);
    return chart;
}

Table runTable(const TableRequest& request) {
    const bool full = partsFor(request.scene, request.view, paneOf(request.view).needs).full;
    const Simulation run = simulate(request.scene, {.full = full, .parasite = true, .energy = true}, request.control);
    return {[run](const TextSink& sink) { writeCsv(run, sink); }, failuresOf(run), doubtsOf(run),
            columnWarningsOf(run)};
}

} // namespace parasol
