#include "tests/bench/benchmarks.h"

#include "core/scene/limits.h"
#include "ui/canvases/plane_canvas.h"
#include "ui/files/scene_source.h"
#include "ui/window/main_window.h"

#include <QTest>
#include <qcustomplot.h>

namespace parasol::bench {
namespace {

constexpr QSize plotSize(1600, 900);

void waitUntil(const std::function<bool()>& done) {
    while (!done())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

/// The whole window, so large that the plane alone has the size of the baseline's plot.
class Stage {
public:
    explicit Stage(const Scene& scene) {
        window->show();
        workspace.document.open(scene, {});
        workspace.playback.setPlaying(false);
        for (int i = 0; i < 30 && plane.size() != plotSize; ++i) {
            window->resize(window->size() + plotSize - plane.size());
            QApplication::processEvents();
        }
    }

    void settle() const {
        for (int i = 0; i < 3; ++i) {
            waitUntil([this] { return workspace.live.idle(); });
            window->repaint();
        }
    }

    /// At sixty frames a second, from this share of the run on.
    double frameSeconds(double from, double speed = 1) {
        const double end = endTime(workspace.scene());
        const double advance = speed * end / (60 * playingSeconds(workspace.scene(), workspace.view()));
        workspace.playback.seek(from * end);
        QTest::qWait(1500);
        return medianSeconds(101, [&] {
            workspace.playback.seek(workspace.playback.time() + advance);
            QApplication::processEvents();
        });
    }

    /// From the mouse event until the result of that very event has been painted, with the whole run on show.
    double dragSeconds() {
        workspace.playback.seek(endTime(workspace.scene()));
        const QPointF start = plane.toWidget(0, pointPosition(workspace.scene(), workspace.view(), 0));
        QTest::mousePress(&plane, Qt::LeftButton, {}, start.toPoint());
        int moves = 0;
        const double seconds = medianSeconds(101, [&] {
            ++moves;
            const QPointF to = start + QPointF(-3 - moves % 7, moves % 3);
            QMouseEvent event(QEvent::MouseMove, to, to, Qt::NoButton, Qt::LeftButton, {});
            QApplication::sendEvent(&plane, &event);
            waitUntil([this] { return plane.shownResults().simulation()->scene.orbits == workspace.scene().orbits; });
        });
        QTest::mouseRelease(&plane, Qt::LeftButton, {}, start.toPoint());
        return seconds;
    }

    /// The mean time between two painted solutions, while the pointer moves 125 times a second and never waits.
    double secondsBetweenFramesOfADrag() {
        workspace.playback.seek(endTime(workspace.scene()));
        const QPointF start = plane.toWidget(0, pointPosition(workspace.scene(), workspace.view(), 0));
        QTest::mousePress(&plane, Qt::LeftButton, {}, start.toPoint());
        int moves = 0;
        QTimer pointer;
        QObject::connect(&pointer, &QTimer::timeout, [&] {
            ++moves;
            const QPointF to = start + QPointF(-5 - moves % 7, moves % 3);
            QMouseEvent event(QEvent::MouseMove, to, to, Qt::NoButton, Qt::LeftButton, {});
            QApplication::sendEvent(&plane, &event);
        });
        pointer.start(8);
        constexpr int frames = 60;
        const double seconds = secondsOf([&] {
            for (int frame = 0; frame < frames; ++frame)
                waitUntil([this, last = plane.shownResults().simulation()->jobNumber] {
                    return plane.shownResults().simulation()->jobNumber != last;
                });
        });
        QTest::mouseRelease(&plane, Qt::LeftButton, {}, start.toPoint());
        return seconds / frames;
    }

    std::unique_ptr<MainWindow> window = std::make_unique<MainWindow>();
    Workspace& workspace = window->workspace();
    PlaneCanvas& plane = *window->findChild<PlaneCanvas*>();
};

/// Plays while the scene is computed, notes the longest time without an event, and then quits in a second run.
QJsonObject longRun(const Scene& scene) {
    Stage stage(scene);
    stage.workspace.playback.setPlaying(true);
    double pause = 0;
    const double seconds = secondsOf([&] {
        while (!stage.workspace.live.idle()) {
            pause = std::max(pause, secondsOf([] { QApplication::processEvents(); }));
            QThread::msleep(1);
        }
    });
    stage.workspace.live.resume();
    QTest::qWait(500);
    return {{"seconds", seconds}, {"pause", pause}, {"quit", secondsOf([&] { stage.window.reset(); })}};
}

} // namespace

QJsonObject frames() {
    QCustomPlot empty;
    empty.resize(plotSize);
    empty.setAntialiasedElements(QCP::aeAll);
    empty.show();
    QApplication::processEvents();
    QJsonObject times{{"empty", medianSeconds(601, [&] { empty.replot(QCustomPlot::rpImmediateRefresh); })}};
    for (const QString name : {"pendulum", "leapfrog"}) {
        Stage stage(loadScene(name).scene);
        stage.settle();
        times[name + " frame"] = stage.frameSeconds(0.75);
        times[name + " drag"] = stage.dragSeconds();
    }
    for (const int steps : {1000, 100'000}) {
        Stage stage({.orbits = {{1.5, 0}}, .h = 0.2, .duration = 0.2 * steps / 0.9});
        stage.settle();
        times[QString::number(steps)] = stage.frameSeconds(0.9);
        // With as many new steps in a frame as the short run has, only the number that are shown differs.
        if (steps > 1000)
            times["100000 slowly"] = stage.frameSeconds(0.9, 1000.0 / steps);
    }
    return times;
}

QJsonObject millionSteps() {
    return longRun({.orbits = {{1.5, 0}}, .h = 0.2, .duration = 2e5});
}

QJsonObject manyVortices() {
    return longRun(vortexCloud(200, 100));
}

QJsonObject mostVortices() {
    return longRun(vortexCloud(limits::vortices, 10));
}

QJsonObject vortexDrag() {
    QJsonObject times;
    for (const int steps : {50, 1000}) {
        Stage stage(vortexCloud(200, 0.1 * steps));
        stage.settle();
        times[QString("%1 steps").arg(steps)] = stage.secondsBetweenFramesOfADrag();
    }
    return times;
}

QJsonObject drafts() {
    QJsonObject results;
    for (const Example& example : builtInExamples()) {
        Stage stage(loadScene(example.name).scene);
        for (const MapKind kind : {MapKind::Local, MapKind::Predicted, MapKind::Measured}) {
            stage.workspace.document.changeView([](View& view) { view.map.reset(); });
            stage.settle();
            // The last picture of the first second counts, and none at all counts as late.
            QElapsedTimer clock;
            clock.start();
            stage.workspace.document.changeView([kind](View& view) { view.map = kind; });
            std::shared_ptr<const MapImage> seen;
            double seconds = 0;
            double share = 0;
            while (!seen || (share < 1 && !clock.hasExpired(1000))) {
                QTest::qWait(2);
                if (seen == stage.plane.shownResults().of(planeMapStudy))
                    continue;
                seen = stage.plane.shownResults().of(planeMapStudy);
                seconds = 1e-3 * double(clock.elapsed());
                share = 1;
                for (const MapImage::OfMethod& method : seen->methods)
                    share = std::min(share, method.map.computedShare);
            }
            results[example.name + ", " + QString::fromUtf8(nameOf(kind))] =
                QJsonObject{{"seconds", seconds}, {"share", share}, {"remark", seen->methods.front().remark}};
        }
    }
    return results;
}

QJsonObject firstFrame() {
    MainWindow window;
    window.show();
    waitUntil([&] { return window.findChild<PlaneCanvas*>()->shownResults().simulation() != nullptr; });
    return {};
}

} // namespace parasol::bench
