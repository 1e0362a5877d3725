#pragma once

// The results of the open scene, kept up to date on workers.

#include "ui/background/worker.h"
#include "ui/document/playback.h"
#include "ui/studies/study_graph.h"

#include <deque>

namespace parasol {

/// Keeps the results in step with the document. Each node of the study graph has a worker of its own, so that none
/// holds up another.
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

    /// Drops the results and tells the user, after memory has run out while they were being drawn.
    void giveUpForMemory();

signals:
    void resultsChanged();
    void activityChanged();
    void failed(const QString& message);

private:
    /// Runs the jobs of one node.
    struct Runner {
        explicit Runner(StudyGraph::Node& own);

        bool isLong() const { return node.study->activity != nullptr; }
        void forget();

        StudyGraph::Node& node;
        bool cutShort = false; ///< Its last job was cancelled, or failed.
        Worker worker;
    };

    void update();
    void updateStudies(const StudyGraph::Filter& filter);
    void start(Runner& runner, const Job& job);
    void receive(const StudyGraph::Node& node, const std::shared_ptr<const void>& value);
    void updateFit();
    void fail(Runner& runner, const QString& message);
    void dropResults();
    void simulationRanOutOfMemory(const QString& message);
    Runner& simulationRunner() { return runners_.front(); }

    const Document& document_;
    const Playback& playback_;
    Results results_;
    DisplayState display_{.live = true};
    StudyGraph graph_;
    std::deque<Runner> runners_; ///< In the order of the nodes.
};

} // namespace parasol
