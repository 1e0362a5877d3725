#pragma once

// A method is a value: the quadrature that turns L into the action of one step, in exact fractions, and a variant.
// The solver, the modified equations, the maps and the derivation all follow from it.

#include "core/integrators/rule.h"
#include "core/integrators/variant.h"
#include "core/numbers/fraction.h"

#include <optional>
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

    std::string name;  ///< Of the quadrature, in lower case, for scene files, options and the column `rule`.
    std::string label; ///< Of the quadrature, for people, as in "the midpoint rule".
    std::vector<ExactNode> quadrature;
    Variant variant = Variant::Plain;
    Filter filter{}; ///< Of the filtered variant.

    /// The method's own, in place of the scene's. stepOf(), startOf() and orderOf() in scene.h see to both.
    std::optional<double> h{};
    std::optional<Start> start{};
    std::optional<int> order{};

    bool operator==(const Method&) const = default;
};

/// The plain methods that a scene file can name. A Rule is an index into this table.
std::span<const Method> namedMethods();

/// The index of the method's quadrature in the table, or the table's size if it is not there.
Rule ruleOf(const Method& method);

/// The plain method with the action (1 − θ) S_midpoint + θ S_trapezoidal; a row of the table where there is one.
/// θ becomes the fraction that it stands for, such as 3/5 for 0.6. Throws InputError unless it is from 0 to 1.
Method blendOf(double theta);

/// The method with the quadrature of another, and all else as it is.
Method withRule(Method method, const Method& rule);

/// The method as this variant, with the default filter unless it is filtered.
Method withVariant(Method method, Variant variant);

/// What a method may have beside its steps and a modified curve.
enum class Capability {
    SecondPoint, ///< It is a two-step method, so it takes a start and a kick, and can have parasites.
    FullSystem,  ///< With P and all that follows from it.
    ModifiedEnergy,
    Derivation,
    OwnModifiedEquation, ///< Otherwise its modified curve is that of the plain rule.
};

bool offers(const Method& method, Capability capability);

/// Whether its points make a two-step action stationary, so that it offers a full system.
bool hasAction(const Method& method);

/// Such as "the midpoint rule" or "the projected θ = 0.6 rule".
std::string phraseFor(const Method& method);

/// That a method lacks something, such as "full system", and why. It has no capital and no stop.
std::string whyItLacks(const Method& method, std::string_view thing);

/// The quadrature, rounded to doubles.
std::vector<QuadratureNode> nodesOf(const Method& method);

/// κ = Σ wᵢ(1 − 2cᵢ)²: how much of an alternating part the nodes see. Of a blend, it is θ.
Fraction spreadOf(const Method& method);

} // namespace parasol
