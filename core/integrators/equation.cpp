#include "core/integrators/equation.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/kinks.h"
#include "core/numbers/noise.h"

namespace parasol {
namespace {

class SystemHazards : public Hazards {
public:
    explicit SystemHazards(System system) : system_(std::move(system)) {}

    std::size_t longestStride() const override { return longestStrideFor(system_); }

    bool isInDomain(const State& z) const override {
        return !system_.hasRestrictedDomain() || std::isfinite(system_.domainProbe(pointOf(z)));
    }

    NarrowFeatures<double> featuresBetween(const State& begin, const State& end, double dt, const double* firstVelocity,
                                           const double* lastVelocity) const override {
        return featuresInSubstep(system_, begin, end, dt, firstVelocity, lastVelocity);
    }

    bool jumpsBetween(const State& a, const State& b) const override {
        return system_.isPiecewise() && energyJumpsBetween(system_, a, b);
    }

    bool hasCollided(const State& start, const State& z) const override { return haveCollided(system_, start, z); }

    Status causeOf(const Stall& stall) const override {
        const State first = pointOf(stall.start);
        const State last = pointOf(stall.z);
        if (!allFinite(stall.velocity))
            return causeOfStall(system_, first, last, system_.kind().bodies ? Status::Collision : Status::OutOfDomain);
        if (system_.model().mayLoseDigits && isNoisy(stall))
            return Status::LostDigits;
        if (!isInDomain(plusScaled(last, 1e4 * stall.substep, stall.velocity)))
            return causeOfStall(system_, first, last, Status::OutOfDomain);
        const bool kink = isNearKink(system_, first, last, 1e-5 * stall.h);
        return causeOfStall(system_, first, last, kink ? Status::NotDifferentiable : Status::TooFast);
    }

private:
    State pointOf(const State& z) const { return slice(z, 0, system_.size()); }

    bool isNoisy(const Stall& stall) const {
        const Units& units = system_.units();
        const double speed = units.sizeOf(stall.velocity);
        const double noise = units.sizeOf(cancellationNoise(stall.field, stall.z, stall.z.size()));
        // A series that diverges is noisy too, but it is far from the exact field.
        return noise > 1e-12 * speed && speed < 100 * (units.sizeOf(system_.field(pointOf(stall.z))) + noise);
    }

    System system_;
};

} // namespace

DifferentialEquation equationOf(const System& system, Evaluator field) {
    return {std::move(field), system.units(), system.stop(), std::make_shared<SystemHazards>(system)};
}

Evaluator exactField(const System& system) {
    return system.compile(system.size(), [system](const auto& q) { return system.field(q); });
}

} // namespace parasol
