#pragma once

// The differential equations that the reference flow solves, and what can go wrong on the way.

#include "core/integrators/outcome.h"
#include "core/systems/system.h"

namespace parasol {

/// The places at which a solution must end or slow down. This class is for a smooth field, which has none.
struct Hazards {
    virtual ~Hazards() = default;

    /// The most mesh steps that one substep may cover.
    virtual std::size_t longestStride() const { return 64; }
    virtual bool isInDomain(const State& /*z*/) const { return true; }

    /// What a substep of length dt may jump over. It has these velocities at its beginning and its end.
    virtual NarrowFeatures<double> featuresBetween(const State& /*begin*/, const State& /*end*/, double /*dt*/,
                                                   const double* /*firstVelocity*/,
                                                   const double* /*lastVelocity*/) const {
        return {};
    }

    /// Whether the field has no meaning between two close states, since the energy jumps there.
    virtual bool jumpsBetween(const State& /*a*/, const State& /*b*/) const { return false; }
    virtual bool hasCollided(const State& /*start*/, const State& /*z*/) const { return false; }

    /// The solution from `start` cannot go on from z. Its velocity there is not finite, or its substeps have vanished.
    struct Stall {
        const Evaluator& field;
        const State& start;
        const State& z;
        State velocity;
        double substep;
        double h;
    };
    virtual Status causeOf(const Stall& stall) const {
        return allFinite(stall.velocity) ? Status::TooFast : Status::OutOfDomain;
    }
};

/// ż = F(z).
struct DifferentialEquation {
    Evaluator field;
    Units units; ///< A z that is longer than these holds several vectors in the same units.
    std::stop_token stop{};
    std::shared_ptr<const Hazards> hazards = std::make_shared<Hazards>();
};

/// With the units and the hazards of a system. z is a state of the system, and then any number of further vectors.
DifferentialEquation equationOf(const System& system, Evaluator field);

/// q ↦ f(q).
Evaluator exactField(const System& system);

/// Hazards::longestStride() of a system. Leaving the domain and passing a switch are looked for at the ends of
/// substeps, so a system that can do either gets 1.
inline std::size_t longestStrideFor(const System& system) {
    return system.hasRestrictedDomain() || system.isPiecewise() ? 1 : Hazards().longestStride();
}

/// Hazards::featuresBetween() of a system, on any number type. The velocities give the middle of the substep.
template <class T>
NarrowFeatures<T> featuresInSubstep(const System& system, const Vector<T>& begin, const Vector<T>& end, const T& dt,
                                    const T* firstVelocity, const T* lastVelocity) {
    if (!system.hasNarrowFeatures())
        return {};
    Vector<T> middle(system.size());
    for (std::size_t i = 0; i < middle.size(); ++i)
        middle[i] = 0.5 * (begin[i] + end[i]) + 0.125 * dt * (firstVelocity[i] - lastVelocity[i]);
    return system.narrowFeatures(slice(begin, 0, middle.size()), middle, slice(end, 0, middle.size()));
}

} // namespace parasol
