#pragma once

// The studies of a view in the order of their dependencies. The graph decides which of them must be computed again.

#include "ui/studies/results.h"

namespace parasol {

/// The window gives the jobs to its workers, and an export runs them at once.
class StudyGraph {
public:
    /// One study on one subject.
    struct Node {
        const Study* study;
        Subject subject;
        bool ofPane;
        JobArguments arguments{}; ///< Those of the last job. Emptying them makes the next update start it again.
        quint64 jobsStarted = 0;
    };

    using Filter = std::function<bool(const Study&)>;

    /// Holds the plane's studies and then these, each of which runs only while the shown pane needs it. A study must
    /// come after those that it reads.
    explicit StudyGraph(const std::vector<const Study*>& ofPanes);

    /// The first node is the simulation of the current scene.
    std::span<Node> nodes() { return nodes_; }

    /// Calls `start` for each node whose job has changed, among those that pass the filter if there is one. A result
    /// that the view does not show any more is removed, and `start` then gets a job with nothing to run.
    void update(const Scene& scene, const View& view, const PaneNeeds& needs, const DisplayState& display,
                Results& results, const std::function<void(Node&, const Job&)>& start, const Filter& filter = {});

    /// Updates the results by running the jobs on the calling thread.
    void compute(const Scene& scene, const View& view, const PaneNeeds& needs, const DisplayState& display,
                 Results& results, const Control& control, const Filter& filter = {});

private:
    std::vector<Node> nodes_;
};

} // namespace parasol
