#include "core/parasites/parasite_ellipse.h"

#include "core/integrators/diagnosis.h"
#include "core/modified/parasitic_matrix.h"
#include "core/simulation/compiled_method.h"

#include <atomic>
#include <deque>

namespace parasol {
namespace {

Curve ellipseOf(const Scene& scene, const CompiledMethod& method, const EllipseOwner& owner) {
    constexpr double tolerance = 1e-9;
    const System& system = method.system();
    const std::size_t size = system.size();
    const double h = stepOf(scene, method.method());
    const auto field = [size, motion = method.modifiedField(h),
                        growth = twoParasitesEvaluator(method.scheme().action.value())](std::span<const double> state,
                                                                                        std::span<double> rates) {
        motion(state.first(size), rates.first(size));
        growth(state, rates.subspan(size));
    };
    State start = joined(scene.orbits.at(owner.orbit), State(2 * size));
    for (const std::size_t column : {0U, 1U})
        start.at((1 + column) * size + owner.plotted.at(column)) = system.units().of(owner.plotted.at(column));
    const auto partOf = [&](std::span<const double> state) {
        State part;
        for (const std::size_t row : owner.plotted)
            for (const std::size_t column : {0U, 1U})
                part.push_back(state[(1 + column) * size + row] / system.units().of(owner.plotted.at(column)));
        return part;
    };

    Curve curve{{0, Rows(4), {statusAt(system, scene.orbits[owner.orbit])}}, Rows(9)};
    Outcome& outcome = curve.mesh.outcome;
    Flow flow(equationOf(system, field), start, h, tolerance);
    flow.allowStrides();
    for (std::size_t step = 0; outcome.status == Status::Running; ++step) {
        outcome.time = static_cast<double>(step) * h;
        Rows knots(1 + 2 * start.size());
        flow.appendKnot(knots, outcome.time);
        curve.mesh.rows.append(partOf(flow.state()));
        outcome.status =
            step < stepCount(scene, method.method()) ? flow.advance(&knots, outcome.time) : Status::Complete;
        for (std::size_t i = 0; i < knots.size(); ++i)
            curve.knots.append(
                joined(joined({knots[i][0]}, partOf(knots[i].subspan(1))), partOf(knots[i].subspan(1 + start.size()))));
    }
    return curve;
}

} // namespace

std::vector<std::vector<Curve>> parasiteEllipses(const Scene& scene, const std::vector<EllipseOwner>& owners,
                                                 const Control& control) {
    const System system = systemOf(scene, control.stop);
    std::deque<CompiledMethod> methods;
    for (const Method& method : methodsOf(scene))
        methods.emplace_back(system, method, orderOf(scene, method));
    std::vector<std::vector<Curve>> ellipses(methods.size(), std::vector<Curve>(owners.size()));
    const std::size_t jobs = methods.size() * owners.size();
    std::atomic<std::size_t> done = 0;
    const auto follow = [&](std::size_t job) {
        const std::size_t method = job / owners.size();
        if (hasAction(methods[method].method()))
            ellipses[method][job % owners.size()] = ellipseOf(scene, methods[method], owners[job % owners.size()]);
        ++done;
    };
    runJobs(jobs, follow, control.stop, [&] {
        if (control.progress)
            control.progress(static_cast<double>(done) / static_cast<double>(jobs));
    });
    return ellipses;
}

} // namespace parasol
