#pragma once

// The results of the open scene, kept up to date on workers.

#include "ui/background/worker.h"
#include "ui/document/playback.h"
#include "ui/results/inquiry_jobs.h"
#include "ui/results/section_job.h"

namespace parasol {

/// Keeps the results in step with the document. Each kind has a worker of its own, so that none holds up another,
/// and is computed only while it is shown and only when what it depends on has changed.
class LiveResults : public QObject {
    Q_OBJECT

public:
    LiveResults(const Document& document, const Playback& playback);

    const Results& results() const { return results_; }

    void setPlaneViewport(const Viewport& viewport);
    void setPaneViewport(const Viewport& viewport);

    struct Activity {
        QString what;
        double progress = 0;
    };

    /// The most important of the long jobs that are running.
    std::optional<Activity> activity() const;
    bool idle() const;

    /// Stops the long jobs and keeps what they have; resume() or the next edit starts them again.
    void cancel();
    void resume();
    /// Whether anything that is shown was cut short, and has not been started again.
    bool cancelled() const;

    /// Stops every job and forgets it; the next change starts them again.
    void restart();

    /// For memory that ran out while the results were shown: drops them, and says so.
    void giveUpForMemory();

signals:
    void resultsChanged();
    void activityChanged();
    void failed(const QString& message);

private:
    template <class Job>
    struct Computation {
        explicit Computation(Worker::Priority priority = Worker::Priority::Normal) : worker(priority) {}
        std::optional<Job> job; ///< The newest that was asked for.
        bool cutShort = false;  ///< That job was cancelled before its end.
        Worker worker;

        void cancel() {
            cutShort = cutShort || worker.busy();
            worker.cancel();
        }
        void forget() {
            job.reset();
            cutShort = false;
            worker.discard();
        }
    };

    template <class Value>
    using Slot = std::shared_ptr<const Value> Results::*;

    /// Runs `work(job, control, show)` if the job is new. No job empties the slot.
    template <class Job, class Value, class Work>
    void want(Computation<Job>& computation, const std::optional<Job>& job, Slot<Value> slot, Worker::Handover handover,
              Work work);

    void update();
    void updateSimulation();
    void updateForTime();
    void dropResults();
    void simulationRanOutOfMemory(const QString& message);
    void updateFit();
    Worker::Handover handover() const;
    std::vector<Worker*> workers();
    void updateStudies();
    void updateSection();
    /// What is made from the simulation.
    void updateForSimulation();

    /// Calls `visit(computation, what)` for each that can take long, the most important first.
    template <class Self, class Visit>
    static void forEachLong(Self& self, Visit visit);
    /// Calls `visit(computation)` for those, and for the quick ones.
    template <class Self, class Visit>
    static void forEach(Self& self, Visit visit);

    const Document& document_;
    const Playback& playback_;
    Results results_;
    std::optional<Viewport> plane_;
    std::optional<Viewport> pane_;
    quint64 runs_ = 0;
    double draftSeconds_ = 0; ///< What a draft of the last simulation took, or would take, at least.

    Computation<std::pair<Scene, SimulationParts>> simulation_;
    Computation<GhostJob> ghost_;
    Computation<LevelsJob> levels_;
    Computation<StreamlinesJob> streamlines_;
    Computation<SpectraJob> spectra_;
    Computation<FrameJob> frame_;
    Computation<PhasePortraitJob> portrait_;
    Computation<ProbeJob> probe_;
    Computation<EllipsesJob> ellipses_;
    Computation<TracersJob> tracers_;
    Computation<BreakdownsJob> breakdowns_{Worker::Priority::Background};
    Computation<SectionJob> section_{Worker::Priority::Background};
    Computation<SectionJob> ghostSection_{Worker::Priority::Background};
    Computation<MapJob> planeMap_{Worker::Priority::Background};
    Computation<MapJob> paneMap_{Worker::Priority::Background};
    Computation<Scene> convergence_{Worker::Priority::Background};
    Computation<Scene> ghostConvergence_{Worker::Priority::Background};
    Computation<Scene> cost_{Worker::Priority::Background};
    Computation<Scene> ghostCost_{Worker::Priority::Background};
};

} // namespace parasol
