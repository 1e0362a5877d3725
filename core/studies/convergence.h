#pragma once

// The distance from the discrete to the modified solution as h falls, and its order.

#include "core/studies/simulation_table.h"

#include <optional>

namespace parasol {

struct ConvergencePoint {
    double h = 0;
    std::optional<double> error; ///< Empty where a run failed.
    bool fitted = false;         ///< Whether it is in the stretch from which the slope comes.
    Outcome outcome{};
};

/// The largest distance from the discrete to the modified solution of one order, as h falls by factors of √2.
struct ConvergenceLine {
    Rule rule = Rule::Midpoint; ///< ruleOf(method).
    int order = 0;
    std::vector<ConvergencePoint> points; ///< From the scene's h down.
    std::optional<double> slope;          ///< Empty where no stretch above the floor follows a power of h.
    Method method{rule};
};

struct Convergence {
    std::vector<ConvergenceLine> lines; ///< For the first orbit: each method, and each even order up to the scene's.

    /// With OrderSweep::AllOrders: each method and every even order up to the limit, at the scene's h alone.
    std::vector<ConvergenceLine> atPresentStep;
    bool finished = false;
};

enum class OrderSweep { None, AllOrders };

Convergence studyConvergence(const Scene& scene, OrderSweep sweep = OrderSweep::None, const Control& control = {},
                             const PartialResults<Convergence>& partial = {});

/// Every run that stopped early, as of the orbit 0.
std::vector<Failure> failuresOf(const Convergence& convergence);

void writeCsv(const Convergence& convergence, const TextSink& sink);

} // namespace parasol
