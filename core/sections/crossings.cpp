#include "core/sections/crossings.h"

namespace parasol {
namespace {

bool leapsOverPeriods(const SectionPlane& plane, double from, double to) {
    constexpr double mostAtOnce = 64;
    return plane.period && !(std::abs(to - from) < mostAtOnce * *plane.period);
}

/// The values of the section that a variable passes on its way, in order. It has passed one that it has reached.
std::vector<double> levelsBetween(const SectionPlane& plane, double from, double to) {
    if ((to < from && !plane.bothWays) || leapsOverPeriods(plane, from, to))
        return {};
    const double sign = to < from ? -1 : 1;
    const double period = plane.period.value_or(0);
    const double first = period > 0 ? std::floor(sign * (from - plane.value) / period) : 0;
    const double count = period > 0 ? std::abs(to - from) / period + 2 : 1;
    std::vector<double> levels;
    for (int turn = 0; turn < count; ++turn)
        if (const double level = plane.value + sign * (first + turn) * period;
            sign * from < sign * level && sign * level <= sign * to)
            levels.push_back(level);
    return levels;
}

/// A zero of a function that has these values at two times, by the Illinois form of the rule of false position.
template <class Function>
double zeroBetween(double a, double atA, double b, double atB, Function function) {
    const double enough = 4 * roundoff * std::abs(b - a);
    for (int left = 60; left > 0 && atB != 0 && std::isfinite(atB); --left) {
        const double step = atB * (a - b) / (atB - atA);
        if (std::abs(step) <= enough)
            return b + step;
        const double atNext = function(b + step);
        if ((atNext > 0) == (atB > 0))
            atA /= 2;
        else
            std::tie(a, atA) = std::pair(b, atB);
        std::tie(b, atB) = std::pair(b + step, atNext);
    }
    return b;
}

} // namespace

void CrossingFinder::setNoiseAt(std::span<const double> state) {
    // Some thousand times the error that one substep of a flow may have, and at most a millionth of the unit.
    noise_ = units_.of(plane_.variable) * std::min(1e-10 + 1e-12 * units_.sizeOf(state), 1e-6);
}

template <class StateAt>
void CrossingFinder::addMonotonicPart(double base, std::array<double, 2> times, std::array<double, 2> values,
                                      StateAt stateAt) {
    const double offset = values[0] - plane_.value;
    if (std::abs(plane_.period ? std::remainder(offset, *plane_.period) : offset) > noise_)
        lastClear_ = values[0];
    for (const double level : levelsBetween(plane_, values[0], values[1])) {
        const bool cameFromAfar =
            std::abs(values[0] - level) > noise_ || (values[1] > values[0] ? lastClear_ < level : lastClear_ > level);
        if (!cameFromAfar)
            continue;
        lastClear_ = level;
        const double time = zeroBetween(times[0], values[0] - level, times[1], values[1] - level,
                                        [&](double t) { return stateAt(t)[plane_.variable] - level; });
        State row = joined({base + time}, stateAt(time));
        row[1 + plane_.variable] = level;
        if (allFinite(row))
            rows_.append(row);
    }
}

/// Between two neighbouring samples. An orbit that only just reaches the section turns back in between, so where it
/// may have, the two sides of the turning point are taken one by one.
template <class StateAt>
void CrossingFinder::addInterval(double base, double length, std::array<double, 2> values, std::array<double, 2> slopes,
                                 StateAt stateAt) {
    const double reach = length * slopes[0] * std::max(1.0, -slopes[1] / slopes[0]);
    SectionPlane either = plane_;
    either.bothWays = true;
    if (!(slopes[0] * slopes[1] < 0) || (levelsBetween(either, values[0], values[0] + reach).empty() &&
                                         levelsBetween(either, values[1] + reach, values[1]).empty()))
        return addMonotonicPart(base, {0, length}, values, stateAt);
    // The cubic with these values and slopes turns here.
    const double rise = (values[1] - values[0]) / length;
    const double turn =
        length * zeroBetween(0, slopes[0], 1, slopes[1], [&](double s) {
            return 6 * s * (1 - s) * rise + (1 - s) * (1 - 3 * s) * slopes[0] + s * (3 * s - 2) * slopes[1];
        });
    const double extreme = stateAt(turn)[plane_.variable];
    addMonotonicPart(base, {0, turn}, {values[0], extreme}, stateAt);
    addMonotonicPart(base, {turn, length}, {extreme, values[1]}, stateAt);
}

Outcome CrossingFinder::followFlow(const System& system, const Evaluator& field, const State& start, double h,
                                   double duration, const std::function<void(const State&)>& onStep) {
    // Each flow would otherwise copy the recording of the field.
    const auto shared = [&field](std::span<const double> state, std::span<double> rates) { field(state, rates); };
    const std::size_t value = 1 + plane_.variable;
    const std::size_t slope = value + start.size();
    Flow flow(equationOf(system, shared), start, h);
    flow.allowStrides();
    const std::size_t steps = stepsIn(duration, h);
    const double rest = duration - static_cast<double>(steps) * h;
    for (std::size_t step = 0; step <= steps; ++step) {
        onStep(flow.state());
        setNoiseAt(flow.state());
        if (step == steps && rest < 1e-9 * h)
            break;
        if (step == steps)
            flow = Flow(equationOf(system, shared), flow.state(), rest);
        // Times count from the mesh time, so that a late crossing keeps its digits.
        Rows knots(1 + 2 * start.size());
        knots.reserve(4);
        flow.appendKnot(knots, 0);
        const Status status = flow.advance(&knots);
        if (status == Status::Running)
            flow.appendKnot(knots, step < steps ? h : rest);
        for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
            const std::span<const double> a = knots[i];
            const std::span<const double> b = knots[i + 1];
            if (leapsOverPeriods(plane_, a[value], b[value]))
                return {Status::TooFast, static_cast<double>(step) * h};
            const auto stateAt = [&](double time) {
                State from(a.begin() + 1, a.begin() + 1 + std::ssize(start));
                if (time <= 0)
                    return from;
                Flow part(equationOf(system, shared), from, time);
                return part.advance() == Status::Running ? part.state() : State(start.size(), notANumber);
            };
            addInterval(static_cast<double>(step) * h + a[0], b[0] - a[0], {a[value], b[value]}, {a[slope], b[slope]},
                        stateAt);
        }
        if (status != Status::Running)
            return {status, static_cast<double>(step) * h + flow.sinceMeshTime()};
    }
    return {Status::Complete, duration};
}

Outcome CrossingFinder::followPoints(const Rows& run, std::size_t parity, double h) {
    const double first = static_cast<double>(parity) * h;
    const double spacing = 2 * h;
    const std::size_t size = (run.size() + 1 - parity) / 2;
    const auto pointAt = [&](std::size_t i) { return run[2 * i + parity]; };
    const std::size_t count = std::min<std::size_t>(10, size);
    const auto weightOf = [count](std::size_t node, double place) {
        double weight = 1;
        for (std::size_t other = 0; other < count; ++other)
            if (other != node)
                weight *=
                    (place - static_cast<double>(other)) / (static_cast<double>(node) - static_cast<double>(other));
        return weight;
    };
    const auto valueAt = [&](std::size_t i) { return pointAt(std::min(i, size - 1))[plane_.variable]; };
    for (std::size_t i = 0; i + 1 < size; ++i) {
        if (leapsOverPeriods(plane_, valueAt(i), valueAt(i + 1)))
            return {Status::TooFast, first + static_cast<double>(i) * spacing};
        setNoiseAt(pointAt(i));
        const std::size_t from = std::min(i + 1 - std::min(i + 1, count / 2), size - count);
        const auto stateAt = [&](double time) {
            State state(pointAt(i).begin(), pointAt(i).end());
            for (std::size_t node = 0; node < count; ++node) {
                const double weight = weightOf(node, static_cast<double>(i - from) + time / spacing);
                for (std::size_t k = 0; k < state.size(); ++k)
                    state[k] += weight * (pointAt(from + node)[k] - pointAt(i)[k]);
            }
            return state;
        };
        const std::array slopes{(valueAt(i + 1) - valueAt(i - std::min<std::size_t>(i, 1))) / (2 * spacing),
                                (valueAt(i + 2) - valueAt(i)) / (2 * spacing)};
        addInterval(first + static_cast<double>(i) * spacing, spacing, {valueAt(i), valueAt(i + 1)}, slopes, stateAt);
    }
    return {Status::Complete};
}

} // namespace parasol
