#include "core/simulation/simulation_table.h"

#include "core/numbers/vectors.h"
#include "core/systems/kind.h"
#include "core/tables/csv.h"

namespace parasol {
namespace {

struct Column {
    std::string name;
    const Track& (*track)(const Orbit&);
    std::size_t index;
    bool isOfVariable = false;
};

std::vector<Column> columnsOf(const Simulation& simulation) {
    const SimulationParts& parts = simulation.parts;
    const std::vector<std::string> names = variableNames(simulation.scene.system);
    std::vector<Column> columns;
    const auto addEach = [&](bool wanted, const char* suffix, const Track& (*track)(const Orbit&), std::size_t first) {
        for (std::size_t i = 0; wanted && i < names.size(); ++i)
            columns.push_back({names[i] + suffix, track, first + i, true});
    };
    const auto full = [](const Orbit& orbit) -> const Track& { return orbit.full.mesh; };
    const auto energy = [](const Orbit& orbit) -> const Track& { return orbit.energy; };
    addEach(
        true, "", [](const Orbit& orbit) -> const Track& { return orbit.discrete; }, 0);
    addEach(
        parts.exact, "_exact", [](const Orbit& orbit) -> const Track& { return orbit.exact.mesh; }, 0);
    addEach(
        parts.modified, "_modified", [](const Orbit& orbit) -> const Track& { return orbit.modified.mesh; }, 0);
    addEach(parts.full, "_x", full, 0);
    addEach(parts.full, "_y", full, names.size());
    if (parts.parasite)
        columns.push_back({"parasite", [](const Orbit& orbit) -> const Track& { return orbit.parasite; }, 0});
    if (parts.energy)
        columns.insert(columns.end(), {{"H", energy, 0}, {"E_modified", energy, 1}});
    const auto impulse = [](const Orbit& orbit) -> const Track& { return orbit.impulse; };
    if (parts.energy && kindOf(simulation.scene.system).inducedFlow)
        columns.insert(columns.end(),
                       {{"impulse_x", impulse, 0}, {"impulse_y", impulse, 1}, {"angular_impulse", impulse, 2}});
    return columns;
}

std::vector<std::string> leadingColumns(const Simulation& simulation) {
    return joined(methodColumns(!simulation.scene.methods.empty()), {"orbit", "step", "t"});
}

ColumnNames variableColumns(const Simulation& simulation) {
    std::vector<std::string> own;
    std::vector<std::string> fixed = leadingColumns(simulation);
    for (const Column& column : columnsOf(simulation))
        (column.isOfVariable ? own : fixed).push_back(column.name);
    return {own, fixed};
}

} // namespace

std::vector<std::string> columnWarningsOf(const Simulation& simulation) {
    return variableColumns(simulation).warnings;
}

void writeCsv(const Simulation& simulation, const TextSink& sink) {
    const std::vector<Column> columns = columnsOf(simulation);
    CsvWriter csv(sink);
    const bool listed = !simulation.scene.methods.empty();
    csv.texts(leadingColumns(simulation));
    csv.texts(variableColumns(simulation).names);
    for (const Column& column : columns)
        if (!column.isOfVariable)
            csv.text(column.name);
    bool taken = csv.endRow() && csv.flush();
    for (std::size_t index = 0; taken && index < simulation.runs.size(); ++index) {
        const RuleRun& run = simulation.runs[index];
        const std::size_t points = stepCount(simulation.scene, run.method) + 1;
        const double h = stepOf(simulation.scene, run.method);
        taken = writeLongTable(sink, run.orbits.size() * points, 4 + columns.size(),
                               [&](CsvWriter& cells, std::size_t row) {
                                   const std::size_t orbit = row / points;
                                   const std::size_t step = row % points;
                                   cells.method(run.method, listed ? std::optional(index) : std::nullopt);
                                   cells.count(orbit);
                                   cells.count(step);
                                   cells.number(static_cast<double>(step) * h);
                                   for (const Column& column : columns) {
                                       const Track& track = column.track(run.orbits[orbit]);
                                       const bool known = track.has(step) && column.index < track.rows.width();
                                       cells.number(known ? track.at(step)[column.index] : notANumber);
                                   }
                               });
    }
}

} // namespace parasol
