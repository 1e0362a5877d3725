// Frames of reference that go with bodies in a shared plane.
//
// With the weights wⱼ = |Γⱼ|/Σ|Γ|, the moving frame subtracts the centre c = Σ wⱼzⱼ of the modified solution. The
// rotating one then turns by −arg Σ wⱼ conj(zⱼ(0) − c(0)) zⱼ(t), which best fits the positions to the starts.
// All here adds c(0) again, so that the starts keep their places. An axis shows a coordinate less c(0).
#pragma once

#include "core/plane/backdrop.h"
#include "core/simulation/simulation.h"

#include <complex>

namespace parasol {

enum class FrameKind { Fixed, Moving, Rotating };

/// c(0) of the first orbit; zero if there is none.
std::complex<double> centreOfStarts(const Scene& scene);

/// The frame at one time.
struct Pose {
    std::complex<double> home{};   ///< c(0).
    std::complex<double> centre{}; ///< c(t).
    std::complex<double> turn{1};  ///< Takes a vector into the frame.
    std::complex<double> velocity{};
    double spin = 0;

    std::complex<double> place(std::complex<double> position) const { return home + turn * (position - centre); }
    /// Of the frame's own point at this place, along the frame's axes.
    std::complex<double> driftAt(std::complex<double> place) const {
        return turn * velocity + std::complex(0.0, spin) * (place - home);
    }
    bool operator==(const Pose&) const = default;
};

class FrameMotion {
public:
    /// The fixed frame.
    FrameMotion() = default;
    /// Goes with the run's first orbit. Until its modified solution is whole, the discrete one stands in.
    FrameMotion(FrameKind kind, const Scene& scene, const RuleRun& run);

    Pose at(double time) const;
    /// The last mesh time of a modified solution that has failed. From then on the frame stands still.
    std::optional<double> stopsAt() const { return stopsAt_; }
    /// The run's points and curves as seen in the frame. What was measured on them stays as it is.
    RuleRun appliedTo(RuleRun run, const std::stop_token& stop = {}) const;

private:
    Track appliedTo(const Track& track, double h, std::size_t positions, const std::stop_token& stop) const;
    Curve appliedTo(const Curve& curve, double h, std::size_t positions, const std::stop_token& stop) const;

    FrameKind kind_ = FrameKind::Fixed;
    std::complex<double> home_;
    Curve sums_; ///< Both are linear in the state, so their knots follow from its knots.
    std::optional<double> stopsAt_;
};

/// Of the flow relative to the frame, which bodies at these positions of the fixed plane induce.
std::vector<Polyline> streamlinesInFrame(const SystemDefinition& system, const State& positions, const Pose& pose,
                                         const Region& region, const Control& control = {});

} // namespace parasol
