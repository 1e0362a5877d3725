#pragma once

// A system ready to compute with: L = ⟨α(q), q̇⟩ − H(q), which moves by q̇ = A_skew⁻¹∇H.

#include "core/numbers/linear_solver.h"
#include "core/numbers/series.h"
#include "core/numbers/tape.h"
#include "core/numbers/uncertain.h"
#include "core/systems/definition.h"
#include "core/systems/kernel.h"
#include "core/systems/kind.h"
#include "core/systems/narrow_features.h"
#include "core/systems/units.h"

#include <memory>
#include <mutex>

namespace parasol {

/// α, Aᵀv, H and ∇H of L = ⟨α(q), q̇⟩ − H(q), where A = α′, on any number type: double gives the integrator, Series
/// the modified equations, and Term a recording of either. A copy is cheap, and any thread may use it.
class System {
public:
    /// Throws InputError.
    explicit System(const SystemDefinition& definition);

    /// Once the stop is requested, every long evaluation of the result throws Stopped.
    System withStop(std::stop_token stop) const;

    std::size_t size() const { return size_; }
    const KindOfSystem& kind() const { return *kind_; }
    bool hasLinearAlpha() const { return !formulas_ || formulas_->linearAlpha; }
    const std::stop_token& stop() const { return stop_; }

    /// Whether α or H can be undefined where their derivatives are not, as log q is for q < 0.
    bool hasRestrictedDomain() const { return formulas_ && formulas_->restricted; }

    /// Whether a formula switches from one form to another, as abs and max do.
    bool isPiecewise() const { return formulas_ && formulas_->piecewise; }

    /// All 1, until withUnits() sets others.
    const Units& units() const { return units_; }
    System withUnits(Units units) const;

    /// The same system with another value, or an input of a recording, for one of parametersOf().
    System withParameter(std::size_t index, const Term& value) const;

    template <class T>
    Vector<T> alpha(const Vector<T>& q) const {
        return formulas_ ? run(formulas_->alpha, q) : Kernel::alpha(parameters<T>(), q);
    }

    /// A(q)ᵀv.
    template <class T>
    Vector<T> pullback(const Vector<T>& q, const Vector<T>& v) const {
        if (formulas_)
            return run(formulas_->pullback, joined(q, v));
        return plusScaled(Vector<T>(size_, T(0.0)), -1.0, alpha(v));
    }

    template <class T>
    T hamiltonian(const Vector<T>& q) const {
        return formulas_ ? run(formulas_->hamiltonian, q).front()
                         : kind_->kernel->on<T>().hamiltonian(parameters<T>(), q, stop_);
    }

    template <class T>
    Vector<T> gradient(const Vector<T>& q) const {
        return formulas_ ? run(formulas_->gradient, q)
                         : kind_->kernel->on<T>().gradientAlong(parameters<T>(), q, {}, stop_);
    }

    /// The derivative of ∇H along one direction, H″u, or along two, H‴(u, v).
    template <class T>
    Vector<T> gradientAlong(const Vector<T>& q, const Vector<Vector<T>>& directions) const {
        if (!formulas_)
            return kind_->kernel->on<T>().gradientAlong(parameters<T>(), q, directions, stop_);
        const Vector<T> inputs = joined(q, directions.front());
        return directions.size() == 1 ? run(higher().hessian, inputs)
                                      : run(higher().third, joined(inputs, directions.back()));
    }

    /// The exact field of a system with a kernel, as Kernel::gradientOfExpansion() gives ∇H.
    Vector<double> fieldOfExpansion(std::span<const double> positions, const Expansion& expansion,
                                    std::size_t firstOutput) const;

    /// Kernel::linearisedField() with this factor, for a system with a kernel.
    Evaluator linearisedField(double factor) const;

    /// The derivatives of the bend B(x; u, v) = ⟨x, α″(q)(u, v)⟩ by x, by v and by q. For a system of formulas.
    template <class T>
    Vector<T> bendByWeight(const Vector<T>& q, const Vector<T>& u, const Vector<T>& v) const {
        return run(higher().bendByWeight, joined(joined(q, Vector<T>(size_, T(0.0))), joined(u, v)));
    }
    template <class T>
    Vector<T> bendByDirection(const Vector<T>& q, const Vector<T>& x, const Vector<T>& u) const {
        return run(higher().bendByDirection, joined(joined(q, x), u));
    }
    template <class T>
    Vector<T> bendByPoint(const Vector<T>& q, const Vector<T>& x, const Vector<T>& u, const Vector<T>& v) const {
        return run(higher().bendByPoint, joined(joined(q, x), joined(u, v)));
    }

    /// A_skew = Aᵀ − A, row by row. This and the next are compiled for double and Term.
    template <class T>
    Vector<T> skewMatrix(const Vector<T>& q) const;

    /// A_skew⁻¹v.
    template <class T>
    Vector<T> solveSkew(const Vector<T>& q, Vector<T> v) const;

    /// The same for series of those, one of which must be cut. The rotations of a solver need not be smooth in q, so
    /// they see only the constant terms.
    template <class S>
    Vector<Series<S>> solveSkew(const Vector<Series<S>>& q, Vector<Series<S>> v) const;

    /// The exact field f = A_skew⁻¹∇H.
    template <class T>
    Vector<T> field(const Vector<T>& q) const {
        return solveSkew(q, gradient(q));
    }

    /// A number that is finite just where α and H are.
    template <class T>
    T domainProbe(const Vector<T>& q) const {
        const Vector<T> values = alpha(q);
        return hamiltonian(q) + dot(values, Vector<T>(size_, T(1e-150)));
    }

    /// Whether α, H and ∇H have values here, even if those are too large for a double. For a system of formulas.
    bool isDefinedAt(const State& q) const;

    /// H and ∇H of such a system on the number types that no kernel has: Uncertain, Wide and Enclosure.
    template <class T>
    T hamiltonianOfFormulas(const Vector<T>& q) const {
        return run(formulas_->hamiltonian, q).front();
    }
    template <class T>
    Vector<T> gradientOfFormulas(const Vector<T>& q) const {
        return run(formulas_->gradient, q);
    }

    /// Whether a step of a solver could jump over a feature of α or H.
    bool hasNarrowFeatures() const { return formulas_ && formulas_->features.has_value(); }

    /// What a step through these three states may jump over.
    template <class T>
    NarrowFeatures<T> narrowFeatures(const Vector<T>& begin, const Vector<T>& middle, const Vector<T>& end) const {
        if (!formulas_ || !formulas_->features)
            return {};
        const Vector<T> measures = run(*formulas_->features, joined(joined(begin, middle), end));
        return {measures[0], measures[1]};
    }

    /// A function that is generic in the number type, as a tape where that is short and by direct calls where not.
    template <class Generic>
    Evaluator compile(std::size_t inputs, const Generic& generic) const {
        if (isWorthRecording())
            if (std::optional<Tape> tape = record(inputs, generic))
                return evaluatorOf(std::move(*tape));
        return [generic](std::span<const double> in, std::span<double> out) {
            std::ranges::copy(generic(Vector<double>(in.begin(), in.end())), out.begin());
        };
    }

    /// With many bodies the kernel's own loops are faster than a tape.
    bool isWorthRecording() const { return formulas_ || size_ <= 16; }

private:
    /// Only corrected methods need these, so they are recorded on first use.
    struct HigherDerivatives {
        std::once_flag recorded;
        Tape hessian;
        Tape third;
        Tape bendByDirection;
        Tape bendByWeight;
        Tape bendByPoint;
    };

    struct Formulas {
        Tape alpha;
        Tape pullback;
        Tape hamiltonian;
        Tape gradient;
        bool linearAlpha = false;
        bool restricted = false;
        bool piecewise = false;
        std::optional<Tape> features{};
        std::unique_ptr<HigherDerivatives> higher = std::make_unique<HigherDerivatives>();
    };

    const HigherDerivatives& higher() const;

    /// Factors a constant A_skew once, where that saves much.
    void prepareSkew();

    template <class T>
    Vector<T> parameters() const {
        Vector<T> values(parameters_.size());
        std::ranges::transform(parameters_, values.begin(), [](const Term& term) { return numberOf<T>(term); });
        return values;
    }

    template <class T>
    Vector<T> run(const Tape& tape, const Vector<T>& inputs) const {
        return tape(joined(parameters<T>(), inputs), stop_);
    }

    const KindOfSystem* kind_;
    std::size_t size_;
    std::shared_ptr<const Formulas> formulas_; ///< Null for a kind with a kernel.
    Vector<Term> parameters_;
    Units units_;
    std::shared_ptr<const LinearSolver<double>> constantSkew_;
    std::stop_token stop_;
};

} // namespace parasol
