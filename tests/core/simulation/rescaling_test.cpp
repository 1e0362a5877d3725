#include "core/accuracy/convergence.h"
#include "core/maps/stability_map.h"
#include "core/simulation/field.h"
#include "tests/support/checks.h"

#include <regex>

using namespace parasol;
using namespace parasol::test;

namespace {

/// A scene of formulas in other units: each variable is a multiple of its twin's, and so are time and action.
Scene inUnits(Scene scene, const State& units, double time, double action) {
    SystemDefinition& system = scene.system;
    const auto rescaled = [&](std::string formula, double factor) {
        for (std::size_t i = 0; i < units.size(); ++i)
            formula = std::regex_replace(formula, std::regex("\\b" + system.variables[i] + "\\b"),
                                         "(" + system.variables[i] + "/" + exactText(units[i]) + ")");
        return exactText(factor) + "*(" + formula + ")";
    };
    system.hamiltonian = rescaled(system.hamiltonian, action / time);
    for (std::size_t i = 0; i < units.size(); ++i) {
        system.alpha[i] = rescaled(system.alpha[i], action / units[i]);
        scene.orbits.front()[i] *= units[i];
    }
    scene.h *= time;
    scene.duration *= time;
    return scene;
}

State lastOf(const Track& track, const State& units) {
    State state = stateOf(track.at(track.endStep() - 1));
    for (std::size_t i = 0; i < state.size(); ++i)
        state[i] /= units[i % units.size()];
    return state;
}

} // namespace

class RescalingTest : public QObject {
    Q_OBJECT

private slots:
    void aNuclearPendulumRunsAtEveryOrder() {
        Scene scene{
            separable("p^2/(2*1e-27)", "-1e-13*cos(q/1e-15)"), {{2e-15, 0}}, RuleChoice::Trapezoidal, 2e-23, 1e-21};
        Scene twin{{}, {{2, 0}}, RuleChoice::Trapezoidal, 0.2, 10};
        for (const int order : {0, 2, 8, 16, 14}) {
            scene.order = twin.order = order;
            CHECK_NEAR(lastOf(orbitFor(scene).modified.mesh, {1e-15, 1e-20}), lastOf(orbitFor(twin).modified.mesh, {1}),
                       1e-10);
        }
        CHECK_NEAR(lastOf(orbitFor(scene).modified.mesh, {1e-16})[0], 6.679515, 1e-7);
    }

    void aChangeOfUnitsChangesNoRun() {
        Random random(5);
        const std::vector<Scene> scenes{
            {lotkaVolterra(), {{1.5, 1.2}}},
            {custom({"q", "p"}, {"p", "0"}, "p^2/2 + exp(q) - q"), {{0, 0.4}}},
            {custom({"x", "y", "u", "v"}, {"u", "v", "0", "0"}, "(x^2 + y^2 + u^2 + v^2)/2 + x^2*y - y^3/3"),
             {{0, 0, 0.4, 0}}},
            {custom({"x", "y", "u", "v"}, {"u", "v", "0", "0"}, "(u^2 + v^2)/2 - 1/hypot(x, y)"), {{1, 0, 0, 1.1}}},
            {randomSystem(random, 2), {{0.3, -0.2}}},
            {randomSystem(random, 4), {{0.3, 0, 0.1, 0}}}};
        for (int trial = 0; trial < 18; ++trial) {
            Scene twin = scenes[trial % scenes.size()];
            const std::size_t size = twin.orbits.front().size();
            twin.duration = 1.25;
            twin.order = size == 2 ? 4 : 2;
            twin.start = Start(trial % 4);
            const auto unit = [&] { return std::pow(10, random.between(-30, 30)); };
            State units(size);
            std::ranges::generate(units, unit);
            const double time = unit();
            const double action = unit();
            const SimulationParts parts{.full = true, .energy = true, .localRate = true};
            const Simulation scaled = simulate(inUnits(twin, units, time, action), parts);
            const Simulation plain = simulate(twin, parts);
            for (const Failure& failure : failuresOf(scaled))
                QFAIL(failure.message.c_str());
            QVERIFY(doubtsOf(scaled).empty());
            for (std::size_t rule = 0; rule < 2; ++rule) {
                const Orbit& a = scaled.runs[rule].orbits.front();
                const Orbit& b = plain.runs[rule].orbits.front();
                CHECK_NEAR(lastOf(a.discrete, units), lastOf(b.discrete, {1}), 1e-11);
                CHECK_NEAR(lastOf(a.exact.mesh, units), lastOf(b.exact.mesh, {1}), 1e-11);
                CHECK_NEAR(lastOf(a.modified.mesh, units), lastOf(b.modified.mesh, {1}), 1e-11);
                CHECK_NEAR(lastOf(a.full.mesh, units), lastOf(b.full.mesh, {1}), 1e-10);
                CHECK_NEAR(lastOf(a.energy, {action / time}), lastOf(b.energy, {1}), 1e-11);
                CHECK_NEAR(lastOf(a.localRate, {1 / time}), lastOf(b.localRate, {1}), 1e-8);
            }
        }
    }

    void vorticesRunInAnyUnits() {
        const Scene twin{vortexSystem({1, 1, -2}), {{0, 0, 1, 0, 0.3, 2}}, RuleChoice::Midpoint, 0.25, 2, 8};
        for (const auto& [length, time] : {std::pair(1e-9, 1e-25), {1e12, 1e20}}) {
            Scene scene = twin;
            scene.orbits = {plusScaled(State(6), length, twin.orbits.front())};
            scene.system.strengths = plusScaled(State(3), length * length / time, twin.system.strengths);
            scene.h *= time;
            scene.duration *= time;
            CHECK_NEAR(lastOf(orbitFor(scene).discrete, {length}), lastOf(orbitFor(twin).discrete, {1}), 1e-11);
            CHECK_NEAR(lastOf(orbitFor(scene).modified.mesh, {length}), lastOf(orbitFor(twin).modified.mesh, {1}),
                       1e-11);
        }
    }

    void mapsAndFieldsScaleToo() {
        const Scene twin{
            custom({"q", "p"}, {"p", "0"}, "p^2/2 - cos(q)"), {{1, 0}}, RuleChoice::Both, 0.3, 4.6, 6, Start::Modified};
        const Scene scene = inUnits(twin, {1e-15, 1e-15}, 1e-22, 1e-34);
        for (const Rule rule : bothRules)
            for (const auto& [kind, unit] :
                 {std::pair(MapKind::Local, 1e22), {MapKind::Predicted, 1.0}, {MapKind::Measured, 1e-15}}) {
                const State values =
                    computeMap(scene, {kind, rule, {"q", -3e-15, 3e-15, 5}, {"p", -1e-15, 2e-15, 4}}).values;
                CHECK_NEAR(plusScaled(State(20), 1 / unit, values),
                           computeMap(twin, {kind, rule, {"q", -3, 3, 5}, {"p", -1, 2, 4}}).values,
                           kind == MapKind::Predicted ? 1e-6 : 1e-10);
            }
        const FieldTerms terms = principalField(scene.system, Rule::Midpoint, 12, {7e-16, 4e-16});
        CHECK_NEAR(plusScaled(State(2), 1e-271, terms.f.back()),
                   principalField(twin.system, Rule::Midpoint, 12, {0.7, 0.4}).f.back(), 1e-13);
        QCOMPARE(principalField(scene.system, Rule::Midpoint, 16, {7e-16, 4e-16}).status, Status::BeyondRange);
        CHECK_NEAR(studyConvergence(scene).lines[1].slope.value_or(0), 4, 0.05);
    }

    /// Six bodies in kilograms, metres and seconds keep their energy, and Jupiter its year of 11.9 of ours.
    void theOuterSolarSystemRuns() {
        const State masses{1.989e30, 1.898e27, 5.683e26, 8.681e25, 1.024e26, 1.3e22};
        const State radii{0, 7.78e11, 1.43e12, 2.87e12, 4.5e12, 5.9e12};
        Scene scene{custom({}, {}, "0"), {{}}, RuleChoice::Both, 3.74e8 / 200, 3.74e8};
        for (std::size_t j = 0; j < 6; ++j) {
            const std::string own = std::to_string(j);
            const double momentum = j == 0 ? 0 : masses[j] * std::sqrt(6.674e-11 * masses[0] / radii[j]);
            scene.orbits.front() = joined(scene.orbits.front(), {radii[j], 0, 0, 0, momentum, 0.01 * momentum});
            for (const std::string axis : {"x", "y", "z", "px", "py", "pz"}) {
                scene.system.variables.push_back(axis + own);
                scene.system.alpha.push_back(axis.size() == 1 ? std::string("p").append(axis).append(own) : "0");
            }
            QString terms = QString(" + (px%1^2 + py%1^2 + pz%1^2)/(2*%2)").arg(j).arg(masses[j]);
            for (std::size_t k = 0; k < j; ++k)
                terms += QString(" - 6.674e-11*%3*%4/sqrt((x%1 - x%2)^2 + (y%1 - y%2)^2 + (z%1 - z%2)^2)")
                             .arg(j)
                             .arg(k)
                             .arg(masses[j])
                             .arg(masses[k]);
            scene.system.hamiltonian += terms.toStdString();
        }
        const Simulation simulation = simulate(scene, {.energy = true});
        QVERIFY(failuresOf(simulation).empty());
        for (const RuleRun& run : simulation.runs) {
            const Orbit& orbit = run.orbits.front();
            CHECK_NEAR(lastOf(orbit.exact.mesh, {radii[1]})[6], 1, 0.01);
            CHECK_NEAR(lastOf(orbit.discrete, {radii[1]})[7], lastOf(orbit.modified.mesh, {radii[1]})[7], 1e-5);
            QVERIFY(largestDrift(orbit.energy, 0) < 1e-4 * std::abs(orbit.energy.at(0)[0]));
        }
    }
};

QTEST_APPLESS_MAIN(RescalingTest)
#include "rescaling_test.moc"
