#include "ui/charts/variable_axes.h"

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

bool isHarmonic(const SystemDefinition& system) {
    static const QRegularExpression halfSquare(R"(^([pq](\^2|\*\*2|²|\*[pq])/2|(0\.5|½|1/2)\*?[pq](\^2|\*\*2|²))$)");
    const auto matches = [](const std::string& text) {
        return halfSquare.match(QString::fromStdString(text).remove(u' ')).hasMatch();
    };
    return matches(system.kinetic) && matches(system.potential);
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
