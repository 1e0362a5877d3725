#include "core/systems/kind.h"
#include "tests/fuzz/properties.h"
#include "tests/support/checks.h"

#include <QStringEncoder>

using namespace parasol;
using namespace parasol::test;

namespace {

const char* const plain =
    R"({"title": "é", "system": {"kind": "pendulum"}, "orbits": [[3, 0]], "rule": "midpoint", "h": 0.35, "duration": 7})";

std::string changed(const QString& from, const QString& to) {
    return QString(plain).replace(from, to).toStdString();
}

std::string sample(int format = 1) {
    return contentsOf(QString(PARASOL_SOURCE_DIR "/tests/samples/format-%1.json").arg(format)).toStdString();
}

std::string withMethods(const QString& list) {
    return changed(R"("rule": "midpoint")", R"("methods": )" + list);
}

std::vector<std::vector<double>> table(const std::string& text) {
    return readPointTable(text, std::vector<std::string>{"q", "p"});
}

} // namespace

class SceneFileTest : public QObject {
    Q_OBJECT

private slots:
    void opensFormatOneWhole() {
        const auto [scene, warnings] = readScene(sample());
        QVERIFY(sameMathematics(scene, {lotkaVolterra(),
                                        {{2, 1}, {1.5, 1.25}},
                                        RuleChoice::Midpoint,
                                        0.1,
                                        5,
                                        4,
                                        Start::Legendre,
                                        {0.01, -0.02},
                                        3}));
        QCOMPARE(warnings.size(), 1U);
        QCOMPARE(writeScene(scene), sample());
    }

    void opensFormatTwoWhole() {
        Method own(Rule::Trapezoidal);
        own.h = 0.2;
        own.start = Start::Euler;
        own.order = 4;
        Method filtered = withVariant(Rule::Midpoint, Variant::Filtered);
        filtered.filter = {0.1, 1};
        const auto [scene, warnings] = readScene(sample(2));
        QVERIFY(methodsOf(scene) == (std::vector{withVariant(simpson(), Variant::Corrected), own,
                                                 withVariant(blendOf(0.6), Variant::Projected), filtered}));
        CHECK_CONTAINS(warnings.at(0), "\"remark\" in methods[2]");
        QCOMPARE(writeScene(scene), sample(2));
    }

    void writesFormatOneWhereItIsEnough() {
        const auto saved = [](const char* list) { return writeScene(readScene(withMethods(list)).scene); };
        QCOMPARE(saved(R"([{"rule": 0, "variant": "plain"}])"), writeScene(readScene(plain).scene));
        CHECK_CONTAINS(saved(R"([{"rule": "Midpoint"}, {"rule": "1"}])"), R"("rule": "both")");
        for (const char* list : {R"(["trapezoidal", "midpoint"])", R"([{"rule": "1/3"}])", R"([{"rule": 0, "h": 1}])"})
            CHECK_CONTAINS(saved(list), R"("format": 2)");
    }

    void saysWhatAListOfMethodsShouldBe() {
        for (const auto& [list, message] : std::vector<std::array<QString, 2>>{
                 {"[]", "methods: the list is empty; give one to four methods, as in ["},
                 {"[0, 0, 0, 0, 0]", "methods: there are 5 methods, and the limit is 4"},
                 {R"([0], "rule": "both")", R"(either "rule" or "methods")"},
                 {R"({"rule": 0})", "methods: must be a list such as ["},
                 {R"([0, {"rule": 1.2}])", "methods[1].rule: the blend θ must be from 0, the midpoint rule, to 1"},
                 {R"([{"rule": "both"}])", "symplectic-euler, verlet or a blend θ from 0 to 1, not"},
                 {R"([{"variant": "projected"}])", "methods[0].rule: this key is missing"},
                 {R"([{"rule": 1, "variant": "cured"}])", "must be plain, corrected, projected, filtered or staggered"},
                 {R"([{"rule": 1, "variant": "filtered", "nu": 2}])", "methods[0].nu: must be from 0 to 1"},
                 {R"([{"rule": 1, "h": 0}])", "methods[0].h: must be a positive number"},
                 {R"([{"rule": 1, "h": 8}])", "methods[0].h: the duration 7 is less than one step"},
                 {R"([{"rule": 1, "h": 1e-9}])", "methods[0].h: duration/h is more than the limit"},
                 {R"([{"rule": 1, "order": 17}])", "methods[0].order: must be a whole number"}})
            CHECK_CONTAINS(refusalOf([bytes = withMethods(list)] { readScene(bytes); }), message);
        CHECK_CONTAINS(readScene(withMethods(R"([{"rule": 1, "nu": 0.5}])")).warnings.at(0), "is ignored");
    }

    void readsFilesAsPeopleSaveThem() {
        const Scene expected = readScene(plain).scene;
        const auto encoded = [](QStringEncoder::Encoding encoding) {
            return QByteArray(QStringEncoder(encoding, QStringEncoder::Flag::WriteBom)(QString(plain))).toStdString();
        };
        for (const std::string& bytes :
             {encoded(QStringEncoder::Utf8), encoded(QStringEncoder::Utf16LE), encoded(QStringEncoder::Utf16BE),
              QString(plain).toLatin1().toStdString(), changed(", ", ", // why\r\n"), changed("7}", "7, /* end */}"),
              changed("midpoint", "Midpoint"), changed("0.35", "\"0.35\""), changed("7}", "7, \"order\": 2.0}")})
            QVERIFY2(readScene(bytes).scene == expected, bytes.c_str());
    }

    void namesTheKeyAndTheCause() {
        for (const auto& [from, to, message] : std::vector<std::array<QString, 3>>{
                 {"0.35", "-1", "h: must be a positive number"},
                 {"0.35", "0,35", "write a point"},
                 {"0.35", "1e999", "the number \"1e999\" is too large"},
                 {"0.35", "", "a number such as 0.35"},
                 {"0.35", "tru", "a number such as 0.35"},
                 {"0.35", "'a'", "straight double quotes"},
                 {"0.35", "0.35 \"a\": 1", "a comma or a closing }"},
                 {"0.35", "0.35, a: 1", "a key in double quotes"},
                 {"0.35", "0.35, \"a\" 1", "a colon must follow"},
                 {"[3, 0]", "[3 0]", "a comma or a closing ]"},
                 {"é", "\\alpha", "no valid escape"},
                 {"é", "\\u12", "no valid escape"},
                 {"é", "a\nb", "a closing quote is missing"},
                 {"7}", "7", "ends too early"},
                 {"7}", "7} {}", "more follows"},
                 {"7}", "7, \"h\": 1}", "h: this key is repeated"},
                 {"7}", "7, \"format\": 4}", "has format 4"},
                 {"[3, 0]", "[3]", "orbits[0]: has 1 number, but needs 2"},
                 {"7}", "0.1}", "less than one step"},
                 {"7}", "7, \"anchor\": 20}", "anchor: must be less than the number of steps, 20"},
                 {"7}", "7, \"order\": 17}", "limit of 16"},
                 {"7}", "7e6}", "10,000,000 steps"},
                 {"\"pendulum\"", R"("custom", "variables": ["a", "b", "c"], "alpha": [1, 1, 1], "H": "a")",
                  "must be even"},
                 {"\"pendulum\"", R"("separable", "U": "p", "V": "q +* 2")", "system.V, character 4"},
                 {"\"é\"", QString(65, u'['), "64 levels"}})
            CHECK_CONTAINS(refusalOf([bytes = changed(from, to)] { readScene(bytes); }), message);
        CHECK_CONTAINS(readScene(changed("7}", "7, \"oder\": 4}")).warnings.at(0),
                       "the nearest known key is \"order\"");
    }

    void everyKindsExampleIsValidAndIsSavedWhole() {
        for (std::size_t index = 0; index < kindsOfSystem().size(); ++index) {
            const Scene scene{exampleSystem(SystemKind(index))};
            QCOMPARE(nameOf(scene.system.kind), kindsOfSystem()[index].name);
            QVERIFY(readScene(writeScene(scene)).scene == scene);
        }
    }

    void countsStepsThroughRounding() {
        QCOMPARE(stepCount({.h = 0.35, .duration = 16.8}), 48U);
        QCOMPARE(stepCount({.h = 0.1, .duration = 0.3}), 3U);
        QCOMPARE(stepCount({.h = 0.1, .duration = 0.1}), 1U);
    }

    void readsTablesFromSpreadsheets() {
        const std::vector<std::vector<double>> expected{{1.5, -2}, {3, 0.25}};
        for (const char* text : {"1.5\t-2\n3\t0.25\n", "1.5,-2\r\n\r\n3,0.25", "1,5;-2\n3;0,25\n;\n", "1,5 -2\n3 0,25",
                                 "Starts for 2026\nq,p\n1.5,-2\n3,0.25", "name\tp\tq\nfirst\t-2\t1,5\nsecond\t0,25\t3",
                                 "\"1,5\",\"-2\"\n\"3\",\"0,25\""})
            QVERIFY2(table(text) == expected, text);
        CHECK_CONTAINS(refusalOf([] { table("1,5,-2\n3,0,25"); }), "line 1: has 3 cells");
        CHECK_CONTAINS(refusalOf([] { table("1,500\t2"); }), "ambiguous");
        CHECK_CONTAINS(refusalOf([] { table("1\t2\n3\tfour"); }), "line 2");
    }

    void survivesDamagedInput() {
        Random random(7);
        const std::string_view splinters = "{}[]\",;:.-+e^/*()\\#0159qp \t\n\xC3\xFF";
        for (const auto& [seed, holds] :
             {std::pair(sample(), &sceneReaderHolds), std::pair(sample(2), &sceneReaderHolds),
              std::pair(std::string("2θ sin(q)² − ½p**-2 + √(1e-3·pi)"), &formulaReaderHolds),
              std::pair(std::string("Ring\ny;x;strength\n0,5;\"1\";-2\n\npi/2;1e3;1\n"), &tableReaderHolds)})
            for (int trial = 0; trial < 4000; ++trial) {
                std::string bytes = seed;
                for (int damage = random.below(3); damage >= 0; --damage) {
                    const int at = random.below(int(bytes.size()) + 1);
                    const int removed = random.below(3);
                    const int added = random.below(2);
                    bytes.replace(at, removed, added, splinters[random.below(int(splinters.size()))]);
                }
                QVERIFY2(holds(bytes), bytes.c_str());
            }
    }
};

QTEST_APPLESS_MAIN(SceneFileTest)
#include "scene_file_test.moc"
