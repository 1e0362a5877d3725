#pragma once

// Whether a scene can be computed, within the limits.

#include "core/scene/scene.h"

#include <optional>

namespace parasol {

/// The first reason why the scene cannot be computed, if any. It parses the formulas but integrates nothing, so it is
/// quick enough for every keystroke. A scene with no orbit yet is valid: the window shows it as an empty plane.
std::optional<Problem> findProblem(const Scene& scene);

/// Throws findProblem()'s answer as an InputError.
void validate(const Scene& scene);

/// Throws InputError with this key unless the state has one finite number for each variable.
void validateState(const State& state, std::span<const std::string> variables, const std::string& key);

} // namespace parasol
