#pragma once

// The distance from the discrete to the modified solution as h falls, and its order.

#include "core/simulation/simulation_table.h"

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
    std::vector<ConvergencePoint> points; ///< From the method's h down.
    std::optional<double> slope;          ///< Empty where no stretch above the floor follows a power of h.
    Method method{rule};
    std::size_t index = 0; ///< Of the method among methodsOf(scene).
    std::string phrase{};  ///< Names it in a message.
};

struct Convergence {
    std::vector<ConvergenceLine>
        lines; ///< For the first orbit: each method, and each order up to its own that counts for it.

    /// With OrderSweep::AllOrders: each method and every such order up to the limit, at its h alone.
    std::vector<ConvergenceLine> atPresentStep;
    bool finished = false;
    bool listsMethods = false; ///< Whether the scene has `methods`, so that its table needs their index.
};

enum class OrderSweep { None, AllOrders };

Convergence studyConvergence(const Scene& scene, OrderSweep sweep = OrderSweep::None, const Control& control = {},
                             const PartialResults<Convergence>& partial = {});

/// Every run that stopped early, as of the orbit 0.
std::vector<Failure> failuresOf(const Convergence& convergence);

void writeCsv(const Convergence& convergence, const TextSink& sink);

} // namespace parasol
