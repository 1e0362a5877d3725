#include "ui/sidebar/failure_line.h"

#include "core/simulation/working_start.h"
#include "ui/edits/edits.h"
#include "ui/widgets/number_field.h"

namespace parasol {
namespace {

std::vector<std::size_t> orbitsWhoseExactSolutionStops(const Simulation& simulation) {
    std::vector<std::size_t> orbits;
    for (std::size_t orbit = 0; orbit < simulation.scene.orbits.size(); ++orbit)
        if (simulation.runs.front().orbits[orbit].exact.mesh.outcome.failed())
            orbits.push_back(orbit);
    return orbits;
}

/// One short line in the place of the many messages of an orbit on which nothing moves. Empty if there is none.
QString lineOnOrbitsThatCannotStart(const Simulation& simulation) {
    std::vector<std::size_t> orbits = orbitsWhoseExactSolutionStops(simulation);
    std::erase_if(orbits,
                  [&](std::size_t orbit) { return simulation.runs.front().orbits[orbit].exact.mesh.outcome.time > 0; });
    if (orbits.empty() || hasBodies(simulation.scene) || !simulation.faultOfSystem.empty())
        return {};
    return orbits.size() == 1 ? QString("Orbit %1 cannot start from its point.").arg(orbits.front() + 1)
                              : QString("%1 orbits cannot start from their points.").arg(orbits.size());
}

} // namespace

FailureLine::FailureLine(Workspace& workspace)
    : workspace_(workspace), message_(new ProblemLabel),
      offer_(textButton("working start", {}, [this] { takeStart(); })) {
    message_->setObjectName("failures");
    offer_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    columnIn(this, {message_, offer_}, {}, 3);
    connect(&workspace.live, &LiveResults::resultsChanged, this, &FailureLine::refresh);
    follow(workspace, this, [this] {
        if (searched_ && !sameMathematics(*searched_, workspace_.scene())) {
            searched_.reset();
            searcher_.discard();
            offer_->hide();
        }
    });
    offer_->hide();
    hide();
}

void FailureLine::refresh() {
    constexpr std::size_t mostInTooltip = 12;
    const Simulation* simulation = workspace_.live.results().simulation();
    std::vector<Failure> failures;
    if (simulation) {
        failures = failuresOf(*simulation);
        std::ranges::move(doubtsOf(*simulation), std::back_inserter(failures));
    }
    QStringList lines;
    for (std::size_t i = 0; i < std::min(failures.size(), mostInTooltip); ++i)
        lines << QString("Orbit %1: %2.").arg(failures[i].orbit + 1).arg(QString::fromStdString(failures[i].message));
    explain(message_, lines.join(u'\n'));
    const QString brief = simulation ? lineOnOrbitsThatCannotStart(*simulation) : QString();
    const QString more = failures.size() > 1 ? QString(" Point here to read %1 more.").arg(failures.size() - 1) : "";
    message_->say(brief.isEmpty() ? lines.value(0) + more : brief);
    setHidden(failures.empty());

    if (failures.empty() || !simulation->finished || !simulation->faultOfSystem.empty() ||
        hasBodies(simulation->scene) || workspace_.document.inGesture() ||
        !sameMathematics(simulation->scene, workspace_.scene()))
        return;
    stoppedOrbits_ = orbitsWhoseExactSolutionStops(*simulation);
    if (!stoppedOrbits_.empty() && !searched_)
        searchStart(simulation->scene);
}

void FailureLine::searchStart(const Scene& scene) {
    searched_ = scene;
    searcher_.submit([this, scene](const Control& control, const Worker::Deliver& deliver) {
        const std::optional<State> found = findWorkingStart(scene, control);
        if (!found)
            return;
        deliver([this, start = *found] {
            start_ = start;
            QStringList numbers;
            std::ranges::transform(start, std::back_inserter(numbers), fieldText);
            const QString point = "(" + numbers.join(", ") + ")";
            offer_->setText(QString("Start from %1 instead").arg(start.size() <= 4 ? point : "another point"));
            explain(offer_, "Replace the initial points from which the exact solution stops by " + point +
                                ", from which it goes on.");
            offer_->show();
        });
    });
}

void FailureLine::takeStart() {
    workspace_.attempt("Replace Initial Points", [this](Scene& scene, View& view) {
        for (std::size_t i = stoppedOrbits_.size(); i-- > 1;)
            removePoint(scene, view, stoppedOrbits_[i]);
        scene.orbits.at(view.selected = stoppedOrbits_.at(0)) = start_;
        view.region.reset();
    });
}

} // namespace parasol
