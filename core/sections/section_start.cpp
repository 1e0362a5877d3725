// The start on a section that has a given energy.
#include "core/integrators/diagnosis.h"
#include "core/sections/section.h"
#include "core/simulation/compiled_method.h"

namespace parasol {
namespace {

/// The values of one variable at which H is the energy, the nearest to the state's own first.
std::vector<double> valuesAtEnergy(const System& system, State state, std::size_t variable, double energy) {
    const double own = state[variable];
    const auto excessAt = [&](double value) {
        throwIfStopped(system.stop());
        state[variable] = value;
        return system.hamiltonian(state) - energy;
    };
    // Crowded about zero too, where the two roots of a momentum meet.
    std::vector<double> tried{own, 0};
    for (int quarter = -80; quarter <= 40; ++quarter)
        for (const double offset : {std::exp2(quarter / 4.0), -std::exp2(quarter / 4.0)})
            for (const double middle : {own, 0.0})
                tried.push_back(middle + offset * system.units().of(variable));
    std::ranges::sort(tried);
    std::vector<double> roots;
    double before = notANumber;
    for (std::size_t i = 0; i < tried.size(); ++i) {
        const double here = excessAt(tried[i]);
        const double atLow = std::exchange(before, here);
        if (here == 0)
            roots.push_back(tried[i]);
        const bool changesSign = (atLow < 0 && here > 0) || (atLow > 0 && here < 0);
        if (!changesSign)
            continue;
        double low = tried[i - 1];
        double high = tried[i];
        for (int halvings = 0; halvings < 64; ++halvings)
            ((excessAt((low + high) / 2) > 0) == (atLow > 0) ? low : high) = (low + high) / 2;
        // A pole or a jump changes the sign too.
        if (std::abs(excessAt(high)) <= 1e-9 * (std::abs(atLow) + std::abs(here) + std::abs(energy)))
            roots.push_back(high);
    }
    std::ranges::stable_sort(roots, {}, [own](double root) { return std::abs(root - own); });
    return roots;
}

} // namespace

std::optional<State> startOnSection(const Scene& scene, const SectionPlane& plane, const State& like,
                                    std::array<std::size_t, 2> plotted, std::array<double, 2> values,
                                    const Control& control) {
    constexpr std::size_t mostSolvedFor = 8;
    const System system = systemOf(scene, control.stop);
    State wanted = like;
    wanted.at(plotted[0]) = values[0];
    wanted.at(plotted[1]) = values[1];
    wanted.at(plane.variable) = plane.value;
    try {
        for (std::size_t free = 0; free < std::min(like.size(), mostSolvedFor); ++free) {
            if (free == plane.variable || free == plotted[0] || free == plotted[1])
                continue;
            for (const double value : valuesAtEnergy(system, wanted, free, system.hamiltonian(like))) {
                State start = wanted;
                start[free] = value;
                if (statusAt(system, start) == Status::Running &&
                    (plane.bothWays || system.field(start)[plane.variable] > 0))
                    return start;
            }
        }
    } catch (const Stopped&) {
        return std::nullopt;
    }
    return std::nullopt;
}

} // namespace parasol
