#include "core/scene/method_names.h"
#include "core/scene/scene_file.h"
#include "tests/core/integrators/method_scenes.h"

using namespace parasol;
using namespace parasol::test;

namespace {

std::string sceneWith(const std::string& method) {
    return R"({"system": {"kind": "pendulum"}, "orbits": [[1, 0]], "h": 0.1, "duration": 1, "methods": [)" + method +
           "]}";
}

std::vector<std::pair<std::string, std::string>> refusals() {
    const auto rule = [](const std::string& text) { return R"({"rule": )" + text + "}"; };
    std::string many = "0";
    for (int i = 1; i <= 16; ++i)
        many += ", " + exactText(i / 16.0);
    return {{rule(R"({"A": [[0, 0], [1]], "b": [0.5, 0.5]})"),
             "rule.A: row 2 has 1 number, but needs 2, since A is square"},
            {rule(R"({"A": [[0, 0], [1, 0]], "b": [1]})"), "rule.b: has 1 weight, but needs 2"},
            {rule(R"({"A": [[0, 0], [1, 0]], "b": [0.5, 0.6]})"), "must add up to 1"},
            {rule(R"({"A": [[0, 0], [1, 0]], "b": [0.5, 0.5], "c": [0, 0.5]})"), "row 2 adds up to 1"},
            {rule(R"({"A": [], "b": []})"), "from 1 to 16 rows"},
            {rule(R"({"A": [["1/x"]], "b": [1]})"), "rule.A[0][0]"},
            {rule(R"({"A": [[1]]})"), "[0.25, 0.75]"},
            {rule(R"({"nodes": [0.25, 1], "weights": [0.5, 0.5]})"), "0.25 needs a partner at 0.75"},
            {rule(R"({"nodes": [0, 1], "weights": ["1/3", "2/3"]})"), "need the same weight, not 1/3 and 2/3"},
            {rule(R"({"nodes": [-1, 2], "weights": [0.5, 0.5]})"), "a node must be from 0"},
            {rule(R"({"nodes": [0.5, 0.5], "weights": [0.5, 0.5]})"), "is there twice"},
            {rule(R"({"weights": [1], "nodes": [)" + many + "]}"), "from 1 to 16 nodes, not 17"},
            {R"({"rule": "rk4", "variant": "projected"})", "only a quadrature"},
            {rule(R"("runge")"), "explicit-euler"}};
}

std::string withLabel() {
    return sceneWith(R"({"rule": "midpoint", "label": "mine"})");
}

std::string spelledFreely() {
    return sceneWith(
        R"("Explicit Euler", {"rule": "VERLET", "variant": "staggered"}, {"rule": {"A": [["0,5"]], "b": [1.0], "c": ["1/2"]}})");
}

} // namespace

class Format3Test : public QObject {
    Q_OBJECT

private slots:
    void theSampleOpensWhole() {
        const LoadedScene loaded =
            readScene(contentsOf(PARASOL_SOURCE_DIR "/tests/samples/format-3.json").toStdString());
        Method verlet = named("verlet");
        verlet.order = 3;
        verlet.title = "Störmer–Verlet, $h = 0.35$";
        const TypedQuadrature gauss{typed({"1/2 - sqrt(3)/6", "1/2 + sqrt(3)/6"}), {0.5, 0.5}};
        QVERIFY(loaded.warnings.empty());
        QVERIFY(
            (loaded.scene.methods == std::vector{verlet, methodOf(Tableau{{{0, 0}, typed({"2/3", "0"})}, {0.25, 0.75}}),
                                                 withVariant(methodOf(gauss), Variant::Projected),
                                                 withVariant(blendOf(0.6), Variant::Staggered)}));
        QCOMPARE(methodTitles(loaded.scene).front(), verlet.title);
        QVERIFY(readScene(writeScene(loaded.scene)).scene == loaded.scene);
    }

    void aSceneIsWrittenInTheOldestFormatThatHoldsIt() {
        for (const Method& method : oneStepMethods()) {
            const Scene scene = with({}, {method});
            CHECK_CONTAINS(writeScene(scene), "\"format\": 3");
            QVERIFY(readScene(writeScene(scene)).scene == scene);
        }
        CHECK_CONTAINS(writeScene(with({}, {simpson()})), "\"format\": 2");
        const Scene labelled = readScene(withLabel()).scene;
        CHECK_CONTAINS(writeScene(labelled), "\"format\": 3");
        QVERIFY(sameMathematics(labelled, with(labelled, {Rule::Midpoint})));
    }

    void rulesAreReadAsPeopleWriteThem() {
        QVERIFY((readScene(spelledFreely()).scene.methods ==
                 std::vector{named("explicit-euler"), named("verlet"), methodOf(Tableau{{{0.5}}, {1}})}));
    }

    void aFaultyRuleGetsWhatWouldBeRight() {
        for (const auto& [method, advice] : refusals())
            CHECK_CONTAINS(refusalOf([&, &text = method] { readScene(sceneWith(text)); }), advice);
    }
};

QTEST_GUILESS_MAIN(Format3Test)
#include "format_3_test.moc"
