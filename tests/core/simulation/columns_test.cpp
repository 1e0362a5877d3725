#include "core/plane/equilibria.h"
#include "core/scene/point_table.h"
#include "core/sections/section.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

template <class... Arguments>
std::string csvOf(const Arguments&... arguments) {
    std::string table;
    writeCsv(arguments..., [&](std::string_view piece) { return !table.append(piece).empty(); });
    return table;
}

std::string headerOf(const std::string& table) {
    return table.substr(0, table.find('\n'));
}

Scene oscillatorIn(const std::string& position, const std::string& momentum) {
    Scene scene{.system = custom({position, momentum}, {momentum, "0"}, position + "^2 + " + momentum + "^2"),
                .orbits = {{1, 0.5}},
                .duration = 0.1};
    setMethods(scene, {blendOf(0.6)});
    return scene;
}

} // namespace

/// No table has two columns of one name.
class ColumnsTest : public QObject {
    Q_OBJECT

private slots:
    void aVariableGivesWayToAFixedColumn() {
        const Simulation run = simulate(oscillatorIn("method", "kind"), {.modified = false});
        QCOMPARE(headerOf(csvOf(run)), "method,rule,variant,orbit,step,t,method_,kind,method_exact,kind_exact");
        QCOMPARE(columnWarningsOf(run).size(), 1U);
        CHECK_CONTAINS(columnWarningsOf(run).front(), "is in the column method_");
        QCOMPARE(readPointTable(csvOf(run), run.scene.system.variables).front(), (State{1, 0.5}));

        QCOMPARE(headerOf(csvOf(Equilibria(), run.scene.system, 1)), "kind_,method,kind");
        QCOMPARE(equilibriumColumnWarnings(run.scene.system).size(), 1U);
    }

    void theNewNameIsFreeToo() {
        QCOMPARE(headerOf(csvOf(simulate(oscillatorIn("variant", "variant_"), {.exact = false, .modified = false}))),
                 "method,rule,variant,orbit,step,t,variant__,variant_");
    }

    void aDerivedColumnGivesWayOnlyWhereItClashes() {
        const Scene scene = oscillatorIn("E", "p");
        QVERIFY(columnWarningsOf(simulate(scene)).empty());
        QVERIFY(headerOf(csvOf(simulate(scene, {.energy = true}))).ends_with(",E_modified_,p_modified,H,E_modified"));
    }

    void aSectionHasItsOwnFixedColumns() {
        const Section section =
            studySection({.system = custom({"curve", "method", "u", "v"}, {"u", "v", "0", "0"}, "u^2 + v^2"),
                          .orbits = {{0, 0, 1, 1}}},
                         {});
        QCOMPARE(headerOf(csvOf(section)), "rule,orbit,curve,t,curve_,method,u,v");
        QCOMPARE(columnWarningsOf(section).size(), 1U);
    }
};

QTEST_APPLESS_MAIN(ColumnsTest)
#include "columns_test.moc"
