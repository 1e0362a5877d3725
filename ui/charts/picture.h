#pragma once

#include "ui/document/edits.h"
#include "ui/results/needs.h"

namespace parasol {

/// All that a chart is made from. Each chart is a plain function of it, for the window and for export alike.
struct Picture {
    Scene scene;
    View view;
    Results results;
    PlotStyle style;

    /// The simulation, if its variables are the scene's.
    const Simulation* simulation() const {
        return fitsPlane(results.simulation.get(), scene) ? results.simulation.get() : nullptr;
    }

    /// The colour of an orbit or vortex of the simulation, which still has the old ones just after a deletion.
    std::size_t colourOfBody(std::size_t index) const {
        const bool current = !results.simulation || pointCount(results.simulation->scene) == pointCount(scene);
        return colourOf(current ? view.colours : results.colours, index);
    }
    /// Whether this orbit of the simulation has blown up.
    bool blownUp(const Method& method, std::size_t orbit) const {
        return results.extents && std::ranges::any_of(results.extents->blownUp, [&](const auto& run) {
                   return run.second == orbit && run.first == method;
               });
    }
};

using SharedPicture = std::shared_ptr<const Picture>;

/// With a true minus sign.
QString numberLabel(double value, int digits = 4);

QString methodLabel(const Method& method);

/// Tells the methods apart where they share a panel.
Mark methodMark(const Method& method, const QColor& colour);

/// Round ends that hold the positive values, over at most `decades` below the largest.
Axis logAxis(const QString& label, const Range& range, double decades);

/// A few words in the middle of an empty panel.
void paintNotice(FramePainter& inFrame, const QString& text, const PlotStyle& style);

} // namespace parasol
