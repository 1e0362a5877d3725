#include "ui/studies/blob_study.h"

#include "ui/edits/edits.h"
#include "ui/edits/mesh_times.h"

#include <QElapsedTimer>

namespace parasol {
namespace {

/// Where the whole run takes longer, the part that the playback is about to show comes first.
constexpr double secondsOfAFrame = 0.04;

void includeRims(const BlobImages& images, const std::array<Range, 2>& allowed, std::array<Range, 2>& ranges) {
    for (const Polyline& rim : images.rims)
        for (const std::array<double, 2>& point : rim)
            if (allowed[0].holds(point[0]) && allowed[1].holds(point[1]))
                for (const std::size_t i : {0U, 1U})
                    ranges.at(i).include(point.at(i));
}

BlobResult resultOf(const Scene& scene, const Blob& blob, const Control& control) {
    BlobResult result{studyBlob(scene, blob, BlobParts::All, control)};
    result.endings = endingsOf(result);
    constexpr Range drawable{-1e150, 1e150};
    for (const BlobImages& images : result.exact)
        includeRims(images, {drawable, drawable}, result.variables);
    const std::array<Range, 2> exact = result.variables;
    for (const BlobImages& images : result.discrete) {
        // A blob that blows up should not shrink the others to a dot.
        const double margin = images.area.outcome.failed() ? 0.25 : 2;
        includeRims(images, {exact[0].padded(margin), exact[1].padded(margin)}, result.variables);
        for (std::size_t step = 0; step < images.area.endStep(); ++step)
            if (drawable.holds(images.area.at(step)[0]))
                result.area.include(images.area.at(step)[0]);
    }
    return result;
}

struct BlobComputation {
    std::optional<double> firstPartUntil;
    double lastSeconds;

    std::shared_ptr<const BlobResult> operator()(const Scene& scene, const Blob& blob, const Control& control,
                                                 const PartialResults<BlobResult>& showPart) const {
        if (showPart && firstPartUntil) {
            Scene shorter = scene;
            shorter.duration = *firstPartUntil;
            BlobResult part = resultOf(shorter, blob, {control.stop, {}});
            part.isWhole = false;
            part.seconds = lastSeconds;
            if (part.finished)
                showPart(part);
        }
        QElapsedTimer clock;
        clock.start();
        BlobResult whole = resultOf(scene, blob, control);
        whole.seconds = 1e-9 * double(clock.nsecsElapsed());
        return whole.finished || !showPart ? std::make_shared<const BlobResult>(std::move(whole)) : nullptr;
    }
};

JobFor<BlobResult> blobJob(const StudyInput& input) {
    const Blob* blob = blobOf(input.scene, input.view);
    if (!blob)
        return {};
    // Without these, moving an orbit or the anchor does not start the job again.
    Scene scene = mathematicsOf(input.scene);
    scene.orbits.clear();
    scene.anchor = 0;
    const std::shared_ptr<const BlobResult> shown = input.results.of(blobStudy, input.subject);
    const double seconds = shown ? shown->seconds : std::numeric_limits<double>::infinity();
    const double soon = input.display.time.value_or(0) + std::max(scene.duration / 20, 4 * coarsestStep(scene));
    const bool inParts = seconds > secondsOfAFrame && soon < 0.7 * scene.duration;
    return {BlobComputation{inParts ? std::optional(soon) : std::nullopt, seconds}, std::move(scene), *blob};
}

} // namespace

// The plane paints it anew in each frame, but the plot of its area has traces.
const StudyOf<BlobResult> blobStudy(blobJob,
                                    {.activity = "Moving the blob", .pinning = Study::Pinning::WithSameVariables});

const Blob* blobOf(const Scene& scene, const View& view) {
    return view.additions.blob && whyNoBlob(scene.system).empty() ? &*view.additions.blob : nullptr;
}

std::vector<std::string> endingsOf(const BlobStudy& study) {
    std::vector<std::string> endings;
    for (const std::vector<BlobImages>* all : {&study.discrete, &study.exact})
        for (const BlobImages& images : *all)
            if (!images.whyItEnds.empty() && std::ranges::count(endings, images.whyItEnds) == 0)
                endings.push_back(images.whyItEnds);
    return endings;
}

} // namespace parasol
