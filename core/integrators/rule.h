#pragma once

// The paper's two rules by name, as a thin layer over method.h, and the ways to start a two-step method.

#include <span>
#include <string_view>

namespace parasol {

/// An index into namedMethods(), which may be longer than this.
enum class Rule { Midpoint, Trapezoidal };

/// How the second point q₁ of the two-step method is chosen.
enum class Start { Exact, Modified, Euler, Legendre };

struct QuadratureNode {
    double position; ///< In [0, 1], from the step's first point to its second.
    double weight;
};

/// The symmetric quadrature that turns L into the action of one step.
std::span<const QuadratureNode> quadratureOf(Rule rule);

/// The lower-case names used in scene files, options and output.
std::string_view nameOf(Rule rule);
std::string_view nameOf(Start start);

} // namespace parasol
