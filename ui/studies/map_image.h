#pragma once

// Maps as images, from coarse to fine.

#include "ui/edits/edits.h"
#include "ui/studies/study.h"

namespace parasol {

/// A map to fill a plot. The scene holds only what the map depends on, so equal jobs give equal maps.
struct MapJob {
    Scene scene;
    MapKind kind = MapKind::Local;
    std::string x;
    std::string y;
    Region region;
    QSize pixels;
    MapFollowers followers{};
    std::optional<Interval> colourRange{};
    std::optional<Axis> scale{}; ///< The scale of another map, whose colour bar this one shares.

    bool operator==(const MapJob&) const = default;
};

MapJob mapJobFor(const Scene& scene, const View& view, MapKind kind, const std::string& x, const std::string& y,
                 const Region& region, QSize pixels);

/// What the core is asked for one of the job's methods, on a grid over the job's axes.
inline MapRequest requestFor(const MapJob& job, const Method& method, const MapAxis& x, const MapAxis& y) {
    return {job.kind, ruleOf(method), x, y, job.followers, method};
}

/// A map for each method, on one scale, ready to draw.
struct MapImage {
    struct OfMethod {
        StabilityMap map;
        std::optional<Raster> raster;            ///< Empty for a method that has no map of this kind.
        std::shared_ptr<const Polylines> border; ///< Of the region where the local rate is positive.
        QString remark;                          ///< Why there is nothing to see, if so.
    };

    MapJob job;
    std::vector<OfMethod> methods; ///< One for each of methodsOf(job.scene).
    Axis scale;
    bool anyFailed = false;

    /// The map that goes in the panel of this scene's method.
    const OfMethod& inPanel(const Scene& scene, std::size_t method) const;

    /// The value in words, for the readout; empty outside the map.
    QString describe(const Scene& scene, std::size_t method, QPointF position) const;
};

/// Computes one value for each square of `cell` pixels a side. Returns null if it is stopped.
std::shared_ptr<const MapImage> computeMapImage(const MapJob& job, int cell, const Control& control);

/// Points along a side of the first picture that refineMapImage() shows.
constexpr int draftSide = 64;

/// The window shows a draft within a second, and then finer maps down to the pixel. An export computes one map, with
/// the display's cells.
JobFor<MapImage> mapImageJob(const MapJob& map, const DisplayState& display);

StudyOptions mapStudyOptions();

/// The window's job. The progress counts all the maps that it shows.
void refineMapImage(const MapJob& job, const Control& control, const Show<MapImage>& show);

} // namespace parasol
