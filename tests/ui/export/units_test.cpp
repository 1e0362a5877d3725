#include "tests/ui/window_driver.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/export/figure.h"

#include <QLineEdit>
#include <QSlider>

using namespace parasol;
using namespace parasol::test;

namespace {

/// The pendulum from (2, 0), with h = 0.2, in other units.
struct Units {
    double length = 1;
    double mass = 1;
    double time = 1;

    double momentum() const { return mass * length / time; }

    Scene pendulum() const {
        return {separable("p^2/(2*" + exactText(mass) + ")",
                          "-" + exactText(momentum() * length / time) + "*cos(q/" + exactText(length) + ")"),
                {{2 * length, 0}},
                RuleChoice::Trapezoidal,
                0.2 * time,
                10.1 * time};
    }

    State inUnits(const Region& region) const {
        return {region.left / length, region.right / length, region.bottom / momentum(), region.top / momentum()};
    }
};

Figure figureOf(const Units& units, const View& view) {
    return {
        units.pendulum(), view, {.content = FigureSettings::Content::PlaneAndPane, .fontPoints = {}, .style = {}}, {}};
}

} // namespace

Q_DECLARE_METATYPE(Units)

class UnitsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() {
        QTest::addColumn<Units>("units");
        QTest::newRow("nucleus") << Units{1e-15, 1e-27, 1e-22};
        QTest::newRow("planet") << Units{1e11, 1e24, 1e7};
    }

    void aFigureShowsTheSameInAnyUnits() {
        const QFETCH_GLOBAL(Units, units);
        View view;
        view.map = MapKind::Local;
        view.pane = PaneName{"time-series"};
        const Figure plain = figureOf({}, view);
        const Figure scaled = figureOf(units, view);
        const auto regionOf = [](const Figure& figure, std::size_t part) {
            return figure.parts().at(part).frames.front().region();
        };
        CHECK_NEAR(units.inUnits(regionOf(scaled, 0)), Units().inUnits(regionOf(plain, 0)), 0.01);
        CHECK_NEAR(regionOf(scaled, 1).right / units.time, regionOf(plain, 1).right, 0.01);
        CHECK_NEAR(regionOf(scaled, 1).top / units.length, regionOf(plain, 1).top, 0.01);
        const Results& results = scaled.input().results;
        QVERIFY(results.extents()->blownUp.empty());
        QVERIFY(!results.of(levelsStudy)->empty());
        QCOMPARE(results.of(planeMapStudy)->methods.front().remark, "");
        CHECK_NEAR(results.of(planeMapStudy)->scale.to * units.time, plain.input().results.of(planeMapStudy)->scale.to,
                   0.02);
    }

    void theWindowDragsAndPlaysInAnyUnits() {
        const QFETCH_GLOBAL(Units, units);
        WindowDriver user;
        user.workspace().document.open(units.pendulum(), {});
        QVERIFY(user.settle());
        const auto point = [&](double q, double p) { return QPointF(q * units.length, p * units.momentum()); };
        user.drag(point(2, 0), point(1, 0.5));
        user.click(point(-1, -1));
        const std::vector<State>& starts = user.scene().orbits;
        QCOMPARE(starts.size(), 2U);
        CHECK_NEAR(units.inUnits({starts[0][0], starts[1][0], starts[0][1], starts[1][1]}), (State{1, -1, 0.5, -1}),
                   0.02);

        user.press(Qt::Key_Home);
        user.press(Qt::Key_Period);
        QCOMPARE(user.workspace().playback.step(), 1U);

        const auto* field = user.find<QLineEdit>("h");
        QVERIFY(field->fontMetrics().horizontalAdvance(field->text()) < field->width());
        QTest::keyClick(user.find<QSlider>("h slider"), Qt::Key_Left);
        QVERIFY(user.scene().h < 0.2 * units.time);
        QVERIFY(user.scene().h > 0.18 * units.time);

        user.workspace().document.changeView([](View& view) { view.mapPane = {MapKind::Local, "q", "p", {}}; });
        user.type("duration", QString::number(5 * units.time));
        user.workspace().document.edit("Rest",
                                       [](Scene& scene, View& view) { scene.orbits[view.selected = 0][1] = 0; });
        user.showPane({"map"});
        QVERIFY(user.settle());
        const State map =
            units.inUnits(user.find<PaneCanvas>("pane")->shownResults().of(studyOfPane<MapImage>("map"))->job.region);
        QVERIFY(map[1] > 1);
        QVERIFY(map[1] < 4);
        QVERIFY(map[3] > 0.5);
        QVERIFY(map[3] < 4);
    }
};

QTEST_MAIN(UnitsTest)
#include "units_test.moc"
