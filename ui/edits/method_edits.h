#pragma once

// Changes to a scene's methods, as plain functions. A method is known by its index, which is that of its panel.

#include "core/scene/scene.h"

namespace parasol {

/// The distance between the orders that count for any of these methods: 1 or 2.
int orderStep(const std::vector<Method>& methods);

/// No result depends on the methods' labels, so a study that drops them is not run again as one is typed.
Scene withoutLabels(Scene scene);

/// Sets the scene's h. The methods' own steps keep their ratio to it, so that h beside h/2 stays just that.
void setStep(Scene& scene, double h);

/// An own h, start or order that equals the scene's is dropped, and that of an only method becomes the scene's. So
/// the scene's controls reach as much as they can, and a scene that format 1 can hold is saved as such.
void replaceMethod(Scene& scene, std::size_t index, const Method& method);

/// Inserts a copy after the method, with its step multiplied by the factor. A copy with another step has no label,
/// so that its title tells that step.
void duplicateMethod(Scene& scene, std::size_t index, double stepFactor);

/// Does nothing if the scene has only one method.
void removeMethod(Scene& scene, std::size_t index);

} // namespace parasol
