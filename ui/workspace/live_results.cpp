#include "ui/workspace/live_results.h"

#include "core/simulation/memory.h"
#include "ui/panes/pane.h"
#include "ui/studies/blob_study.h"
#include "ui/studies/plane_studies.h"

namespace parasol {
namespace {

std::vector<const Study*> studiesOfAllPanes() {
    std::vector<const Study*> all;
    for (const Pane& pane : panes())
        all.insert(all.end(), pane.needs.studies.begin(), pane.needs.studies.end());
    return all;
}

} // namespace

LiveResults::Runner::Runner(StudyGraph::Node& own)
    : node(own),
      worker(own.study->priority == Study::Priority::Normal ? Worker::Priority::Normal : Worker::Priority::Background) {
}

void LiveResults::Runner::forget() {
    node.arguments = {};
    cutShort = false;
    worker.discard();
}

LiveResults::LiveResults(const Document& document, const Playback& playback)
    : document_(document), playback_(playback), graph_(studiesOfAllPanes()) {
    connect(&document, &Document::opened, this, [this] {
        restart();
        results_ = {};
        display_.plane = display_.pane = {};
    });
    connect(&document, &Document::changed, this, &LiveResults::update);
    connect(&document, &Document::gestureEnded, this, [this] {
        for (Runner& runner : runners_)
            runner.worker.dropSuperseded();
        update();
        emit resultsChanged();
    });
    connect(&playback, &Playback::timeChanged, this, [this] { updateStudies(&Study::followsTime); });
    for (StudyGraph::Node& node : graph_.nodes()) {
        Runner& runner = runners_.emplace_back(node);
        connect(&runner.worker, &Worker::activityChanged, this, &LiveResults::activityChanged);
        connect(&runner.worker, &Worker::failed, this, [this, &runner](const QString& text) { fail(runner, text); });
        connect(&runner.worker, &Worker::ranOutOfMemory, this, [this, &runner](const QString& text) {
            &runner == &simulationRunner() ? simulationRanOutOfMemory(text) : fail(runner, text);
        });
    }
}

void LiveResults::update() {
    // An edit of the mathematics restarts every job that was cancelled, even one that does not depend on it.
    if (const auto* last = simulationRunner().node.arguments.as<SimulationArguments>();
        last && cancelled() && !sameMathematics(std::get<Scene>(*last), document_.scene()))
        for (Runner& runner : runners_)
            if (runner.isLong() && runner.cutShort)
                runner.forget();
    updateFit();
    updateStudies({});
}

void LiveResults::updateStudies(const StudyGraph::Filter& filter) {
    display_.time = playback_.time();
    display_.inGesture = document_.inGesture();
    const auto startOnWorker = [this](StudyGraph::Node& node, const Job& job) {
        start(runners_[std::size_t(&node - graph_.nodes().data())], job);
    };
    graph_.update(document_.scene(), document_.view(), paneOf(document_.view()).needs, display_, results_,
                  startOnWorker, filter);
}

void LiveResults::start(Runner& runner, const Job& job) {
    if (!job.run) {
        runner.forget();
        emit resultsChanged();
        return;
    }
    runner.cutShort = false;
    const auto work = [this, &node = runner.node, run = job.run](const Control& control,
                                                                 const Worker::Deliver& deliver) {
        const Show<void> show = [&](const std::shared_ptr<const void>& value) {
            deliver([this, &node, value] { receive(node, value); });
        };
        if (const std::shared_ptr<const void> value = run(control, show))
            show(value);
    };
    using Handover = Worker::Handover;
    const bool follows = document_.inGesture() || runner.node.study->finishesOldJob;
    runner.worker.submit(work, job.hurries ? Handover::Hurry : follows ? Handover::Follow : Handover::Replace);
}

void LiveResults::receive(const StudyGraph::Node& node, const std::shared_ptr<const void>& value) {
    results_.set(*node.study, node.subject, value);
    if (node.study == &simulationStudy || node.study == &movingFrameStudy || node.study == &blobStudy)
        updateFit();
    updateStudies([&node](const Study& study) { return std::ranges::count(study.reads, node.study) > 0; });
    emit resultsChanged();
}

void LiveResults::updateFit() {
    // A plane without points would get the default range, which is useless if the units make the orbits tiny or huge.
    const Region& old = results_.fit;
    if (pointCount(document_.scene()) == 0 && !blobOf(document_.scene(), document_.view()) &&
        !(isOrdinarySize(old.right - old.left) && isOrdinarySize(old.top - old.bottom)))
        return;
    // The axes stand still during a drag.
    if (!document_.inGesture())
        fitPlane(results_, document_.scene(), document_.view());
}

void LiveResults::fail(Runner& runner, const QString& message) {
    runner.cutShort = true;
    emit failed(message);
    emit activityChanged();
}

void LiveResults::dropResults() {
    restart();
    const Region fit = results_.fit;
    results_ = {};
    results_.fit = fit;
    emit resultsChanged();
}

void LiveResults::simulationRanOutOfMemory(const QString& message) {
    StudyGraph::Node& node = simulationRunner().node;
    const SimulationResult* shown = results_.simulation();
    const bool holdsMuch = shown && bytesOf(shown->scene, shown->parts) > bytesWorthChecking;
    if (holdsMuch && shown->jobNumber != node.jobsStarted) {
        // The last picture may be all that is in the way. The canvases let go of it when they are next painted.
        dropResults();
        QTimer::singleShot(200, this, &LiveResults::update);
        return;
    }
    // The job is remembered, so that only an edit or the user tries it again.
    const JobArguments arguments = node.arguments;
    if (holdsMuch)
        dropResults();
    node.arguments = arguments;
    fail(simulationRunner(), message);
}

void LiveResults::giveUpForMemory() {
    const JobArguments arguments = simulationRunner().node.arguments;
    dropResults();
    simulationRunner().node.arguments = arguments;
    fail(simulationRunner(), outOfMemoryText);
}

void LiveResults::setPlaneViewport(const Viewport& viewport) {
    if (std::exchange(display_.plane, viewport) != viewport)
        update();
}

void LiveResults::setPaneViewport(const Viewport& viewport) {
    if (std::exchange(display_.pane, viewport) != viewport)
        update();
}

std::optional<LiveResults::Activity> LiveResults::activity() const {
    const Runner* first = nullptr;
    for (const Runner& runner : runners_)
        if (runner.isLong() && runner.worker.busy() &&
            (!first || runner.node.study->priority < first->node.study->priority))
            first = &runner;
    if (!first)
        return std::nullopt;
    return Activity{first->node.subject == Subject::Pinned ? "Computing the pinned result"
                                                           : first->node.study->activity,
                    first->worker.progress()};
}

bool LiveResults::idle() const {
    return std::ranges::none_of(runners_, &Worker::busy, &Runner::worker);
}

void LiveResults::cancel() {
    for (Runner& runner : runners_)
        if (runner.isLong()) {
            runner.cutShort = runner.cutShort || runner.worker.busy();
            runner.worker.cancel();
        }
}

bool LiveResults::cancelled() const {
    return std::ranges::any_of(runners_, [](const Runner& runner) { return runner.isLong() && runner.cutShort; });
}

void LiveResults::resume() {
    restart();
    update();
}

void LiveResults::restart() {
    std::ranges::for_each(runners_, &Runner::forget);
}

} // namespace parasol
