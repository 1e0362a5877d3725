#pragma once

#include "core/scene/scene.h"

#include <QElapsedTimer>
#include <QJsonObject>

#include <algorithm>
#include <vector>

/// Each benchmark gives its measurements in seconds, by name. report.py sets them against their baselines.
namespace parasol::bench {

QJsonObject orbit();
QJsonObject projectedSteps();
QJsonObject mapsAgainstScalar();
QJsonObject vortexScaling();
QJsonObject cancelling();
QJsonObject rk4AgainstOdeint();

QJsonObject drawing();

QJsonObject frames();
QJsonObject millionSteps();
QJsonObject manyVortices();
QJsonObject mostVortices();
QJsonObject vortexDrag();
QJsonObject drafts();
QJsonObject firstFrame();

template <class Work>
double secondsOf(Work work) {
    QElapsedTimer clock;
    clock.start();
    work();
    return static_cast<double>(clock.nsecsElapsed()) * 1e-9;
}

template <class Work>
double medianSeconds(int repeats, Work work) {
    std::vector<double> times(repeats);
    std::ranges::generate(times, [&] { return secondsOf(work); });
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// Equal vortices in a sunflower's pattern, so that their density does not depend on their number.
Scene vortexCloud(int count, double duration);

} // namespace parasol::bench
