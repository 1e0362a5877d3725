#include "ui/live/live_results.h"

#include "core/simulation/memory.h"
#include "ui/edits/edits.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

/// A run that ends sooner than this is shown whole, since its pieces would only flicker.
constexpr double secondsBeforePieces = 0.09;

/// Where a draft takes longer, a drag shows the discrete solution alone, and the curves follow when the pointer rests.
constexpr double secondsOfAFrame = 0.035;

bool hasDiscreteSolutions(const Simulation& simulation) {
    return std::ranges::all_of(simulation.runs, [](const RuleRun& run) {
        return std::ranges::none_of(
            run.orbits, [](const Orbit& orbit) { return orbit.discrete.outcome.status == Status::Running; });
    });
}

bool covers(const SimulationParts& have, const SimulationParts& need) {
    return have.exact >= need.exact && have.modified >= need.modified && have.full >= need.full &&
           have.parasite >= need.parasite && have.energy >= need.energy && have.localRate >= need.localRate &&
           have.draft <= need.draft;
}

template <class Value>
std::shared_ptr<const Value> shared(Value value) {
    return std::make_shared<const Value>(std::move(value));
}

const auto computeWhole = [](const auto& job, const Control& control, const auto& show) {
    if (auto value = job.compute(control); !control.stop.stop_requested())
        show(shared(std::move(value)));
};

} // namespace

LiveResults::LiveResults(const Document& document, const Playback& playback)
    : document_(document), playback_(playback) {
    connect(&document, &Document::opened, this, [this] {
        restart();
        results_ = {};
        draftSeconds_ = 0;
        plane_ = pane_ = {};
    });
    connect(&document, &Document::changed, this, &LiveResults::update);
    connect(&document, &Document::gestureEnded, this, [this] {
        for (Worker* worker : workers())
            worker->dropSuperseded();
        update();
        emit resultsChanged();
    });
    connect(&playback, &Playback::timeChanged, this, &LiveResults::updateForTime);
    forEach(*this, [this](auto& computation) {
        const auto fail = [this, &computation](const QString& message) {
            computation.cutShort = true;
            emit failed(message);
            emit activityChanged();
        };
        connect(&computation.worker, &Worker::activityChanged, this, &LiveResults::activityChanged);
        connect(&computation.worker, &Worker::failed, this, fail);
        if (&computation.worker != &simulation_.worker)
            connect(&computation.worker, &Worker::ranOutOfMemory, this, fail);
    });
    connect(&simulation_.worker, &Worker::ranOutOfMemory, this, &LiveResults::simulationRanOutOfMemory);
}

void LiveResults::dropResults() {
    restart();
    const Region fit = results_.fit;
    results_ = {};
    results_.fit = fit;
    emit resultsChanged();
}

void LiveResults::simulationRanOutOfMemory(const QString& message) {
    const Simulation* shown = results_.simulation.get();
    const bool holdsMuch = shown && bytesOf(shown->scene, shown->parts) > bytesWorthChecking;
    if (holdsMuch && results_.run != runs_) {
        // The last picture may be all that is in the way. The canvases let go of it when they are next painted.
        dropResults();
        QTimer::singleShot(200, this, &LiveResults::update);
        return;
    }
    const auto job = simulation_.job;
    if (holdsMuch)
        dropResults();
    // The job is remembered, so that only an edit or the user tries it again.
    simulation_.job = job;
    simulation_.cutShort = true;
    emit failed(message);
    emit activityChanged();
}

void LiveResults::giveUpForMemory() {
    const auto job = simulation_.job;
    dropResults();
    simulation_.job = job;
    simulationRanOutOfMemory(outOfMemoryText);
}

template <class Self, class Visit>
void LiveResults::forEachLong(Self& self, Visit visit) {
    visit(self.simulation_, "Computing the orbits");
    visit(self.ghost_, "Computing the pinned result");
    visit(self.ellipses_, "Computing the ellipses");
    visit(self.tracers_, "Moving the tracers");
    visit(self.section_, "Computing the section");
    visit(self.breakdowns_, "Checking the prediction");
    visit(self.convergence_, "Computing the convergence");
    visit(self.cost_, "Computing the cost");
    visit(self.ghostConvergence_, "Computing the pinned result");
    visit(self.ghostCost_, "Computing the pinned result");
    visit(self.ghostSection_, "Computing the pinned result");
    visit(self.planeMap_, "Refining the map");
    visit(self.paneMap_, "Refining the map");
}

template <class Self, class Visit>
void LiveResults::forEach(Self& self, Visit visit) {
    forEachLong(self, [&](auto& computation, const char*) { visit(computation); });
    std::apply([&](auto&... quick) { (visit(quick), ...); },
               std::tie(self.levels_, self.streamlines_, self.spectra_, self.frame_, self.portrait_, self.probe_));
}

std::vector<Worker*> LiveResults::workers() {
    std::vector<Worker*> all;
    forEach(*this, [&](auto& computation) { all.push_back(&computation.worker); });
    return all;
}

Worker::Handover LiveResults::handover() const {
    return document_.inGesture() ? Worker::Handover::Follow : Worker::Handover::Replace;
}

template <class Job, class Value, class Work>
void LiveResults::want(Computation<Job>& computation, const std::optional<Job>& job, Slot<Value> slot,
                       Worker::Handover handover, Work work) {
    if (!job && (results_.*slot || computation.job)) {
        computation.forget();
        results_.*slot = nullptr;
        emit resultsChanged();
    }
    if (job == computation.job)
        return;
    computation.job = job;
    computation.cutShort = false;
    const auto run = [this, slot, work, job = *job](const Control& control, const Worker::Deliver& deliver) {
        work(job, control, [&](const std::shared_ptr<const Value>& value) {
            deliver([this, slot, value] {
                results_.*slot = value;
                if constexpr (std::is_same_v<Value, Framed> || std::is_same_v<Value, PinnedSimulation>)
                    updateForSimulation();
                emit resultsChanged();
            });
        });
    };
    computation.worker.submit(run, handover);
}

void LiveResults::update() {
    const Scene& scene = document_.scene();
    const View& view = document_.view();
    const PaneNeeds& needs = paneOf(view).needs;
    updateFit();
    updateSimulation();
    want(ghost_, ghostJob(view, needs), &Results::ghost, handover(), computeWhole);
    want(ellipses_, ellipsesJob(scene, view), &Results::ellipses, handover(), computeWhole);
    updateStudies();
    updateSection();
    if (plane_) {
        want(probe_, probeJob(scene, view, *plane_), &Results::probes, Worker::Handover::Follow, computeWhole);
        want(levels_, levelsJob(scene, view, *plane_), &Results::levels, handover(), computeWhole);
        want(planeMap_, planeMapJob(scene, view, *plane_), &Results::planeMap, handover(), refineMapImage);
    }
    // While the pane has yet to lay out its new region, its old map stays.
    if (auto job = pane_ ? paneMapJob(scene, view, needs, results_.extents.get(), *pane_) : std::nullopt;
        job || !needs.map)
        want(paneMap_, job, &Results::paneMap, handover(), refineMapImage);
    updateForSimulation();
}

void LiveResults::updateForSimulation() {
    const View& view = document_.view();
    updateFit();
    want(frame_, frameJob(results_, view), &Results::framed, Worker::Handover::Follow, computeWhole);
    if (plane_)
        want(portrait_, phasePortraitJob(document_.scene(), view, results_, *plane_), &Results::portrait, handover(),
             computeWhole);
    const bool whole = results_.simulation && results_.simulation->finished;
    if (auto job = tracersJob(results_, view); whole || !job)
        want(tracers_, job, &Results::tracers, handover(), computeWhole);
    if (auto job = breakdownsJob(results_, view, paneOf(view).needs);
        (whole && !results_.simulation->parts.draft) || !job)
        want(breakdowns_, job, &Results::breakdowns, handover(), computeWhole);
    updateForTime();
}

void LiveResults::updateSection() {
    const auto cut = [earlier = results_.section](const SectionJob& job, const Control& control, const auto& show) {
        QElapsedTimer clock;
        clock.start();
        // The curves come whole or not at all, and an empty piece would only wipe the picture.
        const auto piece = [&](const Section& section) {
            if (section.finished || (hasCrossings(section) && clock.hasExpired(250))) {
                show(shared(SectionJob::pictureOf(section)));
                clock.start();
            }
        };
        piece(studySection(job.scene, job.plane, control, piece, earlier.get()));
    };
    std::optional<SectionJob> job = sectionJob(document_.scene(), document_.view(), paneOf(document_.view()).needs);
    // Where all orbits change under the pointer, the beginning of the section follows it.
    const Section* shown = results_.section.get();
    if (job && shown && document_.inGesture() && job != section_.job) {
        Scene alike = shown->scene;
        alike.orbits = job->scene.orbits;
        if (!sameMathematics(alike, job->scene))
            job->scene.duration = std::max(job->scene.duration / 10, coarsestStep(job->scene));
    }
    want(section_, job, &Results::section, handover(), cut);
}

void LiveResults::updateStudies() {
    const auto converge = [](const Scene& job, const Control& control, const auto& show) {
        const auto piece = [&](const Convergence& convergence) { show(shared(convergence)); };
        piece(studyConvergence(job, OrderSweep::AllOrders, control, piece));
    };
    const auto count = [](const Scene& job, const Control& control, const auto& show) {
        const auto piece = [&](const Cost& cost) { show(shared(cost)); };
        piece(studyCost(job, control, piece));
    };
    const Scene& scene = document_.scene();
    const View& view = document_.view();
    const PaneNeeds& needs = paneOf(view).needs;
    const Scene* ghost = comparableGhost(scene, view);
    want(convergence_, convergenceJob(scene, view, needs), &Results::convergence, handover(), converge);
    want(cost_, costJob(scene, view, needs), &Results::cost, handover(), count);
    want(ghostConvergence_, ghost ? convergenceJob(*ghost, view, needs) : std::nullopt, &Results::ghostConvergence,
         handover(), converge);
    want(ghostSection_, ghost ? sectionJob(*ghost, view, needs) : std::nullopt, &Results::ghostSection, handover(),
         computeWhole);
    want(ghostCost_, ghost ? costJob(*ghost, view, needs) : std::nullopt, &Results::ghostCost, handover(), count);
}

void LiveResults::updateSimulation() {
    const Scene& scene = document_.scene();
    SimulationParts parts = partsFor(scene, document_.view(), paneOf(document_.view()).needs);
    // Under the pointer the curves need only look right, unless their error would be magnified.
    parts.draft = document_.inGesture() && document_.view().magnification <= 10;
    const auto& asked = simulation_.job;
    if (asked && sameMathematics(asked->first, scene) && covers(asked->second, parts))
        return;
    // An edit takes up all that was cancelled, also what does not depend on it.
    if (asked && !sameMathematics(asked->first, scene))
        forEachLong(*this, [](auto& computation, const char*) {
            if (computation.cutShort)
                computation.forget();
        });
    simulation_.job.emplace(mathematicsOf(scene), parts);
    simulation_.cutShort = false;
    // A whole picture of this scene, such as its draft, is better than the pieces of the next.
    const Simulation* shown = results_.simulation.get();
    const bool inPieces = !(shown && shown->finished && shown->parts.draft && sameMathematics(shown->scene, scene));
    const bool hurry = document_.inGesture() && draftSeconds_ > secondsOfAFrame;
    const auto work = [this, inPieces, hurry, job = *asked, colours = document_.view().colours,
                       run = ++runs_](const Control& control, const Worker::Deliver& deliver) {
        QElapsedTimer clock;
        clock.start();
        const auto seconds = [&] { return 1e-9 * double(clock.nsecsElapsed()); };
        const auto show = [&](const Simulation& simulation) {
            const double asDraft = seconds() / (simulation.parts.draft ? 1 : 3);
            deliver([this, run, colours, asDraft, extents = shared(extentsOf(simulation)), piece = shared(simulation)] {
                results_.simulation = piece;
                results_.extents = extents;
                results_.run = run;
                results_.colours = colours;
                draftSeconds_ = piece->finished ? asDraft : std::max(draftSeconds_, asDraft);
                updateForSimulation();
                emit resultsChanged();
            });
        };
        bool discreteShown = false;
        double nextPiece = secondsBeforePieces;
        const PartialResults<Simulation> showPiece = [&](const Simulation& piece) {
            const bool early = hurry && !discreteShown && hasDiscreteSolutions(piece);
            discreteShown = discreteShown || early;
            const double before = seconds();
            if (!early && (!inPieces || before <= nextPiece))
                return;
            show(piece);
            // Measuring a long run's extents must take little from computing it.
            nextPiece = std::max(nextPiece, before + std::min(0.25, 30 * (seconds() - before)));
        };
        // A quick draft comes sooner as a whole, since its curves then need not wait for the discrete solution.
        const Simulation whole =
            simulate(job.first, job.second, control, job.second.draft && !hurry ? nullptr : showPiece);
        // The stubs of curves that were overtaken would only flicker.
        if (whole.finished || !discreteShown)
            show(whole);
    };
    simulation_.worker.submit(work, hurry ? Worker::Handover::Hurry : handover());
}

void LiveResults::updateForTime() {
    const Simulation* simulation = results_.simulation.get();
    const View& view = document_.view();
    const double time = playback_.time();
    want(spectra_, spectraJob(simulation, view, paneOf(view).needs, time), &Results::spectra, Worker::Handover::Follow,
         computeWhole);
    want(streamlines_, plane_ ? streamlinesJob(results_, view, *plane_, time) : std::nullopt, &Results::streamlines,
         Worker::Handover::Follow, computeWhole);
}

void LiveResults::updateFit() {
    // An empty plane has a usual range, which is of no use in units that make the orbits tiny or huge.
    const Region& old = results_.fit;
    if (pointCount(document_.scene()) == 0 &&
        !(isOrdinarySize(old.right - old.left) && isOrdinarySize(old.top - old.bottom)))
        return;
    // The axes stand still during a drag.
    if (!document_.inGesture())
        fitPlane(results_, document_.scene(), document_.view());
}

void LiveResults::setPlaneViewport(const Viewport& viewport) {
    if (std::exchange(plane_, viewport) != viewport)
        update();
}

void LiveResults::setPaneViewport(const Viewport& viewport) {
    if (std::exchange(pane_, viewport) != viewport)
        update();
}

std::optional<LiveResults::Activity> LiveResults::activity() const {
    std::optional<Activity> first;
    forEachLong(*this, [&](const auto& computation, const char* what) {
        if (!first && computation.worker.busy())
            first = Activity{what, computation.worker.progress()};
    });
    return first;
}

bool LiveResults::idle() const {
    bool busy = false;
    forEach(*this, [&](const auto& computation) { busy = busy || computation.worker.busy(); });
    return !busy;
}

void LiveResults::cancel() {
    forEachLong(*this, [](auto& computation, const char*) { computation.cancel(); });
}

bool LiveResults::cancelled() const {
    bool any = false;
    forEachLong(*this, [&](const auto& computation, const char*) { any = any || computation.cutShort; });
    return any;
}

void LiveResults::resume() {
    restart();
    update();
}

void LiveResults::restart() {
    forEach(*this, [](auto& computation) { computation.forget(); });
}

} // namespace parasol
