#include "tests/app/claims.h"

#include "core/plane/blob.h"
#include "ui/view/view.h"

#include <numbers>

namespace parasol::test {
namespace {

/// Both parasites, and that of the smaller step at a late time.
State halvingClaims(const Scene& scene) {
    const Scene longer = with(scene, &Scene::duration, 700);
    return joined(parasiteInEachPanel(scene), {longer.duration, parasiteUnder(longer, methodsOf(scene).at(1))});
}

/// The scenes that compare methods.
std::map<QString, Claims> claimsOnMethods() {
    return {
        {"halving", [](const Scene& s) { return joined({s.h}, halvingClaims(s)); }},
        {"15-halving", halvingClaims},
        {"blend",
         [](const Scene& s) {
             const State sizes = parasiteInEachPanel(s);
             return State{sizes[1], spreadOf(methodsOf(s)[1]).value(), parasiteUnder(s, blendOf(0.8)), 0.8,
                          sizes[2], spreadOf(methodsOf(s)[2]).value()};
         }},
        {"16-blend",
         [](const Scene& s) {
             return State{
                 spreadOf(methodsOf(s)[0]).value(), parasiteInEachPanel(s)[0], 0.8, parasiteUnder(s, blendOf(0.8)), 1,
                 parasiteUnder(s, blendOf(1))};
         }},
        {"cures", parasiteInEachPanel},
        {"17-cures", parasiteInEachPanel},
        {"18-price",
         [](const Scene& s) {
             const Scene longer = with(s, &Scene::duration, 700);
             return State{orderAtTheEnd(studyCost(only(s, 1)).lines.front()), longer.duration,
                          energyLostBy(only(longer, 3)), below(0.01, driftOf(only(longer, 2)))};
         }},
        {"tokamak",
         [](const Scene& s) {
             const State sizes = parasiteInEachPanel(s);
             return State{sizes[0], sizes[1], below(0.0002, driftOf(only(s, 1)))};
         }},
        {"19-tokamak",
         [](const Scene& s) {
             const Method filtered = withVariant(methodsOf(s)[0], Variant::Filtered);
             return joined(parasiteInEachPanel(s), {below(0.0002, driftOf(only(s, 1))), parasiteUnder(s, filtered),
                                                    driftOf(withOnly(s, filtered))});
         }},
    };
}

std::map<QString, Claims> claimsOnThePaper() {
    return {
        {"pendulum",
         [](const Scene& s) {
             return joined({steps(s), s.h}, joined(s.orbits[0], s.orbits[1]));
         }},
        {"pendulum-separatrix", [](const Scene& s) { return State{parasiteOf(s)}; }},
        {"leapfrog",
         [](const Scene& s) {
             return State{s.system.strengths[0], s.system.strengths[2], s.h, parasiteOf(s), s.duration};
         }},
        {"leapfrog-zoom", [](const Scene& s) { return State{s.h}; }},
        {"pendulum-map", [](const Scene& s) { return State{s.duration}; }},
        {"henon-heiles", [](const Scene& s) { return State{orbitFor(s, {.energy = true}).energy.at(0)[0]}; }},
        {"dnls",
         [](const Scene& s) {
             return State{leastFirstIntensity(s, 3.8) < 0.1 && leastFirstIntensity(s, 4.2) > 0.5 ? 4.0 : 0.0};
         }},
        {"lotka-volterra", [](const Scene& s) { return State{parasiteOf(s)}; }},
        {"lotka-volterra-symmetric", [](const Scene& s) { return State{parasiteOf(s)}; }},
        {"henon-heiles-section",
         [](const Scene& s) {
             return State{orbitFor(s, {.energy = true}).energy.at(0)[0], 0};
         }},
        {"vortex-pair",
         [](const Scene& s) {
             return State{s.system.strengths[0], s.orbits[0][0] - s.orbits[0][2], angularSpeed(s)};
         }},
        {"vortex-dipole",
         [](const Scene& s) {
             return State{s.orbits[0][1] - s.orbits[0][3], orbitFor(s).exact.mesh.at(1)[0] / s.h};
         }},
        {"vortex-hexagon",
         [](const Scene& s) {
             return State{angularSpeed(s), s.orbits[0][0] - 1};
         }},
        {"vortex-octagon",
         [](const Scene& s) {
             return State{angularSpeed(s), s.orbits[0][0] - 1};
         }},
        {"vortex-sheet", [](const Scene& s) { return State{double(s.system.strengths.size())}; }},
        {"03-two-points", [](const Scene& s) { return State{s.kick[0]}; }},
        {"04-modified-equation",
         [](const Scene& s) {
             const Scene finer = with(s, &Scene::h, 0.25);
             return State{toExact(s), toModified(s), finer.h, toExact(s) / toExact(finer),
                          toModified(s) / toModified(finer)};
         }},
        {"05-order",
         [](const Scene& s) {
             return State{readView(s.view).magnification,
                          double(s.order),
                          toModified(s),
                          4,
                          6,
                          toModified(with(s, &Scene::order, 4)),
                          toModified(with(s, &Scene::order, 6))};
         }},
        {"06-energy",
         [](const Scene& s) {
             const Scene lower = with(s, &Scene::order, 2);
             return State{driftOf(s), largestDrift(energyOf(s), 1), double(lower.order),
                          largestDrift(energyOf(lower), 1)};
         }},
        {"08-grow-or-turn", [](const Scene& s) { return State{readView(s.view).magnification}; }},
        {"07-parasites",
         [](const Scene& s) {
             return State{parasiteOf(s), parasiteOf(s, RuleChoice::Midpoint)};
         }},
        {"09-start",
         [](const Scene& s) {
             return State{parasiteOf(s), parasiteOf(*readView(s.view).pinned)};
         }},
        {"10-full-system",
         [](const Scene& s) {
             return State{parasiteOf(s), misfitOf(s), 0, misfitOf(with(s, &Scene::order, 0))};
         }},
        {"11-long-time",
         [](const Scene& s) {
             return State{parasiteOf(with(s, &Scene::duration, 2000 * s.h)), 2000, parasiteOf(s), steps(s),
                          parasiteOf(s, RuleChoice::Midpoint)};
         }},
        {"12-beyond-all-orders",
         [](const Scene& s) {
             return State{predictedParasite(s), parasiteOf(s), 18, misfitOf(with(s, &Scene::anchor, 18))};
         }},
        {"13-vortices",
         [](const Scene& s) {
             return State{parasiteOf(s), parasiteOf(s, RuleChoice::Midpoint), 0.25,
                          parasiteOf(with(s, &Scene::h, 0.25))};
         }},
        {"14-gauge",
         [](const Scene& s) {
             Scene oneSided = s;
             oneSided.system.alpha = {"log(v)/u", "0"};
             return State{parasiteOf(s), 0, parasiteOf(oneSided)};
         }},
    };
}

std::map<QString, Claims> claimsOnOneStepMethods() {
    return {
        {"euler",
         [](const Scene& s) {
             const double farthest = std::max({toModified(only(s, 0)), toModified(only(s, 1)), toModified(only(s, 2))});
             return State{-energyLostBy(only(s, 0)), energyLostBy(only(s, 1)), driftOf(only(s, 2)),
                          below(0.03, farthest)};
         }},
        {"blob",
         [](const Scene& s) {
             State areas;
             for (const BlobImages& images : studyBlob(s, {{1, 0}, {0.4, 0.4}}, BlobParts::Areas).discrete)
                 areas.push_back(images.area.at(stepCount(s))[0]);
             return areas;
         }},
        {"kepler",
         [](const Scene& s) {
             const double period = 2 * std::numbers::pi / std::pow(-2 * energyOf(s).at(0)[0], 1.5);
             return State{s.duration / period, energyLostBy(only(s, 0)), driftOf(only(s, 1)), driftOf(only(s, 2))};
         }},
        {"solar-system",
         [](const Scene& s) {
             State values{s.duration / 365.25};
             for (const std::size_t method : {0U, 1U, 2U})
                 values.push_back(-100 * driftOf(only(s, method)) / energyOf(only(s, method)).at(0)[0]);
             return values;
         }},
        {"field-lines",
         [](const Scene& s) {
             return State{parasiteInEachPanel(s)[0], driftOf(only(s, 1)), driftOf(only(s, 0))};
         }},
    };
}

} // namespace

std::map<QString, Claims> allClaims() {
    std::map<QString, Claims> all = claimsOnThePaper();
    all.merge(claimsOnMethods());
    all.merge(claimsOnOneStepMethods());
    return all;
}

} // namespace parasol::test
