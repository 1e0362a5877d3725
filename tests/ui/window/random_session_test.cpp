#include "core/scene/validation.h"
#include "tests/ui/window_driver.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/edits/edits.h"

#include <QApplication>
#include <QLineEdit>

using namespace parasol;
using namespace parasol::test;

namespace {

/// Goes through the list by keys. It may stop short, since a system can refuse a rule.
void moveInList(QComboBox* box, Random& random) {
    QTest::keyClick(box, random.below(2) == 0 ? Qt::Key_Home : Qt::Key_End);
    const Qt::Key direction = box->currentIndex() < box->count() / 2 ? Qt::Key_Down : Qt::Key_Up;
    for (int left = random.below(box->count() / 2 + 1); left > 0; --left)
        QTest::keyClick(box, direction);
}

void typeIntoGrid(WindowDriver& user, Random& random) {
    const QStringList texts{"0", "1", "1/2", "0,25", "1/2 - sqrt(3)/6", "-3", "1e300", "1/0", "x", "("};
    const QList<QLineEdit*> cells = user.find<QWidget>("coefficients")->findChildren<QLineEdit*>();
    // Any number will do in the first cell of a tableau, so that one often gives a method.
    const QLineEdit* cell = cells.at(random.below(2) == 0 ? 0 : random.below(int(cells.size())));
    user.type(cell->objectName(), texts.at(random.below(int(texts.size()))));
}

void actOnMethods(WindowDriver& user, Random& random) {
    const auto pick = [&](const QStringList& texts) { return texts.at(random.below(int(texts.size()))); };
    if (!user.workspace().editedMethod() || random.below(6) == 0)
        return user.clickTitle(std::size_t(random.below(int(methodsOf(user.scene()).size()))));
    switch (random.below(13)) {
    case 0:
    case 6:
    case 7: return moveInList(user.find<QComboBox>("method rule"), random);
    case 1:
        if (auto* variant = user.find<QComboBox>("variant"); variant->isVisible())
            moveInList(variant, random);
        return;
    case 8:
    case 9: return typeIntoGrid(user, random);
    case 10: return user.clickOn(pick({"add column", "remove column", "Revert"}));
    case 11: return user.type("method label", pick({"mine", "$h^2$", "$\\frac{", " "}));
    case 2: return user.type(pick({"blend", "nu", "share"}), pick({"0", "1/3", "0,8", "1", "1.5", "-1", "x"}));
    case 3: return user.type(pick({"method h", "method order"}), pick({"0.15", "0.4", "2", "3", "4", "0", "1e9"}));
    case 4: return user.clickOn(pick({"Duplicate", "Duplicate with half the step", "remove panel", "remove panel"}));
    case 5: return user.clickOn(pick({"Midpoint", "Trapezoidal", "Both", "close method"}));
    default:
        if (user.find<QComboBox>("method start")->isVisible())
            user.choose("method start", random.below(4));
    }
}

/// The panes take turns, so that every seed visits all of them.
void act(WindowDriver& user, Random& random, std::size_t& paneVisits) {
    const auto pick = [&](const QStringList& texts) { return texts.at(random.below(int(texts.size()))); };
    const auto somewhere = [&] {
        const State shares = random.point(2, 0.02, 0.98);
        const Frame frame = user.plane->frames().front();
        return QPointF(frame.x.valueAt(shares[0]), frame.y.valueAt(shares[1]));
    };
    const auto chooseAny = [&](const QString& box) {
        // A pane has no boxes until it has been shown.
        if (!user.window->findChild<QComboBox*>(box))
            return;
        if (const auto* widget = user.find<QComboBox>(box); widget->isVisible() && widget->count() > 0)
            user.choose(box, random.below(widget->count()));
    };
    switch (random.below(20)) {
    case 0: return user.click(somewhere());
    case 1:
        if (pointCount(user.scene()) > 0)
            user.drag(pointPosition(user.scene(), user.view(), user.view().selected), somewhere());
        return;
    case 2: return user.wheel(user.at(somewhere()), 3 - 3 * random.below(3));
    case 3:
        return chooseAny(pick(
            {"start", "map", "trail", "speed", "series", "map x", "map kind", "x axis", "derivation rule", "system"}));
    case 4: return user.type("h", pick({"0.1", "0,5", "3", "0", "1e9", "pi/9", "h"}));
    case 5:
        return user.type(pick({"duration", "order", "anchor", "kick"}),
                         pick({"0", "2", "4", "7", "-1", "0.1 0.1", "1e99"}));
    case 6: return user.showPane(panes()[++paneVisits % panes().size()].name);
    case 7:
        return user.clickOn(pick({"Exact",         "Modified",         "Bullets",
                                  "Segments",      "Prediction",       "Curves x ± y",
                                  "Levels of H",   "Streamlines",      "Colour by rate",
                                  "Snap to grid",  "Mirror in x axis", "Wrap the angle",
                                  "Add",           "Remove",           "Parasite's ellipse",
                                  "Equilibria",    "Separatrices",     "Direction field",
                                  "Why here?",     "Tracers",          "Add Pair",
                                  "Remove Tracers"}));
    case 16: return chooseAny(pick({"frame", "section variable", "section crossings", "section x", "section y"}));
    case 17: return user.click(somewhere(), Qt::ControlModifier);
    case 8:
        if (const QString field = pick({"system.V", "system.H", "system.variables"});
            user.find<QWidget>(field)->isVisible())
            user.type(field, pick({"q^4", "1/q", "sqrt(q)", "u v", "q p a b", "-q^3", "("}));
        return;
    case 9:
        if (auto* pane = user.find<PaneCanvas>("pane");
            pane->isVisible() && user.view().pane != PaneName{"convergence"} && user.view().pane != PaneName{"cost"})
            QTest::mouseClick(pane, Qt::LeftButton, {}, {random.below(pane->width()), pane->height() / 3});
        return;
    case 12:
    case 13:
    case 14:
    case 15: return actOnMethods(user, random);
    case 10: return user.press(Qt::Key_Z, Qt::ControlModifier);
    case 11: return user.press(Qt::Key_Y, Qt::ControlModifier);
    default:
        constexpr std::array keys{Qt::Key_Space,  Qt::Key_Period, Qt::Key_Comma,  Qt::Key_Home,  Qt::Key_End,
                                  Qt::Key_Delete, Qt::Key_A,      Qt::Key_F,      Qt::Key_G,     Qt::Key_W,
                                  Qt::Key_O,      Qt::Key_X,      Qt::Key_Escape, Qt::Key_Escape};
        user.plane->setFocus();
        user.press(keys.at(random.below(keys.size())));
    }
}

} // namespace

class RandomSessionTest : public QObject {
    Q_OBJECT

private slots:
    void survivesThousandsOfActions() {
        Random random(unsigned(qEnvironmentVariableIntValue("PARASOL_SEED")));
        std::set<RuleType> typesSeen;
        bool ownTableauSeen = false;
        for (const char* example : {"pendulum", "vortex-pair", "double-well", "dnls"}) {
            WindowDriver user(example);
            const Scene first = user.scene();
            std::size_t paneVisits = 0;
            std::set<std::string> visited;
            std::set<Variant> variantsSeen;
            for (int i = 0; i < 700; ++i) {
                act(user, random, paneVisits);
                QApplication::processEvents();
                for (const Method& method : methodsOf(user.scene())) {
                    variantsSeen.insert(method.variant);
                    typesSeen.insert(method.type);
                    ownTableauSeen = ownTableauSeen || (method.tableau && method.name == "own");
                }
                visited.insert(user.view().pane.text);
                QVERIFY(!findProblem(user.scene()));
                QVERIFY(user.view() == fittedTo(user.view(), user.scene()));
                QVERIFY(user.workspace().playback.time() <= endTime(user.scene()));
                if (i % 100 == 0)
                    QVERIFY(sameMathematics(readScene(writeScene(user.workspace().document.snapshot({}))).scene,
                                            user.scene()));
            }
            for (const Pane& pane : panes())
                QVERIFY2(visited.contains(pane.name.text), qPrintable(pane.title));
            QVERIFY(variantsSeen.size() > 1);
            user.workspace().document.history().setIndex(0);
            QVERIFY(user.scene() == first);
            user.workspace().document.changeView([](View& view) { view = {}; });
            QVERIFY(user.settle());
            QVERIFY(sameMathematics(user.plane->shownResults().simulation()->scene, first));
        }
        QCOMPARE(typesSeen.size(), 3U);
        QVERIFY(ownTableauSeen);
    }
};

QTEST_MAIN(RandomSessionTest)
#include "random_session_test.moc"
