#include "core/studies/landscape.h"

#include "core/integrators/flow.h"

#include <complex>

namespace parasol {
namespace {

/// Those nearest to the region, where there are so many that their curves would fill it.
std::vector<double> saddleLevels(std::vector<Equilibrium> points, const Region& region) {
    constexpr std::size_t mostLevels = 40;
    std::ranges::stable_sort(points, {}, [&region](const Equilibrium& each) {
        return std::hypot((each.at[0] - region.left) / (region.right - region.left) - 0.5,
                          (each.at[1] - region.bottom) / (region.top - region.bottom) - 0.5);
    });
    std::vector<double> levels;
    for (const Equilibrium& each : points) {
        const auto isSame = [&each](double level) { return std::abs(level - each.energy) <= 1e-12 * std::abs(level); };
        if (each.kind == EquilibriumKind::Saddle && levels.size() < mostLevels && std::ranges::none_of(levels, isSame))
            levels.push_back(each.energy);
    }
    return levels;
}

std::vector<Polyline> separatricesOf(const System& system, const LandscapeRequest& request,
                                     const std::vector<double>& levels) {
    // Finer than that of the level curves, since the branches must be seen to meet.
    constexpr int side = 400;
    const Evaluator hamiltonian =
        system.compile(2, [&system](const auto& q) { return std::vector{system.hamiltonian(q)}; });
    std::vector<double> heights(levels.empty() ? 0 : side * side);
    for (int row = 0; row < side && !levels.empty(); ++row) {
        throwIfStopped(system.stop());
        State state = request.state;
        state.at(request.plotted[1]) = std::lerp(request.region.bottom, request.region.top, row / (side - 1.0));
        for (int column = 0; column < side; ++column) {
            state[request.plotted[0]] = std::lerp(request.region.left, request.region.right, column / (side - 1.0));
            hamiltonian(state, {&heights[row * side + column], 1});
        }
    }
    std::vector<Polyline> curves;
    for (const double level : levels)
        std::ranges::move(contour(heights, side, request.region, level), std::back_inserter(curves));
    return curves;
}

std::vector<Polyline> arrowsOf(const System& system, const LandscapeRequest& request) {
    using Complex = std::complex<double>;
    const auto [columns, rows] = request.arrows;
    const Region& region = request.region;
    // The value of a plotted variable at a place that is counted in cells.
    const auto valueAt = [&](std::size_t axis, double cells) {
        const auto [from, to] = axis == 0 ? std::pair(region.left, region.right) : std::pair(region.bottom, region.top);
        const double share = cells / request.arrows.at(axis);
        return request.logarithmic.at(axis) ? from * std::pow(to / from, share) : std::lerp(from, to, share);
    };
    const Evaluator field = exactField(system);
    State velocity(system.size());
    std::vector<Polyline> arrows;
    for (int row = 0; row < rows; ++row)
        for (int column = 0; column < columns; ++column) {
            throwIfStopped(system.stop());
            const Complex middle(column + 0.5, row + 0.5);
            State state = request.state;
            state[request.plotted[0]] = valueAt(0, middle.real());
            state[request.plotted[1]] = valueAt(1, middle.imag());
            field(state, velocity);
            const auto inCells = [&](std::size_t axis, double cells) {
                return velocity[request.plotted.at(axis)] / (valueAt(axis, cells + 0.01) - valueAt(axis, cells - 0.01));
            };
            Complex along(inCells(0, middle.real()), inCells(1, middle.imag()));
            along /= std::abs(along);
            if (!std::isfinite(std::abs(along) + (system.hasRestrictedDomain() ? system.domainProbe(state) : 0)))
                continue;
            const auto point = [&](Complex inArrow) {
                const Complex place = middle + along * inArrow;
                return std::array{valueAt(0, place.real()), valueAt(1, place.imag())};
            };
            arrows.push_back({point(-0.27), point(0.27)});
            arrows.push_back({point({0.11, 0.09}), point(0.27), point({0.11, -0.09})});
        }
    return arrows;
}

} // namespace

Landscape landscapeOf(const LandscapeRequest& request, const Control& control) {
    const System system = System(request.system).withStop(control.stop);
    Landscape landscape;
    try {
        if (request.arrows[0] > 0 && request.arrows[1] > 0)
            landscape.arrows = arrowsOf(system, request);
        if (!request.searched || !whyNoEquilibria(request.system).empty())
            return landscape;
        const auto [left, right, bottom, top] = *request.searched;
        const bool exchanged = request.plotted[0] == 1;
        landscape.equilibria =
            findEquilibria(request.system, exchanged ? Region{bottom, top, left, right} : *request.searched, control);
        for (Equilibrium& each : landscape.equilibria.points)
            if (exchanged)
                std::swap(each.at[0], each.at[1]);
        if (request.separatrices)
            landscape.separatrices =
                separatricesOf(system, request, saddleLevels(landscape.equilibria.points, request.region));
    } catch (const Stopped&) {
        landscape.equilibria.mayLackSome = true;
    }
    return landscape;
}

} // namespace parasol
