#pragma once

// A method is a value: the quadrature that turns L into the action of one step, in exact fractions, and its names.
// The solver, the modified equations, the maps and the derivation all follow from it.

#include "core/integrators/rule.h"
#include "core/numbers/fraction.h"

#include <string>
#include <vector>

namespace parasol {

struct ExactNode {
    Fraction position; ///< In [0, 1], from the step's first point to its second.
    Fraction weight;
    friend bool operator==(const ExactNode&, const ExactNode&) = default;
};

struct Method {
    /// Throws InputError unless the nodes rise within [0, 1], are symmetric, and have weights that add up to 1.
    Method(std::string key, std::string shown, std::vector<ExactNode> nodes);

    /// A row of the table.
    Method(Rule rule = {});

    std::string name;  ///< In lower case, for scene files, options and the column `rule`.
    std::string label; ///< For people, as in "the midpoint rule".
    std::vector<ExactNode> quadrature;

    bool operator==(const Method&) const = default;
};

/// The methods that a scene file can name. A Rule is an index into this table.
std::span<const Method> namedMethods();

/// The method's index in the table, or the table's size if it is not there.
Rule ruleOf(const Method& method);

/// The quadrature, rounded to doubles.
std::vector<QuadratureNode> nodesOf(const Method& method);

/// κ = Σ wᵢ(1 − 2cᵢ)²: how much of an alternating part the nodes see. Midpoint has 0 and trapezoidal 1.
Fraction spreadOf(const Method& method);

} // namespace parasol
