#pragma once

// The key `methods` of a scene file.

#include "core/scene/entry.h"
#include "core/scene/scene.h"

namespace parasol {

/// A name, a blend θ, a tableau or a quadrature. Throws InputError.
Method readRule(const Entry& entry, std::vector<std::string>& warnings);

/// Of the formats that have the key `methods`.
int oldestFormatFor(const Method& method);

/// If a method has members that this version does not know, `unknown` becomes a list with an object for each method.
/// Throws InputError.
std::vector<Method> readMethods(const Entry& list, Json& unknown, std::vector<std::string>& warnings);

/// The unknown members come back while the list keeps its length. Throws InputError for what a file cannot hold.
Json methodsJson(std::span<const Method> methods, const Json& unknown);

} // namespace parasol
