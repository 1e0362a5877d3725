#include "core/derivation/documents.h"
#include "core/simulation/field.h"
#include "tests/core/derivation/read_back.h"
#include "tests/core/integrators/method_scenes.h"

using namespace parasol;
using namespace parasol::test;

class OneStepDerivationTest : public QObject {
    Q_OBJECT

private slots:
    void theFormulasAgreeWithTheSeries() {
        std::vector<Method> methods(oneStepMethods().begin(), oneStepMethods().end());
        methods.insert(methods.end(),
                       {withVariant(simpson(), Variant::Staggered), withVariant(gaussQuadrature(), Variant::Staggered),
                        gaussQuadrature(), withVariant(gaussQuadrature(), Variant::Corrected)});
        Random random(4);
        for (DerivationRequest request : std::vector<DerivationRequest>{
                 {.order = 6},
                 {.system = lotkaVolterra(), .order = 3},
                 {.system = custom({"x", "y", "u", "v"}, {"u - y + x", "v + x", "0", "0"}, "u^2 + v^2/2 + x^3*v"),
                 .order = 2},
                 {.system = vortexSystem({1, -2.5}), .order = 1}})
            for (const Method& method : methods) {
                request.method = method;
                const State x = random.point(variableNames(request.system).size(), 0.5, 1.5);
                const ReadBack formulas(request, x);
                const FieldTerms series = principalField(request.system, method, request.order, x);
                QCOMPARE(std::ranges::count(formulas.derivation.steps, "energy", &DerivationStep::key) > 0,
                         !series.energy.empty());
                for (std::size_t i = 0; i < series.powers.size(); ++i) {
                    CHECK_NEAR(formulas.field(series.powers[i]), series.f[i], 1e-11);
                    if (!series.energy.empty())
                        CHECK_NEAR(formulas.energy(series.powers[i]), series.energy[i], 1e-11);
                }
            }
    }

    void verletsEnergyHasItsKnownTerm() {
        const Derivation derivation = derive({.system = separable("p^2/2", "q^4/4"), .method = named("verlet")});
        const Formula energy = parseFormula(equationsOf(derivation, "energy").front().right.plain,
                                            std::vector<std::string>{"q", "p", "h"});
        // H + h² (V″p²/12 − V′²/24) at q = 2, p = 3 and h = 1.
        CHECK_NEAR(formulaValue(energy, State{2, 3, 1}), 8.5 + 12.0 * 9 / 12 - 64.0 / 24, 1e-14);
    }

    void theStepIsWrittenOut() {
        const auto stepOf = [](const Method& method, const SystemDefinition& system, bool general) {
            return plainText(derive({.system = system, .method = method, .general = general, .brief = true}));
        };
        CHECK_CONTAINS(stepOf(named("heun"), {}, false), "k_2 = f(z_j + h*k_1)");
        CHECK_CONTAINS(stepOf(named("symplectic-euler"), {}, false), "p_jp1 = p_jph");
        CHECK_CONTAINS(stepOf(named("verlet"), vortexSystem({1, 2, 3}), true), "Y = y_n + ");
        CHECK_CONTAINS(refusalOf([] { derive({.method = named("rk4"), .full = true}); }), "has no full system");
    }
};

QTEST_GUILESS_MAIN(OneStepDerivationTest)
#include "one_step_derivation_test.moc"
