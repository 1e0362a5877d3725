#include "tests/bench/benchmarks.h"

#include <QApplication>
#include <QJsonDocument>
#include <QStandardPaths>

#include <cstdio>
#include <map>

int main(int argc, char** argv) {
    using namespace parasol::bench;
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("QT_QPA_PLATFORM", "offscreen").toUtf8());
    const QApplication application(argc, argv);
    QApplication::setStyle("Fusion");
    QStandardPaths::setTestModeEnabled(true);
    const std::map<QString, QJsonObject (*)()> benchmarks{{"orbit", orbit},
                                                          {"projected", projectedSteps},
                                                          {"maps", mapsAgainstScalar},
                                                          {"vortices", vortexScaling},
                                                          {"cancelling", cancelling},
                                                          {"odeint", rk4AgainstOdeint},
                                                          {"drawing", drawing},
                                                          {"frames", frames},
                                                          {"million-steps", millionSteps},
                                                          {"many-vortices", manyVortices},
                                                          {"most-vortices", mostVortices},
                                                          {"vortex-drag", vortexDrag},
                                                          {"drafts", drafts},
                                                          {"first-frame", firstFrame}};
    const auto chosen = benchmarks.find(QApplication::arguments().value(1));
    if (chosen == benchmarks.end()) {
        std::fputs("This program serves tests/bench/run.\n", stderr);
        return 2;
    }
    std::fputs(QJsonDocument(chosen->second()).toJson().constData(), stdout);
}
