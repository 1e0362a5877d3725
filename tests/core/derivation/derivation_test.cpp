#include "core/derivation/documents.h"
#include "core/derivation/vortex_forms.h"
#include "core/integrators/correction.h"
#include "core/parasites/probe.h"
#include "core/simulation/field.h"
#include "tests/core/derivation/read_back.h"

using namespace parasol;
using namespace parasol::test;

namespace {

/// The slope of a closed form in one coordinate of one derivative, by differences of order four.
double slopeOf(const std::function<double(const VortexJet&)>& function, const VortexJet& at, std::size_t dots,
               const State& direction) {
    const auto moved = [&](double by) {
        VortexJet jet = at;
        for (std::size_t j = 0; j < at.strengths.size(); ++j)
            jet.z.at(dots)[j] += by * std::complex(direction[2 * j], direction[2 * j + 1]);
        return function(jet);
    };
    return (8 * (moved(1e-3) - moved(-1e-3)) - moved(2e-3) + moved(-2e-3)) / 12e-3;
}

std::vector<std::complex<double>> asComplex(const State& state) {
    std::vector<std::complex<double>> values;
    for (std::size_t i = 0; i < state.size(); i += 2)
        values.emplace_back(state[i], state[i + 1]);
    return values;
}

} // namespace

class DerivationTest : public QObject {
    Q_OBJECT

private slots:
    void provesThePapersTheorems() {
        const SystemDefinition particle = custom({"x", "y"}, {"-(1 + x^2)*y", "x"}, "cos(x) + y^2");
        const SystemDefinition coupled =
            custom({"a", "b", "c", "d"}, {"b", "0", "d", "0"}, "b^2 + d^2/2 + a^2 c + 0.5 sqrt(c)");
        Random random(12);
        for (DerivationRequest request : std::vector<DerivationRequest>{
                 {.order = 6},
                 {.order = 4, .full = true},
                 {.system = separable("cosh(p)", "q^4/4 - a q^2", {{"a", 0.3}}), .order = 4},
                 {.system = lotkaVolterra(), .order = 4},
                 {.system = custom({"q", "p"}, {"p + p^2/4", "0"}, "p^2 + q^2"), .order = 0, .full = true},
                 {.system = custom({"q", "p"}, {"exp(p)", "0"}, "p + q^2"), .order = 2, .full = true},
                 {.system = particle, .order = 2},
                 {.system = coupled, .order = 2},
                 {.system = vortexSystem({1, -2.5}), .order = 2}})
            for (const Rule rule : bothRules) {
                request.method = rule;
                const std::size_t size = variableNames(request.system).size();
                const State x = random.point(size, 0.5, 1.5);
                const State y = request.full ? random.point(size, -0.2, 0.2) : State();
                const ReadBack formulas(request, joined(x, y));
                const FieldTerms series = request.full ? fullField(request.system, rule, request.order, x, y)
                                                       : principalField(request.system, rule, request.order, x);
                for (int n = 0; n <= request.order; n += 2) {
                    CHECK_NEAR(formulas.field(n),
                               request.full ? joined(series.f[n / 2], series.g[n / 2]) : series.f[n / 2], 1e-10);
                    CHECK_NEAR(formulas.eulerLagrange(n), State(x.size() + y.size()), 1e-9);
                    if (!request.full)
                        CHECK_NEAR(formulas.energy(n), series.energy[n / 2], 1e-10);
                }
            }
    }

    void givesThePapersGeneralForms() {
        const Derivation midpoint = derive({.general = true});
        const std::string lagrangian = "p*q_t/2 - q*p_t/2 - U - V";
        QCOMPARE(equationsOf(midpoint, "L_mesh")[0].right.plain,
                 lagrangian + " - h^2/24*(2*p_t*q_tt - 2*p_tt*q_t + 2*U'*p_tt + 2*V'*q_tt - U''*p_t^2 - V''*q_t^2)");
        QCOMPARE(equationsOf(midpoint, "modified")[0].right.plain, "U' - h^2/24*(2*U'*U''*V'' + U^(3)*V'^2)");
        QCOMPARE(equationsOf(midpoint, "L_mod")[0].right.plain,
                 lagrangian + " - h^2/24*(U''*p_t^2 + V''*q_t^2 + 2*U''*V'*p_t - 2*U'*V''*q_t)");
        const Derivation trapezoidal = derive({.method = Rule::Trapezoidal, .general = true});
        QCOMPARE(equationsOf(trapezoidal, "modified")[1].right.plain, "-V' - h^2/6*(U''*V'*V'' - U'^2*V^(3))");
        QCOMPARE(equationsOf(trapezoidal, "L_mod")[0].right.plain,
                 lagrangian + " - h^2/12*(2*U''*p_t^2 + 2*V''*q_t^2 + U''*V'*p_t - U'*V''*q_t)");
    }

    void cancelsAndFactorsAsAPersonWould() {
        CHECK_CONTAINS(equationsOf(derive({vortexSystem({1, 2})}), "energy")[0].right.plain, "(G1 + G2)^2");
    }

    void showsTheDifferenceEquationAndP() {
        const Derivation derivation = derive({.method = Rule::Trapezoidal, .order = 0, .full = true});
        QCOMPARE(equationsOf(derivation, "difference")[1].left.plain, "(p_jp1 - p_jm1)/(2*h)");
        QCOMPARE(equationsOf(derivation, "difference")[1].right.latex, "-\\sin(q_{j})");
        QCOMPARE(equationsOf(derivation, "P")[1].right.plain, "-1");
        QCOMPARE(equationsOf(derivation, "P")[2].right.plain, "cos(q_x)");
    }

    void theVortexFormsGiveTheSeriesEnginesField() {
        // To order h², the Euler–Lagrange equation of L + h²L₂ says A_skew f₂ + ∂L₂/∂q − d/dt ∂L₂/∂q̇ = 0.
        const State strengths{1, -2, 3, 0.5};
        const State q{0, 0, 1.5, 0.2, -0.3, 1.4, -1.2, -1};
        for (const Method& rule : std::vector<Method>{Rule::Midpoint, Rule::Trapezoidal, thirds(), simpson()}) {
            const VortexForms forms = vortexForms(rule);
            const auto field = [&](const State& at) { return principalField(vortexSystem(strengths), rule, 2, at).f; };
            const std::vector<State> f = field(q);
            const State acceleration =
                plusScaled(State(8), 0.5e5,
                           plusScaled(field(plusScaled(q, 1e-5, f[0]))[0], -1.0, field(plusScaled(q, -1e-5, f[0]))[0]));
            VortexJet jet{strengths, {asComplex(q), asComplex(f[0]), asComplex(acceleration)}, 1};
            CHECK_NEAR(forms.mesh.value(jet).real(), forms.modified.value(jet).real(), 1e-9);
            const auto correction = [&](const VortexJet& at) {
                return (forms.modified.value(at) - forms.lagrangian.value(at)).real();
            };
            for (std::size_t i = 0; i < 8; ++i) {
                State unit(8);
                unit[i] = 1;
                const auto momentum = [&](const VortexJet& at) { return slopeOf(correction, at, 1, unit); };
                const double force = slopeOf(correction, jet, 0, unit) - slopeOf(momentum, jet, 0, f[0]) -
                                     slopeOf(momentum, jet, 1, acceleration);
                CHECK_NEAR(force, (i % 2 == 0 ? -2 : 2) * strengths[i / 2] * f[1][i ^ 1U], 1e-8);
                jet.indices[0] = i / 2;
                QVERIFY(std::abs(forms.velocity.value(jet) - jet.z[1][i / 2]) < 1e-15);
            }
            CHECK_CONTAINS(equationsOf(derive({vortexSystem(strengths), rule, 2, false, true}), "L_mod")[0].right.latex,
                           forms.modified.text.latex);
        }
    }

    void theVortexFormsGiveTheCorrection() {
        const State strengths{1, -2, 3, 0.5};
        const State q{0, 0, 1.5, 0.2, -0.3, 1.4, -1.2, -1};
        const System system(vortexSystem(strengths));
        VortexJet jet{strengths, {asComplex(q), asComplex(system.field(q)), {}}, 1};
        for (const double theta : {0.0, 0.6, 1.0}) {
            const VortexForms forms = vortexForms(blendOf(theta));
            const Correction<double> correction(system, theta, q);
            CHECK_NEAR(forms.energyCorrection.value(jet).real(), correction.hamiltonian(), 1e-14);
            for (std::size_t j = 0; j < strengths.size(); ++j) {
                jet.indices[0] = j;
                QVERIFY(std::abs(forms.alphaCorrection.value(jet) - asComplex(correction.alpha())[j]) < 1e-14);
            }
        }
    }

    void theMatrixOfAnyVorticesIsThatOfTheNumbers() {
        const State strengths{1, -2, 3};
        const State q{0, 0, 1.5, 0.2, -0.3, 1.4};
        const State y{0.3, -1, 0.5, 2, -0.7, 0.1};
        const State matrix = probeAt({vortexSystem(strengths), blendOf(0.6), 0.1, q}).matrix;
        for (std::size_t j = 0; j < 3; ++j) {
            const std::complex<double> formula =
                vortexForms(blendOf(0.6)).parasite.value({strengths, {asComplex(q), asComplex(y), {}}, 1, {j}});
            CHECK_NEAR((State{formula.real(), formula.imag()}),
                       (State{dot(slice(matrix, 12 * j, 6), y), dot(slice(matrix, 12 * j + 6, 6), y)}), 1e-14);
        }
    }

    void showsPAsAMatrixWithItsEigenvalues() {
        const Derivation derivation = derive({{}, Rule::Trapezoidal, 0, true});
        const DerivationStep& step = *std::ranges::find(derivation.steps, "P", &DerivationStep::key);
        QCOMPARE(step.asMatrix.value().right.plain, "[[0, -1], [cos(q_x), 0]]");
        QCOMPARE(step.eigenvalues.value().right.plain, "+-sqrt(-cos(q_x))");
    }

    void refusesWhatHasNoMotion() {
        CHECK_CONTAINS(refusalOf([] { derive({custom({"q", "p"}, {"p", "q"}, "p^2")}); }), "singular");
        CHECK_CONTAINS(refusalOf([] { derive({separable("p/0", "q")}); }), "undefined");
    }
};

QTEST_APPLESS_MAIN(DerivationTest)
#include "derivation_test.moc"
