#include "core/plane/bisection.h"

#include <deque>

namespace parasol {
namespace {

Vector<Enclosure> sidesOf(const Box& box) {
    return {{box.low[0], box.high[0]}, {box.low[1], box.high[1]}};
}

bool allSmooth(const Vector<Enclosure>& values) {
    return std::ranges::all_of(values, &Enclosure::smooth);
}

bool allHoldZero(const Vector<Enclosure>& values) {
    return std::ranges::all_of(values, [](const Enclosure& value) { return value.holds(0); });
}

} // namespace

Bisection::Bisection(System system)
    : system_(std::move(system)), hessian_(record(2, [this](const Vector<Term>& q) {
          return joined(system_.gradient(q, {Vector<Term>{1, 0}}), {system_.gradient(q, {Vector<Term>{0, 1}}).back()});
      })) {}

Vector<Enclosure> Bisection::gradientIn(const Box& box) const {
    return system_.gradient(sidesOf(box));
}

bool Bisection::mayVanishIn(const Box& box) const {
    return allHoldZero(gradientIn(box));
}

bool Bisection::isZeroAllOver(const Box& box, std::size_t part) const {
    return gradientIn(box).at(part).isZero();
}

Bisection::Verdict Bisection::verdictOn(const Box& box) const {
    const Vector<Enclosure> sides = sidesOf(box);
    const Vector<Enclosure> gradient = gradientIn(box);
    if (!allHoldZero(gradient) || (system_.hasRestrictedDomain() && system_.hamiltonian(sides).isEmpty()))
        return Verdict::NoZero;
    if (!allSmooth(gradient))
        return Verdict::Singular;
    if (std::ranges::any_of(gradient, &Enclosure::isZero))
        return Verdict::Flat;
    if (!hessian_)
        return Verdict::Unknown;
    const Vector<Enclosure> hessian = (*hessian_)(sides);
    if (!allSmooth(hessian))
        return Verdict::Singular;
    // By the mean value theorem, ∇H is its value in the middle plus H″ times the way from there. The way is
    // stretched a little, so that rounding does not drop a zero on the box's edge.
    const Enclosure &xx = hessian[0], &xy = hessian[1], &yy = hessian[2];
    const std::array middle = box.middle();
    const Vector<Enclosure> there = gradientIn({middle, middle});
    const Enclosure dx = 1.1 * (sides[0] - middle[0]);
    const Enclosure dy = 1.1 * (sides[1] - middle[1]);
    if (!allHoldZero({there[0] + xx * dx + xy * dy, there[1] + xy * dx + yy * dy}))
        return Verdict::NoZero;
    // The same, solved for the way by Cramer's rule.
    const Enclosure determinant = xx * yy - xy * Enclosure(xy);
    if (!allHoldZero(
            {determinant * dx + yy * there[0] - xy * there[1], determinant * dy + xx * there[1] - xy * there[0]}))
        return Verdict::NoZero;
    return determinant.holds(0) ? Verdict::Unknown : Verdict::AtMostOne;
}

std::optional<std::size_t> Bisection::variableOfSingularity(const Box& box) const {
    const auto avoidsItAt = [&](std::size_t variable) {
        Box line = box;
        line.low.at(variable) = line.high.at(variable) = std::lerp(box.low.at(variable), box.high.at(variable), 0.382);
        const Vector<Enclosure> gradient = gradientIn(line);
        return allSmooth(gradient) || std::ranges::any_of(gradient, &Enclosure::isEmpty);
    };
    const bool first = avoidsItAt(0);
    return first == avoidsItAt(1) ? std::nullopt : std::optional<std::size_t>(first ? 0 : 1);
}

bool Bisection::findAll(const Box& region, const KnownZeros& zeros) const {
    // Zeros are told apart down to the first of these. A box beside a singularity takes some more halvings to clear.
    constexpr int halvingsForZeros = 36;
    constexpr int halvingsForSingularity = 40;
    constexpr int mostHalvings = 50;
    constexpr int boxesForEachZero = 100;
    struct Part {
        Box box;
        std::array<int, 2> halvings;
    };
    // The large boxes come first, so that one hard place does not take all the work.
    std::deque<Part> parts{{region, {0, 0}}};
    bool complete = true;
    for (int left = 20'000; left > 0 && !parts.empty(); --left) {
        throwIfStopped(system_.stop());
        const auto [box, halvings] = parts.front();
        parts.pop_front();
        const Verdict verdict = verdictOn(box);
        if (verdict == Verdict::NoZero || zeros.covers(box) || (verdict == Verdict::AtMostOne && zeros.liesIn(box)))
            continue;
        std::size_t variable = halvings[1] < halvings[0] ? 1 : 0;
        if (verdict == Verdict::Singular)
            variable = variableOfSingularity(box).value_or(variable);
        const double cut = box.middle().at(variable);
        const bool smallest =
            halvings.at(variable) >= (verdict == Verdict::Singular ? halvingsForSingularity : mostHalvings) ||
            cut == box.low.at(variable) || cut == box.high.at(variable);
        // H″ is never regular round a degenerate zero, so other boxes get a search now and then.
        const int depth = halvings[0] + halvings[1];
        if (std::ranges::max(halvings) <= halvingsForZeros &&
            (verdict == Verdict::AtMostOne || (depth >= 24 && depth % 8 == 0)))
            zeros.searchFrom(box.middle());
        if (verdict == Verdict::AtMostOne && zeros.liesIn(box)) {
            left += boxesForEachZero;
        } else if (verdict == Verdict::Flat || smallest) {
            complete = complete && (verdict == Verdict::Singular || zeros.covers(box));
        } else {
            Part half{box, halvings};
            ++half.halvings.at(variable);
            parts.push_back(half);
            parts.back().box.high.at(variable) = half.box.low.at(variable) = cut;
            parts.push_back(half);
        }
    }
    return complete && parts.empty();
}

} // namespace parasol
