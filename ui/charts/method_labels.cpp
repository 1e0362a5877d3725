#include "ui/charts/method_labels.h"

#include "core/scene/method_names.h"
#include "ui/document/mesh_times.h"
#include "ui/document/words.h"

namespace parasol {
namespace {

/// One thing in which two methods can differ, in words.
struct Property {
    const char* pattern;
    QString (*of)(const Scene&, const Method&);
};

constexpr std::array<Property, 7> properties{{
    {"%1", [](const Scene&, const Method& method) { return QString::fromUtf8(rowOf(method.variant).name); }},
    {"%1", [](const Scene&, const Method& method) { return QString::fromStdString(method.label); }},
    {"ν = %1", [](const Scene&, const Method& method) { return numberLabel(method.filter.nu); }},
    {"s = %1", [](const Scene&, const Method& method) { return numberLabel(method.filter.share); }},
    {"h = %1", [](const Scene& scene, const Method& method) { return numberLabel(stepOf(scene, method), 6); }},
    {"%1 start",
     [](const Scene& scene, const Method& method) { return QString::fromUtf8(nameOf(startOf(scene, method))); }},
    {"order %1",
     [](const Scene& scene, const Method& method) { return QString::number(orderOf(scene, method) / 2 * 2); }},
}};

} // namespace

std::vector<Panel> methodPanels(const Scene& scene, const Axis& x, const Axis& y) {
    std::vector<Panel> panels;
    for (const QString& title : listOf(methodTitles(scene)))
        panels.push_back({title, x, y});
    return panels;
}

void addSharedEntry(Scenery& scenery, const Scene& scene, WithStep withStep) {
    QStringList shared;
    if (const std::string rule = sharedTitle(scene); !rule.empty())
        shared << QString::fromStdString(rule) +
                      (rule.find(methodsOf(scene).front().label) == rule.npos ? "" : " rule");
    if (withStep == WithStep::Yes && finestStep(scene) == coarsestStep(scene))
        shared << "h = " + numberLabel(finestStep(scene), 6);
    if (!shared.empty())
        scenery.legend.insert(scenery.legend.begin(), {shared.join(", ")});
}

void remarkOnLack(Panel& panel, const Method& method, const QString& thing) {
    if (hasAction(method))
        return;
    panel.remark = "No " + thing + (rowOf(method.variant).usesStart ? ": not variational" : ": a one-step method");
    panel.explanation = sentenceOf(whyItLacks(method, thing.toStdString()));
}

QString pinnedLabel(const Scene& scene, const Scene& pinned) {
    const std::vector<Method> methods = methodsOf(scene);
    const std::vector<Method> pinnedMethods = methodsOf(pinned);
    QStringList differences;
    for (const Property& property : properties) {
        QStringList values;
        bool differs = false;
        for (std::size_t i = 0; i < methods.size(); ++i) {
            values << property.of(pinned, pinnedMethods.at(counterpartIn(pinned, scene, i)));
            differs = differs || values.back() != property.of(scene, methods[i]);
        }
        values.removeDuplicates();
        if (differs)
            differences << QString(property.pattern).arg(values.join(" / "));
    }
    return differences.empty() ? "pinned" : "pinned: " + differences.join(", ");
}

} // namespace parasol
