#pragma once

#include "core/derivation/derivation.h"
#include "core/numbers/tape.h"
#include "tests/support/checks.h"

namespace parasol::test {

inline const std::vector<Equation>& equationsOf(const Derivation& derivation, const std::string& key) {
    return std::ranges::find(derivation.steps, key, &DerivationStep::key)->equations;
}

/// The printed formulas of a derivation, read back by the parser at a random point, as series in h.
class ReadBack {
public:
    ReadBack(const DerivationRequest& request, const State& point) : derivation(derive(request)), size_(point.size()) {
        for (const char* dots : {"", "_t"})
            for (const char* half : request.full ? std::vector{"_x", "_y"} : std::vector{""})
                for (const std::string& name : variableNames(request.system))
                    names_.push_back(name + half + dots);
        values_.assign(point.begin(), point.end());
        values_.resize(2 * size_);
        for (const Parameter& parameter : parametersOf(request.system)) {
            names_.push_back(parameter.name);
            values_.emplace_back(parameter.value);
        }
        names_.emplace_back("h");
        values_.push_back(Series<double>::monomial(0, 1).cutAt(request.order + 1));
        std::ranges::copy(evaluate([this](const Vector<Term>& in) { return termsOf("modified", in); }),
                          values_.begin() + std::ssize(point));
    }

    /// The coefficient of hⁿ in the modified field.
    State field(int n) const { return coefficients(slice(values_, size_, size_), n); }
    double energy(int n) const {
        return coefficients(evaluate([this](const Vector<Term>& in) { return termsOf("energy", in); }), n)[0];
    }

    /// The coefficient of hⁿ in ∂L/∂q − d/dt ∂L/∂q̇ for L_mod, along the modified equation.
    State eulerLagrange(int n) const {
        return coefficients(evaluate([this](const Vector<Term>& in) {
                                Graph& graph = *in.front().graph;
                                const Vector<Term> jet = slice(in, 0, 2 * size_);
                                Vector<Term> motion = slice(in, size_, size_);
                                for (const Term& component : termsOf("modified", in))
                                    motion.push_back(dot(graph.gradient(component, slice(in, 0, size_)), motion));
                                const Vector<Term> slopes = graph.gradient(termsOf("L_mod", in).front(), jet);
                                Vector<Term> residuals;
                                for (std::size_t i = 0; i < size_; ++i)
                                    residuals.push_back(slopes[i] -
                                                        dot(graph.gradient(slopes[size_ + i], jet), motion));
                                return residuals;
                            }),
                            n);
    }

    const Derivation derivation;

private:
    Vector<Term> termsOf(const std::string& key, const Vector<Term>& inputs) const {
        Vector<Term> terms;
        for (const Equation& equation : equationsOf(derivation, key))
            terms.push_back(termOf(parseFormula(equation.right.plain, names_), inputs));
        return terms;
    }

    Vector<Series<double>> evaluate(const Recordable& function) const {
        return (*record(names_.size(), function))(values_);
    }

    static State coefficients(const Vector<Series<double>>& series, int n) {
        State values;
        for (const Series<double>& component : series)
            values.push_back(component(0, n));
        return values;
    }

    std::size_t size_;
    std::vector<std::string> names_;
    Vector<Series<double>> values_;
};

} // namespace parasol::test
