#include "ui/studies/simulation_study.h"

#include "ui/edits/edits.h"
#include "ui/studies/results.h"

#include <QElapsedTimer>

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

/// Simulates for the window, and chooses which partial results are worth showing.
struct LiveSimulation {
    bool inPieces;
    bool hurries; ///< The discrete solution is shown as soon as it is there.
    Colours colours;
    quint64 jobNumber;
    double lastDraftSeconds;

    void operator()(const Scene& scene, const SimulationParts& parts, const Control& control,
                    const Show<SimulationResult>& deliver) const {
        QElapsedTimer clock;
        clock.start();
        const auto seconds = [&] { return 1e-9 * double(clock.nsecsElapsed()); };
        const auto show = [&](const Simulation& simulation) {
            const double asDraft = seconds() / (parts.draft ? 1 : 3);
            deliver(std::make_shared<const SimulationResult>(
                SimulationResult{simulation, extentsOf(simulation), colours, jobNumber,
                                 simulation.finished ? asDraft : std::max(lastDraftSeconds, asDraft)}));
        };
        bool discreteShown = false;
        double nextPiece = secondsBeforePieces;
        const PartialResults<Simulation> showPiece = [&](const Simulation& piece) {
            const bool early = hurries && !discreteShown && hasDiscreteSolutions(piece);
            discreteShown = discreteShown || early;
            const double before = seconds();
            if (!early && (!inPieces || before <= nextPiece))
                return;
            show(piece);
            // Measuring a long run's extents must take little from computing it.
            nextPiece = std::max(nextPiece, before + std::min(0.25, 30 * (seconds() - before)));
        };
        // A quick draft comes sooner as a whole, since its curves then need not wait for the discrete solution.
        const Simulation whole = simulate(scene, parts, control, parts.draft && !hurries ? nullptr : showPiece);
        // If the next job has stopped this one, its unfinished curves would only flicker.
        if (whole.finished || !discreteShown)
            show(whole);
    }
};

JobFor<SimulationResult> simulationJob(const StudyInput& input) {
    const Scene& scene = input.scene;
    const auto simulateWhole = [number = input.jobNumber](const Scene& own, const SimulationParts& parts,
                                                          const Control& control) {
        SimulationResult result{simulate(own, parts, control), {}, {}, number};
        result.extents = extentsOf(result);
        return result;
    };
    if (input.subject == Subject::Pinned)
        return {simulateWhole, scene,
                SimulationParts{
                    .exact = false, .parasite = input.needs.parasite, .energy = input.needs.energy, .smooth = true}};
    SimulationParts parts = partsFor(scene, input.view, input.needs);
    // During a drag the curves need only look right, unless their error would be magnified.
    parts.draft = input.display.inGesture && input.view.magnification <= 10;
    if (const auto* last = input.lastArguments.as<SimulationArguments>();
        last && sameMathematics(std::get<Scene>(*last), scene) && covers(std::get<SimulationParts>(*last), parts))
        return KeepLastJob();
    if (!input.display.live)
        return {simulateWhole, scene, parts};
    // A finished draft of this scene is a better picture than the partial results that would replace it.
    const SimulationResult* shown = input.results.simulation();
    const bool inPieces = !(shown && shown->finished && shown->parts.draft && sameMathematics(shown->scene, scene));
    const double draftSeconds = shown ? shown->draftSeconds : 0;
    const bool hurries = input.display.inGesture && draftSeconds > secondsOfAFrame;
    JobFor<SimulationResult> job(LiveSimulation{inPieces, hurries, input.view.colours, input.jobNumber, draftSeconds},
                                 mathematicsOf(scene), parts);
    job.hurries = hurries;
    return job;
}

} // namespace

const StudyOf<SimulationResult> simulationStudy(simulationJob, {.activity = "Computing the orbits",
                                                                .pinning = Study::Pinning::Always});

bool hasRates(const Scene& scene) {
    return variableNames(scene.system).size() <= mostVariablesForRates;
}

SimulationParts partsFor(const Scene& scene, const View& view, const PaneNeeds& pane) {
    const KindOfSystem& kind = kindOf(scene.system);
    // The swinging pendulum and the streamlines follow the exact solution; frames, ellipses and tracers the modified
    // one.
    return {.exact = view.shows(Layer::Exact) || pane.curves || kind.swings ||
                     (kind.inducedFlow && view.shows(Layer::Streamlines)),
            .modified = view.shows(Layer::Modified) || view.shows(Layer::Segments) || pane.curves ||
                        view.shows(Layer::Ellipse) || view.additions.frame != FrameKind::Fixed ||
                        !view.additions.tracers.empty(),
            .full = view.shows(Layer::Prediction) || view.shows(Layer::Envelope) || pane.full,
            .parasite = pane.parasite,
            .energy = pane.energy,
            .localRate = (pane.localRate || view.shows(Layer::RateColours)) && hasRates(scene),
            .smooth = true};
}

} // namespace parasol
