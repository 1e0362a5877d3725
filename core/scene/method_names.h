#pragma once

// Words that tell a scene's methods apart.

#include "core/scene/scene.h"

namespace parasol {

/// A short title for each of methodsOf(scene) that names only what differs among them, such as "h = 0.35" and
/// "h = 0.175", or "plain" and "projected". A single method gets its variant and its rule. Equal methods are numbered.
/// A method with a title of the user's own gets that.
std::vector<std::string> methodTitles(const Scene& scene);

/// What all the methods share of rule and variant and their titles leave out, such as "trapezoidal"; may be empty.
std::string sharedTitle(const Scene& scene);

/// phraseFor() each method, and in brackets what else it takes to know which is meant, for messages.
std::vector<std::string> methodPhrases(const Scene& scene);

} // namespace parasol
