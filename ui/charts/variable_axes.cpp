#include "ui/charts/variable_axes.h"

#include "ui/document/edits.h"
#include "ui/math/italics.h"

#include <QRegularExpression>

namespace parasol {
namespace {

bool isLength(const QString& name) {
    static const QRegularExpression usual(R"(^([xyzrXYZR]_?\d*|q_?\d+)$)");
    return usual.match(name).hasMatch();
}

bool isAngle(const SystemDefinition& system, const QString& name) {
    static const QRegularExpression usual(R"(^(phi|theta|psi|φ|ϕ|θ|ψ)_?\d*$)");
    if (kindOf(system).swings)
        return name == u"q";
    if (usual.match(name).hasMatch())
        return true;
    const QString formula = QString::fromStdString(system.kinetic + " " + system.potential + " " + system.hamiltonian);
    if (!formula.contains("sin") && !formula.contains("cos"))
        return false;
    const QString word = QRegularExpression::escape(name) + "(?!\\w)";
    const auto count = [&formula](const QString& pattern) { return formula.count(QRegularExpression(pattern)); };
    const qsizetype periodic = count("(sin|cos)(\\(\\s*" + word + "\\s*\\)|\\s+" + word + ")");
    return periodic > 0 && periodic == count("(?<![A-Za-z_])" + word) && !QString("xyzXYZ").contains(name);
}

bool isHarmonic(const SystemDefinition& system) {
    static const QRegularExpression halfSquare(R"(^([pq](\^2|\*\*2|²|\*[pq])/2|(0\.5|½|1/2)\*?[pq](\^2|\*\*2|²))$)");
    const auto matches = [](const std::string& text) {
        return halfSquare.match(QString::fromStdString(text).remove(u' ')).hasMatch();
    };
    return matches(system.kinetic) && matches(system.potential);
}

} // namespace

Axis variableAxis(const Scene& scene, const std::string& name, double from, double to) {
    const QString label = QString::fromStdString(name);
    return {.label = label,
            .from = from,
            .to = to,
            .isAngle = isAngle(scene.system, label),
            .typeset = tex::variable(label)};
}

bool isLengthAxis(const Scene& scene, const std::string& name) {
    const QString label = QString::fromStdString(name);
    return isLength(label) && !isAngle(scene.system, label);
}

bool hasEqualScales(const Scene& scene, const View& view) {
    const std::vector<std::string> names = pointColumns(scene);
    return view.additions.equalScales.value_or(
        isHarmonic(scene.system) ||
        (isLengthAxis(scene, names.at(view.xVariable)) && isLengthAxis(scene, names.at(view.yVariable))));
}

} // namespace parasol
