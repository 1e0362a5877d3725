#include "core/plane/blob.h"
#include "tests/core/integrators/method_scenes.h"

using namespace parasol;
using namespace parasol::test;

class BlobTest : public QObject {
    Q_OBJECT

private slots:
    void eulersMethodsScaleTheOscillatorsArea() {
        const Scene scene = with({.system = separable("p^2/2", "q^2/2"), .h = 0.3, .duration = 6},
                                 {named("explicit-euler"), named("implicit-euler")});
        const BlobStudy study = studyBlob(scene, {{0, 0}, {0.4, 0.1}}, BlobParts::Areas);
        CHECK_NEAR(study.discrete[0].area.at(20)[0], std::pow(1.09, 20), 1e-9);
        CHECK_NEAR(study.discrete[1].area.at(20)[0], std::pow(1.09, -20), 1e-9);
        QVERIFY(study.finished && study.exact.empty() && study.discrete[0].rims.empty());
    }

    /// This blob lies across the separatrix, so its rim grows to many times its length.
    void theAreaIsKeptWhileTheRimStretches() {
        const BlobStudy study =
            studyBlob(with({.h = 0.3, .duration = 12}, {named("verlet")}), {{2.7, 0}, {0.6, 0.6}}, BlobParts::All);
        for (const BlobImages& images : {study.discrete[0], study.exact[0]}) {
            QCOMPARE(images.area.outcome.status, Status::Complete);
            QVERIFY(largestValue(images.area, 0, 1) < 1e-6);
            QCOMPARE(images.rims.size(), 41U);
            QVERIFY(images.rims.back().size() > 5 * images.rims.front().size());
        }
    }

    void forANonlinearAlphaTheAreaIsThatOfItsForm() {
        const Scene scene =
            with({.system = lotkaVolterra(), .h = 0.2, .duration = 4}, {named("verlet"), named("implicit-midpoint")});
        const BlobStudy study = studyBlob(scene, {{2, 1}, {0.3, 0.3}}, BlobParts::All);
        QVERIFY(largestValue(study.exact[1].area, 0, 1) < 1e-6);
        QVERIFY(largestValue(study.discrete[0].area, 0, 1) < 1e-6);
        QVERIFY(largestValue(study.discrete[1].area, 0, 1) > 1e-3);
    }

    void aLongRunKeepsFewerRims() {
        const Scene scene =
            with({.system = separable("p^2/2", "q^2/2"), .h = 0.1, .duration = 2000}, {named("verlet")});
        const BlobImages images = studyBlob(scene, {{1, 0}, {0.2, 0.2}}, BlobParts::All).exact[0];
        QVERIFY(images.stride > 1);
        QCOMPARE(images.rims.size(), 20'000 / images.stride + 1);
        const double time = 0.1 * double(images.stride) * 7;
        CHECK_NEAR(images.rims.at(7).front(), (State{1.2 * std::cos(time), -1.2 * std::sin(time)}), 1e-8);
    }

    void aBlobThatCannotGoOnSaysWhy() {
        const auto endOf = [](const Scene& scene, const Blob& blob) {
            return studyBlob(with(scene, {named("verlet")}), blob, BlobParts::Areas).discrete[0].whyItEnds;
        };
        CHECK_CONTAINS(endOf({.system = lotkaVolterra()}, {{1, 0.2}, {0.4, 0.4}}),
                       "ends at t = 0: a point of its rim stops (out of the domain");
        CHECK_CONTAINS(endOf({.system = separable("p^2/2", "-q^4")}, {{1, 0}, {0.4, 0.4}}),
                       "the blob under the Verlet method ends at t = ");
        CHECK_CONTAINS(endOf({}, {{3, 0}, {1e-12, 1e-12}}), "make it larger");
        CHECK_CONTAINS(endOf({.h = 1.5, .duration = 600}, {{3, 0}, {0.4, 0.4}}), "too long to follow");
        CHECK_CONTAINS(refusalOf([] {
                           studyBlob({.system = vortexSystem({1, 1})}, {{}, {1, 1}}, BlobParts::All);
                       }),
                       "two variables, and this one has 4");
    }
};

QTEST_GUILESS_MAIN(BlobTest)
#include "blob_test.moc"
