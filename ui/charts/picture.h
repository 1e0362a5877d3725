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
};

using SharedPicture = std::shared_ptr<const Picture>;

Chart planeChart(const SharedPicture& picture);
Chart parasitesChart(const SharedPicture& picture);
Chart timeSeriesChart(const SharedPicture& picture);
Chart energyChart(const SharedPicture& picture);
Chart convergenceChart(const SharedPicture& picture);
Chart mapChart(const SharedPicture& picture);

/// The chart of the view's pane; the notes and the derivation have an empty one.
Chart paneChart(const SharedPicture& picture);

/// With a true minus sign.
QString numberLabel(double value, int digits = 4);

QString ruleLabel(Rule rule);

/// Tells the rules apart where they share a panel.
Mark ruleMark(Rule rule, const QColor& colour);

/// Round ends that hold the positive values, over at most `decades` below the largest.
Axis logAxis(const QString& label, const Range& range, double decades);

/// A few words in the middle of an empty panel.
void paintNotice(Sheet& sheet, const QString& text, const PlotStyle& style);

} // namespace parasol
