// Newton's method starts in each cell of a coarse grid where ∇H may vanish, which finds curves of equilibria too. An
// interval bisection then finds those that the grid has missed. Where it cannot decide, finer grids do what they can.
#include "core/plane/equilibria.h"

#include "core/integrators/diagnosis.h"
#include "core/plane/bisection.h"
#include "core/tables/csv.h"

#include <Eigen/Dense>

#include <map>

namespace parasol {
namespace {

/// Lengths are shares of the region's sides, so that the units of the variables do not matter.
using Point = Eigen::Array2d;

constexpr int coarsestGrid = 47;
constexpr int finestGrid = 1300;

class Search {
public:
    Search(const SystemDefinition& definition, const Region& region, const std::stop_token& stop)
        : system_(System(definition).withStop(stop)), low_(region.left, region.bottom),
          sides_(region.right - region.left, region.top - region.bottom),
          gradient_(system_.compile(2, [this](const auto& q) { return system_.gradient(q); })),
          derivatives_(system_.compile(2, [this](const auto& q) { return derivativesAt(q); })),
          tape_(record(2, [this](const Vector<Term>& q) { return derivativesAt(q); })), bisection_(system_) {
        for (const std::size_t part : {0U, 1U})
            canBeFlat_.at(part) =
                system_.isPiecewise() || bisection_.isZeroAllOver({arrayOf(low_), arrayOf(low_ + sides_)}, part);
    }

    /// On grids of fewer than so many cells a side.
    Equilibria run(int finest) {
        Equilibria found;
        // Odd factors keep a periodic H from fooling two grids alike.
        for (int cells = coarsestGrid; cells < finest; cells = 3 * cells - 2) {
            const std::size_t before = roots_.size();
            scan(cells);
            found.formCurve = hasCurve(1.0 / cells);
            found.mayLackSome = !found.formCurve && (cells != coarsestGrid || !bisect());
            if (!found.mayLackSome || (cells > 300 && roots_.size() == before))
                break;
        }
        for (const auto& [place, root] : roots_)
            if ((root.at >= low_ - 1e-12 * sides_ && root.at <= low_ + (1 + 1e-12) * sides_).all())
                found.points.push_back({{root.at[0], root.at[1]}, root.kind, system_.hamiltonian(stateOf(root.at))});
        std::ranges::sort(found.points, {}, [this](const Equilibrium& each) {
            return std::pair(std::round(1e9 * each.at[0] / sides_[0]), each.at[1]);
        });
        return found;
    }

private:
    struct Root {
        Point at;
        EquilibriumKind kind;
        double radius; ///< Within which another is the same one.
    };
    struct Local {
        Eigen::Vector2d gradient;
        Eigen::Matrix2d hessian;
    };

    static State stateOf(const Point& point) { return {point[0], point[1]}; }

    static std::array<double, 2> arrayOf(const Point& point) { return {point[0], point[1]}; }

    /// ∇H and then H″.
    template <class T>
    Vector<T> derivativesAt(const Vector<T>& q) const {
        const auto along = [&](double x, double y) { return system_.gradient(q, Vector<Vector<T>>{Vector<T>{x, y}}); };
        return joined(system_.gradient(q), joined(along(1, 0), along(0, 1)));
    }

    /// An equation that would underflow is scaled up, which changes neither its roots nor the sign of det H″.
    Local localAt(const Point& point) const {
        std::array<double, 6> values{};
        derivatives_({point.data(), 2}, values);
        for (const std::size_t row : {0U, 1U}) {
            const std::array entries{row, 2 + row, 4 + row};
            if (!tape_ || !std::ranges::all_of(entries, [&](std::size_t i) { return std::abs(values.at(i)) < 1e-140; }))
                continue;
            const Vector<Wide> wide = (*tape_)(Vector<Wide>{point[0], point[1]});
            Wide size;
            for (const std::size_t i : entries)
                size = larger(larger(wide[i], -1 * wide[i]), size);
            for (const std::size_t i : entries)
                values.at(i) = size.isZero() ? 0 : (wide[i] / size).narrowed();
        }
        const auto sides = sides_.matrix().asDiagonal();
        return {sides * Eigen::Vector2d::Map(values.data()), sides * Eigen::Matrix2d::Map(&values[2]) * sides};
    }

    /// The shortest step that does best, where the matrix has no inverse.
    static Eigen::Vector2d newtonStep(const Local& local) {
        const double size = local.hessian.cwiseAbs().maxCoeff();
        const Eigen::Matrix2d matrix = local.hessian / size;
        const Eigen::Vector2d right = local.gradient / size;
        if (size == 0)
            return Eigen::Vector2d::Zero();
        return isSingular(matrix) ? Eigen::Vector2d(matrix.transpose() * right / matrix.squaredNorm())
                                  : matrix.inverse() * right;
    }

    static bool isSingular(const Eigen::Matrix2d& m) {
        return std::abs(m.determinant()) <= 1e-14 * (std::abs(m(0, 0) * m(1, 1)) + std::abs(m(0, 1) * m(1, 0)));
    }

    /// How large rounding alone can make each part of ∇H.
    Point noiseAt(const Point& point) const {
        const Vector<Uncertain> gradient =
            system_.gradient<Uncertain>({{point[0], 0, std::abs(point[0])}, {point[1], 0, std::abs(point[1])}});
        return 16 * roundoff * sides_ * Point(gradient[0].byRounding, gradient[1].byRounding);
    }

    std::optional<Point> rootFrom(Point point) const {
        constexpr int mostIterations = 400;
        constexpr double settled = 1e-15;
        double previous = 1;
        for (int iteration = 0; iteration < mostIterations; ++iteration) {
            const Local local = localAt(point);
            const Eigen::Vector2d step = newtonStep(local);
            if (local.gradient.isZero(0))
                return point;
            if (!step.allFinite() || (((point - low_) / sides_ - 0.5).abs() > 1).any())
                return std::nullopt;
            // A multiple root is reached only as nearly as rounding allows, and then the steps stop shrinking.
            const double length = step.cwiseAbs().maxCoeff();
            if (length <= settled || (length >= previous && length < 1e-4)) {
                // Beside a pole and in a steep tail the steps are short too, but they do not shrink.
                const double error = iteration > 0 && length < 0.95 * previous ? 4 * settled : 0;
                const Point allowed = noiseAt(point) + error * local.hessian.cwiseAbs().rowwise().sum().array();
                if ((local.gradient.array().abs() <= allowed).all())
                    return length <= settled ? Point(point - step.array() * sides_) : point;
                if ((length <= settled && iteration > 0) || iteration > mostIterations / 4)
                    return std::nullopt;
            }
            if (iteration > 30 && length > 1e-2)
                return std::nullopt;
            point -= step.array() * sides_;
            previous = length;
        }
        return std::nullopt;
    }

    /// Zero, where that solves the equations as well as the small number that the iteration has left.
    Point tidied(Point point) const {
        const Point zeroed = (point.abs() < 1e-11 * sides_).select(Point::Zero(), point);
        for (const Point& other : {zeroed, Point(zeroed[0], point[1]), Point(point[0], zeroed[1])})
            if (localAt(other).gradient.cwiseAbs().sum() <= localAt(point).gradient.cwiseAbs().sum())
                return other;
        return point;
    }

    /// In two variables f′ has the eigenvalues ±√(−det H″)/|A_skew|. The root is degenerate if that determinant changes
    /// by its own size within the distance to which the root is known.
    Root classified(const Point& point) const {
        const Local local = localAt(point);
        const double size = local.hessian.cwiseAbs().maxCoeff();
        const Eigen::Matrix2d matrix = local.hessian / size;
        Root degenerate{point, EquilibriumKind::Degenerate, 1e-4};
        if (!matrix.allFinite() || isSingular(matrix) || isSkewSingular(system_, stateOf(point)))
            return degenerate;
        const Point doubt = (matrix.inverse().cwiseAbs() * noiseAt(point).matrix() / size).array();
        const Point reach = doubt.max(1e-11).min(1e-3);
        for (const Point& shift : {Point(1, 0), Point(-1, 0), Point(0, 1), Point(0, -1)})
            if (std::abs((localAt(point + shift * reach * sides_).hessian / size).determinant() -
                         matrix.determinant()) > std::abs(matrix.determinant()) / 2)
                return degenerate;
        return {point, matrix.determinant() > 0 ? EquilibriumKind::Centre : EquilibriumKind::Saddle, reach.maxCoeff()};
    }

    template <class Test>
    bool anyRootNear(const Point& point, double reach, Test test) const {
        const auto end = roots_.upper_bound(point[0] + reach * sides_[0]);
        return std::any_of(roots_.lower_bound(point[0] - reach * sides_[0]), end, [&](const auto& entry) {
            const double distance = ((entry.second.at - point) / sides_).abs().maxCoeff();
            return distance <= reach && test(entry.second, distance);
        });
    }

    /// Whether rounding has flattened a part of ∇H from here on, as it does the slope of tanh far out.
    bool isFlatByRounding(const Point& point) const {
        const auto isFlatAlong = [&](int part, const Point& direction) {
            for (int halvings = 3; halvings < 30; ++halvings) {
                const Point there = point + std::ldexp(1, -halvings) * direction * sides_;
                const double noise = noiseAt(there)[part];
                if (!(std::abs(localAt(there).gradient[part]) <= noise))
                    return false;
            }
            return true;
        };
        for (const Point& direction : {Point(1, 0.618), Point(-0.618, 1), Point(-1, -0.618), Point(0.618, -1)})
            if ((!canBeFlat_[0] && isFlatAlong(0, direction)) || (!canBeFlat_[1] && isFlatAlong(1, direction)))
                return true;
        return false;
    }

    void searchFrom(const Point& start) {
        throwIfStopped(system_.stop());
        const std::optional<Point> point = rootFrom(start);
        if (!point ||
            anyRootNear(*point, 1e-3, [](const Root& root, double distance) { return distance <= root.radius; }) ||
            !std::isfinite(system_.domainProbe(stateOf(*point))))
            return;
        const Root root = classified(tidied(*point));
        if (root.kind != EquilibriumKind::Degenerate || !isFlatByRounding(root.at))
            roots_.emplace(root.at[0], root);
    }

    /// Whether every root is then known.
    bool bisect() {
        // With the sign −1, a root's radius must reach over the whole box; with 1, to its nearest point.
        const auto reaches = [this](const Box& box, double sign) {
            const Point middle = Point::Map(box.middle().data());
            const Point half = (Point::Map(box.high.data()) - middle) / sides_;
            return anyRootNear(middle, 1e-3 + std::max(0.0, sign * half.maxCoeff()), [&](const Root& root, double) {
                return (((root.at - middle) / sides_).abs() <= root.radius + sign * half).all();
            });
        };
        // Like the grid, the box lies askew.
        return bisection_.findAll({arrayOf(low_ - 1.382e-9 * sides_), arrayOf(low_ + (1 + 1.414e-7) * sides_)},
                                  {[this](std::array<double, 2> start) { searchFrom(Point::Map(start.data())); },
                                   [&](const Box& box) { return reaches(box, 1); },
                                   [&](const Box& box) { return reaches(box, -1); }});
    }

    /// The grid reaches over the edges, and lies askew so that its points meet no round numbers.
    void scan(int cells) {
        constexpr std::size_t mostRoots = 20'000;
        const int side = cells + 4;
        const auto pointOf = [&](double column, double row) -> Point {
            return low_ + sides_ * Point(column - 1.382, row - 1.414) / cells;
        };
        std::array<std::vector<Point>, 3> rows;
        for (int row = 0; row < side && roots_.size() < mostRoots; ++row) {
            throwIfStopped(system_.stop());
            std::ranges::rotate(rows, rows.begin() + 1);
            rows[2].resize(side);
            for (int column = 0; column < side; ++column)
                gradient_({pointOf(column, row).data(), 2}, {rows[2][column].data(), 2});
            for (int column = 1; row >= 2 && column + 1 < side; ++column)
                if (mayVanishNear(rows, column) &&
                    bisection_.mayVanishIn({arrayOf(pointOf(column - 1, row - 2)), arrayOf(pointOf(column + 1, row))}))
                    searchFrom(pointOf(column, row - 1));
        }
    }

    /// Whether both parts of ∇H are no larger in the middle of nine points than their change from there.
    /// Where a part has only underflowed or been rounded to zero, a grid can tell nothing.
    bool mayVanishNear(const std::array<std::vector<Point>, 3>& rows, int column) const {
        const Point& middle = rows[1][column];
        Point change = Point::Zero();
        for (const std::vector<Point>& row : rows)
            for (int other = column - 1; other <= column + 1; ++other)
                for (const int part : {0, 1})
                    change[part] = std::fmax(change[part], std::abs(row[other][part] - middle[part]));
        return (middle.abs() <= change).all() && (change[0] > 0 || canBeFlat_[0]) && (change[1] > 0 || canBeFlat_[1]);
    }

    bool hasCurve(double cell) const {
        const auto isDegenerate = [](const Root& root) { return root.kind == EquilibriumKind::Degenerate; };
        return std::ranges::any_of(roots_, [&](const auto& entry) {
            // On a curve there is another root between two neighbours.
            const Root& root = entry.second;
            return isDegenerate(root) && anyRootNear(root.at, 2 * cell, [&](const Root& other, double distance) {
                       const std::optional<Point> between = distance > cell / 4 && isDegenerate(other)
                                                                ? rootFrom(0.47 * root.at + 0.53 * other.at)
                                                                : std::nullopt;
                       return between && (((*between - (root.at + other.at) / 2) / sides_).abs() < distance / 8).all();
                   });
        });
    }

    System system_;
    Point low_;
    Point sides_;
    Evaluator gradient_;
    Evaluator derivatives_;
    std::optional<Tape> tape_; ///< Of the same, for Wide numbers.
    Bisection bisection_;
    /// Without a switch in the formulas, a part of ∇H that is zero on a patch is so everywhere.
    std::array<bool, 2> canBeFlat_{};
    std::multimap<double, Root> roots_; ///< By the first variable.
};

/// In a range that is far too wide, all that happens near zero falls within the smallest box.
Equilibria nearZero(const SystemDefinition& system, const Region& region, const std::stop_token& stop) {
    const bool across = region.left <= 0 && region.right >= 0;
    const bool up = region.bottom <= 0 && region.top >= 0;
    for (int zoom = 1; zoom <= 6; ++zoom) {
        const double share = std::pow(100, -zoom);
        for (const auto& [x, y] : {std::pair(share, 1.0), {1.0, share}, {share, share}}) {
            if ((x < 1 && !across) || (y < 1 && !up))
                continue;
            Equilibria found =
                Search(system, {x * region.left, x * region.right, y * region.bottom, y * region.top}, stop).run(200);
            if (found.points.empty())
                continue;
            // Others may lie just beyond that part.
            const auto [wide, high] = std::pair(std::min(1.0, 10 * x), std::min(1.0, 10 * y));
            Equilibria wider =
                Search(system, {wide * region.left, wide * region.right, high * region.bottom, high * region.top}, stop)
                    .run(finestGrid);
            Equilibria& better = wider.points.size() > found.points.size() ? wider : found;
            better.mayLackSome = true;
            return better;
        }
    }
    return {.mayLackSome = true};
}

ColumnNames variableColumns(const SystemDefinition& system) {
    return {variableNames(system), {"kind"}};
}

} // namespace

std::string_view nameOf(EquilibriumKind kind) {
    return std::array{"centre", "saddle", "degenerate"}.at(static_cast<std::size_t>(kind));
}

std::string whyNoEquilibria(const SystemDefinition& system) {
    const std::size_t size = variableNames(system).size();
    if (const std::optional<Bodies>& bodies = kindOf(system).bodies; bodies && size <= 2)
        return "a single " + bodies->noun + " is at rest anywhere";
    return size == 2 ? "" : "equilibria are found for two variables, and this system has " + std::to_string(size);
}

Equilibria findEquilibria(const SystemDefinition& system, const Region& region, const Control& control) {
    if (const std::string why = whyNoEquilibria(system); !why.empty())
        throw InputError({"system", why});
    try {
        const Equilibria found = Search(system, region, control.stop).run(finestGrid);
        return found.points.empty() && found.mayLackSome ? nearZero(system, region, control.stop) : found;
    } catch (const Stopped&) {
        return {.mayLackSome = true};
    }
}

std::vector<std::string> equilibriumColumnWarnings(const SystemDefinition& system) {
    return variableColumns(system).warnings;
}

void writeCsv(const Equilibria& equilibria, const SystemDefinition& system, std::size_t firstColumn,
              const TextSink& sink) {
    const std::array columns{firstColumn, 1 - firstColumn};
    CsvWriter csv(sink);
    for (const std::size_t column : columns)
        csv.text(variableColumns(system).names.at(column));
    csv.text("kind");
    csv.endRow();
    for (const Equilibrium& each : equilibria.points) {
        for (const std::size_t column : columns)
            csv.number(each.at.at(column));
        csv.text(nameOf(each.kind));
        csv.endRow();
    }
    csv.flush();
}

} // namespace parasol
