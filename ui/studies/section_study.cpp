#include "ui/studies/section_study.h"

#include "core/scene/limits.h"
#include "ui/edits/alpha_draft.h"
#include "ui/edits/edits.h"
#include "ui/edits/mesh_times.h"
#include "ui/edits/method_edits.h"

#include <QElapsedTimer>

#include <numbers>

namespace parasol {
namespace {

/// A section needs many more laps than a picture of the orbit does. A large system gets fewer, since its steps cost
/// more.
double untilOf(const Scene& scene, const SectionView& chosen, std::size_t variables) {
    const double h = finestStep(scene);
    const double usual = h * 12'000 * std::min(1.0, std::pow(8.0 / double(variables), 2));
    const auto values = double(variables * std::max<std::size_t>(scene.orbits.size(), 1));
    const double most = std::max(scene.duration, 0.99 * h * std::min<double>(limits::steps, limits::values / values));
    return std::min(most, chosen.until.value_or(std::max(scene.duration, roundedToStep(usual, usual / 5))));
}

SectionPicture pictureOf(Section section) {
    SectionPicture picture{std::move(section)};
    picture.ranges.resize(variableNames(picture.scene.system).size());
    const auto include = [&picture](SectionCurve curve, const std::vector<Range>& within) {
        for (const auto& ofMethod : picture.crossings)
            for (const auto& ofOrbit : ofMethod) {
                const Rows& rows = ofOrbit.at(std::size_t(curve)).rows;
                for (std::size_t row = 0; row < rows.size(); ++row)
                    for (std::size_t i = 0; i < within.size(); ++i)
                        if (within[i].holds(rows[row][1 + i]))
                            picture.ranges[i].include(rows[row][1 + i]);
            }
    };
    std::vector<Range> within(picture.ranges.size(), Range{-1e150, 1e150});
    include(SectionCurve::Exact, within);
    for (std::size_t i = 0; i < within.size(); ++i)
        if (!picture.ranges[i].empty())
            within[i] = picture.ranges[i].padded(0.15);
    for (const SectionCurve curve : {SectionCurve::Modified, SectionCurve::Even, SectionCurve::Odd})
        include(curve, within);
    return picture;
}

SectionPicture wholeSection(const Scene& scene, const SectionPlane& plane, const Control& control) {
    return pictureOf(studySection(scene, plane, control));
}

JobFor<SectionPicture> sectionJob(const StudyInput& input) {
    if (!whyNoSection(input.scene.system).empty())
        return {};
    const SectionSetup setup = sectionSetupOf(input.scene, input.view);
    Scene scene = sceneOfSection(input.scene, setup);
    if (!input.display.live || input.subject == Subject::Pinned)
        return {wholeSection, std::move(scene), setup.plane};
    const std::shared_ptr<const SectionPicture> shown = input.results.of(sectionStudy);
    const auto inPieces = [shown](const Scene& own, const SectionPlane& plane, const Control& control,
                                  const Show<SectionPicture>& show) {
        QElapsedTimer clock;
        clock.start();
        // A partial result that has no crossings yet would only wipe the picture.
        const auto showPiece = [&](const Section& section) {
            if (section.finished || (hasCrossings(section) && clock.hasExpired(250))) {
                show(std::make_shared<const SectionPicture>(pictureOf(section)));
                clock.start();
            }
        };
        showPiece(studySection(own, plane, control, showPiece, shown.get()));
    };
    JobFor<SectionPicture> job(inPieces, scene, setup.plane);
    if (!shown || !input.display.inGesture || job.arguments == input.lastArguments)
        return job;
    // If a drag changes every orbit, only the first tenth of the section is computed, so that it can follow.
    Scene alike = shown->scene;
    alike.orbits = scene.orbits;
    if (!sameMathematics(alike, scene))
        scene.duration = std::max(scene.duration / 10, coarsestStep(scene));
    return {inPieces, std::move(scene), setup.plane};
}

} // namespace

const StudyOf<SectionPicture> sectionStudy(sectionJob, {.activity = "Computing the section",
                                                        .priority = Study::Priority::Background,
                                                        .pinning = Study::Pinning::WithSameVariables});

SectionSetup sectionSetupOf(const Scene& scene, const View& view) {
    const SectionView& chosen = view.additions.section;
    const std::vector<std::string> names = variableNames(scene.system);
    const auto indexOf = [&names](const std::string& name) {
        return std::size_t(std::ranges::find(names, name) - names.begin());
    };
    // Bodies may travel, and then need not pass zero. The first one is likely to come back to its height.
    const bool ofFirstBody = indexOf(chosen.variable) == names.size() && hasBodies(scene) && !scene.orbits.empty();
    const std::size_t variable = ofFirstBody ? 1 : indexOf(chosen.variable) % names.size();
    const std::size_t partner = hasBodies(scene) ? variable ^ 1U : partnerOf(variable, names);
    // The energy fixes the partner, so it is plotted only on request.
    std::vector<std::size_t> wishes{indexOf(chosen.x), indexOf(chosen.y)};
    std::vector<std::size_t> spare;
    for (std::size_t i = names.size(); i-- > 0;)
        if (i != variable && i != partner && std::ranges::count(wishes, i) == 0)
            spare.push_back(i);
    spare.insert(spare.begin(), partner);
    for (std::size_t axis = 0; axis < 2; ++axis)
        if (wishes[axis] >= names.size() || wishes[axis] == variable || (axis == 1 && wishes[1] == wishes[0])) {
            wishes[axis] = spare.back();
            spare.pop_back();
        }
    return {{variable, ofFirstBody ? scene.orbits.front()[1] : chosen.value, chosen.bothWays,
             chosen.isAngle ? std::optional(2 * std::numbers::pi) : std::nullopt},
            {wishes[0], wishes[1]},
            untilOf(scene, chosen, names.size())};
}

bool showsCrossings(const View& view, SectionCurve curve) {
    const bool none = !view.shows(Layer::Exact) && !view.shows(Layer::Modified) && !view.shows(Layer::Bullets);
    return none || view.shows(curve == SectionCurve::Exact      ? Layer::Exact
                              : curve == SectionCurve::Modified ? Layer::Modified
                                                                : Layer::Bullets);
}

Scene sceneOfSection(const Scene& scene, const SectionSetup& setup) {
    Scene own = withoutLabels(mathematicsOf(scene));
    own.duration = std::max(setup.until, coarsestStep(scene));
    own.anchor = 0;
    return own;
}

} // namespace parasol
