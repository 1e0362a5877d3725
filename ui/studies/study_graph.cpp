#include "ui/studies/study_graph.h"

#include "ui/studies/blob_study.h"
#include "ui/studies/parasite_studies.h"
#include "ui/studies/plane_studies.h"

namespace parasol {
namespace {

/// Null if the node has nothing to show in this view.
const Scene* sceneOf(const StudyGraph::Node& node, const Scene& scene, const View& view, const PaneNeeds& needs) {
    if (node.ofPane && std::ranges::count(needs.studies, node.study) == 0)
        return nullptr;
    if (node.subject == Subject::Current)
        return &scene;
    return view.pinned && node.study->pinning == Study::Pinning::Always ? &*view.pinned
                                                                        : comparablePinnedScene(scene, view);
}

} // namespace

StudyGraph::StudyGraph(const std::vector<const Study*>& ofPanes) {
    const auto add = [this](const std::vector<const Study*>& studies, bool ofPane) {
        for (const Study* study : studies) {
            if (std::ranges::count(nodes_, study, &Node::study) > 0)
                continue;
            nodes_.push_back({study, Subject::Current, ofPane});
            if (study->pinning != Study::Pinning::Never)
                nodes_.push_back({study, Subject::Pinned, ofPane});
        }
    };
    add({&simulationStudy, &movingFrameStudy, &ellipsesStudy, &tracersStudy, &blobStudy, &probeStudy, &levelsStudy,
         &phasePortraitStudy, &streamlinesStudy, &planeMapStudy, &insetMapStudy},
        false);
    add(ofPanes, true);
}

void StudyGraph::update(const Scene& scene, const View& view, const PaneNeeds& needs, const DisplayState& display,
                        Results& results, const std::function<void(Node&, const Job&)>& start, const Filter& filter) {
    for (Node& node : nodes_) {
        if (filter && !filter(*node.study))
            continue;
        const Scene* own = sceneOf(node, scene, view, needs);
        const Job job = own ? node.study->chooseJob({*own, view, needs, results, display, node.subject, node.arguments,
                                                     node.jobsStarted + 1})
                            : Job();
        if (job.keepsLastJob ||
            (job.arguments == node.arguments && (job.run || !results.has(*node.study, node.subject))))
            continue;
        node.arguments = job.arguments;
        if (job.run)
            ++node.jobsStarted;
        else
            results.set(*node.study, node.subject, nullptr);
        start(node, job);
    }
}

void StudyGraph::compute(const Scene& scene, const View& view, const PaneNeeds& needs, const DisplayState& display,
                         Results& results, const Control& control, const Filter& filter) {
    const auto run = [&](const Node& node, const Job& job) {
        if (job.run)
            results.set(*node.study, node.subject, job.run(node.study->activity ? control : Control(), {}));
    };
    update(scene, view, needs, display, results, run, filter);
}

} // namespace parasol
