// The paper's two-step methods, and their starts. A step from a and b solves the discrete Euler–Lagrange equation
// D₂S(a, b) + D₁S(b, c) = 0 for c. Its first term, the momentum, is the constant of the equation.

#include "core/integrators/scheme.h"

namespace parasol {
namespace {

template <class T>
class TwoStep : public Step<T> {
public:
    explicit TwoStep(Action action) : action_(std::move(action)) {}

    Vector<T> guess(const Vector<T>& points, const T& h) const override {
        const Vector<T> a = slice(points, 0, action_.size());
        const Vector<T> b = slice(points, a.size(), a.size());
        // Unlike 2b − a, this guess is not thrown off by a parasite.
        Vector<T> c = plusScaled(a, 2.0 * h, action_.system().field(b));
        return action_.isExplicit() ? c : joined(std::move(c), action_.bySecond(a, b, h));
    }

    Vector<T> residual(const Vector<T>& b, const Vector<T>& c, const T& h) const override {
        return action_.byFirst(b, c, &h);
    }

    Vector<T> skewCorrection(const Vector<T>& b, const Vector<T>& residual) const override {
        return action_.system().solveSkew(b, weighted(2, residual));
    }

    Vector<T> rootAtZeroStep(const Vector<T>& points) const override { return slice(points, 0, action_.size()); }
    Vector<T> result(const Vector<T>& /*points*/, const Vector<T>& c) const override { return c; }

protected:
    Action action_;
};

/// The Robert–Asselin–Williams filter of weather models. After a step from a and b to c, with d = (ν/2)(a − 2b + c),
/// it adds s·d to b and (s − 1)·d to c. The share s = 1 gives Robert and Asselin's filter.
template <class T>
class FilteredStep : public TwoStep<T> {
public:
    FilteredStep(Action action, Filter filter) : TwoStep<T>(std::move(action)), filter_(filter) {}

    Vector<T> result(const Vector<T>& points, const Vector<T>& c) const override {
        const Vector<T> b = slice(points, c.size(), c.size());
        const Vector<T> bend = plusScaled(plusScaled(slice(points, 0, c.size()), -1.0, b), 1.0, plusScaled(c, -1.0, b));
        const Vector<T> change = weighted(filter_.nu / 2, bend);
        return joined(plusScaled(b, filter_.share, change), plusScaled(c, filter_.share - 1, change));
    }

private:
    Filter filter_;
};

/// A step from a alone, with α(a) for the momentum. Its guess is a step of Euler's method.
template <class T>
struct FirstStep : TwoStep<T> {
    using TwoStep<T>::TwoStep;

    Vector<T> guess(const Vector<T>& a, const T& h) const override {
        return joined(plusScaled(a, h, this->action_.system().field(a)), this->action_.momentumAt(a, h));
    }
};

Scheme twoStepScheme(const Action& action) {
    const System& system = action.system();
    const std::size_t ofSide = action.isExplicit() ? 0 : action.evaluationsOfOneSide();
    return {.system = system,
            .steps = Scheme::Steps::of<TwoStep>(action),
            .remembered = 2,
            .unknowns = system.size(),
            .isExplicit = action.isExplicit(),
            .isSymmetric = true,
            .order = action.isCorrected() ? 4 : 2,
            .evaluationsOfGuess = 1 + ofSide,
            .evaluationsOfResidual = ofSide,
            .constants = action.isExplicit() ? 0 : system.size(),
            .resultIsFirstUnknowns = true,
            // α₂ is found by plane rotations, whose own derivatives fail where entries of A_skew pass through zero.
            .differentiable = !action.isCorrected() || system.hasLinearAlpha() || system.size() <= 2,
            .action = action};
}

constexpr std::string_view onlyEvenPowers = "it is symmetric, so its modified equation has only even powers of h";

std::string_view whyNotVariational(const Method& /*method*/, Capability capability) {
    return capability == Capability::OddOrders ? onlyEvenPowers : "";
}

std::string_view whyNotFiltered(const Method& /*method*/, Capability capability) {
    return capability == Capability::SecondPoint ? ""
                                                 : "the filter moves the points, so they make no action stationary";
}

} // namespace

SchemeFamily plainFamily() {
    return {.name = "plain",
            .meaning = "The two-step method as it comes from the action.",
            .whyNot = whyNotVariational,
            .summary = [](const Method&) -> std::string { return "order 2, two-step, variational, with parasites"; },
            .scheme = [](const System& system, const Method&,
                         const Quadrature& quadrature) { return twoStepScheme(Action(system, quadrature)); }};
}

SchemeFamily correctedFamily() {
    return {
        .name = "corrected",
        .meaning = "The rule is applied to α − h²α₂ and H − h²H₂, which cancels its error of order h². It buys "
                   "accuracy, and cures no parasite.",
        .whyNot = whyNotVariational,
        .summary = [](const Method&) -> std::string { return "order 4, two-step, variational, with parasites"; },
        .scheme = [](const System& system, const Method&,
                     const Quadrature& quadrature) { return twoStepScheme(Action(system, quadrature).corrected()); }};
}

SchemeFamily filteredFamily() {
    return {.name = "filtered",
            .meaning = "The Robert–Asselin–Williams filter smooths the last three points after each step. It damps "
                       "the parasites, and the true motion too.",
            .whyNot = whyNotFiltered,
            .summary = [](const Method&) -> std::string {
                return "order 1, two-step, not symplectic, with damped parasites";
            },
            .scheme =
                [](const System& system, const Method& method, const Quadrature& quadrature) {
                    const Action action(system, quadrature);
                    Scheme scheme = twoStepScheme(action);
                    scheme.steps = Scheme::Steps::of<FilteredStep>(action, method.filter);
                    scheme.revised = 1;
                    scheme.resultIsFirstUnknowns = false;
                    return scheme;
                }};
}

Starter starterOf(const Scheme& scheme, Start start, int order) {
    if (start == Start::Exact || start == Start::Modified)
        return {.order = start == Start::Exact ? 0 : order};
    Scheme first = twoStepScheme(scheme.action.value());
    first.steps = Scheme::Steps::of<FirstStep>(scheme.action.value());
    first.remembered = 1;
    first.constants = first.unknowns;
    first.isExplicit = start == Start::Euler;
    return {.scheme = std::move(first)};
}

} // namespace parasol
