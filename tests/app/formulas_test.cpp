#include "core/scene/scene_file.h"
#include "core/simulation/field.h"
#include "tests/app/program.h"

using namespace parasol;
using namespace parasol::test;

class FormulasTest : public QObject {
    Q_OBJECT

private slots:
    void theManualsRecipeForSymPyReadsAnyName() {
        const Scene scene{
            separable(
                "p^2/(2*lambda)",
                "gamma*cos(q) + E*q^3 + I*erf(q) + S*abs(q)^3 + N*Max(q, 0)^4 + max*cbrt(q - 2) + θ*log1p(q) + "
                "x₁*e^q/pi",
                {{"lambda", 2}, {"gamma", 2}, {"E", 2}, {"I", 2}, {"S", 2}, {"N", 2}, {"max", 2}, {"θ", 2}, {"x₁", 2}}),
            {},
            RuleChoice::Midpoint};
        const QByteArray manual = contentsOf(PARASOL_SOURCE_DIR "/resources/manual/commands.md");
        const QByteArray recipe = manual.mid(manual.indexOf("```python") + 9);
        const Shell shell;
        store(shell.path("scene.json"), QByteArray::fromStdString(writeScene(scene)));
        store(shell.path("read.py"), recipe.left(recipe.indexOf("```")) + R"py(
import json, sys
force = read(json.load(sys.stdin)["modified"][1])
point = {"q": 0.5, "p": 0.25, "h": 1}
print(float(force.subs({name: point.get(name.name, 2) for name in force.free_symbols})))
)py");
        const Finished read = shell("parasol derive scene.json --format json | /usr/bin/python3 -X utf8 read.py");
        CHECK_EXIT(read, 0);
        const FieldTerms terms = principalField(scene.system, Rule::Midpoint, 2, {0.5, 0.25});
        CHECK_NEAR(read.out.trimmed().toDouble(), terms.f[0][1] + terms.f[1][1], 1e-13);
    }

    void aDoubtIsAWarningAndNoFailure() {
        const Finished run = Shell()(
            "parasol run -", QByteArray::fromStdString(writeScene({{}, {{0, 2}}, RuleChoice::Midpoint, 0.25, 60})));
        CHECK_EXIT(run, 0);
        CHECK_CONTAINS(run.err, "warning: orbit 0: the exact solution is in doubt from t = ");
    }

    void everyCommandSaysOnceWhatAlphaMustBe() {
        const Scene scene{custom({"x", "y", "px", "py"}, {"0", "0", "0", "0"}, "px^2 + py^2"),
                          std::vector(4, State{1, 0, 0, 1}), RuleChoice::Midpoint};
        for (const QString command : {"run -", "converge -", "field - --at=1,0,0,1", "derive -",
                                      "map - --kind local --x=x:0:1 --y=y:0:1 --size 2x2"}) {
            const Finished finished = Shell()("parasol " + command, QByteArray::fromStdString(writeScene(scene)));
            CHECK_CONTAINS(finished.err, "α is px, py, 0, 0");
            QCOMPARE(finished.err.count(u'\n'), 1);
        }
    }
};

QTEST_GUILESS_MAIN(FormulasTest)
#include "formulas_test.moc"
