#include "tests/ui/window_driver.h"
#include "ui/edits/edits.h"
#include "ui/files/scene_source.h"

using namespace parasol;
using namespace parasol::test;

class ManyVorticesTest : public QObject {
    Q_OBJECT

private slots:
    void aDragShowsTheDiscreteSolutionFirstAndTheCurvesFollow() {
        WindowDriver user("vortex-cloud");
        // The curves then take a hundred times as long as the points.
        user.type("duration", "2");
        user.type("order", "12");
        QVERIFY(user.settle());
        const LiveResults& live = user.workspace().live;
        std::vector<Orbit> shown;
        const Scene before = user.scene();
        const QObject listener;
        connect(&live, &LiveResults::resultsChanged, &listener, [&] {
            if (live.results().simulation()->scene.orbits != before.orbits)
                shown.push_back(live.results().simulation()->runs[0].orbits[0]);
        });
        const QPoint start = user.at(pointPosition(before, user.view(), 4));
        QTest::mousePress(user.plane, Qt::LeftButton, {}, start);
        user.moveWithButton(start + QPoint(14, 0));
        QVERIFY(user.settle());
        QVERIFY(shown.size() >= 2);
        QCOMPARE(shown.front().discrete.endStep(), 21U);
        QVERIFY(shown.front().modified.mesh.endStep() < 21);
        QCOMPARE(shown.back().modified.mesh.endStep(), 21U);
        QTest::mouseRelease(user.plane, Qt::LeftButton, {}, start + QPoint(14, 0));
        QVERIFY(user.settle());
        QVERIFY(!live.results().simulation()->parts.draft);
    }

    void aMapOnlyGetsFinerAndItsProgressNeverRunsBackwards() {
        const Scene scene = loadScene("leapfrog").scene;
        for (const MapKind kind : {MapKind::Local, MapKind::Predicted, MapKind::Measured}) {
            Scene brief = scene;
            brief.duration = 5;
            const MapJob job = mapJobFor(brief, {}, kind, "x1", "y1", {-1, 3, 0.2, 3}, {170, 110});
            std::vector<double> progress;
            std::vector<std::size_t> points;
            refineMapImage(job, {{}, [&](double fraction) { progress.push_back(fraction); }},
                           [&](const auto& image) { points.push_back(image->methods.back().map.values.size()); });
            QVERIFY(std::ranges::is_sorted(progress));
            QVERIFY(std::ranges::all_of(progress, [](double fraction) { return fraction >= 0 && fraction <= 1; }));
            QVERIFY(std::ranges::is_sorted(points));
            QVERIFY(points.front() >= std::size_t{draftSide} * draftSide);
            QCOMPARE(points.back(), 170U * 110);
        }
    }

    void aMapOfLikeValuesStillHasContrast() {
        const Scene scene{.orbits = {{1, 0}}, .rule = RuleChoice::Midpoint, .h = 0.2, .duration = 10};
        const MapJob job = mapJobFor(scene, {}, MapKind::Measured, "q", "p", {0.25, 0.8, 0, 0.1}, {20, 20});
        const auto image = computeMapImage(job, 1, {});
        const auto [least, most] = std::ranges::minmax(image->methods.front().map.values);
        QVERIFY(most > 1.5 * least && most < 3 * least);
        QVERIFY(image->scale.fractionOf(least) < 0.05);
        QVERIFY(image->scale.fractionOf(most) > 0.4);
    }

    void aSlowMapGetsBetterDraftsBeforeItsFirstWholePicture() {
        Scene scene = loadScene("vortex-sheet").scene;
        scene.duration *= 100;
        const MapJob job = mapJobFor(scene, {}, MapKind::Measured, "x1", "y1", {-6, 6, -3, 3}, {170, 110});
        std::stop_source enough;
        QStringList remarks;
        refineMapImage(job, {enough.get_token()}, [&](const auto& image) {
            remarks << image->methods.front().remark;
            if (remarks.size() == 3)
                enough.request_stop();
        });
        QCOMPARE(remarks.size(), 3);
        CHECK_CONTAINS(remarks.back(), "A draft, up to t = ");
    }
};

QTEST_MAIN(ManyVorticesTest)
#include "many_vortices_test.moc"
