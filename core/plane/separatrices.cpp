#include "core/plane/separatrices.h"

#include <complex>

namespace parasol {
namespace {

/// A place in the plot, where the region is the unit square, or a direction there.
using Point = std::complex<double>;

constexpr double longestStepInView = 1.0 / 400;

double inner(Point a, Point b) {
    return a.real() * b.real() + a.imag() * b.imag();
}

double distanceFromView(Point point) {
    return std::max({0.0, -point.real(), point.real() - 1, -point.imag(), point.imag() - 1});
}

struct Branch {
    Point direction;
    double sense; ///< 1 if H rises to the right of the branch, and −1 if it falls.
    bool traced = false;
};

struct Saddle {
    Point at;
    double level;
    double noise; ///< Of H there.
    std::vector<Branch> branches;
};

class Tracer {
public:
    Tracer(const System& system, const PhasePortraitRequest& request, const Equilibria& equilibria)
        : system_(system), request_(request), low_(request.region.left, request.region.bottom),
          sides_(Point(request.region.right, request.region.top) - low_),
          heightAndSlopes_(system.compile(
              2, [&system](const auto& q) { return joined(std::vector{system.hamiltonian(q)}, system.gradient(q)); })) {
        for (const Equilibrium& each : equilibria.points)
            if (each.kind == EquilibriumKind::Saddle)
                saddles_.push_back(saddleOf(each));
        std::ranges::sort(saddles_, {}, [](const Saddle& each) { return each.at.real(); });
        const Region& searched = request.searched.value();
        farthest_ = 2 + 2 * std::max(distanceFromView(placeOf({searched.left, searched.bottom})),
                                     distanceFromView(placeOf({searched.right, searched.top})));
    }

    /// The saddles nearest to the view come first, since the curves of very many levels would fill it.
    void addTo(PhasePortrait& portrait) {
        constexpr std::size_t mostLevels = 40;
        std::vector<Saddle*> nearest;
        nearest.reserve(saddles_.size());
        for (Saddle& saddle : saddles_)
            nearest.push_back(&saddle);
        std::ranges::stable_sort(nearest, {}, [](const Saddle* each) { return std::abs(each->at - Point(0.5, 0.5)); });
        std::vector<const Saddle*> levels;
        for (Saddle* saddle : nearest) {
            const bool known =
                std::ranges::any_of(levels, [&](const Saddle* other) { return isLevel(*other, *saddle); });
            if (!known && levels.size() == mostLevels) {
                portrait.mayLackSeparatrices = true;
                continue;
            }
            if (!known)
                levels.push_back(saddle);
            for (Branch& branch : saddle->branches)
                if (!std::exchange(branch.traced, true))
                    addPartsInView(trace(*saddle, branch), portrait.separatrices);
            portrait.mayLackSeparatrices |= stepsLeft_ <= 0 || saddle->branches.empty();
        }
    }

private:
    struct Node {
        Point at;
        Point direction;
    };

    Point placeOf(std::array<double, 2> values) const {
        return {(values[0] - low_.real()) / sides_.real(), (values[1] - low_.imag()) / sides_.imag()};
    }

    std::array<double, 2> valuesAt(Point place) const {
        return {low_.real() + place.real() * sides_.real(), low_.imag() + place.imag() * sides_.imag()};
    }

    /// From the plotted variables, of a place or of a direction.
    State stateOf(std::array<double, 2> values) const {
        return request_.plotted[0] == 0 ? State{values[0], values[1]} : State{values[1], values[0]};
    }

    Point inPlot(std::span<const double> gradient) const {
        return {gradient[request_.plotted[0]] * sides_.real(), gradient[request_.plotted[1]] * sides_.imag()};
    }

    static bool isLevel(const Saddle& a, const Saddle& b) { return std::abs(a.level - b.level) <= a.noise + b.noise; }

    /// The branches leave in the directions d for which H″(d, d) = 0.
    Saddle saddleOf(const Equilibrium& equilibrium) const {
        const State q = stateOf(equilibrium.at);
        const Uncertain energy = system_.hamiltonian<Uncertain>({q.begin(), q.end()});
        Saddle saddle{placeOf(equilibrium.at), energy.value, 16 * roundoff * energy.byRounding, {}};
        const Point across = inPlot(system_.gradient(q, {stateOf({sides_.real(), 0})}));
        const Point up = inPlot(system_.gradient(q, {stateOf({0, sides_.imag()})}));
        const double size = std::max(std::abs(across), std::abs(up));
        const double xx = across.real() / size;
        const double xy = across.imag() / size;
        const double yy = up.imag() / size;
        // This form of the roots of the quadratic keeps a narrow angle between the branches.
        const double sum = -xy - std::copysign(std::sqrt(xy * xy - xx * yy), xy);
        if (!(std::abs(sum) > 0))
            return saddle;
        for (const double sign : {1.0, -1.0}) {
            const Point first = sign * Point(sum, xx) / std::hypot(sum, xx);
            const Point second = sign * Point(yy, sum) / std::hypot(yy, sum);
            const double sense = std::copysign(1.0, -sum);
            saddle.branches.insert(saddle.branches.end(), {{first, -sense}, {second, sense}});
        }
        return saddle;
    }

    /// H, and its gradient by the place.
    std::pair<double, Point> heightAt(Point place) const {
        std::array<double, 3> values{};
        heightAndSlopes_(stateOf(valuesAt(place)), values);
        return {values[0], inPlot(std::span(values).subspan(1))};
    }

    static Point directionOf(Point gradient, double sense) { return Point(0, sense) * gradient / std::abs(gradient); }

    /// The distance that rounding hides at this place.
    double resolutionAt(Point place) const {
        return 16 * roundoff *
               (std::abs(place) + std::abs(low_.real() / sides_.real()) + std::abs(low_.imag() / sides_.imag()));
    }

    /// Whether a feature of H may lie between two places. A pole or a switch has no width, so a short step may pass it.
    bool mayHide(Point from, Point to) const {
        if (!system_.hasNarrowFeatures())
            return false;
        const NarrowFeatures<double> features = system_.narrowFeatures(
            stateOf(valuesAt(from)), stateOf(valuesAt((from + to) / 2.0)), stateOf(valuesAt(to)));
        return features.bend > 0 || (features.pole > 0 && std::abs(to - from) > 1e-6);
    }

    /// The point of the level one step ahead, unless the curve turns much on the way or ends.
    std::optional<Node> stepFrom(const Node& node, double length, const Saddle& saddle, double sense) const {
        const Point predicted = node.at + length * node.direction;
        Point place = predicted;
        for (int iteration = 0; iteration < 8 && std::abs(place - predicted) < length / 8; ++iteration) {
            const auto [height, gradient] = heightAt(place);
            const double slope = std::abs(gradient);
            const double distance = (height - saddle.level) / slope;
            const bool withinRounding = std::abs(distance) <= resolutionAt(place) + saddle.noise / slope;
            if (!withinRounding)
                place -= distance * (gradient / slope);
            if (withinRounding || std::abs(distance) < 1e-7 * length) {
                const Point direction = directionOf(gradient, sense);
                return inner(direction, node.direction) > 0.99 && !mayHide(node.at, place)
                           ? std::optional(Node{place, direction})
                           : std::nullopt;
            }
        }
        return std::nullopt;
    }

    /// The saddle of the same level that the next step would reach. Its branch that leads here then counts as traced.
    std::optional<Point> arrivalFrom(const Node& node, double length, const Saddle& own, double sense) {
        const auto across = [](const Saddle& each) { return each.at.real(); };
        const auto end = std::ranges::upper_bound(saddles_, node.at.real() + length, {}, across);
        for (auto other = std::ranges::lower_bound(saddles_, node.at.real() - length, {}, across); other < end;
             ++other) {
            const Point way = other->at - node.at;
            if (std::abs(way) > length || inner(way, node.direction) <= 0.99 * std::abs(way) || !isLevel(own, *other) ||
                mayHide(node.at, other->at))
                continue;
            for (Branch& branch : other->branches)
                if (branch.sense != sense && inner(branch.direction, node.direction) < -0.98) {
                    branch.traced = true;
                    return other->at;
                }
        }
        return std::nullopt;
    }

    std::vector<Point> trace(const Saddle& saddle, const Branch& branch) {
        constexpr std::size_t mostPoints = 50'000;
        std::vector<Point> points{saddle.at};
        Node node{saddle.at, branch.direction};
        double length = std::numeric_limits<double>::infinity();
        std::size_t lastCorner = 0;
        for (; stepsLeft_ > 0 && points.size() < mostPoints && distanceFromView(node.at) < farthest_; --stepsLeft_) {
            throwIfStopped(system_.stop());
            length = std::min(length, longestStepInView + distanceFromView(node.at) / 4);
            if (const std::optional<Point> end = arrivalFrom(node, 2 * length, saddle, branch.sense)) {
                points.push_back(*end);
                break;
            }
            if (const std::optional<Node> next = stepFrom(node, length, saddle, branch.sense)) {
                node = *next;
                points.push_back(node.at);
                length *= 1.5;
            } else if (length > 1e-12 + 100 * resolutionAt(node.at)) {
                length /= 2;
            } else if (system_.isPiecewise() && std::exchange(lastCorner, points.size()) != points.size()) {
                // At a kink of H the curve has a corner, and goes on in the direction that holds just beyond it.
                node.direction = directionOf(heightAt(node.at + 4 * length * node.direction).second, branch.sense);
                length *= 1000;
            } else {
                break;
            }
        }
        return points;
    }

    void addPartsInView(const std::vector<Point>& points, std::vector<Polyline>& curves) const {
        bool drawing = false;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const bool shown = distanceFromView(points[i]) <= std::abs(points[i] - points[i - 1]);
            if (shown && !drawing)
                curves.push_back({valuesAt(points[i - 1])});
            if (shown)
                curves.back().push_back(valuesAt(points[i]));
            drawing = shown;
        }
    }

    const System& system_;
    const PhasePortraitRequest& request_;
    Point low_;
    Point sides_;
    Evaluator heightAndSlopes_;
    std::vector<Saddle> saddles_; ///< From left to right.
    double farthest_ = 0;         ///< A branch that gets this far from the view is taken not to return.
    int stepsLeft_ = 1'000'000;
};

} // namespace

void addSeparatrices(PhasePortrait& portrait, const System& system, const PhasePortraitRequest& request) {
    Tracer(system, request, portrait.equilibria).addTo(portrait);
}

} // namespace parasol
