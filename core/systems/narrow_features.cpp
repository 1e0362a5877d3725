#include "core/systems/narrow_features.h"

namespace parasol {
namespace {

Term smaller(const Term& a, const Term& b) {
    return -larger(-a, -b);
}

Term sizeOf(const Term& x) {
    return larger(x, -x);
}

struct Interval {
    Term low;
    Term high;

    Term nearestToZero() const { return larger(low, smaller(high, 0)); }
};

Interval hullOf(std::initializer_list<Term> values) {
    Interval hull{*values.begin(), *values.begin()};
    for (const Term& value : std::span(values).subspan(1))
        hull = {smaller(value, hull.low), larger(value, hull.high)};
    return hull;
}

Interval operator+(const Interval& a, const Interval& b) {
    return {a.low + b.low, a.high + b.high};
}

Interval operator*(double weight, const Interval& a) {
    return weight < 0 ? Interval{weight * a.high, weight * a.low} : Interval{weight * a.low, weight * a.high};
}

Interval operator*(const Interval& a, const Interval& b) {
    return hullOf({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
}

/// For a function that is monotonic on each side of zero.
template <class Apply>
Interval imageOf(const Interval& x, Apply apply) {
    return hullOf({apply(x.nearestToZero()), apply(x.low), apply(x.high)});
}

/// A quantity along the step.
struct Sweep {
    Sweep(double constant) : Sweep(Samples{constant, constant, constant}) {}

    /// The range is that of a parabola through the samples, with room to spare.
    Sweep(const Samples& samples) : at(samples), range{samples.begin, samples.end} {
        if (isFixed())
            return;
        const Term bend = 1.25 * sizeOf(at.middle - (at.begin + at.end) / 2);
        range = {smaller(at.begin, at.end) - bend, larger(at.begin, at.end) + bend};
    }

    bool isFixed() const { return at.begin.node == at.end.node && at.begin.factor == at.end.factor; }

    Samples at;
    Interval range;
};

/// Plain interval arithmetic, where it has an answer.
std::optional<Interval> enclosureOf(const Instruction& step, const Interval& a, const Interval& b, const Interval& c) {
    const auto product = [&] {
        return step.left == step.right ? imageOf(a, [](const Term& x) { return x * x; }) : a * b;
    };
    switch (step.op) {
    case Op::Linear: return step.leftWeight * a + step.rightWeight * b;
    case Op::LinearOfThree: return step.leftWeight * a + step.rightWeight * b + step.thirdWeight * c;
    case Op::MultiplyAdd: return step.leftWeight * product() + step.thirdWeight * c;
    case Op::Multiply: return product();
    case Op::Divide: return a * Interval{1 / b.high, 1 / b.low};
    case Op::Power:
        return hullOf({power(a.nearestToZero(), b.low), power(a.low, b.low), power(a.low, b.high), power(a.high, b.low),
                       power(a.high, b.high)});
    case Op::Call:
        if (rowOf(step.function).feature == Feature::None)
            break;
        if (rowOf(step.function).arity == 2)
            return Interval{call(step.function, a.low, b.low), call(step.function, a.high, b.high)};
        return imageOf(a, [&](const Term& x) { return call(step.function, x); });
    case Op::Input:
    case Op::Larger: break;
    }
    return std::nullopt;
}

/// The parabola keeps the difference of two bodies that move together small, and the intervals keep 1 + eˣ positive.
Sweep narrowed(Sweep sweep, const std::optional<Interval>& enclosure) {
    if (enclosure && !sweep.isFixed())
        sweep.range = {larger(enclosure->low, sweep.range.low), smaller(enclosure->high, sweep.range.high)};
    return sweep;
}

/// The solver sees the ends of a step, so only a much closer approach to zero between them is hidden from it.
void watchPole(const Sweep& x, NarrowFeatures<Term>& features) {
    if (x.isFixed())
        return;
    const Term atEnds = smaller(sizeOf(x.at.begin), sizeOf(x.at.end));
    features.pole = larger((atEnds - 4 * sizeOf(x.range.nearestToZero())) / (atEnds + 1e-280), features.pole);
}

void watchBend(const Sweep& x, NarrowFeatures<Term>& features) {
    // Beyond the reach, e⁻ˣ is lost in the rounding of 1.
    constexpr double reach = 37;
    constexpr double longestStride = 4;
    if (!x.isFixed())
        features.bend = larger(
            smaller((x.range.high - x.range.low) / longestStride - 1, 1 - sizeOf(x.range.nearestToZero()) / reach),
            features.bend);
}

void watchCall(const FunctionRow& row, const Sweep& x, const Sweep& y, NarrowFeatures<Term>& features) {
    switch (row.feature) {
    case Feature::None: return;
    case Feature::NearZero: return watchBend(x, features);
    case Feature::AtZero: return watchPole(x, features);
    case Feature::Switch: break;
    }
    if (row.arity == 1)
        return watchPole(x, features);
    const Samples gap{x.at.begin - y.at.begin, x.at.middle - y.at.middle, x.at.end - y.at.end};
    watchPole(narrowed(gap, x.range + -1 * y.range), features);
}

} // namespace

void findNarrowFeatures(const Tape& tape, const Vector<Samples>& inputs, NarrowFeatures<Term>& features) {
    const auto sweep = [&](const Instruction& step, const Sweep& a, const Sweep& b, const Sweep& c) {
        if (step.op == Op::Divide || step.op == Op::Power)
            watchPole(step.op == Op::Divide ? b : a, features);
        if (step.op == Op::Call)
            watchCall(rowOf(step.function), a, b, features);
        const auto at = [&](Term Samples::*place) { return resultOf(step, a.at.*place, b.at.*place, c.at.*place); };
        return narrowed(Samples{at(&Samples::begin), at(&Samples::middle), at(&Samples::end)},
                        enclosureOf(step, a.range, b.range, c.range));
    };
    tape.replay(Vector<Sweep>(inputs.begin(), inputs.end()), sweep);
}

} // namespace parasol
