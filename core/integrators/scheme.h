#pragma once

// A scheme says how a step is taken. Each family of schemes is one file in schemes/. Stepper runs a scheme on one
// point, LaneStepper on the 64 points of a map, and core/modified on series. None of them knows a family by name.
//
// A step starts from the points that the scheme remembers, of which b is the latest. It solves
//
//     residual(b, unknowns, h) + constant = 0,
//
// from a guess, and then finds its result from the points and the unknowns.

#include "core/integrators/action.h"

namespace parasol {

/// The parts of a step on one number type. `points` are the remembered ones in a row, the oldest first.
template <class T>
struct Step {
    virtual ~Step() = default;

    /// The guess for the unknowns, followed by the constant, if the equation has one.
    virtual Vector<T> guess(const Vector<T>& points, const T& h) const = 0;

    virtual Vector<T> residual(const Vector<T>& b, const Vector<T>& unknowns, const T& h) const = 0;

    /// Newton's correction for this residual, with the Jacobian that the equation has at h = 0.
    virtual Vector<T> skewCorrection(const Vector<T>& b, const Vector<T>& residual) const = 0;

    /// The unknowns for h = 0, which are linear in the points. Of several roots, a step takes the one that tends to it.
    virtual Vector<T> rootAtZeroStep(const Vector<T>& points) const = 0;

    /// The new values of the points that the step revises, followed by the next point.
    virtual Vector<T> result(const Vector<T>& points, const Vector<T>& unknowns) const = 0;
};

/// The action of a one-step scheme that is symplectic. Its modified energy follows from this.
template <class T>
struct OneStepAction {
    virtual ~OneStepAction() = default;

    /// In the gauge that the action is taken in.
    virtual Vector<T> alpha(const Vector<T>& q) const = 0;
    virtual T value(const Vector<T>& a, const Vector<T>& unknowns, const T& h) const = 0;
};

/// Of a symmetric one-step scheme with a multiplier μ of order h², whose second equation is its first one backwards in
/// time. Its series then need only that first equation, which halves their work.
template <class T>
struct HalfStep {
    virtual ~HalfStep() = default;

    /// To leading order this is A_skew ((b − a)/2 + μ) − h∇H/2.
    virtual Vector<T> firstResidual(const Vector<T>& a, const Vector<T>& b, const Vector<T>& mu, const T& h) const = 0;
};

/// One method for one system. A copy is cheap, and any thread may use it.
struct Scheme {
    using Steps = OnSolverNumbers<Step>;
    using OneStepActions = Generic<OneStepAction, Series<double>, Series<Term>>;
    using HalfSteps = Generic<HalfStep, Series<double>, Series<Term>>;

    System system;
    Steps steps;

    std::size_t remembered; ///< The number of points that a step starts from: 1 or 2.
    std::size_t unknowns;   ///< Their number. The first of them form a point near the next one.
    bool isExplicit;        ///< The guess is the solution.
    bool isSymmetric;       ///< The modified equation has only even powers of h.
    int order;              ///< The modified equation has no term between h⁰ and this power.

    /// The work of one guess and of one residual, as core/accuracy/cost.h counts it.
    std::size_t evaluationsOfGuess;
    std::size_t evaluationsOfResidual;

    std::size_t revised = 0;   ///< The number of remembered points that a step changes: 0 or 1.
    std::size_t constants = 0; ///< The size of the constant, which is added to the first entries of the residual.

    bool resultIsFirstUnknowns = false; ///< Then the drivers save the call of result().
    bool differentiable = true;         ///< Otherwise the Jacobian of the residual comes from differences.

    /// Repeated as often as needed.
    Units unitsOfUnknowns = system.units();

    /// Of a two-step scheme. Its modified equations, its full system and P follow from this.
    std::optional<Action> action{};
    std::optional<OneStepActions> oneStepAction{};
    std::optional<HalfSteps> halfStep{};

    template <class T>
    const Step<T>& on() const {
        return steps.on<T>();
    }

    /// How many points a run has before its first step that no step will change.
    std::size_t finalAtStart() const { return remembered - revised; }
};

struct SchemeFamily {
    std::string_view name;    ///< In lower case. It is the name of the variant, in scene files and for people.
    std::string_view meaning; ///< One or two sentences.

    /// Why a method of the family lacks a capability. Empty if it has it.
    std::string_view (*whyNot)(const Method& method, Capability capability);

    /// See summaryOf().
    std::string (*summary)(const Method& method);

    /// The quadrature is the method's own, except in a map over the blend θ.
    Scheme (*scheme)(const System& system, const Method& method, const Quadrature& quadrature);

    /// Throws InputError for a system that the family cannot take. Null if it takes all.
    void (*checkSystem)(const SystemDefinition& system) = nullptr;
};

constexpr std::string_view oneStepHasNoParasites = "it is a one-step method, so it has no parasites";

/// Throws InputError if the method cannot take steps of this system.
void checkSystemFor(const Method& method, const SystemDefinition& system);

Scheme schemeOf(const System& system, const Method& method, const Quadrature& quadrature);
Scheme schemeOf(const System& system, const Method& method);

/// For the system of its scheme.
inline bool hasModifiedEnergy(const Method& method, const Scheme& scheme) {
    return offers(method, Capability::ModifiedEnergy) && (scheme.action || scheme.oneStepAction);
}

/// Of a method that offers a full system.
Action actionOf(const System& system, const Method& method);

/// How a two-step scheme finds its second point, before the kick.
struct Starter {
    std::optional<Scheme> scheme{}; ///< It takes one step of this scheme, if there is one.
    int order = 0;                  ///< Otherwise it follows the modified equation of this order for one step.
};

/// The order is that of the scene's modified equations.
Starter starterOf(const Scheme& scheme, Start start, int order);

} // namespace parasol
