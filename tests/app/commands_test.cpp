#include "core/scene/scene_file.h"
#include "tests/app/program.h"

#include <QJsonArray>
#include <QJsonDocument>

using namespace parasol;
using namespace parasol::test;

namespace {

QList<QByteArrayList> rowsOf(const QByteArray& csv) {
    QList<QByteArrayList> rows;
    for (const QByteArray& line : csv.chopped(csv.isEmpty() ? 0 : 1).split('\n'))
        rows << line.split(',');
    return rows;
}

QByteArray sceneText(const Scene& scene) {
    return QByteArray::fromStdString(writeScene(scene));
}

/// Sanitizers reserve more address space than any cap allows.
constexpr const char* capped = PARASOL_SANITIZED ? "" : "ulimit -v 1500000 -t 20; ";

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT

    Shell shell;

private slots:
    void equilibriaAreListedInTheOrderOfTheOptions() {
        QCOMPARE(shell("parasol equilibria pendulum --x=q:-4:4 --y=p:-2:2").out,
                 "q,p,kind\n-3.141592653589793,0,saddle\n0,0,centre\n3.141592653589793,0,saddle\n");
        QCOMPARE(shell("parasol equilibria lotka-volterra --x=v:5:0 --y=u:0:5").out, "v,u,kind\n2,1,centre\n");
        const Finished none = shell("parasol equilibria pendulum --x=q:1:2 --y=p:-2:2");
        CHECK_EXIT(none, 0);
        QCOMPARE(none.out, "q,p,kind\n");
        CHECK_CONTAINS(none.err, "no equilibrium");
    }

    void aSectionHasARowForEachCrossing() {
        const Finished section = shell("parasol section henon-heiles --at=x:0");
        CHECK_EXIT(section, 0);
        const QList<QByteArrayList> rows = rowsOf(section.out);
        QCOMPARE(rows[0].join(' '), "rule orbit curve t x y px py");
        QCOMPARE(rows.size(), 1 + 2 * 4 * 4);
        QCOMPARE(rows.back().mid(0, 3).join(' '), "trapezoidal 0 odd");
        QCOMPARE(rows.back()[4], "0");
        QVERIFY(shell("parasol section tokamak-banana --at=phi:0 --period=2pi --both-ways")
                    .out.startsWith("method,rule,variant,orbit,curve,t,R"));
    }

    void doubtsAndRenamedColumnsAreWarnedOf() {
        const QByteArray names =
            sceneText({.system = custom({"E", "kind"}, {"kind", "0"}, "tanh(E^2) + kind^2"), .orbits = {{1, 0}}});
        const Finished run = shell("parasol run - --with energy", names);
        CHECK_EXIT(run, 0);
        CHECK_CONTAINS(run.err, "warning: the table has a column E_modified of its own");
        const Finished equilibria = shell("parasol equilibria - --x=E:-9:9 --y=kind:-1:1", names);
        QCOMPARE(equilibria.out, "E,kind_,kind\n0,0,centre\n");
        CHECK_CONTAINS(equilibria.err, "is in the column kind_");
        CHECK_CONTAINS(equilibria.err, "warning: some equilibria may be missing");

        const Finished section =
            shell("parasol section - --at=x:0",
                  sceneText({.system = custom({"x", "curve", "u", "v"}, {"u", "v", "0", "0"},
                                              "(u^2 + v^2 + x^2 + curve^2)/2 + x^2*curve - curve^3/3"),
                             .orbits = {{0, -0.2, 0.452401002062, 0}},
                             .rule = RuleChoice::Midpoint,
                             .h = 0.15,
                             .duration = 400}));
        CHECK_EXIT(section, 0);
        CHECK_CONTAINS(section.err, "is in the column curve_");
        CHECK_CONTAINS(section.err, "warning: orbit 0: the exact solution is in doubt from t = 2");
    }

    void theLandscapesCommandsRefuseBadInputByName() {
        for (const auto& [line, words] : {std::pair("equilibria dnls --x=a1:0:1 --y=b1:0:1", "two variables"),
                                          {"equilibria pendulum --x=q:0:1 --y=q:0:1", "--y"},
                                          {"equilibria pendulum --x=h:0:1 --y=q:0:1", "--x"},
                                          {"equilibria pendulum --x=q:1:1 --y=p:0:1", "--x"},
                                          {"section pendulum --at=q:0", "four variables"},
                                          {"section dnls", "--at"},
                                          {"section dnls --at=a1", "a1:0"},
                                          {"section dnls --at=a1:0 --period=0", "--period"},
                                          {"export pendulum --frame moving --out a.png", "--frame"}}) {
            const Finished refused = shell(QString("parasol ") + line);
            CHECK_EXIT(refused, 2);
            CHECK_CONTAINS(refused.err, words);
            QVERIFY(refused.out.isEmpty());
        }
    }

    void runWritesItsColumnsToTheLastDigit() {
        const Finished run = shell("parasol run pendulum --with full,parasite,energy");
        CHECK_EXIT(run, 0);
        const QList<QByteArrayList> rows = rowsOf(run.out);
        QCOMPARE(rows[0].join(' '),
                 "rule orbit step t q p q_exact p_exact q_modified p_modified q_x p_x q_y p_y parasite H E_modified");
        QCOMPARE(rows.size(), 1 + 2 * 2 * 49);
        QVERIFY(rows[4][14].isEmpty());
        QVERIFY(!rows[5][14].isEmpty());
        QVERIFY(run.err.isEmpty());
        QVERIFY(rows[49][4].toDouble() ==
                orbitFor({.orbits = {{3, 0}}, .h = 0.35, .duration = 16.8}).discrete.at(48)[0]);
    }

    void aListOfMethodsHasItsOwnColumnsAndSteps() {
        const QString scene = " '" PARASOL_SOURCE_DIR "/tests/samples/format-2.json'";
        const Finished run = shell("parasol run --with full,energy" + scene);
        CHECK_EXIT(run, 0);
        CHECK_CONTAINS(run.err, "the projected θ = 0.6 rule has no full system");
        const QList<QByteArrayList> rows = rowsOf(run.out);
        QCOMPARE(rows[0].first(6).join(' '), "method rule variant orbit step t");
        QCOMPARE(rows.size(), 1 + 3 * 21 + 36);
        QCOMPARE(rows[23].first(6).join(' '), "1 trapezoidal plain 0 1 0.2");
        QCOMPARE(rows[58].first(5).join(' '), "2 0.6 projected 0 0");
        QCOMPARE(rows[58].last(6).join(' '), QByteArray("    ") + exactText(-std::cos(3.0)).c_str() + " ");
        QVERIFY(shell("parasol converge" + scene).out.startsWith("method,rule,variant,order,h,error,slope\n"));
        QVERIFY(shell("parasol run --rule midpoint" + scene).out.startsWith("rule,orbit,"));

        const auto field = [&](const char* options) { return shell("parasol field --at=1,0 " + (options + scene)); };
        QCOMPARE(QJsonDocument::fromJson(field("--method 1").out)["f"].toArray().size(), 3);
        QCOMPARE(QJsonDocument::fromJson(field("--method 1 --order 6").out)["f"].toArray().size(), 4);
        QVERIFY(QJsonDocument::fromJson(field("--method 2").out)["energy"].isUndefined());
        for (const auto& [options, message] : {std::pair("", "add --method with 0 for the corrected Simpson rule"),
                                               std::pair("--method 4", "--method: must be 0 for"),
                                               std::pair("--rule 2", "--rule: the blend θ must be from 0"),
                                               std::pair("--method 3 --y=0,0", "has no full system")}) {
            const Finished refused = field(options);
            CHECK_EXIT(refused, 2);
            CHECK_CONTAINS(refused.err, message);
        }
        const Finished derived = shell("parasol derive --method 0 --format json" + scene);
        QCOMPARE(QJsonDocument::fromJson(derived.out)["alpha_2"][1].toString(), "sin(q)/12");
    }

    void givesTheSameBytesInAnyLocaleAndFromAnyPath() {
        const QByteArray expected = shell("parasol run double-well --step 0.25").out;
        const Finished german =
            shell("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8 && export LOCPATH=$PWD LC_ALL=de_DE.UTF-8 && "
                  "[ $(locale decimal_point) = , ] && parasol examples double-well --out 'ça va.json' && "
                  "parasol run 'ça va.json' --step=0,25 --out 'für mich.csv' && cat 'für mich.csv'");
        CHECK_EXIT(german, 0);
        QCOMPARE(german.out, expected);
        QCOMPARE(shell("LC_ALL=C parasol run 'ça va.json' --step 1/4").out, expected);
        const QByteArray formulas =
            shell("parasol derive charged-particle --rule midpoint; parasol derive vortex-pair --rule trapezoidal").out;
        for (int i = 0; i < 4; ++i)
            QCOMPARE(
                shell("parasol derive charged-particle --rule midpoint; parasol derive vortex-pair --rule trapezoidal")
                    .out,
                formulas);
    }

    void fieldMapAndConvergeHaveTheirShapes() {
        const QJsonDocument field =
            QJsonDocument::fromJson(shell("parasol field pendulum --rule midpoint --at -0.7,0.4").out);
        QVERIFY(field["f"][0][1].toDouble() == std::sin(0.7));
        QVERIFY(field["energy"].toArray().size() == 2);
        const QJsonDocument full =
            QJsonDocument::fromJson(shell("parasol field pendulum --rule trapezoidal --at=0,0 --y=0,0.5").out);
        QCOMPARE(full["g"][0][0].toDouble(), -0.5);
        const QList<QByteArrayList> map =
            rowsOf(shell("parasol map lotka-volterra --kind measured --x=u:-1:2 --y=h:0.1:0.2 --size 2x3").out);
        QCOMPARE(map.size(), 7);
        QCOMPARE(map[0].join(' '), "row column u h value");
        QCOMPARE(map[5].join(' '), "2 0 -1 0.2 ");
        QVERIFY(map[2][4].toDouble() > 0);
        const QList<QByteArrayList> converge = rowsOf(shell("parasol converge harmonic --order 2 --rule midpoint").out);
        QCOMPARE(converge[0].join(' '), "rule order h error slope");
        CHECK_NEAR(converge.back()[4].toDouble(), 4, 0.01);
    }

    void deriveWritesEachFormatAndKeepsItsLimits() {
        const QJsonDocument json = QJsonDocument::fromJson(
            shell("parasol derive pendulum --rule trapezoidal --full --order 0 --format json").out);
        QCOMPARE(json["modified"][2].toString(), "-p_y");
        const QString latex = shell("parasol derive double-well --rule midpoint --format latex").out;
        QVERIFY(latex.startsWith("\\documentclass"));
        QVERIFY(latex.endsWith("\\end{document}\n"));
        QVERIFY(latex.count(u'{') == latex.count(u'}'));
        for (const char* limit : {"--time-limit 0.3", "--memory-limit 1"}) {
            const Finished swollen =
                shell(QString("parasol derive charged-particle --order 16 --full --rule midpoint ") + limit);
            CHECK_EXIT(swollen, 1);
            QVERIFY(swollen.out.isEmpty());
            QVERIFY(swollen.err.contains("limit"));
            QVERIFY(swollen.err.contains("lower --order"));
        }
    }

    void aFailedOrbitLeavesTheOthersWhole() {
        const Finished run = shell(
            "parasol run -", sceneText({lotkaVolterra(), {{2, 1}, {-1, 1}, {1, 1}}, RuleChoice::Midpoint, 0.1, 1}));
        CHECK_EXIT(run, 1);
        CHECK_CONTAINS(run.err, "orbit 1: the midpoint rule's discrete solution stops at t = 0: out of the domain");
        QCOMPARE(rowsOf(run.out).size(), 34);
        QVERIFY(!rowsOf(run.out).back().contains(""));
        QVERIFY(!run.out.contains("nan"));
    }

    void badInputGetsAMessageAndNoOutput() {
        store(shell.path("bad.json"), "{\"system\": }");
        for (const auto& [line, message] : std::vector<std::pair<QString, QString>>{
                 {"run bad.json", "bad.json: system: line 1, column 12"},
                 {"bad.json", "line 1"},
                 {"run pendulm", "nearest example is \"pendulum\""},
                 {"run .", "cannot be read"},
                 {"run /dev/zero", "10 MB"},
                 {"run", "name a scene"},
                 {"rnu pendulum", "did you mean run"},
                 {"run pendulum --stpe 1", "nearest is --step"},
                 {"run pendulum --step 0", "--step: must be a positive"},
                 {"run pendulum --with all", "full, parasite or energy"},
                 {"examples none", "must be pendulum"},
                 {"field pendulum --at=1,2", "needs one rule"},
                 {"derive pendulum", "needs one rule"},
                 {"field lotka-volterra --at=1", "needs 2, for u and v"},
                 {"map lotka-volterra --kind local --x=w:0:1 --y=v:0:1", "--x: an axis is u, v, h or blend"},
                 {"map lotka-volterra --kind local --x=u:0:1 --y=h:0:1", "h must be positive"},
                 {"export pendulum --out a.bmp", "png, pdf"},
                 {"export pendulum --out a.png --plot all", "--plot"},
                 {"run bad.json --out ./bad.json", "the scene itself"}}) {
            const Finished refused = shell("parasol " + line);
            CHECK_EXIT(refused, 2);
            CHECK_CONTAINS(refused.err, message);
            QVERIFY(refused.out.isEmpty());
        }
        QVERIFY(!QFile::exists(shell.path("a.png")));
    }

    void everyCommandRefusesEachLimitAtOnce() {
        std::vector<std::string> names(130, "a");
        const std::vector<std::pair<QByteArray, QString>> beyond{
            {QByteArray(10'000'001, ' '), "10 MB"},
            {QByteArray(1'000'000, '['), "64 levels"},
            {sceneText({separable(std::string(10'001, '1'), "q")}), "10,000"},
            {sceneText({separable(std::string(5000, '('), "q")}), "200 levels"},
            {sceneText({custom(names, names, "0")}), "limit is 128"},
            {sceneText({vortexSystem(State(1025, 1))}), "limit is 1,024"},
            {sceneText({.orbits = std::vector(1001, State(2))}), "limit is 1,000"},
            {sceneText({.h = 1e-300}), "10,000,000 steps"},
            {sceneText({.orbits = std::vector(6, State(2)), .h = 1e-6}), "100,000,000"}};
        for (const auto& [bytes, limit] : beyond)
            for (const char* command : {"run", "field --at=0,0", "map --kind local --x=q:0:1 --y=p:0:1", "derive",
                                        "converge", "export --out a.png", ""}) {
                store(shell.path("big.json"), bytes);
                const Finished refused = shell(QString(capped) + "parasol " + command + " big.json");
                CHECK_EXIT(refused, 2);
                CHECK_CONTAINS(refused.err, limit);
            }
        CHECK_CONTAINS(shell("parasol map lotka-volterra --kind local --x=u:1:2 --y=v:1:2 --size 4097x2").err, "4,096");
        CHECK_CONTAINS(shell("parasol export pendulum --out a.png --size 16385x100").err, "16,384");
    }

    void aFailedWriteLeavesTheOldFileWhole() {
        for (const char* line :
             {"run leapfrog --out old.csv", "export leapfrog --out old.png", "export leapfrog --out old.pdf",
              "export leapfrog --out old.svg", "export leapfrog --frames 3 --out old.gif",
              "export leapfrog --frames 3 --out old.mp4"}) {
            const QString path = shell.path(QString(line).section(u' ', -1));
            store(path, "precious");
            // A limit on the size of files stands in for a full disk.
            const Finished full = shell(QString("ulimit -f 4; parasol ") + line);
            CHECK_EXIT(full, 1);
            QVERIFY(full.err.contains("Cannot write") || full.err.contains("ffmpeg failed"));
            QCOMPARE(contentsOf(path), "precious");
        }
        const Finished device = shell("parasol run pendulum >/dev/full");
        CHECK_EXIT(device, 1);
    }
};

QTEST_GUILESS_MAIN(CommandsTest)
#include "commands_test.moc"
