#pragma once

#include "tests/app/program.h"
#include "ui/files/scene_source.h"

namespace parasol::test {

/// The base of the tests that run `parasol export` in a folder of their own.
struct Exporter {
    Shell shell;

    bool exports(const QString& arguments, const Scene& scene = loadScene("pendulum").scene) {
        const Finished finished = shell("parasol export - " + arguments, QByteArray::fromStdString(writeScene(scene)));
        return QTest::qVerify(finished.code == 0, "export", qPrintable(finished.err), __FILE__, __LINE__);
    }
};

} // namespace parasol::test
