#pragma once

// A blob is a disc of initial points. The exact flow keeps its area, and so does a symplectic method.
//
// The area is ∮⟨α, dq⟩ round the rim. For a linear α that is proportional to the ordinary area.

#include "core/integrators/trajectory.h"
#include "core/plane/backdrop.h"
#include "core/scene/scene.h"
#include "core/tables/text_sink.h"

namespace parasol {

/// An ellipse along the axes of a system's two variables.
struct Blob {
    std::array<double, 2> centre{};
    std::array<double, 2> radii{};
    bool operator==(const Blob&) const = default;
};

/// The image of a blob at each step of one method, or at the same times under the exact flow.
struct BlobImages {
    Track area; ///< Over its first value, to about six digits.

    /// The rim at every `stride`-th step, from step 0 on. Its last point joins its first. A long run keeps fewer rims.
    std::vector<Polyline> rims{};
    std::size_t stride = 1;

    std::string whyItEnds{}; ///< A message with the time and the cause, if the images end before the duration does.
};

struct BlobStudy {
    Scene scene;
    Blob blob;
    std::vector<BlobImages> discrete{}; ///< One for each of methodsOf(scene), with its start and the kick.
    std::vector<BlobImages> exact{};    ///< The same, if they were asked for.
    bool finished = false;
};

enum class BlobParts {
    Areas, ///< Only those of the methods.
    All,
};

/// Why this system has no blob, with no capital and no stop. Empty if it has two variables.
std::string whyNoBlob(const SystemDefinition& system);

/// The scene's own orbits are not used. Throws InputError.
BlobStudy studyBlob(const Scene& scene, const Blob& blob, BlobParts parts, const Control& control = {});

/// The columns are method, rule, variant, step, t and area.
void writeCsv(const BlobStudy& study, const TextSink& sink);

} // namespace parasol
