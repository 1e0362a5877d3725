#pragma once

// Changes to a scene, as plain functions. A "point" is an orbit's initial point, or a body of the first orbit.

#include "core/systems/kind.h"
#include "ui/view/view.h"

#include <QPointF>

namespace parasol {

/// Whether the system is bodies in one shared plane, as vortices are.
bool hasBodies(const Scene& scene);

/// "orbit", or what a body is called.
QString pointNoun(const Scene& scene);

std::size_t pointCount(const Scene& scene);

/// The variables that are plotted for a point.
std::pair<std::size_t, std::size_t> plottedVariables(const Scene& scene, const View& view, std::size_t point);

/// The orbit that the panes show.
std::size_t selectedOrbit(const Scene& scene, const View& view);

QPointF pointPosition(const Scene& scene, const View& view, std::size_t point);

/// The selected orbit's initial state, with the plotted variables moved to this position.
State stateWith(const Scene& scene, const View& view, QPointF plotted);

/// The body across the x axis that has the opposite strength, if the view's mirror is on.
std::optional<std::size_t> mirrorImage(const Scene& scene, const View& view, std::size_t body);

// With the view's mirror on, these four act on a body's mirror image too. Adding selects the new point.
void addPoint(Scene& scene, View& view, QPointF position, double strength = 1);
void movePoint(Scene& scene, const View& view, std::size_t point, QPointF position);
void setStrength(Scene& scene, const View& view, std::size_t body, double strength);
void removePoint(Scene& scene, View& view, std::size_t point);

using MapFollowers = decltype(MapRequest::followers);

/// With the view's mirror on, the coordinates of the mirror images that move with these two axes of a map.
MapFollowers mirrorFollowers(const Scene& scene, const View& view, const std::string& x, const std::string& y);
/// Exchanges the first orbit with the selected one, since the core's maps vary the first.
Scene withSelectedFirst(Scene scene, const View& view);

/// Gives the scene the values at one point of a method's map over these axes.
void takeMapPoint(Scene& scene, const View& view, const std::string& x, const std::string& y, QPointF point,
                  std::size_t method);

/// The columns of the table of points: the variables, or x, y and the strength.
std::vector<std::string> pointColumns(const Scene& scene);
std::vector<double> pointRow(const Scene& scene, std::size_t point);
void setPointCell(Scene& scene, const View& view, std::size_t point, std::size_t column, double value);
void appendPointRows(Scene& scene, const std::vector<std::vector<double>>& rows);
void removeAllPoints(Scene& scene);

/// Fits the prediction at this step, or at the last one that allows it, and shows the prediction.
void anchorAt(Scene& scene, View& view, std::size_t step);

/// Also resets the plane's region, so that it fits the orbits in the new frame.
void setFrame(View& view, FrameKind frame);

/// Keeps the formulas and the orbits where the new kind can hold them, and otherwise starts from its example. That
/// example brings its title and notes only if the user has written none.
void switchSystem(Scene& scene, View& view, SystemKind kind);

/// Takes new formulas, and pads or cuts the orbits and the kick to their number of variables.
void setSystem(Scene& scene, SystemDefinition system);

/// The scene without text and appearance.
Scene mathematicsOf(Scene scene);

/// Whether the two are saved as the same scene with the same view, however each view is spelt.
bool sameSceneAndView(Scene a, Scene b);

/// The nearest multiple of the largest of 1, 2, 5, 10, … that is at most `step`, with no stray digits.
double roundedToStep(double value, double step);

} // namespace parasol
