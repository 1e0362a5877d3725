#pragma once

// What went wrong with the orbits, in one message.

#include "ui/widgets/controls.h"

namespace parasol {

/// Names the first curve that stopped or is in doubt, and keeps the others for its tooltip. Where even the exact
/// solution stops, the initial point is at fault, and it offers one that works.
class FailureLine : public QWidget {
public:
    explicit FailureLine(Workspace& workspace);

private:
    void refresh();
    void searchStart(const Scene& scene);
    void takeStart();

    Workspace& workspace_;
    ProblemLabel* message_;
    QToolButton* offer_;
    std::vector<std::size_t> stoppedOrbits_; ///< Those whose exact solution stops.
    std::optional<Scene> searched_;
    State start_;
    Worker searcher_{Worker::Priority::Background};
};

} // namespace parasol
