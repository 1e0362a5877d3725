#include "ui/charts/method_labels.h"

#include "core/scene/method_names.h"
#include "ui/edits/mesh_times.h"
#include "ui/edits/rule_choices.h"
#include "ui/view/words.h"

namespace parasol {
namespace {

/// One thing in which two methods can differ, in words. They are empty for a method that lacks the thing.
struct Property {
    const char* pattern;
    QString (*of)(const Scene&, const Method&);
};

constexpr std::array<Property, 7> properties{{
    {"%1",
     [](const Scene&, const Method& method) {
         return hasVariants(method) ? QString::fromUtf8(rowOf(method.variant).name) : QString();
     }},
    {"%1", [](const Scene&, const Method& method) { return QString::fromStdString(method.label); }},
    {"ν = %1", [](const Scene&, const Method& method) { return numberLabel(method.filter.nu); }},
    {"s = %1", [](const Scene&, const Method& method) { return numberLabel(method.filter.share); }},
    {"h = %1", [](const Scene& scene, const Method& method) { return numberLabel(stepOf(scene, method), 6); }},
    {"%1 start",
     [](const Scene& scene, const Method& method) {
         return offers(method, Capability::SecondPoint) ? QString::fromUtf8(nameOf(startOf(scene, method))) : QString();
     }},
    {"order %1", [](const Scene& scene,
                    const Method& method) { return QString::number(keptOrder(method, orderOf(scene, method))); }},
}};

/// As the most general kind, so that the pendulum and the same formulas typed out are alike.
SystemDefinition widest(SystemDefinition system) {
    while (const auto widened = kindOf(system).widened)
        system = widened(system);
    return system;
}

/// The pinned formulas themselves, if they are short enough for a legend.
void addFormulas(QStringList& differences, const QString& name, const std::vector<std::string>& own,
                 const std::vector<std::string>& pinned) {
    constexpr qsizetype longest = 24;
    const QString text = listOf(pinned).join(", ").simplified();
    if (QString(text).remove(u' ') != listOf(own).join(u',').simplified().remove(u' '))
        differences << (text.size() > longest ? "another " + name
                                              : name + " = " + (pinned.size() > 1 ? "(" + text + ")" : text));
}

QStringList differencesOfSystems(const SystemDefinition& system, const SystemDefinition& pinnedSystem) {
    const SystemDefinition own = widest(system);
    const SystemDefinition pinned = widest(pinnedSystem);
    const std::optional<Bodies>& bodies = kindOf(pinned).bodies;
    if (own.kind != pinned.kind || variableNames(own) != variableNames(pinned))
        return {bodies && own.kind == pinned.kind ? "another number of " + QString::fromStdString(bodies->plural)
                                                  : "another system"};
    QStringList differences;
    addFormulas(differences, "α", own.alpha, pinned.alpha);
    addFormulas(differences, "H", {own.hamiltonian}, {pinned.hamiltonian});
    const std::vector<Parameter> parameters = parametersOf(own);
    QStringList values;
    for (const Parameter& parameter : parametersOf(pinned))
        if (std::ranges::find(parameters, parameter) == parameters.end())
            values << QString::fromStdString(parameter.name) + " = " + numberLabel(parameter.value, 6);
    constexpr qsizetype mostListed = 3;
    return differences +
           (values.size() <= mostListed ? values : QStringList{bodies ? "other strengths" : "other parameters"});
}

} // namespace

std::vector<Panel> methodPanels(const Scene& scene, const Axis& x, const Axis& y) {
    std::vector<Panel> panels;
    for (const QString& title : listOf(methodTitles(scene)))
        panels.push_back({title, x, y});
    return panels;
}

void addSharedEntry(Scenery& scenery, const Scene& scene, WithStep withStep) {
    QStringList shared;
    const std::vector<Method> methods = methodsOf(scene);
    const bool oneRule = std::ranges::count(methods, methods.front().label, &Method::label) == std::ssize(methods);
    if (const std::string title = sharedTitle(scene); !title.empty())
        shared << QString::fromStdString(title) + (!oneRule ? "" : hasVariants(methods.front()) ? " rule" : " method");
    if (withStep == WithStep::Yes && finestStep(scene) == coarsestStep(scene))
        shared << "h = " + numberLabel(finestStep(scene), 6);
    if (!shared.empty())
        scenery.legend.insert(scenery.legend.begin(), keyed("shared", {shared.join(", ")}));
}

void remarkOnLack(Panel& panel, const Method& method, const QString& thing) {
    if (hasAction(method))
        return;
    panel.remark =
        "No " + thing + (offers(method, Capability::SecondPoint) ? ": not variational" : ": a one-step method");
    panel.explanation = sentenceOf(whyItLacks(method, thing.toStdString()));
}

LegendEntry pinnedEntry(const ChartInput& input, LegendEntry entry) {
    entry.key = entry.text;
    if (input.standsAlone && input.view.pinned)
        entry.text += pinnedDifferences(input.scene, *input.view.pinned);
    return entry;
}

QString pinnedDifferences(const Scene& scene, const Scene& pinned) {
    const std::vector<Method> methods = methodsOf(scene);
    const std::vector<Method> pinnedMethods = methodsOf(pinned);
    QStringList differences = differencesOfSystems(scene.system, pinned.system);
    for (const Property& property : properties) {
        QStringList values;
        bool differs = false;
        for (std::size_t i = 0; i < methods.size(); ++i) {
            values << property.of(pinned, pinnedMethods.at(counterpartIn(pinned, scene, i)));
            const QString own = property.of(scene, methods[i]);
            differs = differs ||
                      (!values.back().isEmpty() && values.back() != (own.isEmpty() ? property.of(scene, {}) : own));
        }
        values.removeAll(QString());
        values.removeDuplicates();
        if (differs)
            differences << QString(property.pattern).arg(values.join(" / "));
    }
    for (std::size_t i = 0; i < methods.size(); ++i)
        if (const Method& other = pinnedMethods.at(counterpartIn(pinned, scene, i));
            other.name == methods[i].name && other.label == methods[i].label && !sameRule(other, methods[i])) {
            differences << "other coefficients";
            break;
        }
    if (variableNames(scene.system) == variableNames(pinned.system)) {
        if (scene.orbits != pinned.orbits)
            differences << "other initial points";
        if (scene.kick != pinned.kick)
            differences << (pinned.kick.empty() ? "no kick" : scene.kick.empty() ? "with a kick" : "another kick");
    }
    if (scene.duration != pinned.duration)
        differences << "until t = " + numberLabel(pinned.duration, 6);
    return differences.empty() ? QString() : ": " + differences.join(", ");
}

} // namespace parasol
