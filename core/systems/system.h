#pragma once

// A system ready to compute with: L = ⟨α(q), q̇⟩ − H(q), which moves by q̇ = A_skew⁻¹∇H.

#include "core/systems/definition.h"
#include "core/systems/kind.h"
#include "core/systems/model.h"
#include "core/systems/narrow_features.h"
#include "core/systems/units.h"

namespace parasol {

/// A model with values for its parameters and with units. Its functions take any number type: double gives the
/// integrator, Series the modified equations, and Term a recording of either. A copy is cheap, and any thread may use
/// it.
class System {
public:
    /// Throws InputError.
    explicit System(const SystemDefinition& definition);

    /// Once the stop is requested, every long evaluation of the result throws Stopped.
    System withStop(std::stop_token stop) const;
    const std::stop_token& stop() const { return stop_; }

    /// All 1, until withUnits() sets others.
    const Units& units() const { return units_; }
    System withUnits(Units units) const;

    /// The same system with another value, or an input of a recording, for one of parametersOf().
    System withParameter(std::size_t index, const Term& value) const;
    System withParameters(Vector<Term> values) const;

    template <class T>
    Vector<T> parameters() const {
        Vector<T> values(parameters_.size());
        std::ranges::transform(parameters_, values.begin(), [](const Term& term) { return numberOf<T>(term); });
        return values;
    }

    std::size_t size() const { return units_.ofVariables.size(); }
    const KindOfSystem& kind() const { return *kind_; }
    const Model& model() const { return *model_; }
    bool hasLinearAlpha() const { return model_->linearAlpha; }

    /// Whether α or H can be undefined where their derivatives are not, as log q is for q < 0.
    bool hasRestrictedDomain() const { return model_->restrictedDomain; }

    /// Whether a formula switches from one form to another, as abs and max do.
    bool isPiecewise() const { return model_->piecewise; }

    /// Whether a step of a solver could jump over a feature of α or H.
    bool hasNarrowFeatures() const { return model_->narrowFeatures.has_value(); }

    template <class T>
    Vector<T> alpha(const Vector<T>& q) const {
        return model_->lagrangian.on<T>().alpha(*this, q);
    }

    /// A(q)ᵀv, where A = α′.
    template <class T>
    Vector<T> pullback(const Vector<T>& q, const Vector<T>& v) const {
        return model_->lagrangian.on<T>().pullback(*this, q, v);
    }

    /// See BendBy. The vector by which B is differentiated is not read.
    template <class T>
    Vector<T> bend(BendBy by, const Vector<T>& q, const Vector<T>& x, const Vector<T>& u,
                   const Vector<T>& v = {}) const {
        return model_->lagrangian.on<T>().bend(*this, by, q, joined(joined(x, u), v));
    }

    template <class T>
    T hamiltonian(const Vector<T>& q) const {
        return model_->lagrangian.on<T>().hamiltonian(*this, q);
    }

    /// ∇H, or its derivative along one direction, H″u, or along two, H‴(u, v).
    template <class T>
    Vector<T> gradient(const Vector<T>& q, const Vector<Vector<T>>& directions = {}) const {
        return model_->lagrangian.on<T>().gradient(*this, q, directions);
    }

    /// The diagonal blocks of A_skew = Aᵀ − A one after another, each row by row.
    template <class T>
    Vector<T> skewBlocks(const Vector<T>& q) const {
        const std::size_t side = model_->skewBlockSize;
        Vector<T> blocks(size() * side, T(0.0));
        for (std::size_t column = 0; column < side; ++column) {
            Vector<T> ones(size(), T(0.0));
            for (std::size_t i = column; i < size(); i += side)
                ones[i] = 1.0;
            const Vector<T> transposed = pullback(q, ones);
            for (std::size_t i = 0; i < size(); ++i)
                if (const std::size_t row = i % side; row != column) {
                    T* block = &blocks[(i - row) * side];
                    block[row * side + column] = block[row * side + column] + transposed[i];
                    block[column * side + row] = block[column * side + row] - transposed[i];
                }
        }
        return blocks;
    }

    /// A_skew v.
    template <class T>
    Vector<T> timesSkew(const Vector<T>& q, const Vector<T>& v) const {
        Vector<T> product(size(), T(0.0));
        if (hasLinearAlpha())
            return plusScaled(pullback(q, v), -1.0, plusScaled(alpha(v), -1.0, alpha(product)));
        const std::size_t side = model_->skewBlockSize;
        const Vector<T> rows = skewBlocks(q);
        for (std::size_t i = 0; i < size(); ++i)
            product[i] = dot(slice(rows, i * side, side), slice(v, i - i % side, side));
        return product;
    }

    /// A_skew⁻¹v. Of series, either q or v must be cut.
    template <class T>
    Vector<T> solveSkew(const Vector<T>& q, Vector<T> v) const {
        return skewSolver_.on<T>().solve(*this, q, std::move(v));
    }

    /// The exact field f = A_skew⁻¹∇H.
    template <class T>
    Vector<T> field(const Vector<T>& q) const {
        return solveSkew(q, gradient(q));
    }

    /// A number that is finite just where α and H are.
    template <class T>
    T domainProbe(const Vector<T>& q) const {
        return hamiltonian(q) + dot(alpha(q), Vector<T>(size(), T(1e-150)));
    }

    /// What a step through these three states may jump over.
    template <class T>
    NarrowFeatures<T> narrowFeatures(const Vector<T>& begin, const Vector<T>& middle, const Vector<T>& end) const {
        if (!model_->narrowFeatures)
            return {};
        const Vector<T> measures = run(*model_->narrowFeatures, joined(joined(begin, middle), end));
        return {measures[0], measures[1]};
    }

    /// Runs a tape whose first inputs are the parameters.
    template <class T>
    Vector<T> run(const Tape& tape, const Vector<T>& inputs) const {
        return tape(joined(parameters<T>(), inputs), stop_);
    }

    /// A function that is generic in the number type, as a tape where that is short and by direct calls where not.
    template <class Function>
    Evaluator compile(std::size_t inputs, const Function& function) const {
        if (model_->worthRecording)
            if (std::optional<Tape> tape = record(inputs, function))
                return evaluatorOf(std::move(*tape));
        return [function](std::span<const double> in, std::span<double> out) {
            std::ranges::copy(function(Vector<double>(in.begin(), in.end())), out.begin());
        };
    }

private:
    const KindOfSystem* kind_;
    std::shared_ptr<const Model> model_;
    Vector<Term> parameters_;
    Units units_;
    std::stop_token stop_;
    Model::SkewSolvers skewSolver_; ///< Made from all of the above.
};

} // namespace parasol
