#include "core/integrators/kinks.h"

namespace parasol {

std::optional<State> limitAt(const System& system, const Evaluator& function, const State& state, std::size_t count) {
    State values(count);
    function(state, values);
    const auto isOnSwitch = [&, n = system.size()](double sign) {
        const State x = slice(state, 0, n);
        return nearnessToSwitch(system, state.size() > n ? plusScaled(x, sign, slice(state, n, n)) : x) > 0;
    };
    if (!system.isPiecewise() || !std::ranges::any_of(std::array{-1.0, 0.0, 1.0}, isOnSwitch))
        return values;
    const State step = hairsBreadth(system.units(), state);
    const auto valuesAt = [&](double steps) {
        State beside(count);
        function(plusScaled(state, steps, step), beside);
        return beside;
    };
    constexpr double far = 1e6;
    const std::array sides{valuesAt(-1), valuesAt(1), valuesAt(-far), valuesAt(far)};
    for (std::size_t i = 0; i < count; ++i) {
        const auto [left, right, farLeft, farRight] = std::array{sides[0][i], sides[1][i], sides[2][i], sides[3][i]};
        const double size = std::max(std::abs(left), std::abs(right));
        const double smooth = std::abs(farLeft - left) + std::abs(farRight - right) + 1e-9 * size;
        const bool unbounded = size > 100 * std::max(std::abs(farLeft), std::abs(farRight));
        if (unbounded || std::abs(right - left) > smooth)
            return std::nullopt;
        // On its switch, |q|² has the factor sign(0)² in its second derivative.
        if (const double limit = (left + right) / 2; std::abs(values[i] - limit) > smooth)
            values[i] = limit;
    }
    return values;
}

bool fieldJumpsBetween(const System& system, State a, State b) {
    State atA = system.field(a);
    State atB = system.field(b);
    const auto change = [&](const State& from, const State& to) { return system.units().distance(from, to); };
    const double whole = change(atA, atB);
    for (int halving = 0; halving < 40; ++halving) {
        State middle = plusScaled(a, 0.5, plusScaled(b, -1.0, a));
        State atMiddle = system.field(middle);
        const bool inFirstHalf = change(atA, atMiddle) > change(atMiddle, atB);
        (inFirstHalf ? b : a) = std::move(middle);
        (inFirstHalf ? atB : atA) = std::move(atMiddle);
    }
    // A pole would have grown without bound.
    return change(atA, atB) > 1e-3 * whole && change(atA, atB) < 10 * whole;
}

bool isNearKink(const System& system, const State& start, const State& state, double time) {
    if (!system.hasNarrowFeatures())
        return false;
    const auto largestTerm = [&](const State& at) {
        return system.hamiltonian<Uncertain>({at.begin(), at.end()}).byRounding;
    };
    const State velocity = system.field(state);
    return system.narrowFeatures(plusScaled(state, -time, velocity), state, plusScaled(state, time, velocity)).pole >
               0 &&
           largestTerm(state) < 1e4 * largestTerm(start);
}

bool energyJumpsBetween(const System& system, const State& a, const State& b) {
    const auto energyAt = [&](const State& state) {
        Vector<Uncertain> point;
        for (std::size_t i = 0; i < system.size(); ++i)
            point.emplace_back(state[i], std::abs(b[i] - a[i]), std::abs(state[i]));
        return system.hamiltonian<Uncertain>(point);
    };
    const Uncertain before = energyAt(a);
    const Uncertain after = energyAt(b);
    return std::abs(after.value - before.value) >
           1e3 * (before.byInputs + after.byInputs) + 1e-9 * (before.byRounding + after.byRounding);
}

} // namespace parasol
