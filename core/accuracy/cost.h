#pragma once

// What accuracy costs: each method's error against its work, as h falls.
//
// Work is counted in evaluations. ∇H at one point is one, with α and A there, and so is each derivative of ∇H in a
// direction: a Jacobian takes one for each variable. The second point of a two-step method is given, and not counted.

#include "core/simulation/simulation_table.h"

#include <optional>

namespace parasol {

struct CostPoint {
    double h = 0;
    std::size_t evaluations = 0;
    std::optional<double> error{}; ///< The largest distance to the exact solution. Empty where a run failed.
    Outcome outcome{};
};

struct CostLine {
    Method method;
    std::string phrase;              ///< Names it in a message.
    std::vector<CostPoint> points{}; ///< From the method's h down, by factors of √2.
};

struct Cost {
    std::vector<CostLine> lines; ///< One for each of methodsOf(scene): its first orbit, with its start and no kick.
    bool finished = false;
};

/// Throws InputError for an invalid scene, or one without an orbit.
Cost studyCost(const Scene& scene, const Control& control = {}, const PartialResults<Cost>& partial = {});

/// Every run that stopped early, as of the orbit 0.
std::vector<Failure> failuresOf(const Cost& cost);

/// The columns are method, rule, variant, h, evaluations and error.
void writeCsv(const Cost& cost, const TextSink& sink);

} // namespace parasol
