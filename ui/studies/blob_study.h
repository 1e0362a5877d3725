#pragma once

// The images of the view's blob, which the plane and the plot of its area show.

#include "ui/studies/results.h"

namespace parasol {

struct BlobResult : BlobStudy {
    std::array<Range, 2> variables{}; ///< Of the exact images, and of the methods' as far as they stay near those.
    Range area{};
    std::vector<std::string> endings{}; ///< Why images end early, each reason once.
    bool isWhole = true;                ///< Otherwise it is a first part of the run, and the rest is on its way.
    double seconds = 0;                 ///< What the last whole run took.
};

extern const StudyOf<BlobResult> blobStudy;

/// The view's blob, if this system can have one; otherwise null.
const Blob* blobOf(const Scene& scene, const View& view);

/// Each different BlobImages::whyItEnds.
std::vector<std::string> endingsOf(const BlobStudy& study);

} // namespace parasol
