#include "app/command.h"

#include "app/watchdog.h"
#include "core/derivation/documents.h"
#include "core/scene/json_text.h"
#include "core/systems/kind.h"

namespace parasol {
namespace {

enum class Format { Text, Latex, Json, Steps };

/// The formulas that scripts read, by their keys.
Json formulasOf(const Derivation& derivation) {
    Json object = Json::object();
    for (const DerivationStep& step : derivation.steps) {
        Json formulas = Json::array();
        for (const Equation& equation : step.equations)
            formulas.push_back(equation.right.plain);
        if (step.key == "correction") {
            object["H_2"] = formulas.back();
            formulas.erase(formulas.size() - 1);
            object["alpha_2"] = formulas;
        } else if (step.key == "modified" || step.key == "P")
            object[step.key] = formulas;
        else if (step.key != "L_step" && step.key != "difference")
            object[step.key] = formulas.front();
    }
    return object;
}

Json jsonOf(const std::vector<Equation>& equations) {
    Json list = Json::array();
    for (const Equation& equation : equations) {
        const Typeset whole = equation.left + Typeset::verbatim(" = ") + equation.right;
        list.push_back({{"plain", equation.right.plain}, {"latex", whole.latex}, {"html", whole.html}});
    }
    return list;
}

/// All that the window shows.
Json stepsOf(const Derivation& derivation) {
    Json steps = Json::array();
    for (const DerivationStep& step : derivation.steps) {
        steps.push_back({{"key", step.key},
                         {"title", step.title},
                         {"sentence", step.sentence},
                         {"equations", jsonOf(step.equations)}});
        if (step.asMatrix || step.eigenvalues)
            steps.back()["typeset"] = jsonOf(equationsToSet(step));
    }
    return {{"heading", derivation.heading}, {"steps", steps}};
}

std::string textOf(const Derivation& derivation, Format format) {
    switch (format) {
    case Format::Text: return plainText(derivation);
    case Format::Latex: return latexDocument(derivation);
    case Format::Json: return formulasOf(derivation).dump(4) + "\n";
    case Format::Steps: return stepsOf(derivation).dump(4) + "\n";
    }
    return {};
}

Exit deriveScene(const Invocation& call) {
    const Scene scene = call.scene();
    const auto format = Format(call.choice("format", {"text", "latex", "json", "steps"}).value_or(0));
    const Method method = Invocation::oneMethod(scene);
    const DerivationRequest request{scene.system,        method,           orderOf(scene, method), call.has("full"),
                                    call.has("general"), call.has("brief")};
    if (request.general && format == Format::Json)
        throw InputError({"--general", "a general form is not in the formula syntax; use --format text or latex"});
    const std::optional<GeneralForm>& general = kindOf(scene.system).generalForm;
    const std::string advice = general && general->preferred ? "try a lower --order, or --general for the closed forms"
                                                             : "try a lower --order";
    std::string text;
    try {
        const Watchdog watchdog(call.number("time-limit", 0.01, 1e6).value_or(derivationSeconds),
                                call.number("memory-limit", 1, 1e6).value_or(derivationMegabytes), "the derivation",
                                advice);
        text = textOf(derive(request), format);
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
             {"brief", "End with the difference equation."},
             {"format", "text (the default), latex, json or steps.", "FORMAT"},
             {"time-limit", QString("Give up after so many seconds; %1 by default.").arg(derivationSeconds), "S"},
             {"memory-limit", QString("Give up at so many megabytes; %1 by default.").arg(derivationMegabytes), "MB"}},
            deriveScene};
}

} // namespace parasol
