#pragma once

#include "core/integrators/trajectory.h"
#include "core/systems/system.h"

namespace parasol {

/// The local error at which curves come out right to about 1e-11 on ordinary scenes.
constexpr double curveTolerance = 5e-14;

/// Chooses the substeps within mesh steps of size h, so that each mesh time is met exactly.
class Substeps {
public:
    Substeps(double h, double tolerance, double stateSize);

    /// The next substep to try. What is left of the mesh step is cut into equal parts, so none is tiny.
    double next() const { return left_ / std::ceil(left_ / wish_ * (1 - 1e-9)); }

    /// Takes the error estimate of that substep and the size of its result. True if the substep stands.
    bool accept(double error, double stateSize);

    /// True just after a substep that ended on a mesh time.
    bool atMeshTime() const { return attempts_ == 0; }
    double sinceMeshTime() const { return h_ - left_; }
    int attempts() const { return attempts_; }

    /// Whether the substeps have vanished, or are so short that the mesh step would not end in good time.
    bool stalled() const;

private:
    double h_;
    double tolerance_;
    double unit_; ///< Errors count against 1, or against the state while that has stayed smaller.
    double left_;
    double wish_;
    int attempts_ = 0; ///< Within this mesh step.
};

/// The solution of ż = F(z), one mesh step at a time. The first variables of z are a state of the system.
class Flow {
public:
    Flow(System system, Evaluator field, State start, double h, double tolerance = curveTolerance);

    /// Moves to the next mesh time and returns Running, or stops on the way and says why.
    /// `knots` gets a row for each substep before that time, counted on from `meshTime`.
    Status advance(Rows* knots = nullptr, double meshTime = 0);

    const State& state() const { return state_; }
    double sinceMeshTime() const { return substeps_.sinceMeshTime(); }

    /// Appends the time, the present state and its velocity.
    void appendKnot(Rows& knots, double time);

private:
    /// Puts the result in trial_ and returns its error estimate.
    double trySubstep(double dt);
    bool isAboutToLeaveDomain() const;
    Status causeOfFailure(Status otherwise) const;

    System system_;
    Evaluator field_;
    State start_;
    State state_;
    State trial_;
    std::vector<double> slopes_; ///< One row for each stage; the first is the velocity at state_.
    std::vector<double> knot_;
    Substeps substeps_;
};

Evaluator exactField(const System& system);

} // namespace parasol
