#include "core/derivation/construction.h"

#include "core/derivation/calls.h"
#include "core/derivation/shortening.h"
#include "core/formula/parser.h"

namespace parasol::algebra {
namespace {

using namespace GiNaC;

/// A rational function as an expanded sum whose denominators are held, each in one fixed form.
ex withHeldDenominators(const ex& value, const Symbols& symbols) {
    exmap originals;
    const ex parts = value.to_rational(originals).numer_denom();
    ex result = parts.op(0).subs(originals);
    for (const ex& divisor : factorsOf(factor(parts.op(1)))) {
        const auto [base, exponent] = asPower(divisor);
        result /= pow(withCommonFactor(base.subs(originals).expand(), symbols), exponent);
    }
    return result.expand();
}

Expressions eulerLagrange(const ex& lagrangian, const Jets& z) {
    Expressions equations;
    for (std::size_t i = 0; i < z.size(); ++i)
        equations.push_back(by(lagrangian, z[0][i]) - z.derivative(by(lagrangian, z[1][i])));
    return equations;
}

/// Puts series in h² in the place of derivatives, and gives one coefficient at a time.
class Elimination {
public:
    /// The coefficient of h²ⁿ in what replaces one derivative of one variable.
    using Replacement = std::function<ex(Elimination&, int dots, std::size_t variable, std::size_t n)>;

    Elimination(const Jets& z, int lowest, Replacement replacement) : z_(z), replacement_(std::move(replacement)) {
        for (int dots = lowest; dots <= z.highest(); ++dots)
            for (std::size_t i = 0; i < z.size(); ++i)
                places_[z[dots][i]] = {dots, i};
    }

    /// For a product of the derivatives that are replaced.
    ex monomial(const ex& product, std::size_t n) {
        if (product.is_equal(1))
            return n == 0 ? 1 : 0;
        if (const auto known = cache_[n].find(product); known != cache_[n].end())
            return known->second;
        const ex first = asPower(factorsOf(product).front()).first;
        Expressions parts;
        if (first.is_equal(product))
            parts.push_back(replacement_(*this, places_.at(first).first, places_.at(first).second, n));
        else
            for (std::size_t k = 0; k <= n; ++k)
                parts.push_back((monomial(first, k) * monomial(product / first, n - k)).expand());
        return cache_[n][product] = add(parts);
    }

    /// For a whole series, whose terms before `from` are left out.
    ex coefficient(const EvenSeries& series, std::size_t n, std::size_t from = 0) {
        Expressions parts;
        for (std::size_t k = from; k <= n; ++k) {
            std::map<ex, Expressions, ex_is_less> groups;
            for (const ex& term : termsOf(series[k])) {
                ex replaced = 1;
                for (const ex& factor : factorsOf(term))
                    if (places_.contains(asPower(factor).first))
                        replaced *= factor;
                groups[replaced].push_back(term / replaced);
            }
            for (const auto& [replaced, others] : groups)
                parts.push_back((ex(add(others)) * monomial(replaced, n - k)).expand());
        }
        return add(parts);
    }

    /// The coefficient of h²ⁿ in Σ ∂(a derivative's replacement)/∂z[level] · (the replacement of z[level + 1]).
    ex chained(const ex& derivative, int level, std::size_t n) {
        ex sum = 0;
        for (std::size_t k = 0; k <= n; ++k)
            sum += along(monomial(derivative, k), z_[level],
                         [&](std::size_t i) { return monomial(z_[level + 1][i], n - k); });
        return sum;
    }

private:
    const Jets& z_;
    Replacement replacement_;
    std::map<ex, std::pair<int, std::size_t>, ex_is_less> places_;
    std::map<std::size_t, exmap> cache_;
};

EvenSeries meshed(const EvenSeries& discrete, const Jets& z) {
    EvenSeries mesh = discrete;
    for (std::size_t k = 0; k < discrete.size(); ++k) {
        ex differentiated = discrete[k];
        for (long i = 1; k + i < discrete.size(); ++i) {
            differentiated = z.derivative(z.derivative(differentiated));
            const numeric weight = (numeric(2).power(1 - 2 * i) - 1) * bernoulli(2 * i) / factorial(numeric(2 * i));
            mesh[k + i] += weight * differentiated;
        }
    }
    return mesh;
}

} // namespace

ex by(const ex& value, const ex& variable) {
    return value.diff(ex_to<symbol>(variable)).expand();
}

ex along(const ex& value, const Expressions& variables, const std::function<ex(std::size_t)>& direction) {
    Expressions parts;
    for (std::size_t i = 0; i < variables.size(); ++i)
        if (const ex slope = by(value, variables[i]); !slope.is_zero())
            parts.push_back((slope * direction(i)).expand());
    return add(parts);
}

LeadingEquations::LeadingEquations(const ex& lagrangian, const Jets& z, const Symbols& symbols) {
    const auto size = static_cast<unsigned>(z.size());
    matrix m(size, size);
    for (const ex& equation : eulerLagrange(lagrangian, z)) {
        for (unsigned column = 0; column < size; ++column)
            m(static_cast<unsigned>(rest.size()), column) = withoutHolds(by(equation, z[1][column]));
        rest.push_back(equation.subs(replacing(z[1], Expressions(size)), subs_options::no_pattern));
    }
    try {
        m = m.inverse();
    } catch (const std::runtime_error&) {
        throw SingularEverywhere();
    }
    for (std::size_t i = 0; i < m.nops(); ++i)
        inverse_.push_back(withHeldDenominators(m.op(i), symbols));
}

Expressions LeadingEquations::solve(const Expressions& others) const {
    Expressions velocities(others.size());
    for (std::size_t row = 0; row < others.size(); ++row)
        for (std::size_t column = 0; column < others.size(); ++column)
            velocities[row] -= (inverse_[row * others.size() + column] * others[column]).expand();
    return velocities;
}

Jets::Jets(Symbols& symbols, std::span<const std::string> names, std::span<const std::string> indices, int highest)
    : levels_(highest + 1) {
    for (int dots = 0; dots <= highest; ++dots)
        for (const std::string& index : indices)
            for (const std::string& name : names)
                levels_[dots].push_back(symbols.add(typeset::name(name, Typeset::verbatim(index), dots),
                                                    dots == 0 ? Symbols::Role::Position : Symbols::Role::Derivative,
                                                    dots));
}

ex Jets::derivative(const ex& value) const {
    ex sum = 0;
    for (int dots = 0; dots < highest(); ++dots)
        sum += along(value, levels_[dots], [&](std::size_t i) { return levels_[dots + 1][i]; });
    return sum;
}

ex SymbolicSystem::lagrangian() const {
    ex sum = -hamiltonian;
    for (std::size_t i = 0; i < q.size(); ++i)
        sum += (alpha[i] * q[1][i]).expand();
    return sum;
}

exmap replacing(const Expressions& symbols, const Expressions& values) {
    exmap map;
    for (std::size_t i = 0; i < symbols.size(); ++i)
        map[symbols[i]] = values[i];
    return map;
}

numeric exactly(Fraction fraction) {
    // The constructor from two numbers takes `long`, which has 32 bits on some platforms.
    return numeric(fraction.numerator()) / numeric(fraction.denominator());
}

ex exactly(const Coefficient& coefficient) {
    return expressionOf(parseFormula(coefficient.text, {}), {});
}

std::vector<SymbolicNode> symbolicNodesOf(const Method& method) {
    std::vector<SymbolicNode> nodes;
    nodes.reserve(method.quadrature.size());
    for (const auto& [position, weight] : method.quadrature)
        nodes.push_back({exactly(position), exactly(weight)});
    if (!method.typed)
        return nodes;
    std::map<double, SymbolicNode> sorted;
    for (std::size_t i = 0; i < method.typed->nodes.size(); ++i)
        sorted[method.typed->nodes[i].value] = {exactly(method.typed->nodes[i]), exactly(method.typed->weights.at(i))};
    for (const auto& entry : sorted)
        nodes.push_back(entry.second);
    return nodes;
}

EvenSeries expandedAction(const SymbolicSystem& model, const Method& method, std::span<const StepEnds> steps,
                          std::size_t terms) {
    // Along a node's point as a function of h, the n-th Taylor coefficient of a function is its n-th derivative in
    // time over n!, with each derivative of q replaced by that of the node's point.
    const int highest = 2 * static_cast<int>(terms) - 1;
    const std::size_t size = model.q.size();
    std::vector<Expressions> taylor{model.alpha};
    taylor.front().push_back(model.hamiltonian);
    for (int n = 1; n <= highest; ++n) {
        taylor.push_back(taylor.back());
        for (ex& coefficient : taylor.back())
            coefficient = model.q.derivative(coefficient) / n;
    }
    EvenSeries series(terms);
    for (const StepEnds& ends : steps) {
        const auto mixture = [&](const ex& first, const ex& second, int n, std::size_t i) {
            return (first * numeric(-1, 2).power(n) * ends.first[n][i] +
                    second * numeric(1, 2).power(n) * ends.second[n][i]);
        };
        for (const auto& [position, weight] : symbolicNodesOf(method)) {
            exmap node;
            for (int n = 0; n <= highest; ++n)
                for (std::size_t i = 0; i < size; ++i)
                    node[model.q[n][i]] = mixture(1 - position, position, n, i);
            const ex share = weight / numeric(steps.size());
            // The action is odd in h, so only its odd powers are formed.
            for (int n = 0; n <= highest; ++n)
                for (std::size_t i = 0; i <= size; ++i) {
                    const ex coefficient = (share * taylor[n][i].subs(node, subs_options::no_pattern)).expand();
                    if (i == size && n % 2 == 0)
                        series[n / 2] -= coefficient;
                    for (int m = 1 - n % 2; i < size && n + m <= highest; m += 2)
                        series[(n + m) / 2] += (coefficient * mixture(-1, 1, m, i) / factorial(numeric(m))).expand();
                }
        }
    }
    return series;
}

Expressions fieldOf(const ex& lagrangian, const Jets& z, const Symbols& symbols) {
    const LeadingEquations leading(lagrangian, z, symbols);
    return leading.solve(leading.rest);
}

SymbolicSystem correctionOf(const SymbolicSystem& model, const Method& method, const Symbols& symbols) {
    const Jets& q = model.q;
    const auto velocity = [&](std::size_t i) { return q[1][i]; };
    const auto alongVelocity = [&](const ex& value) { return along(value, q[0], velocity); };
    ex momentum = 0;
    for (std::size_t i = 0; i < q.size(); ++i)
        momentum += (model.alpha[i] * q[1][i]).expand();
    const exmap onField = replacing(q[1], fieldOf(momentum - model.hamiltonian, q, symbols));
    const auto atField = [&](const ex& value) { return value.subs(onField, subs_options::no_pattern).expand(); };
    const numeric theta = exactly(spreadOf(method));
    const ex power = alongVelocity(momentum - model.hamiltonian);
    SymbolicSystem correction{q, {}, 0};
    for (std::size_t i = 0; i < q.size(); ++i)
        correction.alpha.push_back(
            atField(theta / 4 * by(power, q[0][i]) - (1 - theta) / 8 * alongVelocity(alongVelocity(model.alpha[i]))));
    correction.hamiltonian = atField((3 * theta - 1) / 12 * alongVelocity(alongVelocity(momentum)) -
                                     (3 * theta + 1) / 24 * alongVelocity(alongVelocity(model.hamiltonian)));
    return correction;
}

Construction construct(const EvenSeries& discrete, const Jets& z, const Symbols& symbols) {
    Construction result{meshed(discrete, z), std::vector<EvenSeries>(z.size()), {}, {}};
    std::vector<EvenSeries>& field = result.field;
    const std::size_t terms = discrete.size();

    // Along solutions every derivative is a function of z.
    Elimination onSolutions(z, 1, [&](Elimination& self, int dots, std::size_t i, std::size_t n) {
        return dots == 1 ? field[i].at(n) : self.chained(z[dots - 1][i], 0, n);
    });
    const LeadingEquations leading(result.mesh.front(), z, symbols);
    std::vector<EvenSeries> equations(z.size());
    for (std::size_t n = 0; n < terms; ++n) {
        Expressions others = n == 0 ? leading.rest : eulerLagrange(result.mesh[n], z);
        for (std::size_t i = 0; i < z.size(); ++i) {
            equations[i].push_back(others[i]);
            if (n > 0)
                others[i] = onSolutions.coefficient(equations[i], n, 1);
        }
        const Expressions next = leading.solve(others);
        for (std::size_t i = 0; i < z.size(); ++i)
            field[i].push_back(next[i]);
    }

    // In the Lagrangian z̈ = F′(z) ż, and ż itself is never replaced.
    Elimination keepingVelocity(z, 2, [&](Elimination& self, int dots, std::size_t i, std::size_t n) {
        const auto velocity = [&](std::size_t k) { return z[1][k]; };
        if (dots == 2)
            return along(field[i][n], z[0], velocity);
        return along(self.monomial(z[dots - 1][i], n), z[0], velocity) + self.chained(z[dots - 1][i], 1, n);
    });
    EvenSeries energy;
    for (std::size_t n = 0; n < terms; ++n) {
        const ex& term = result.modified.emplace_back(keepingVelocity.coefficient(result.mesh, n));
        energy.push_back(along(term, z[1], [&](std::size_t k) { return z[1][k]; }) - term);
        result.energy.push_back(onSolutions.coefficient(energy, n));
    }
    return result;
}

} // namespace parasol::algebra
