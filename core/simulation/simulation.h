#pragma once

// A scene's orbits under each of its methods: the discrete solution, the curves beside it, and what is measured on it.

#include "core/execution/control.h"
#include "core/integrators/trajectory.h"
#include "core/scene/scene.h"
#include "core/simulation/failures.h"

#include <optional>
#include <string>
#include <vector>

namespace parasol {

/// What to compute beside the discrete solution.
struct SimulationParts {
    bool exact = true;
    bool modified = true;
    bool full = false;
    bool parasite = false;
    bool energy = false;
    bool localRate = false;
    bool smooth = false; ///< Keep each curve's knots, for drawing.
    bool draft = false;  ///< The curves need only look right: to about 1e-6, in a third of the time.
    bool operator==(const SimulationParts&) const = default;
};

/// One initial state under one method, with steps of stepOf() that method. What was not asked for, or is still to come,
/// is empty. So are `full` and `localRate` unless hasAction().
struct Orbit {
    Track discrete;
    Curve exact; ///< Computed once for all methods of the same h.
    Curve modified;
    Curve full;      ///< (x, y), from the anchor on: the prediction is x + (−1)ʲy.
    Track parasite;  ///< ‖δ⁸q‖/256, from step 4 on.
    Track energy;    ///< H at the discrete points, and then the modified energy if the method has one.
    Track impulse;   ///< With `energy`, for vortices: ΣΓx, ΣΓy and ΣΓ|z|², at the discrete points.
    Track localRate; ///< The largest real part of an eigenvalue of P, at the discrete points.

    /// From this time on, fewer than about five digits of the exact curve are sure. A draft does not look for it.
    std::optional<double> exactInDoubtFrom{};
};

struct RuleRun {
    Rule rule = Rule::Midpoint; ///< ruleOf(method).
    std::vector<Orbit> orbits;
    Method method{rule};
    double h = 0; ///< stepOf() the method.
};

struct Simulation {
    Scene scene;
    SimulationParts parts;
    std::vector<RuleRun> runs;   ///< One for each of methodsOf(scene).
    bool finished = false;       ///< False in a partial or cancelled result.
    std::string faultOfSystem{}; ///< Why no orbit at all can move, if that is so.
};

/// With `partial`, computes every discrete solution first, then what is cheap, and the high-order work last.
/// Throws InputError for an invalid scene, and std::bad_alloc at once for one that will not fit into memory. A curve
/// that fails ends with its outcome, and all else is kept.
Simulation simulate(const Scene& scene, const SimulationParts& parts = {}, const Control& control = {},
                    const PartialResults<Simulation>& partial = {});

} // namespace parasol
