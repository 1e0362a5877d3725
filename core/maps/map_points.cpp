#include "core/maps/map_points.h"

#include "core/formula/text.h"
#include "core/integrators/diagnosis.h"
#include "core/integrators/kinks.h"
#include "core/modified/parasitic_matrix.h"
#include "core/numbers/spectrum.h"
#include "core/scene/limits.h"
#include "core/scene/validation.h"
#include "core/scene/values.h"

namespace parasol {
namespace {

double localValue(const MapPlane& plane, const CompiledMethod& method, const State& state) {
    if (statusAt(method.system(), state) != Status::Running)
        return notANumber;
    if (plane.hasNoGrowth())
        return 0;
    const std::optional<State> matrix =
        limitAt(method.system(), method.parasiticMatrix(), state, state.size() * state.size());
    return matrix ? growthRate(*matrix, state.size(), method.system().stop()) : notANumber;
}

double predictedValue(const MapPlane& plane, const CompiledMethod& method, const State& state, double h,
                      std::size_t steps) {
    if (steps == 0 || statusAt(method.system(), state) != Status::Running)
        return notANumber;
    const System& system = method.system();
    const bool grows = !plane.hasNoGrowth();
    if (!grows && plane.draft)
        return 1;
    Flow flow(equationOf(system, grows ? method.growthField() : method.exactField()),
              grows ? growthStart(system, state) : state, h, plane.growthTolerance());
    if (!grows || system.model().flatLoops || plane.draft)
        flow.allowStrides();
    const std::size_t patience = 5000 + 20 * steps;
    State matrix;
    LargestNorm largest(state.size(), system.stop());
    largest.restart(1);
    for (; steps > 0; --steps) {
        const Status status = flow.advance();
        // Without growth only a collision takes the value away. That comes within some thousand substeps, while a tight
        // pair would spin through millions.
        if (!grows && system.kind().bodies && status != Status::Collision &&
            (status == Status::TooFast || flow.substepCount() > patience))
            return 1;
        if (status != Status::Running)
            return notANumber;
        if (!grows)
            continue;
        readGrowth(system, flow.state(), matrix);
        largest.add(matrix);
    }
    return largest.value();
}

double measuredValue(const CompiledMethod& method, const Scene& scene, const State& state, double h,
                     std::size_t steps) {
    if (steps + 1 < stencilWidth)
        return notANumber;
    DiscreteRun run(method, state, h, scene.kick);
    std::array<State, stencilWidth> recent{state};
    double largest = 0;
    for (std::size_t step = 1; step <= steps; ++step) {
        if (run.advance() != Status::Running)
            return notANumber;
        recent[step % stencilWidth] = run.state();
        if (step + 1 >= stencilWidth)
            largest = std::max(largest, parasiteSize(state.size(), [&](std::size_t k) {
                                   return recent[(step + 1 + k) % stencilWidth].data();
                               }));
    }
    return largest;
}

} // namespace

MapPlane::MapPlane(const Scene& of, const MapRequest& asked, const std::stop_token& stop)
    : scene(withOnly(of, methodOf(asked))), request(asked), system(of.system),
      base_(of.orbits.empty() ? State(system.size()) : of.orbits.front()) {
    validate(scene);
    if (const std::string why = whyNoMap(methodOf(request), request.kind); !why.empty())
        throw InputError({"kind", why});
    const std::vector<std::string> names = allMapAxisNames(scene.system);
    stepAxis_ = mapAxisNames(scene.system).size() - 1;
    for (std::size_t i = 0; i < 2; ++i) {
        const MapAxis& axis = i == 0 ? request.x : request.y;
        const std::string key = i == 0 ? "x" : "y";
        axes_[i] = static_cast<std::size_t>(std::ranges::find(names, axis.name) - names.begin());
        if (axes_[i] == names.size())
            throw InputError({key, "an axis is " + text::listOf(names, "or") + ", not " + text::inQuotes(axis.name)});
        if (!std::isfinite(axis.to - axis.from))
            throw InputError({key, "the range must be finite"});
        wholeNumberFrom(axis.points, 1, limits::mapSide, "size");
        if (isBlend(axes_[i]) && methodOf(request).type != RuleType::Quadrature)
            throw InputError({key, phraseFor(methodOf(request)) +
                                       " has no blend θ; choose another axis, or the midpoint or trapezoidal rule"});
        if (isBlend(axes_[i]) && (std::min(axis.from, axis.to) < 0 || std::max(axis.from, axis.to) > 1))
            throw InputError({key, "the blend θ goes from 0, the midpoint rule, to 1, the trapezoidal rule"});
        if (axes_[i] == stepAxis_ && std::min(axis.from, axis.to) <= 0)
            throw InputError({key, "h must be positive over the whole range"});
        if (axes_[i] == stepAxis_ && stepsAt(std::min(axis.from, axis.to)) > limits::steps)
            throw InputError(
                {key, "the smallest h needs more than the limit of " + text::counted(limits::steps, "step")});
    }
    if (axes_[0] == axes_[1])
        throw InputError({"y", "the two axes must differ, and both are " + request.x.name});
    std::vector<State> samples;
    for (const double x : {0.1, 0.4, 0.8})
        for (const double y : {0.1, 0.4, 0.8})
            samples.push_back(
                pointAt(std::lerp(request.x.from, request.x.to, x), std::lerp(request.y.from, request.y.to, y)).state);
    system =
        system.withUnits(unitsFor(system, samples, pointAt(request.x.to, request.y.to).h, scene.kick)).withStop(stop);
}

System MapPlane::systemAt(const Term& x, const Term& y) const {
    System changed = isParameter(axes_[0]) ? system.withParameter(axes_[0] - base_.size(), x) : system;
    return isParameter(axes_[1]) ? changed.withParameter(axes_[1] - base_.size(), y) : changed;
}

bool MapPlane::variesMethod() const {
    return std::ranges::any_of(axes_, [this](std::size_t axis) { return isParameter(axis) || isBlend(axis); });
}

bool MapPlane::hasNoGrowth() const {
    return !isBlend(axes_[0]) && !isBlend(axes_[1]) &&
           hasZeroParasiticMatrix(Action(system, Quadrature(methodOf(request))));
}

Scheme MapPlane::schemeAt(const Term& x, const Term& y) const {
    const Method method = methodOf(request);
    return schemeOf(systemAt(x, y), method,
                    isBlend(axes_[0])   ? Quadrature(x)
                    : isBlend(axes_[1]) ? Quadrature(y)
                                        : Quadrature(method));
}

Method MapPlane::methodAt(double x, double y) const {
    const Method method = methodOf(request);
    return isBlend(axes_[0]) || isBlend(axes_[1]) ? withRule(method, blendOf(isBlend(axes_[0]) ? x : y)) : method;
}

double mapValueAt(const MapPlane& plane, const CompiledMethod& shared, double x, double y) {
    const PointMethod own(plane, shared, x, y);
    const CompiledMethod& method = own.get();
    const auto [state, h] = plane.pointAt(x, y);
    switch (plane.request.kind) {
    case MapKind::Local: return localValue(plane, method, state);
    case MapKind::Predicted: return predictedValue(plane, method, state, h, plane.stepsAt(h));
    case MapKind::Measured: break;
    }
    return measuredValue(method, plane.scene, state, h, plane.stepsAt(h));
}

} // namespace parasol
