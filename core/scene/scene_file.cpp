#include "core/scene/scene_file.h"

#include "core/formula/text.h"
#include "core/scene/entry.h"
#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "core/scene/method_list.h"
#include "core/scene/validation.h"
#include "core/scene/values.h"
#include "core/systems/kind.h"

#include <cmath>

namespace parasol {
namespace {

std::vector<std::string> sceneKeys() {
    return {"format", "title",    "notes", "system", "orbits", "rule",   "methods",
            "h",      "duration", "order", "start",  "kick",   "anchor", "view"};
}

std::vector<std::string> systemKeys(const SystemDefinition& system) {
    std::vector<std::string> keys{"kind"};
    for (const SystemField& field : kindOf(system).fields)
        keys.push_back(field.key);
    if (kindOf(system).hasTypedFormulas)
        keys.emplace_back("parameters");
    return keys;
}

void checkFormat(const Entry& root) {
    const std::optional<Entry> entry = root.find("format");
    const double format = entry ? entry->number() : sceneFormat;
    if (format > sceneFormat)
        throw InputError({"format", "this scene has format " + entry->name() +
                                        ", and this Parasol reads formats up to " + std::to_string(sceneFormat) +
                                        "; open it with a newer Parasol"});
    if (format < 1 || format != std::floor(format))
        throw InputError(
            {"format", "must be a whole number from 1 to " + std::to_string(sceneFormat) + ", not " + entry->name()});
}

std::vector<Parameter> readParameters(const Entry& system) {
    std::vector<Parameter> parameters;
    if (const std::optional<Entry> entry = system.find("parameters"))
        for (auto item = entry->object().begin(); item != entry->json().end(); ++item) {
            const std::string name(text::trimmed(item.key()));
            const std::string key = isValidName(name) ? entry->key() + "." + name : entry->key();
            parameters.push_back({name, Entry(*item, key).number()});
        }
    return parameters;
}

SystemDefinition readSystem(const Entry& entry) {
    SystemDefinition system;
    system.kind = kindFrom(entry.require("kind", R"("pendulum")", sceneKeys()).string(), "system.kind");
    for (const SystemField& field : kindOf(system).fields) {
        const Entry value = entry.require(field.key, field.example, sceneKeys());
        visitField(
            field, [&](SystemField::Text text) { system.*text.formula = value.string(); },
            [&](SystemField::Variables) { system.variables = value.list(&Entry::name, field.example); },
            [&](SystemField::Alpha) { system.alpha = value.list(&Entry::string, field.example); },
            [&](SystemField::BodyStrengths) { system.strengths = value.list(&Entry::number, field.example); });
    }
    if (kindOf(system).hasTypedFormulas)
        system.parameters = readParameters(entry);
    return system;
}

void readRun(const Entry& root, Scene& scene) {
    const Entry orbits = root.require("orbits", "[[3, 0]]", sceneKeys());
    if (orbits.json().is_array() && !orbits.json().empty() && orbits.json().front().is_number())
        throw InputError({"orbits", "needs one list for each orbit, so two pairs of brackets, as in [[3, 0]]"});
    scene.orbits = orbits.list(&Entry::state, "[[3, 0], [1.5, 0]]");
    scene.h = root.require("h", "0.35", sceneKeys()).number();
    scene.duration = root.require("duration", "16.8", sceneKeys()).number();
    if (const auto order = root.find("order"))
        scene.order = static_cast<int>(wholeNumberFrom(order->number(), 0, limits::order, "order"));
    if (const auto start = root.find("start"))
        scene.start = startFrom(start->string(), "start");
    if (const auto kick = root.find("kick"))
        scene.kick = kick->state();
    if (const auto anchor = root.find("anchor"))
        scene.anchor = wholeNumberFrom(anchor->number(), 0, limits::steps, "anchor");
}

Json systemJson(const SystemDefinition& system) {
    Json json = Json::object();
    json["kind"] = nameOf(system.kind);
    for (const SystemField& field : kindOf(system).fields)
        json[field.key] = visitField(
            field, [&](SystemField::Text text) { return Json(system.*text.formula); },
            [&](SystemField::Variables) { return Json(system.variables); },
            [&](SystemField::Alpha) { return Json(system.alpha); },
            [&](SystemField::BodyStrengths) { return Json(system.strengths); });
    if (kindOf(system).hasTypedFormulas)
        for (const Parameter& parameter : system.parameters)
            json["parameters"][parameter.name] = parameter.value;
    return json;
}

} // namespace

LoadedScene readScene(std::string_view bytes) {
    LoadedScene loaded;
    const Json json = readJson(bytes, loaded.warnings);
    const Entry root(json, "");
    checkFormat(root);

    Scene& scene = loaded.scene;
    const Entry system = root.require("system", R"({"kind": "pendulum"})", sceneKeys());
    scene.system = readSystem(system);
    readRun(root, scene);
    Json inMethods;
    if (const auto list = root.find("methods")) {
        if (root.find("rule"))
            throw InputError({"rule",
                              R"(a scene has either "rule" or "methods", and this one has both; remove "rule", )"
                              R"(since each method has its own, as in "methods": [{"rule": "midpoint"}])"});
        setMethods(scene, readMethods(*list, inMethods, loaded.warnings));
    } else {
        const Entry rule = root.require("rule", R"("both")", sceneKeys());
        setMethods(scene, rule.json().is_object() ? std::vector{readRule(rule, loaded.warnings)}
                                                  : methodsFrom(rule.string(), "rule"));
    }
    if (const auto title = root.find("title"))
        scene.title = title->string();
    if (const auto notes = root.find("notes"))
        scene.notes = notes->string();
    if (const auto view = root.find("view")) {
        if (view->json().is_object())
            scene.view = jsonText(view->json(), JsonLayout::OneLine);
        else
            loaded.warnings.emplace_back("view: must be an object in { }, and is ignored");
    }

    Json unknown = root.unknownMembers(sceneKeys(), loaded.warnings);
    if (Json inSystem = system.unknownMembers(systemKeys(scene.system), loaded.warnings); !inSystem.empty())
        appendMember(unknown, "system", std::move(inSystem));
    if (!inMethods.empty())
        appendMember(unknown, "methods", std::move(inMethods));
    if (!unknown.empty())
        scene.unknownKeys = jsonText(unknown, JsonLayout::OneLine);
    validate(scene);
    return loaded;
}

SystemDefinition exampleSystem(SystemKind kind) {
    Json json = {{"kind", nameOf(kind)}};
    for (const SystemField& field : kindOf({.kind = kind}).fields)
        json[field.key] = readJson(field.example);
    return readSystem({json, "system"});
}

std::string writeScene(const Scene& scene) {
    const Json unknown = scene.unknownKeys.empty() ? Json::object() : readJson(scene.unknownKeys);
    const Json inMethods = unknown.value("methods", Json());
    // A scene is written in the oldest format that can hold it, so that earlier releases can read it.
    const std::size_t choice = methodChoiceOf(scene);
    const bool named = choice < methodChoices().size() && inMethods.size() != methodsOf(scene).size();
    Json json = Json::object();
    int format = 1;
    for (const Method& method : named ? std::vector<Method>() : methodsOf(scene))
        format = std::max(format, oldestFormatFor(method));
    json["format"] = format;
    if (!scene.title.empty())
        json["title"] = scene.title;
    if (!scene.notes.empty())
        json["notes"] = scene.notes;
    json["system"] = systemJson(scene.system);
    json["orbits"] = scene.orbits;
    if (named)
        json["rule"] = methodChoices()[choice].name;
    else
        json["methods"] = methodsJson(methodsOf(scene), inMethods);
    json["h"] = scene.h;
    json["duration"] = scene.duration;
    json["order"] = scene.order;
    json["start"] = nameOf(scene.start);
    if (!scene.kick.empty())
        json["kick"] = scene.kick;
    if (scene.anchor != 0)
        json["anchor"] = scene.anchor;
    if (!scene.view.empty())
        json["view"] = readJson(scene.view);
    if (const auto inSystem = unknown.find("system"); inSystem != unknown.end())
        restoreUnknown(json["system"], *inSystem, systemKeys(scene.system));
    restoreUnknown(json, unknown, sceneKeys());
    return jsonText(json, JsonLayout::Indented) + "\n";
}

} // namespace parasol
