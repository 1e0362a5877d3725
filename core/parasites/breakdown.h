// Where the measured parasite and the full system's prediction part ways, and why.
#pragma once

#include "core/simulation/simulation.h"

namespace parasol {

struct Breakdown {
    enum class Cause {
        BeyondAllOrders, ///< The next order misses it too.
        CutSeries,       ///< The next order follows it here.
        OutOfPhase,      ///< The prediction is no longer at the same place of the orbit.
        BlowsUp,         ///< The run or its exact solution ends soon after.
        PredictionFails, ///< The full system has no solution from here on.
        Floor,           ///< The prediction holds, but the eighth difference reads the smooth motion.
        NoHigherOrder,   ///< The order is the highest, so no other was tried.
    };
    Cause cause = Cause::BeyondAllOrders;
    std::size_t step = 0;
    /// The first step from there on at which a new fit holds for a good while. None where no fit would help.
    std::optional<std::size_t> betterAnchor{};
    std::string reason{}; ///< With no capital and no stop.
};

/// For one of the simulation's runs and orbits, which needs the parts `full` and `parasite`. The two part where one is
/// over twice the other for three steps. A prediction that is wrong counts before one that is below the floor.
/// On a quiet orbit, whose parasite stays far below the length of a step, a miss does not count.
std::optional<Breakdown> breakdownOf(const Simulation& simulation, std::size_t run, std::size_t orbit,
                                     const Control& control = {});

} // namespace parasol
