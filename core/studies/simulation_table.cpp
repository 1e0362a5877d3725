#include "core/studies/simulation_table.h"

#include "core/numbers/vectors.h"
#include "core/studies/csv.h"

namespace parasol {
namespace {

struct Column {
    std::string name;
    const Track& (*track)(const Orbit&);
    std::size_t index;
};

std::vector<Column> columnsOf(const Simulation& simulation) {
    const SimulationParts& parts = simulation.parts;
    const std::vector<std::string> names = variableNames(simulation.scene.system);
    std::vector<Column> columns;
    const auto addEach = [&](bool wanted, const char* suffix, const Track& (*track)(const Orbit&), std::size_t first) {
        for (std::size_t i = 0; wanted && i < names.size(); ++i)
            columns.push_back({names[i] + suffix, track, first + i});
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
    return columns;
}

} // namespace

void writeCsv(const Simulation& simulation, const TextSink& sink) {
    const std::vector<Column> columns = columnsOf(simulation);
    CsvWriter csv(sink);
    const bool listed = !simulation.scene.methods.empty();
    csv.text(listed ? "method,rule,variant,orbit,step,t" : "rule,orbit,step,t");
    for (const Column& column : columns)
        csv.text(column.name);
    csv.endRow();
    for (std::size_t index = 0; index < simulation.runs.size(); ++index) {
        const RuleRun& run = simulation.runs[index];
        const std::size_t steps = stepCount(simulation.scene, run.method);
        for (std::size_t orbit = 0; orbit < run.orbits.size(); ++orbit)
            for (std::size_t step = 0; step <= steps; ++step) {
                csv.method(run.method, listed ? std::optional(index) : std::nullopt);
                csv.count(orbit);
                csv.count(step);
                csv.number(static_cast<double>(step) * stepOf(simulation.scene, run.method));
                for (const Column& column : columns) {
                    const Track& track = column.track(run.orbits[orbit]);
                    const bool known = track.has(step) && column.index < track.rows.width();
                    csv.number(known ? track.at(step)[column.index] : notANumber);
                }
                if (!csv.endRow())
                    return;
            }
    }
    csv.flush();
}

} // namespace parasol
