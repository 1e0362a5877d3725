#include "app/commands.h"

#include "app/watchdog.h"
#include "core/derivation/derivation.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace parasol {
namespace {

enum class Format { Text, Latex, Json, Steps };

QString qt(const std::string& text) {
    return QString::fromStdString(text);
}

/// The formulas that scripts read, by their keys.
QJsonObject formulasOf(const Derivation& derivation) {
    QJsonObject object;
    for (const DerivationStep& step : derivation.steps) {
        QJsonArray formulas;
        for (const Equation& equation : step.equations)
            formulas.append(qt(equation.right.plain));
        if (step.key == "modified" || step.key == "P")
            object[qt(step.key)] = formulas;
        else if (step.key != "L_step" && step.key != "difference")
            object[qt(step.key)] = formulas.first();
    }
    return object;
}

/// All that the window shows.
QJsonObject stepsOf(const Derivation& derivation) {
    QJsonArray steps;
    for (const DerivationStep& step : derivation.steps) {
        QJsonArray equations;
        for (const Equation& equation : step.equations) {
            const Typeset whole = equation.left + Typeset::verbatim(" = ") + equation.right;
            equations.append(
                QJsonObject{{"plain", qt(equation.right.plain)}, {"latex", qt(whole.latex)}, {"html", qt(whole.html)}});
        }
        steps.append(QJsonObject{{"title", qt(step.title)}, {"sentence", qt(step.sentence)}, {"equations", equations}});
    }
    return {{"heading", qt(derivation.heading)}, {"steps", steps}};
}

Exit deriveScene(const Invocation& call) {
    const Scene scene = call.scene();
    const auto format = Format(call.choice("format", {"text", "latex", "json", "steps"}).value_or(0));
    const DerivationRequest request{scene.system, Invocation::oneRule(scene), scene.order, call.has("full"),
                                    call.has("general")};
    if (request.general && format == Format::Json)
        throw InputError({"--general", "a general form is not in the formula syntax; use --format text or latex"});
    const std::string advice = scene.system.kind == SystemKind::Vortices
                                   ? "try a lower --order, or --general for the closed forms"
                                   : "try a lower --order";
    std::string text;
    try {
        const Watchdog watchdog(call.number("time-limit", 0.01, 1e6).value_or(derivationSeconds),
                                call.number("memory-limit", 1, 1e6).value_or(derivationMegabytes), "the derivation",
                                advice);
        const Derivation derivation = derive(request);
        text = format == Format::Text ? plainText(derivation)
               : format == Format::Latex
                   ? latexDocument(derivation)
                   : QJsonDocument(format == Format::Json ? formulasOf(derivation) : stepsOf(derivation))
                         .toJson()
                         .toStdString();
    } catch (const std::bad_alloc&) {
        complain("the derivation ran out of memory; " + advice);
        return Exit::Failure;
    }
    return call.write(text);
}

} // namespace

Command deriveCommand() {
    return {"derive",
            "SCENE",
            "The Lagrangians and modified equations, as formulas.",
            {{"full", "For the doubled system, in x and y."},
             {"general", "For any U and V, or any number of vortices."},
             {"format", "text (the default), latex, json or steps.", "FORMAT"},
             {"time-limit", QString("Give up after so many seconds; %1 by default.").arg(derivationSeconds), "S"},
             {"memory-limit", QString("Give up at so many megabytes; %1 by default.").arg(derivationMegabytes), "MB"}},
            deriveScene};
}

} // namespace parasol
