#include "ui/background/worker.h"

#include <QSignalSpy>
#include <QTest>

#include <semaphore>

using namespace parasol;

namespace {

/// Jobs that go on only when told to, so that no test depends on how fast a thread is.
struct Bench {
    /// Delivers its name, after which it says that it has begun; it ends once it is released or stopped.
    Worker::Job held(const QString& name) {
        return [this, name](const Control& control, const Worker::Deliver& deliver) {
            deliver([this, name] { heard << name; });
            begun.release();
            while (!control.stop.stop_requested() && !released.try_acquire_for(std::chrono::milliseconds(1))) {
            }
            deliver([this, end = name + (control.stop.stop_requested() ? " stopped" : " done")] { heard << end; });
        };
    }

    Worker::Job quick(const QString& name) {
        return
            [this, name](const Control&, const Worker::Deliver& deliver) { deliver([this, name] { heard << name; }); };
    }

    void start(const QString& name) {
        worker.submit(held(name));
        begun.acquire();
    }

    QStringList heard;
    std::counting_semaphore<> begun{0};
    std::counting_semaphore<> released{0};
    Worker worker;
};

} // namespace

class WorkerTest : public QObject {
    Q_OBJECT

private slots:
    void computesElsewhereAndDeliversHere() {
        Worker worker;
        std::thread::id computedOn;
        std::thread::id deliveredOn;
        worker.submit([&](const Control& control, const Worker::Deliver& deliver) {
            control.progress(0.5);
            deliver([&, own = std::this_thread::get_id()] {
                computedOn = own;
                deliveredOn = std::this_thread::get_id();
            });
        });
        QVERIFY(worker.busy());
        QTRY_VERIFY(!worker.busy());
        QVERIFY(deliveredOn == std::this_thread::get_id());
        QVERIFY(computedOn != deliveredOn);
        QCOMPARE(worker.progress(), 0.5);
    }

    void aStaleResultNeverLands() {
        Bench bench;
        bench.start("old");
        bench.worker.submit(bench.quick("new"));
        QTRY_VERIFY(!bench.worker.busy());
        QCOMPARE(bench.heard, QStringList{"new"});
    }

    void inADragTheRunningJobIsHeardAndOnlyTheNewestFollows() {
        Bench bench;
        bench.start("first");
        bench.worker.submit(bench.quick("second"), Worker::Handover::Follow);
        bench.worker.submit(bench.quick("third"), Worker::Handover::Follow);
        // Nobody releases the first, so the worker's patience has to end it.
        QTRY_VERIFY(!bench.worker.busy());
        QCOMPARE(bench.heard, (QStringList{"first", "first stopped", "third"}));
    }

    void cancellingKeepsThePiecesAndDiscardingDoesNot() {
        Bench bench;
        bench.start("kept");
        bench.worker.cancel();
        QTRY_VERIFY(!bench.worker.busy());
        bench.start("dropped");
        bench.worker.discard();
        QTRY_VERIFY(!bench.worker.busy());
        bench.start("whole");
        bench.released.release();
        QTRY_VERIFY(!bench.worker.busy());
        QCOMPARE(bench.heard, (QStringList{"kept", "kept stopped", "whole", "whole done"}));
    }

    void anExceptionBecomesAMessage() {
        Worker worker;
        const QSignalSpy failed(&worker, &Worker::failed);
        const QSignalSpy withoutMemory(&worker, &Worker::ranOutOfMemory);
        worker.submit([](const Control&, const Worker::Deliver&) { throw std::runtime_error("the cause"); });
        QTRY_VERIFY(!worker.busy());
        worker.submit([](const Control&, const Worker::Deliver&) { throw std::bad_alloc(); });
        QTRY_COMPARE(withoutMemory.size(), 1);
        QCOMPARE(failed.size(), 1);
        QCOMPARE(failed.front().front().toString(), "the cause");
        QVERIFY(withoutMemory.back().front().toString().contains("not enough memory"));
    }

    void endingStopsTheRunningJob() {
        bool stopped = false;
        {
            std::binary_semaphore begun(0);
            Worker worker;
            worker.submit([&](const Control& control, const Worker::Deliver&) {
                begun.release();
                while (!control.stop.stop_requested())
                    std::this_thread::yield();
                stopped = true;
            });
            begun.acquire();
        }
        QVERIFY(stopped);
    }
};

QTEST_GUILESS_MAIN(WorkerTest)
#include "worker_test.moc"
