#include "core/plane/phase_portrait.h"

#include "core/integrators/flow.h"
#include "core/plane/separatrices.h"

#include <complex>

namespace parasol {
namespace {

std::vector<Polyline> arrowsOf(const System& system, const PhasePortraitRequest& request) {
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

PhasePortrait phasePortraitOf(const PhasePortraitRequest& request, const Control& control) {
    const System system = System(request.system).withStop(control.stop);
    PhasePortrait portrait;
    try {
        if (request.arrows[0] > 0 && request.arrows[1] > 0)
            portrait.arrows = arrowsOf(system, request);
        if (!request.searched || !whyNoEquilibria(request.system).empty())
            return portrait;
        const auto [left, right, bottom, top] = *request.searched;
        const bool exchanged = request.plotted[0] == 1;
        portrait.equilibria =
            findEquilibria(request.system, exchanged ? Region{bottom, top, left, right} : *request.searched, control);
        for (Equilibrium& each : portrait.equilibria.points)
            if (exchanged)
                std::swap(each.at[0], each.at[1]);
        if (request.separatrices)
            addSeparatrices(portrait, system, request);
    } catch (const Stopped&) {
        portrait.equilibria.mayLackSome = true;
    }
    return portrait;
}

} // namespace parasol
