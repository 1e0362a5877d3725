#pragma once

// What `parasol derive --format steps` gives, and how its equations go into a text.

#include "core/scene/scene.h"

#include <QTextCursor>

namespace parasol {

struct DerivedSteps {
    struct Equation {
        QString latex;
        QString plain;
    };
    struct Step {
        QString key;
        QString title;
        QString sentence;
        std::vector<Equation> equations;
    };

    QString heading;
    std::vector<Step> steps;
};

/// Empty unless it is such output.
DerivedSteps derivedStepsFrom(const QByteArray& json);

/// All of a scene that a derivation of this method depends on.
Scene sceneToDerive(const Scene& scene, const Method& method, int order);

/// A paragraph with hanging lines, which is cut after about so many characters of TeX.
void appendEquation(QTextCursor& cursor, const QString& latex, qsizetype longest, double indent);

} // namespace parasol
