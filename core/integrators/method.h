#pragma once

// A method is a value: a rule and a variant. The rule is a quadrature that turns L into the action of one step, or
// one of the standard one-step methods. The steps, the modified equations, the maps and the derivation follow from it.

#include "core/integrators/coefficients.h"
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

/// Only a quadrature has variants. Each of the others is a one-step method as it stands.
enum class RuleType {
    Quadrature,
    RungeKutta,
    Staggered, ///< A quadrature that is always staggered: symplectic Euler and Verlet.
};

struct Method {
    /// Throws InputError unless the nodes rise within [0, 1], are symmetric, and have weights that add up to 1.
    Method(std::string key, std::string shown, std::vector<ExactNode> nodes);

    /// A row of the table.
    Method(Rule rule = {});

    std::string name;                  ///< Of the rule, in lower case, for scene files, options and the column `rule`.
    std::string label;                 ///< Of the rule, for people, as in "the midpoint rule".
    std::vector<ExactNode> quadrature; ///< Empty where the rule is a tableau or a typed quadrature.
    Variant variant = Variant::Plain;
    Filter filter{}; ///< Of the filtered variant.

    /// The method's own, in place of the scene's. stepOf(), startOf() and orderOf() in scene.h see to both.
    std::optional<double> h{};
    std::optional<Start> start{};
    std::optional<int> order{};

    RuleType type = RuleType::Quadrature;
    std::optional<Tableau> tableau{};       ///< Of a Runge–Kutta method.
    std::optional<TypedQuadrature> typed{}; ///< Of a user's own quadrature.
    std::string title{}; ///< The user's own name for it in titles and legends, with TeX. A scene file calls it `label`.

    bool operator==(const Method&) const = default;
};

/// The plain two-step methods that a scene file can name. A Rule is an index into this table.
std::span<const Method> namedMethods();

/// The Runge–Kutta and staggered methods that a scene file can name.
std::span<const Method> oneStepMethods();

/// The user's own method, with the name "own". Each throws InputError, as validate() does.
Method methodOf(Tableau tableau);
Method methodOf(TypedQuadrature quadrature);

/// The index of the method's quadrature in the table, or the table's size if it is not there.
Rule ruleOf(const Method& method);

/// The plain method with the action (1 − θ) S_midpoint + θ S_trapezoidal; a row of the table where there is one.
/// θ becomes the fraction that it stands for, such as 3/5 for 0.6. Throws InputError unless it is from 0 to 1.
Method blendOf(double theta);

/// The method with the rule of another, and all else as it is. It becomes plain if that rule has no variants.
Method withRule(Method method, const Method& rule);

/// The method as this variant, with the default filter unless it is filtered. A rule without variants stays plain.
Method withVariant(Method method, Variant variant);

/// Whether the two give the same results, since they differ at most in their title.
bool sameButForTitle(Method a, const Method& b);

/// What a method may have beside its steps and a modified curve.
enum class Capability {
    SecondPoint,    ///< It is a two-step method, so it takes a start and a kick, and can have parasites.
    FullSystem,     ///< With P and all that follows from it.
    ModifiedEnergy, ///< A Runge–Kutta method that offers it also needs a linear α.
    Derivation,
    OwnModifiedEquation, ///< Otherwise its modified curve is that of the plain rule.
    OddOrders,           ///< Each power of h counts in its modified equation, and not only the even ones.
};

bool offers(const Method& method, Capability capability);

/// Whether its points make a two-step action stationary, so that it offers a full system.
bool hasAction(const Method& method);

/// What it is, in one line without a stop, such as "order 4, one-step, explicit, 4 stages, not symplectic".
std::string summaryOf(const Method& method);

/// The highest power of h that its modified equations keep at this order. An odd order may equal the one below it.
int keptOrder(const Method& method, int order);

/// Such as "the midpoint rule", "the projected θ = 0.6 rule" or "the Verlet method".
std::string phraseFor(const Method& method);

/// That a method lacks a thing which needs this capability, and why. It has no capital and no stop.
std::string whyItLacks(const Method& method, Capability capability, std::string_view thing);

/// The same for a thing that needs the full system, such as "matrix P".
std::string whyItLacks(const Method& method, std::string_view thing);

/// The quadrature, rounded to doubles, with rising nodes. A Runge–Kutta method has none.
std::vector<QuadratureNode> nodesOf(const Method& method);

/// κ = Σ wᵢ(1 − 2cᵢ)²: how much of an alternating part the nodes see. Of a blend, it is θ.
/// For a typed quadrature it is a simple fraction within about 1e-12 of that.
Fraction spreadOf(const Method& method);

} // namespace parasol
