// The jobs behind the findings. As in needs.h, an empty answer means that the view does not show the thing.
#pragma once

#include "ui/results/needs.h"

namespace parasol {

struct FrameJob {
    FrameKind kind;
    std::shared_ptr<const Simulation> simulation;
    std::shared_ptr<const Extents> extents;
    std::shared_ptr<const PinnedSimulation> ghost;
    Colours colours;
    bool operator==(const FrameJob&) const = default;
    Framed compute(const Control& control) const;
};

struct PhasePortraitJob {
    PhasePortraitRequest request;
    bool operator==(const PhasePortraitJob&) const = default;
    PhasePortrait compute(const Control& control) const { return phasePortraitOf(request, control); }
};

struct ProbeJob {
    std::vector<ProbeRequest> requests;
    bool operator==(const ProbeJob&) const = default;
    Probes compute(const Control& control) const;
};

struct EllipsesJob {
    Scene scene;
    std::vector<std::size_t> points;
    std::vector<EllipseOwner> owners;
    bool operator==(const EllipsesJob&) const = default;
    Ellipses compute(const Control& control) const { return {scene, points, parasiteEllipses(scene, owners, control)}; }
};

struct TracersJob {
    std::shared_ptr<const Simulation> simulation;
    std::vector<std::array<double, 2>> starts;
    bool operator==(const TracersJob&) const = default;
    Tracers compute(const Control& control) const;
};

struct BreakdownsJob {
    std::shared_ptr<const Simulation> simulation;
    std::size_t orbit;
    bool operator==(const BreakdownsJob&) const = default;
    Breakdowns compute(const Control& control) const;
};

std::optional<FrameJob> frameJob(const Results& results, const View& view);
std::optional<PhasePortraitJob> phasePortraitJob(const Scene& scene, const View& view, const Results& results,
                                                 const Viewport& plane);
std::optional<ProbeJob> probeJob(const Scene& scene, const View& view, const Viewport& plane);
std::optional<EllipsesJob> ellipsesJob(const Scene& scene, const View& view);
/// These two are of use only once the simulation has finished.
std::optional<TracersJob> tracersJob(const Results& results, const View& view);
std::optional<BreakdownsJob> breakdownsJob(const Results& results, const View& view, const PaneNeeds& pane);

/// Why the view's probe has nothing to show for any method; empty if it has.
QString whyNoProbe(const Scene& scene);

} // namespace parasol
