#pragma once

// What went wrong in a simulation, in words for the user.

#include "core/integrators/outcome.h"
#include "core/systems/definition.h"

#include <string>
#include <vector>

namespace parasol {

struct Orbit;
struct Simulation;

struct Failure {
    std::size_t orbit = 0;
    std::string message; ///< Names the rule, the curve, the time and the cause, but not the orbit.
};

/// Every curve that stopped early. A fault of the system, or of an orbit's start, is told once.
std::vector<Failure> failuresOf(const Simulation& simulation);

/// Every exact curve that goes on, but is in doubt.
std::vector<Failure> doubtsOf(const Simulation& simulation);

/// Why the orbit's discrete solution stopped, and what would help.
std::string whyDiscreteStopped(const Simulation& simulation, const Orbit& orbit);

/// If A_skew is singular at this state and all round it: what α must be, with an example. Otherwise empty.
std::string faultOfAlpha(const SystemDefinition& definition, const State& state);

} // namespace parasol
