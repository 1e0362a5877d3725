#include "core/systems/periodicity.h"

#include "core/formula/evaluation.h"
#include "core/systems/kind.h"

#include <algorithm>
#include <cmath>

namespace parasol {
namespace {

/// What becomes of a part of a formula when one variable gains 2π.
struct Turned {
    enum class Effect { Shift, ChangeOfSign, Unknown };

    Effect effect = Effect::Shift;
    double shift = 0;
    std::optional<double> value{}; ///< Of a part without variables.
    bool oscillates = false;       ///< It holds a trigonometric function of the variable.

    Turned() = default;
    explicit Turned(double constant) : value(constant) {}

    bool stays() const { return effect == Effect::Shift && shift == 0; }
    bool changesSign() const { return effect == Effect::ChangeOfSign; }
    bool keepsSize() const { return stays() || changesSign(); }
};

using Effect = Turned::Effect;

Turned madeOf(const Turned& a, const Turned& b, Effect effect, double shift = 0) {
    Turned result;
    result.effect = std::isfinite(shift) ? effect : Effect::Unknown;
    result.shift = shift;
    result.oscillates = a.oscillates || b.oscillates;
    return result;
}

Effect signChangedIf(bool changed) {
    return changed ? Effect::ChangeOfSign : Effect::Shift;
}

/// Whether it is even; empty unless the number is whole but for rounding.
std::optional<bool> isEven(double number) {
    if (std::abs(number - std::round(number)) <= 1e-12 * std::abs(number) && std::abs(number) < 1e9)
        return std::fmod(std::round(number), 2) == 0;
    return std::nullopt;
}

Turned sumOf(const Turned& a, const Turned& b, double sign) {
    if (a.value && b.value)
        return Turned(*a.value + sign * *b.value);
    if (a.effect == Effect::Shift && b.effect == Effect::Shift)
        return madeOf(a, b, Effect::Shift, a.shift + sign * b.shift);
    const bool changed = (a.changesSign() || a.value == 0) && (b.changesSign() || b.value == 0);
    return madeOf(a, b, changed ? Effect::ChangeOfSign : Effect::Unknown);
}

Turned operator+(const Turned& a, const Turned& b) {
    return sumOf(a, b, 1);
}

Turned operator-(const Turned& a, const Turned& b) {
    return sumOf(a, b, -1);
}

struct Rules : Arithmetic<Turned> {
    static Turned product(const Turned& a, const Turned& b) {
        if (a.value && b.value)
            return Turned(*a.value * *b.value);
        if (a.keepsSize() && b.keepsSize())
            return madeOf(a, b, signChangedIf(a.changesSign() != b.changesSign()));
        if (a.value)
            return madeOf(a, b, b.effect, *a.value * b.shift);
        return b.value ? madeOf(a, b, a.effect, *b.value * a.shift) : madeOf(a, b, Effect::Unknown);
    }

    static Turned quotient(const Turned& a, const Turned& b) { return product(a, raised(b, Turned(-1))); }

    static Turned raised(const Turned& base, const Turned& exponent) {
        if (base.value && exponent.value)
            return Turned(power(*base.value, *exponent.value));
        if (base.stays() && exponent.stays())
            return madeOf(base, exponent, Effect::Shift);
        const std::optional<bool> even = isEven(exponent.value.value_or(NAN));
        return madeOf(base, exponent, base.changesSign() && even ? signChangedIf(!*even) : Effect::Unknown);
    }

    static Turned called(Function function, const Turned& x, const Turned& y) {
        if (x.value && y.value)
            return Turned(call(function, *x.value, *y.value));
        if (x.stays() && y.stays())
            return madeOf(x, y, Effect::Shift);
        if (x.changesSign() && rowOf(function).arity == 1) {
            // Two values tell the even and the odd functions of the table from the rest.
            const double ratio = call(function, -0.3) / call(function, 0.3);
            return madeOf(x, y, std::abs(std::abs(ratio) - 1) < 1e-12 ? signChangedIf(ratio < 0) : Effect::Unknown);
        }
        const bool trigonometric = function == Function::Sin || function == Function::Cos || function == Function::Tan;
        const std::optional<bool> wholeTurns = isEven(x.shift / std::numbers::pi);
        if (!trigonometric || x.effect != Effect::Shift || !wholeTurns)
            return madeOf(x, y, Effect::Unknown);
        Turned result = madeOf(x, y, signChangedIf(!*wholeTurns && function != Function::Tan));
        result.oscillates = true;
        return result;
    }
};

bool mentions(const Formula& formula, std::size_t variable) {
    return std::ranges::any_of(formula.nodes, [variable](const Formula::Node& node) {
        return node.kind == Formula::Kind::Name && std::size_t(node.name) == variable;
    });
}

Periodicity periodicityOf(const SystemFormulas& formulas, std::size_t variable) {
    std::vector<Turned> names(formulas.variables.size());
    names[variable].shift = 2 * std::numbers::pi;
    for (const Parameter& parameter : formulas.parameters)
        names.emplace_back(parameter.value);
    bool oscillates = false;
    const auto gainsAConstant = [&](const Formula& formula) {
        const Turned turned = evaluate<Turned, Rules>(formula, names);
        oscillates = oscillates || turned.oscillates;
        return turned.effect == Effect::Shift;
    };
    if (!gainsAConstant(formulas.hamiltonian) || !std::ranges::all_of(formulas.alpha, gainsAConstant))
        return Periodicity::None;
    if (oscillates)
        return Periodicity::Periodic;
    return mentions(formulas.hamiltonian, variable) ? Periodicity::None : Periodicity::Cyclic;
}

} // namespace

std::vector<Periodicity> periodicitiesOf(const SystemDefinition& system) {
    std::vector<Periodicity> all(variableNames(system).size(), Periodicity::None);
    // Their variables are places in a plane, and their H has a term for each pair.
    if (kindOf(system).bodies)
        return all;
    const SystemFormulas formulas = formulasOf(system);
    for (std::size_t variable = 0; variable < all.size(); ++variable)
        all[variable] = periodicityOf(formulas, variable);
    return all;
}

} // namespace parasol
