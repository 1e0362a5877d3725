#pragma once

// Reads the output of `parasol derive --format steps`, and puts its equations into a text document.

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

/// Returns no steps if the JSON is not such output.
DerivedSteps derivedStepsFrom(const QByteArray& json);

/// Reduces a scene to what the derivation of this method depends on.
Scene sceneToDerive(const Scene& scene, const Method& method, int order);

/// Appends the equation as a paragraph with hanging lines, cut after about `longest` characters of TeX.
void appendEquation(QTextCursor& cursor, const QString& latex, qsizetype longest, double indent);

} // namespace parasol
