#include "core/derivation/one_step_series.h"

namespace parasol::algebra {
namespace {

using GiNaC::numeric;
using SeriesVector = std::vector<PowerSeries>;

ex coefficientOf(const PowerSeries& series, std::size_t n) {
    return n < series.size() ? series[n] : ex(0);
}

/// Some functions of the point q, a chord v and the step τ. Gives their Taylor coefficients along series in h.
class Composition {
public:
    explicit Composition(const Jets& q) : levels_{q[0]} {
        for (std::size_t i = 0; i <= q.size(); ++i)
            levels_.front().emplace_back(GiNaC::symbol());
    }

    const ex& chord(std::size_t i) const { return levels_.front()[size() + i]; }
    const ex& step() const { return levels_.front().back(); }

    /// ⟨α(q), v⟩ − τH(q): the action of a step, as one of its nodes sees it.
    ex actionOf(const SymbolicSystem& model) const {
        ex sum = -step() * model.hamiltonian;
        for (std::size_t i = 0; i < size(); ++i)
            sum += model.alpha[i] * chord(i);
        return sum.expand();
    }

    /// The coefficient of hⁿ in the function, where the point starts at q, the chord starts at 0, and τ is h.
    ex coefficient(const ex& function, std::size_t n, const SeriesVector& point, const SeriesVector& chords = {}) {
        const ex& general = generalCoefficient(function, n);
        GiNaC::exmap values;
        for (std::size_t k = 0; k <= n; ++k) {
            for (std::size_t i = 0; i < size(); ++i) {
                if (k > 0)
                    values[levels_[k][i]] = coefficientOf(point[i], k);
                values[levels_[k][size() + i]] = chords.empty() ? 0 : coefficientOf(chords[i], k);
            }
            values[levels_[k].back()] = k == 1 ? 1 : 0;
        }
        return general.subs(values, GiNaC::subs_options::no_pattern).expand();
    }

private:
    std::size_t size() const { return levels_.front().size() / 2; }

    /// In symbols for the coefficients of the arguments. Each follows from the one before by a derivative in h.
    const ex& generalCoefficient(const ex& function, std::size_t n) {
        while (levels_.size() <= n) {
            Expressions level;
            for (std::size_t i = 0; i < levels_.front().size(); ++i)
                level.emplace_back(GiNaC::symbol());
            levels_.push_back(level);
        }
        Expressions& known = general_.try_emplace(function, Expressions{function}).first->second;
        while (known.size() <= n) {
            ex sum = 0;
            for (std::size_t k = 0; k < known.size(); ++k)
                sum += along(known.back(), levels_[k],
                             [&](std::size_t i) { return numeric(k + 1) / numeric(known.size()) * levels_[k + 1][i]; });
            known.push_back(sum);
        }
        return known[n];
    }

    std::vector<Expressions> levels_; ///< The symbols for the coefficient of hᵏ in q, v and τ.
    std::map<ex, Expressions, GiNaC::ex_is_less> general_;
};

/// The powers of the derivative D along a field, applied to one function. The field may still be growing.
class LieSeries {
public:
    LieSeries(const Jets& q, const SeriesVector& field, PowerSeries function)
        : q_(q), field_(field), function_(std::move(function)) {}

    /// The coefficient of hⁿ in Dᵏ of the function.
    ex coefficient(std::size_t k, std::size_t n) {
        if (k == 0)
            return coefficientOf(function_, n);
        if (const auto found = known_.find({k, n}); found != known_.end())
            return found->second;
        ex sum = 0;
        for (std::size_t m = 0; m <= n; ++m)
            sum += along(coefficient(k - 1, m), q_[0], [&](std::size_t i) { return field_[i].at(n - m); });
        return known_[{k, n}] = sum;
    }

private:
    const Jets& q_;
    const SeriesVector& field_;
    PowerSeries function_;
    std::map<std::pair<std::size_t, std::size_t>, ex> known_;
};

/// `step` holds Φ. The method has no terms between h⁰ and its order, and a symmetric one has no odd terms.
SeriesVector fieldOfStep(const Jets& q, const SeriesVector& step, std::size_t order, int methodOrder, bool symmetric) {
    SeriesVector field(q.size());
    std::vector<LieSeries> flows;
    for (const ex& variable : q[0])
        flows.emplace_back(q, field, PowerSeries{variable});
    for (std::size_t n = 0; n <= order; ++n) {
        const bool vanishes = n > 0 && (std::cmp_less(n, methodOrder) || (symmetric && n % 2 == 1));
        for (std::size_t i = 0; i < q.size(); ++i) {
            ex term = vanishes ? 0 : step[i].at(n + 1);
            for (std::size_t k = 2; !vanishes && k <= n + 1; ++k)
                term -= flows[i].coefficient(k, n + 1 - k) / GiNaC::factorial(numeric(k));
            field[i].push_back(term.expand());
        }
    }
    return field;
}

/// E = (∫₀ʰ ⟨α, q̇⟩ dt − S)/h along the modified solution. `actionAt(n)` is the coefficient of hⁿ in S.
PowerSeries energyOf(const SymbolicSystem& model, const SeriesVector& field,
                     const std::function<ex(std::size_t)>& actionAt) {
    PowerSeries integrand(field.front().size());
    for (std::size_t n = 0; n < integrand.size(); ++n)
        for (std::size_t i = 0; i < field.size(); ++i)
            integrand[n] += (model.alpha[i] * field[i][n]).expand();
    LieSeries derivatives(model.q, field, integrand);
    PowerSeries energy{model.hamiltonian.expand()};
    for (std::size_t n = 1; n < integrand.size(); ++n) {
        // Where the field has no term, the energy has none either, and its parts would only have to cancel.
        if (std::ranges::all_of(field, [n](const PowerSeries& series) { return series[n].is_zero(); })) {
            energy.emplace_back(0);
            continue;
        }
        ex term = -actionAt(n + 1);
        for (std::size_t k = 0; k <= n; ++k)
            term += derivatives.coefficient(k, n - k) / GiNaC::factorial(numeric(k + 1));
        energy.push_back(term.expand());
    }
    return energy;
}

SeriesVector startingAt(const Expressions& values) {
    SeriesVector series;
    for (const ex& value : values)
        series.push_back({value});
    return series;
}

} // namespace

OneStepSeries rungeKuttaSeries(const SymbolicSystem& model, const Tableau& tableau, int order, bool withEnergy,
                               const Symbols& symbols) {
    const Jets& q = model.q;
    const std::size_t stages = tableau.b.size();
    const Expressions f = fieldOf(model.lagrangian(), q, symbols);
    Composition composition(q);
    // Each stage is a point Y and the chord hK. A coefficient of hK needs only the lower ones of Y.
    std::vector<SeriesVector> points(stages, startingAt(q[0]));
    std::vector<SeriesVector> chords(stages, startingAt(Expressions(q.size())));
    SeriesVector step = startingAt(q[0]);
    const auto extend = [&](SeriesVector& series, const Coefficients& weights) {
        for (std::size_t i = 0; i < q.size(); ++i) {
            ex sum = 0;
            for (std::size_t j = 0; j < stages; ++j)
                sum += (exactly(weights[j]) * chords[j][i].back()).expand();
            series[i].push_back(sum);
        }
    };
    const auto highest = static_cast<std::size_t>(order);
    const bool symmetric = isSymmetric(tableau);
    const std::size_t lastNeeded = order < orderOf(tableau) ? 0 : highest - (symmetric ? highest % 2 : 0);
    for (std::size_t n = 0; n <= lastNeeded; ++n) {
        for (std::size_t j = 0; j < stages; ++j)
            for (std::size_t i = 0; i < q.size(); ++i)
                chords[j][i].push_back(composition.coefficient(f[i], n, points[j]));
        for (std::size_t j = 0; j < stages; ++j)
            extend(points[j], tableau.a[j]);
        extend(step, tableau.b);
    }
    OneStepSeries series{fieldOfStep(q, step, highest, orderOf(tableau), symmetric), {}};
    if (withEnergy)
        series.energy = energyOf(model, series.field, [&, action = composition.actionOf(model)](std::size_t n) {
            ex sum = 0;
            for (std::size_t j = 0; j < stages; ++j)
                sum += exactly(tableau.b[j]) * composition.coefficient(action, n, points[j], chords[j]);
            return sum;
        });
    return series;
}

// The equations R₁, R₂ and R₃, and the way to solve them at h = 0, are those of core/integrators/schemes/staggered.cpp.
OneStepSeries staggeredSeries(const SymbolicSystem& model, const Method& method, const Splitting& splitting, int order,
                              const Symbols& symbols) {
    const Jets& q = model.q;
    const std::vector<SymbolicNode> nodes = symbolicNodesOf(method);
    const bool symmetric = nodes.size() > 1 || !nodes.front().position.is_zero();
    const ex centre = symmetric ? numeric(1, 2) : numeric(0);
    const LeadingEquations skew(model.lagrangian(), q, symbols);
    Composition composition(q);
    const ex action = composition.actionOf(model);

    SeriesVector step = startingAt(q[0]);
    SeriesVector held = step; // Only its momenta are read.
    SeriesVector chord = startingAt(Expressions(q.size()));
    const auto pointAt = [&](const SymbolicNode& node) {
        SeriesVector point = held;
        for (const std::size_t x : splitting.positions)
            for (std::size_t k = 1; k < chord[x].size(); ++k)
                point[x].push_back((node.position * chord[x][k]).expand());
        return point;
    };
    const auto highest = static_cast<std::size_t>(order);
    for (std::size_t n = 1; n <= highest - (symmetric ? highest % 2 : 0) + 1; ++n) {
        // The residuals while the coefficients of hⁿ are still zero: (R₁ + R₂, R₃) and (R₁, c R₃).
        Expressions both(q.size());
        Expressions first(q.size());
        for (const SymbolicNode& node : nodes) {
            const SeriesVector point = pointAt(node);
            for (std::size_t i = 0; i < q.size(); ++i) {
                const ex pull = composition.coefficient(by(action, q[0][i]), n, point, chord);
                const ex share = std::ranges::count(splitting.momenta, i) > 0 ? centre : 1 - node.position;
                both[i] += node.weight * pull;
                first[i] += node.weight * (share * pull - composition.coefficient(model.alpha[i], n, point));
            }
        }
        for (std::size_t i = 0; i < q.size(); ++i)
            both[i] -= composition.coefficient(model.alpha[i], n, step);
        const Expressions ofStep = skew.solve(both);
        for (const std::size_t x : splitting.positions)
            for (const std::size_t other : splitting.positions)
                first[x] += (1 - 2 * centre) * by(model.alpha[other], q[0][x]) * ofStep[other];
        const Expressions ofHeld = skew.solve(first);
        for (std::size_t i = 0; i < q.size(); ++i)
            step[i].push_back(ofStep[i]);
        for (const std::size_t x : splitting.positions)
            chord[x].push_back(ofStep[x]);
        for (const std::size_t y : splitting.momenta)
            held[y].push_back(ofHeld[y]);
    }
    OneStepSeries series{fieldOfStep(q, step, highest, 1, symmetric), {}};
    series.energy = energyOf(model, series.field, [&](std::size_t n) {
        ex sum = 0;
        for (const SymbolicNode& node : nodes)
            sum += node.weight * composition.coefficient(action, n, pointAt(node), chord);
        return sum;
    });
    return series;
}

SymbolicSystem inGaugeOf(const Splitting& splitting, const SymbolicSystem& model) {
    if (!splitting.changesGauge)
        return model;
    const Expressions& q = model.q[0];
    SymbolicSystem changed{model.q, Expressions(q.size()), model.hamiltonian};
    for (const std::size_t x : splitting.positions)
        for (const std::size_t y : splitting.momenta)
            changed.alpha[x] += ((by(model.alpha[x], q[y]) - by(model.alpha[y], q[x])) * q[y]).expand();
    return changed;
}

} // namespace parasol::algebra
