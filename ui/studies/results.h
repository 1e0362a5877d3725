#pragma once

// What has been computed for a scene, and the ways to look into it.

#include "ui/studies/simulation_study.h"

namespace parasol {

/// The result of each study. A result is immutable, and null until it arrives. After an edit it describes the earlier
/// scene until the new one is there.
class Results {
public:
    template <class Value>
    std::shared_ptr<const Value> of(const StudyOf<Value>& study, Subject subject = Subject::Current) const {
        return std::static_pointer_cast<const Value>(find(study, subject));
    }
    bool has(const Study& study, Subject subject) const { return find(study, subject) != nullptr; }
    void set(const Study& study, Subject subject, std::shared_ptr<const void> value);

    const SimulationResult* simulation(Subject subject = Subject::Current) const {
        return static_cast<const SimulationResult*>(find(simulationStudy, subject).get());
    }
    const Extents* extents() const { return simulation() ? &simulation()->extents : nullptr; }

    /// Whether all that is drawn as traces is as in the earlier results, except that the simulation may have grown.
    bool continues(const Results& earlier) const;

    Region fit;     ///< The plane's region where the view names none.
    QPointF origin; ///< The point from which the numbers on the plane's axes count.

private:
    struct Entry {
        const Study* study;
        Subject subject;
        std::shared_ptr<const void> value;
    };

    const std::shared_ptr<const void>& find(const Study& study, Subject subject) const;

    std::vector<Entry> entries_;
};

/// The view's pinned scene, if it has the variables of this one and so belongs in its panes; otherwise null.
const Scene* comparablePinnedScene(const Scene& scene, const View& view);

/// The scene with only its system, its methods and the selected orbit. Empty if it lacks that orbit, as a pinned one
/// may.
std::optional<Scene> selectedOrbitAlone(const Scene& scene, const View& view);

/// Whether a simulation's variables can be drawn on this scene's plane.
bool fitsPlane(const Simulation* simulation, const Scene& scene);

/// Which method of an earlier or a pinned scene goes in the panel of this scene's method: the one in the same place
/// if they have equally many, and otherwise the most alike.
std::size_t counterpartIn(const Scene& other, const Scene& scene, std::size_t method);

/// The run that goes in the panel of this scene's method. Null for a null simulation.
const RuleRun* runFor(const Simulation* simulation, const Scene& scene, std::size_t method);

/// Null unless there is a run, and it has that orbit.
const Orbit* orbitOf(const RuleRun* run, std::size_t orbit);

/// A curve's state at any time that it reaches; empty otherwise.
std::optional<State> stateAt(const Curve& curve, double time);

} // namespace parasol
