#include "core/plane/backdrop.h"

#include "core/plane/level_curves.h"
#include "core/plane/moving_frame.h"
#include "core/systems/system.h"

namespace parasol {

std::vector<Polyline> levelCurves(const SystemDefinition& system, const State& state, std::size_t xVariable,
                                  std::size_t yVariable, const Region& region, const Control& control) {
    const System compiled(system);
    const Evaluator hamiltonian =
        compiled.compile(compiled.size(), [compiled](const auto& q) { return std::vector{compiled.hamiltonian(q)}; });
    State point = state;
    const auto height = [&](double x, double y) {
        point.at(xVariable) = x;
        point.at(yVariable) = y;
        double value = 0;
        hamiltonian(point, {&value, 1});
        return value;
    };
    return levelCurvesOf(height, 14, Spacing::EqualAreas, region, control.stop);
}

std::vector<Polyline> inducedStreamlines(const SystemDefinition& system, const State& positions, const Region& region,
                                         const Control& control) {
    return streamlinesInFrame(system, positions, {}, region, control);
}

std::vector<Polyline> streamlines(const std::vector<double>& strengths, const State& positions, const Region& region,
                                  const Control& control) {
    return inducedStreamlines({.kind = SystemKind::Vortices, .strengths = strengths}, positions, region, control);
}

} // namespace parasol
