#pragma once

// Converts between the shared time and the steps of methods whose h differs.

#include "core/scene/scene.h"

namespace parasol {

/// The time of a method's last step, and the latest such time among the methods.
double endTime(const Scene& scene, const Method& method);
double endTime(const Scene& scene);

/// The method's last step at or before a time.
std::size_t stepAt(const Scene& scene, const Method& method, double time);

/// The least and the largest h among the methods.
double finestStep(const Scene& scene);
double coarsestStep(const Scene& scene);

/// The last step at which every method can be anchored.
std::size_t lastAnchor(const Scene& scene);

/// The nearest later or earlier time at which any method has a step. It may lie outside the run.
double meshTimeAfter(const Scene& scene, double time);
double meshTimeBefore(const Scene& scene, double time);

} // namespace parasol
