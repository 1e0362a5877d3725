// The one-step degenerate variational integrator of Ellison, Finn, Burby and others. The momenta are held at one value
// Y during a step, while the positions go from x_a to x_b. With xᵢ = x_a + cᵢ(x_b − x_a), the action is
//
//     S = Σ wᵢ [ ⟨α(xᵢ, Y), x_b − x_a⟩ − h H(xᵢ, Y) ],
//
// and a step from a to b solves
//
//     R₁ = α(a) + ∂S/∂x_a = 0,      R₂ = ∂S/∂x_b − α(b) = 0,      R₃ = ∂S/∂Y = 0.

#include "core/integrators/scheme.h"
#include "core/systems/splitting.h"

namespace parasol {
namespace {

/// The mean of the nodes: 1/2 for a symmetric quadrature, and 0 for symplectic Euler.
double centreOf(const Quadrature& quadrature) {
    return (quadrature.nodes.front().position + quadrature.nodes.back().position) / 2;
}

/// With nodes only at the ends of the step, a separable system takes a kick, a drift and a kick.
bool isExplicit(const Splitting& splitting, const Quadrature& quadrature) {
    return splitting.isSeparable && std::ranges::all_of(quadrature.nodes, [](const Quadrature::Node& node) {
               return node.position == 0 || node.position == 1;
           });
}

/// The unknowns are b and then Y. The residual has R₁ in the place of x_b, R₂ in that of y_b, and then R₃.
template <class T>
class StaggeredStep : public Step<T>, public OneStepAction<T> {
public:
    StaggeredStep(System system, Quadrature quadrature, Splitting splitting)
        : system_(std::move(system)), quadrature_(std::move(quadrature)), splitting_(std::move(splitting)),
          centre_(centreOf(quadrature_)), zeros_(splitting_.positions.size(), T(0.0)) {}

    Vector<T> guess(const Vector<T>& a, const T& h) const override {
        const Vector<T> velocity = system_.field(a);
        const Vector<T> held = plusScaled(y(a), (1 - centre_) * h, y(velocity));
        if (!isExplicit(splitting_, quadrature_))
            return joined(plusScaled(a, h, velocity), held);
        const Vector<T> drifted = plusScaled(x(a), h, x(system_.field(pointOf(x(a), held))));
        const Vector<T> kicked = plusScaled(held, centre_ * h, y(system_.field(pointOf(drifted, held))));
        return joined(pointOf(drifted, kicked), held);
    }

    Vector<T> residual(const Vector<T>& a, const Vector<T>& unknowns, const T& h) const override {
        Vector<T> first = alpha(a);
        Vector<T> second = weighted(-1, alpha(slice(unknowns, 0, a.size())));
        Vector<T> third = zeros_;
        forEachNode(a, unknowns, [&](const Quadrature::Node& node, const Vector<T>& q, const Vector<T>& chord) {
            const Vector<T> momentum = alpha(q);
            const Vector<T> pull = plusScaled(pullback(q, chord), -1.0 * h, system_.gradient(beforeFactorH(q)));
            first = plusWeighted(plusWeighted(std::move(first), -node.weight, momentum),
                                 node.weight * (1 - node.position), pull);
            second =
                plusWeighted(plusWeighted(std::move(second), node.weight, momentum), node.weight * node.position, pull);
            third = plusWeighted(std::move(third), node.weight, y(pull));
        });
        return joined(pointOf(x(first), rescaled(x(second), 1)), third);
    }

    /// At h = 0 and for the centre c, with δx = (δx_b, 0),
    ///     A_skew δb = (R₁ + R₂, R₃)      and      A_skew (c δx_b, δY) = (R₁ − (1 − 2c) Aᵀδx, c R₃).
    Vector<T> skewCorrection(const Vector<T>& a, const Vector<T>& residual) const override {
        const Vector<T> third = slice(residual, a.size(), zeros_.size());
        Vector<T> first = x(residual);
        const Vector<T> ofB = system_.solveSkew(a, pointOf(plusScaled(first, 1.0, rescaled(y(residual), -1)), third));
        if (centre_ != 0.5)
            first = plusScaled(std::move(first), 2 * centre_ - 1, x(pullback(a, pointOf(x(ofB), zeros_))));
        return joined(ofB, y(system_.solveSkew(a, pointOf(first, plusScaled(zeros_, centre_, third)))));
    }

    Vector<T> rootAtZeroStep(const Vector<T>& a) const override { return joined(a, y(a)); }
    Vector<T> result(const Vector<T>& a, const Vector<T>& unknowns) const override {
        return slice(unknowns, 0, a.size());
    }

    /// In the gauge that is zero for the momenta.
    Vector<T> alpha(const Vector<T>& q) const override {
        if (!splitting_.changesGauge)
            return system_.alpha(q);
        return pointOf(weighted(-1, x(system_.timesSkew(q, pointOf(zeros_, y(q))))), zeros_);
    }

    T value(const Vector<T>& a, const Vector<T>& unknowns, const T& h) const override {
        T sum(0.0);
        forEachNode(a, unknowns, [&](const Quadrature::Node& node, const Vector<T>& q, const Vector<T>& chord) {
            sum = sum + numberOf<T>(node.weight) * (dot(alpha(q), chord) - h * system_.hamiltonian(beforeFactorH(q)));
        });
        return sum;
    }

private:
    Vector<T> x(const Vector<T>& q) const { return entriesAt(q, splitting_.positions); }
    Vector<T> y(const Vector<T>& q) const { return entriesAt(q, splitting_.momenta); }

    Vector<T> pointOf(const Vector<T>& positions, const Vector<T>& momenta) const {
        Vector<T> q(system_.size());
        for (std::size_t k = 0; k < positions.size(); ++k) {
            q[splitting_.positions[k]] = positions[k];
            q[splitting_.momenta[k]] = momenta[k];
        }
        return q;
    }

    /// Aᵀv in the same gauge, for a v that moves only the positions.
    Vector<T> pullback(const Vector<T>& q, const Vector<T>& v) const {
        return splitting_.changesGauge ? system_.timesSkew(q, v) : system_.pullback(q, v);
    }

    /// The solvers weigh an equation by the unit of the unknown in its place, so R₂ is brought to that of a momentum.
    Vector<T> rescaled(Vector<T> values, int power) const {
        const Units& units = system_.units();
        for (std::size_t k = 0; k < values.size(); ++k)
            values[k] =
                wholePower(units.of(splitting_.positions[k]) / units.of(splitting_.momenta[k]), power) * values[k];
        return values;
    }

    /// Calls `visit(node, (xᵢ, Y), (x_b − x_a, 0))`.
    template <class Visit>
    void forEachNode(const Vector<T>& a, const Vector<T>& unknowns, Visit visit) const {
        const Vector<T> held = slice(unknowns, a.size(), zeros_.size());
        const Vector<T> move = plusScaled(x(unknowns), -1.0, x(a));
        for (const Quadrature::Node& node : quadrature_.nodes)
            visit(node, pointOf(node.position == 1 ? x(unknowns) : plusScaled(x(a), node.position, move), held),
                  pointOf(move, zeros_));
    }

    System system_;
    Quadrature quadrature_;
    Splitting splitting_;
    double centre_;
    Vector<T> zeros_; ///< One for each position.
};

Scheme staggeredScheme(const System& system, const Method& /*method*/, const Quadrature& quadrature) {
    const Splitting splitting = splittingOf(system);
    const bool direct = isExplicit(splitting, quadrature);
    const bool symmetric = centreOf(quadrature) == 0.5;
    const Vector<double>& units = system.units().ofVariables;
    return {.system = system,
            .steps = Scheme::Steps::of<StaggeredStep>(system, quadrature, splitting),
            .remembered = 1,
            .unknowns = system.size() + splitting.momenta.size(),
            .isExplicit = direct,
            .isSymmetric = symmetric,
            .order = symmetric ? 2 : 1,
            .evaluationsOfGuess = direct ? quadrature.nodes.size() : 1,
            .evaluationsOfResidual = quadrature.nodes.size(),
            .resultIsFirstUnknowns = true,
            .unitsOfUnknowns = {joined(units, entriesAt(units, splitting.momenta))},
            .oneStepAction = Scheme::OneStepActions::of<StaggeredStep>(system, quadrature, splitting)};
}

std::string_view whyNot(const Method& /*method*/, Capability capability) {
    switch (capability) {
    case Capability::SecondPoint:
    case Capability::FullSystem: return oneStepHasNoParasites;
    case Capability::ModifiedEnergy:
    case Capability::Derivation:
    case Capability::OwnModifiedEquation:
    case Capability::OddOrders: break;
    }
    return {};
}

} // namespace

SchemeFamily staggeredFamily() {
    return {.name = "staggered",
            .meaning = "The momenta are held at one value during each step. That makes a one-step variational method "
                       "with no parasites. It needs variables that split into positions and momenta.",
            .whyNot = whyNot,
            .summary = [](const Method& method) -> std::string {
                return centreOf(Quadrature(method)) == 0.5 ? "order 2, one-step, symplectic"
                                                           : "order 1, one-step, symplectic";
            },
            .scheme = staggeredScheme,
            .checkSystem = [](const SystemDefinition& system) { splittingOf(System(system)); }};
}

} // namespace parasol
