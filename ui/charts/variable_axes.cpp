#include "ui/charts/variable_axes.h"

#include "core/formula/parser.h"
#include "ui/edits/edits.h"
#include "ui/math/italics.h"
#include "ui/view/angles.h"

#include <QRegularExpression>

namespace parasol {
namespace {

bool isLength(const QString& name) {
    static const QRegularExpression usual(R"(^([xyzrXYZR]_?\d*|q_?\d+)$)");
    return usual.match(name).hasMatch();
}

/// Empty for a parameter or h, and for bodies, which have no angles.
std::optional<std::size_t> variableNamed(const Scene& scene, const std::string& name) {
    const std::vector<std::string> names = hasBodies(scene) ? std::vector<std::string>() : variableNames(scene.system);
    const auto found = std::ranges::find(names, name);
    return found == names.end() ? std::nullopt : std::optional(std::size_t(found - names.begin()));
}

/// Whether the formula is half the square of its variable, whatever the parameters are.
bool isHalfSquare(const std::string& text, const std::string& variable, const std::vector<Parameter>& parameters) {
    std::vector<std::string> names{variable};
    std::ranges::transform(parameters, std::back_inserter(names), &Parameter::name);
    std::vector<double> values(names.size(), NAN);
    const Formula formula = parseFormula(text, names);
    return std::ranges::all_of(std::array{-1000.5, 0.125, 3.0}, [&](double x) {
        values.front() = x;
        return formulaValue(formula, values) == x * x / 2;
    });
}

bool isHarmonic(const SystemDefinition& system) {
    return system.kind == SystemKind::Separable && isHalfSquare(system.kinetic, "p", system.parameters) &&
           isHalfSquare(system.potential, "q", system.parameters);
}

} // namespace

Axis variableAxis(const Scene& scene, const View& view, const std::string& name, double from, double to) {
    const std::optional<std::size_t> variable = variableNamed(scene, name);
    const QString label = QString::fromStdString(name);
    return {.label = label,
            .from = from,
            .to = to,
            .isAngle = variable && isAngle(scene, view, *variable),
            .typeset = tex::variable(label),
            .variable = variable};
}

bool isLengthAxis(const Scene& scene, const View& view, const std::string& name) {
    const std::optional<std::size_t> variable = variableNamed(scene, name);
    // A flow may well be periodic in x and y, while a periodic q1 is an angle and nothing else.
    return isLength(QString::fromStdString(name)) &&
           (name.size() == 1 || !variable || !isAngle(scene, view, *variable));
}

bool hasEqualScales(const Scene& scene, const View& view) {
    const std::vector<std::string> names = pointColumns(scene);
    return view.additions.equalScales.value_or(
        isHarmonic(scene.system) ||
        (isLengthAxis(scene, view, names.at(view.xVariable)) && isLengthAxis(scene, view, names.at(view.yVariable))));
}

} // namespace parasol
