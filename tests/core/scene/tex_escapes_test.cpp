#include "core/scene/scene_file.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

std::string sceneWith(const std::string& typedNotes) {
    return R"({"system": {"kind": "pendulum"}, "orbits": [[1, 0]], "rule": "both", "h": 0.5, "duration": 2,)"
           "\n\"notes\": \"" +
           typedNotes + "\"}";
}

} // namespace

class TexEscapesTest : public QObject {
    Q_OBJECT

private slots:
    void oneBackslashGivesTheFormulaWithAWarning() {
        for (const std::string typed :
             {R"($\beta$)", R"($\theta$)", R"($\frac{a}{b}$)", R"($\nu$)", R"($\rho$)", R"($2\tau$)", R"($\nabla H$)",
              R"($\left( a \right)$)", R"($\alpha$)", R"($\underline{x} \upsilon$)", R"($a\ne b$, $a \to b$, $a\,b$)",
              R"($$\nu = 1$$)", R"(\(\nu\))", R"(\textbf{a} \emph{b})", R"($\text{if}$ é $\tan x$)",
              R"($\begin{pmatrix} a \\ b \end{pmatrix}$)"}) {
            const LoadedScene loaded = readScene(sceneWith(typed));
            QCOMPARE(asText(loaded.scene.notes), asText(typed));
            QCOMPARE(loaded.warnings.size(), 1U);
            CHECK_CONTAINS(loaded.warnings.front(), "one backslash");
        }
        const LoadedScene mixed = readScene(sceneWith(R"(a\n$\\alpha + \beta \nu$\nu\n$$\nx = \nu\n$$)"));
        QCOMPARE(asText(mixed.scene.notes), "a\n$\\alpha + \\beta \\nu$\nu\n$$\nx = \\nu\n$$");
        CHECK_CONTAINS(mixed.warnings.at(0), R"(line 2, column 25: \beta has one backslash)");
        CHECK_CONTAINS(mixed.warnings.at(0), R"(write \\beta)");
    }

    void newLinesAndTabsStay() {
        for (const auto& [typed, meant] : {std::pair(R"(a\nu is small)", "a\nu is small"),
                                           {R"($a$\ne.g. $b$)", "$a$\ne.g. $b$"},
                                           {R"($5\nu or $6)", "$5\nu or $6"},
                                           {R"(see\neq. 3\nless\nexists\textra)", "see\neq. 3\nless\nexists\textra"},
                                           {R"($$\nu = 1\n$$)", "$$\nu = 1\n$$"},
                                           {R"($$\ne^x\n$$)", "$$\ne^x\n$$"},
                                           {R"($$\\dot u = v,\nu(0) = 1$$)", "$$\\dot u = v,\nu(0) = 1$$"},
                                           {R"($a \\\\\nu$ \u00e9)", "$a \\\\\nu$ é"}}) {
            const LoadedScene loaded = readScene(sceneWith(typed));
            QCOMPARE(asText(loaded.scene.notes), meant);
            QVERIFY(loaded.warnings.empty());
        }
    }

    void aLaterErrorKeepsItsPlace() {
        CHECK_CONTAINS(refusalOf([] { readScene(sceneWith(R"($\alpha\beta$" ")")); }), "line 2, column 27");
    }

    void whatIsWrittenReadsBackTheSame() {
        const std::array pieces{"$", "$$", "\n",  "\t",   "\r",   "\b", "\f", "\\", "\\\\", " ",
                                "u", "e",  "eta", "heta", "abla", "ho", "(",  ")",  "{",    "\""};
        Scene scene = readScene(sceneWith("")).scene;
        Random random(7);
        for (int round = 0; round < 3000; ++round) {
            scene.notes.clear();
            for (int left = random.below(12); left >= 0; --left)
                scene.notes += pieces.at(random.below(pieces.size()));
            const LoadedScene again = readScene(writeScene(scene));
            QCOMPARE(asText(again.scene.notes), asText(scene.notes));
            QVERIFY(again.warnings.empty());
        }
    }
};

QTEST_APPLESS_MAIN(TexEscapesTest)
#include "tex_escapes_test.moc"
