#include "ui/background/derived_steps.h"

#include "core/scene/json_text.h"
#include "ui/math/inline_formulas.h"

namespace parasol {
namespace {

/// The place of the last sign within the limit that stands in no braces. Each sign begins a line of the TeX.
qsizetype lastBreak(const QString& latex, qsizetype longest) {
    qsizetype place = 0;
    int depth = 0;
    for (qsizetype at = 0; at < longest; ++at) {
        depth += latex[at] == u'{' ? 1 : latex[at] == u'}' ? -1 : 0;
        if (depth == 0 && (latex[at] == u'\n' || latex[at] == u'='))
            place = at + (latex[at] == u'=' ? 1 : 0);
    }
    return place;
}

} // namespace

DerivedSteps derivedStepsFrom(const QByteArray& json) {
    const Json result = Json::parse(json.begin(), json.end(), nullptr, false);
    if (!result.is_object() || !result.contains("steps"))
        return {};
    const auto text = [](const Json& object, const char* key) { return QString::fromStdString(object.value(key, "")); };
    DerivedSteps derived{text(result, "heading"), {}};
    for (const Json& step : result.at("steps")) {
        derived.steps.push_back({text(step, "key"), text(step, "title"), text(step, "sentence"), {}});
        for (const Json& equation : step.at(step.contains("typeset") ? "typeset" : "equations"))
            derived.steps.back().equations.push_back({text(equation, "latex"), text(equation, "plain")});
    }
    return derived;
}

Scene sceneToDerive(const Scene& scene, const Method& method, int order) {
    Scene bare{.system = scene.system, .order = order};
    setMethods(bare, {withVariant(withRule({}, method), method.variant)});
    // Parameters stay symbols, so moving their sliders changes nothing here.
    for (std::size_t i = 0; i < parametersOf(bare.system).size(); ++i)
        setParameter(bare.system, i, 1);
    return bare;
}

void appendEquation(QTextCursor& cursor, const QString& latex, qsizetype longest, double indent) {
    QTextBlockFormat hanging;
    hanging.setLeftMargin(2 * indent);
    hanging.setTextIndent(-indent);
    hanging.setTopMargin(3);
    hanging.setBottomMargin(3);
    cursor.insertBlock(hanging, {});
    const bool cut = latex.size() > longest;
    tex::insertFormula(cursor,
                       {QString("$$" + (cut ? latex.left(lastBreak(latex, longest)) + "\\;\\cdots" : latex) + "$$"),
                        tex::Mode::Display});
}

} // namespace parasol
