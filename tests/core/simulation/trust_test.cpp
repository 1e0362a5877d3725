#include "core/maps/stability_map.h"
#include "core/simulation/field.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

Scene particle(const std::string& potential, const State& start, double h, double duration, int order = 2) {
    return {separable("p^2/2", potential), {start}, RuleChoice::Midpoint, h, duration, order};
}

State endOf(const Track& track) {
    return track.outcome.status == Status::Complete ? stateOf(track.at(track.endStep() - 1)) : State();
}

QString messagesOf(const Scene& scene) {
    std::string messages;
    for (const Failure& failure : failuresOf(simulate(scene)))
        messages += failure.message + "\n";
    return QString::fromStdString(messages);
}

} // namespace

/// The exact curve is right or says that it is in doubt, and a message names the true cause.
class TrustTest : public QObject {
    Q_OBJECT

private slots:
    void aParticleCoastsWhereTermsOverflow() {
        const Scene well = particle("-1/cosh(q)^2", {0, 5}, 0.1, 100, 4);
        QCOMPARE(messagesOf(well), "");
        CHECK_NEAR(endOf(orbitFor(well).exact.mesh), (State{479.62484314, 4.79583152}), 1e-9);
        const Scene step = particle("-1/(1 + exp((q - 1)/0.05))", {0, 2}, 0.02, 30);
        QCOMPARE(messagesOf(step), "");
        CHECK_NEAR(endOf(orbitFor(step).exact.mesh).at(1), 1.41421356, 1e-8);
        const Scene ramp = particle("log(1 + exp(q))", {1000, 0}, 0.5, 10);
        CHECK_NEAR(endOf(orbitFor(ramp).modified.mesh), (State{950, -10}), 1e-13);
        for (const MapKind kind : {MapKind::Local, MapKind::Predicted, MapKind::Measured})
            QVERIFY(allFinite(computeMap(ramp, {kind, Rule::Trapezoidal, {"q", 600, 900, 4}, {"p", 0, 1, 2}}).values));
    }

    void theExactCurveBouncesOffANarrowBarrier() {
        CHECK_NEAR(endOf(orbitFor(particle("exp(-(q/0.005)^2)", {-1.12, 1}, 0.25, 4, 0)).exact.mesh),
                   (State{-2.88139076, -1}), 1e-8);
        Random random(3);
        for (const char* barrier : {"exp(-(q/w)^2)", "sech(q/w)^2", "1/(1 + (q/w)^8)", "max(0, 1 - abs(q/w))",
                                    "tanh(q/w + 2) - tanh(q/w - 2)", "exp(-(sin(q/4)/w)^2)",
                                    "erf(q/w + 2) - erf(q/w - 2)", "max(0, 1 - (q/w)^2)^3"})
            for (const double width : {1e-2, 1e-3, 1e-5}) {
                const double start = random.between(-1.5, -1);
                Scene scene = particle(barrier, {start, 1}, 0.25, 3, 0);
                scene.system.parameters = {{"w", width}};
                const State end = endOf(orbitFor(scene, {.modified = false}).exact.mesh);
                QVERIFY2(!end.empty(), qPrintable(QString("%1 at %2").arg(barrier).arg(width)));
                CHECK_NEAR(end[1], -1, 1e-6);
                CHECK_NEAR(end[0], -3 - start, 10 * width);
            }
    }

    void theLanesSeeANarrowBarrierToo() {
        const Scene scene = particle("exp(-(q/0.005)^2)", {0, 0}, 0.25, 2);
        const MapRequest request{MapKind::Predicted, Rule::Trapezoidal, {"q", -1.2, -1, 4}, {"p", 0.9, 1, 2}};
        CHECK_NEAR(computeMap(scene, request).values, computeMap(scene, request, {}, {.lanes = {}}).values, 1e-4);
    }

    void aSensitiveOrbitIsInDoubt() {
        const Scene chaotic{
            vortexSystem({1, 1, 1, 1}), {{0, 0, 1, 0, 2.1, 0.2, 0.4, 1.3}}, RuleChoice::Midpoint, 0.25, 3000};
        const Simulation simulation = simulate(chaotic, {.modified = false});
        QCOMPARE(doubtsOf(simulation).size(), 1U);
        CHECK_CONTAINS(doubtsOf(simulation).front().message, "the exact solution is in doubt from t = ");

        // On the separatrix q = 2 gd(t), and the doubt comes before the error reaches 1e-5.
        const Orbit orbit = orbitFor({{}, {{0, 2}}, RuleChoice::Midpoint, 0.25, 60}, {.modified = false});
        const double from = orbit.exactInDoubtFrom.value_or(0);
        QVERIFY(from > 15);
        CHECK_NEAR(orbit.exact.mesh.at(std::size_t(from / 0.25))[0], 2 * std::atan(std::sinh(from)), 1e-5);

        for (const State& start : {State{3, 0}, {0, 3}, {0, 0}, {1e-9, 0}})
            QVERIFY(doubtsOf(simulate({{}, {start}, RuleChoice::Midpoint, 0.35, 500}, {.modified = false})).empty());
    }

    void curvesPassAKink() {
        // Under a constant force the particle is back after four times √2.
        const double period = 4 * std::sqrt(2.0);
        for (const char* potential : {"abs(q)", "max(q, -q)", "sqrt(q^2)"})
            CHECK_NEAR(endOf(orbitFor(particle(potential, {1, 0}, period / 25, period)).exact.mesh), (State{1, 0}),
                       1e-9);
        for (const char* potential :
             {"sqrt((q + 0.25)^2)", "sqrt(2*(q - 0.5)^2)", "(q^2)^1.5", "abs(q)^3", "max(q, 0)^2", "max(q, 0)^3.5"})
            for (const State& start : {State{1, 0}, {0, 1}})
                QCOMPARE(orbitFor(particle(potential, start, 0.1, 8)).modified.mesh.outcome.status, Status::Complete);
        for (const char* potential : {"abs(q)^3", "max(q, 0)^2"})
            QCOMPARE(messagesOf(particle(potential, {0, 1}, 0.1, 8)), "");
    }

    void aDerivativeThatDoesNotExistIsNamed() {
        const auto statusAtZero = [](const char* potential, int order) {
            return principalField(separable("p^2/2", potential), Rule::Midpoint, order, {0, 1}).status;
        };
        for (const char* potential : {"abs(q)", "sqrt(q^2)", "min(q, 0)", "cbrt(q)"}) {
            QCOMPARE(statusAtZero(potential, 0), Status::NotDifferentiable);
            const QString messages = messagesOf(particle(potential, {0, 1}, 0.1, 1));
            CHECK_CONTAINS(messages, "does not exist there: the formula has a kink");
            QCOMPARE(messages.count(u'\n'), 1);
        }
        for (const char* potential : {"abs(q)^3", "max(q, 0)^2", "max(q, 0)^1.5"}) {
            QCOMPARE(statusAtZero(potential, 0), Status::Complete);
            QCOMPARE(statusAtZero(potential, 2), Status::NotDifferentiable);
        }
        CHECK_NEAR(principalField(separable("p^2/2", "abs(q)^2"), Rule::Midpoint, 2, {0, 1}).f.at(1),
                   principalField(separable("p^2/2", "q^2"), Rule::Midpoint, 2, {0, 1}).f.at(1), 1e-13);
        CHECK_CONTAINS(messagesOf(particle("max(q, 0)^2.5", {1, 0}, 0.1, 8)), "a kink or a cusp; a lower order");
        QCOMPARE(orbitFor(particle("cbrt(q)", {1, 0}, 0.1, 8)).exact.mesh.outcome.status, Status::NotDifferentiable);
        CHECK_CONTAINS(messagesOf(particle("sign(q)", {-1, 1}, 0.3, 3)), "the exact solution stops at t = 1: H jumps");

        const MapRequest request{MapKind::Local, Rule::Trapezoidal, {"q", -1, 1, 3}, {"p", 1, 1, 1}};
        const State rates = computeMap(particle("max(q, 0)^2", {0, 0}, 0.1, 1), request).values;
        QVERIFY(std::isnan(rates[1]));
        CHECK_NEAR((State{rates[0], rates[2]}), (State{0, 0}), 0);
        CHECK_NEAR(computeMap(particle("-abs(q)^2/2", {0, 0}, 0.1, 1), request).values, (State{1, 1, 1}), 1e-13);
    }

    void anOverflowIsToldFromTheEdgeOfTheDomain() {
        CHECK_CONTAINS(messagesOf(particle("exp(100q)", {9, 0}, 0.1, 1)), "overflow: a value there is beyond 1e308");
        CHECK_CONTAINS(messagesOf(particle("1/q", {0, 0}, 0.1, 1)), "out of the domain");
    }

    void aSmallerStepIsSuggestedOnlyWhereItHelps() {
        Scene scene{custom({"x", "y", "u", "v"}, {"u", "v", "0", "0"}, "(x^2 + y^2 + u^2 + v^2)/2 + x^2*y - y^3/3"),
                    {{3, 0, 0, 0}},
                    RuleChoice::Trapezoidal,
                    0.35,
                    30};
        CHECK_CONTAINS(messagesOf(scene), "the exact solution stops");
        QVERIFY(!messagesOf(scene).contains("smaller h"));
        scene = particle("q^4", {2, 0}, 0.35, 30, 0);
        scene.rule = RuleChoice::Trapezoidal;
        CHECK_CONTAINS(messagesOf(scene), "blows up; try a smaller h");
    }

    void anAlphaWithoutMotionGetsOneMessage() {
        const Scene scene{custom({"x", "y", "px", "py"}, {"0", "0", "0", "0"}, "px^2 + py^2"),
                          std::vector(4, State{1, 0, 0, 1})};
        const std::vector<Failure> failures = failuresOf(simulate(scene));
        QCOMPARE(failures.size(), 1U);
        CHECK_CONTAINS(failures.front().message, "α is px, py, 0, 0");
        QCOMPARE(faultOfAlpha(custom({"q", "p"}, {"p^2", "0"}, "p"), {1, 0}), "");
    }
};

QTEST_APPLESS_MAIN(TrustTest)
#include "trust_test.moc"
