#include "core/scene/scene_file.h"

#include "core/formula/text.h"
#include "core/scene/json_text.h"
#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "core/scene/validation.h"
#include "core/scene/values.h"
#include "core/systems/kind.h"

#include <algorithm>

namespace parasol {
namespace {

std::vector<std::string> sceneKeys() {
    return {"format",   "title", "notes", "system", "orbits", "rule", "h",
            "duration", "order", "start", "kick",   "anchor", "view"};
}

std::vector<std::string> systemKeys(const SystemDefinition& system) {
    std::vector<std::string> keys{"kind"};
    for (const SystemField& field : kindOf(system).fields)
        keys.push_back(field.key);
    if (kindOf(system).hasTypedFormulas)
        keys.emplace_back("parameters");
    return keys;
}

bool isAmong(const std::string& key, std::span<const std::string> keys) {
    return std::ranges::find(keys, key) != keys.end();
}

/// A value in the file, with its path for messages.
class Entry {
public:
    Entry(const Json& value, std::string key) : value_(&value), key_(std::move(key)) {}

    const Json& json() const { return *value_; }
    const std::string& key() const { return key_; }

    /// A null counts as absent.
    std::optional<Entry> find(const std::string& name) const {
        const auto found = object().find(name);
        if (found == value_->end() || found->is_null())
            return std::nullopt;
        return Entry(*found, keyOf(name));
    }

    Entry require(const std::string& name, const std::string& example) const {
        if (const std::optional<Entry> entry = find(name))
            return *entry;
        std::string message = "this key is missing; add it, as in \"" + name + "\": " + example;
        for (auto item = value_->begin(); item != value_->end(); ++item)
            if (item.key() != name && text::isMisspelling(item.key(), name) && !isAmong(item.key(), sceneKeys())) {
                message += ", or mend the key " + text::inQuotes(item.key());
                break;
            }
        throw InputError({keyOf(name), message});
    }

    const Json& object() const {
        if (!value_->is_object())
            failExpecting(key_.empty() ? "a scene is an object in { }" : "must be an object in { }");
        return *value_;
    }

    double number() const {
        if (value_->is_string())
            return numberFrom(string(), key_);
        if (!value_->is_number())
            failExpecting("must be a number");
        return value_->get<double>();
    }

    /// A number does for a text, as the formula 0 or the title 2024.
    std::string string() const {
        if (value_->is_number())
            return jsonText(*value_, JsonLayout::OneLine);
        if (!value_->is_string())
            failExpecting("must be a text in double quotes");
        return value_->get<std::string>();
    }

    std::string name() const { return std::string(text::trimmed(string())); }
    State state() const { return list(&Entry::number, "[3, 0]"); }

    template <class Item>
    std::vector<Item> list(Item (Entry::*read)() const, const std::string& example) const {
        if (!value_->is_array())
            failExpecting("must be a list such as " + example);
        std::vector<Item> items;
        for (const Json& item : *value_)
            items.push_back((Entry(item, key_ + "[" + std::to_string(items.size()) + "]").*read)());
        return items;
    }

private:
    std::string keyOf(const std::string& name) const { return key_.empty() ? name : key_ + "." + name; }

    [[noreturn]] void failExpecting(const std::string& expectation) const {
        const std::string found = value_->is_array()    ? "a list"
                                  : value_->is_object() ? "an object"
                                  : value_->is_string() ? text::inQuotes(value_->get<std::string>())
                                                        : jsonText(*value_, JsonLayout::OneLine);
        throw InputError({key_, expectation + ", not " + found});
    }

    const Json* value_;
    std::string key_;
};

/// The members that this version does not know, each with a warning.
Json unknownMembers(const Entry& entry, std::span<const std::string> known, std::vector<std::string>& warnings) {
    constexpr std::size_t mostWarnings = 20;
    Json unknown = Json::object();
    for (auto item = entry.json().begin(); item != entry.json().end(); ++item) {
        if (isAmong(item.key(), known))
            continue;
        appendMember(unknown, item.key(), *item);
        if (unknown.size() <= mostWarnings)
            warnings.push_back("unknown key " + text::inQuotes(item.key()) +
                               (entry.key().empty() ? "" : " in " + entry.key()) + "; the nearest known key is " +
                               text::inQuotes(text::nearest(item.key(), known)));
    }
    if (unknown.size() > mostWarnings)
        warnings.push_back(text::counted(unknown.size() - mostWarnings, "more unknown key"));
    return unknown;
}

void checkFormat(const Entry& root) {
    const std::optional<Entry> entry = root.find("format");
    const double format = entry ? entry->number() : sceneFormat;
    if (format > sceneFormat)
        throw InputError({"format", "this scene has format " + entry->name() + ", and this Parasol reads format " +
                                        std::to_string(sceneFormat) + "; open it with a newer Parasol"});
    if (format != sceneFormat)
        throw InputError({"format", "must be " + std::to_string(sceneFormat) + ", not " + entry->name()});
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
    system.kind = kindFrom(entry.require("kind", R"("pendulum")").string(), "system.kind");
    for (const SystemField& field : kindOf(system).fields) {
        const Entry value = entry.require(field.key, field.example);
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
    const Entry orbits = root.require("orbits", "[[3, 0]]");
    if (orbits.json().is_array() && !orbits.json().empty() && orbits.json().front().is_number())
        throw InputError({"orbits", "needs one list for each orbit, so two pairs of brackets, as in [[3, 0]]"});
    scene.orbits = orbits.list(&Entry::state, "[[3, 0], [1.5, 0]]");
    setMethods(scene, methodsFrom(root.require("rule", R"("both")").string(), "rule"));
    scene.h = root.require("h", "0.35").number();
    scene.duration = root.require("duration", "16.8").number();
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

/// A key that was unknown to one kind of system is dropped once the scene has a kind that gives it a meaning.
void restoreUnknown(Json& object, const Json& unknown, std::span<const std::string> known) {
    for (auto item = unknown.begin(); item != unknown.end(); ++item)
        if (!isAmong(item.key(), known))
            appendMember(object, item.key(), *item);
}

} // namespace

LoadedScene readScene(std::string_view bytes) {
    const Json json = readJson(bytes);
    const Entry root(json, "");
    checkFormat(root);

    LoadedScene loaded;
    Scene& scene = loaded.scene;
    const Entry system = root.require("system", R"({"kind": "pendulum"})");
    scene.system = readSystem(system);
    readRun(root, scene);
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

    Json unknown = unknownMembers(root, sceneKeys(), loaded.warnings);
    if (Json inSystem = unknownMembers(system, systemKeys(scene.system), loaded.warnings); !inSystem.empty())
        appendMember(unknown, "system", std::move(inSystem));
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
    Json json = Json::object();
    json["format"] = sceneFormat;
    if (!scene.title.empty())
        json["title"] = scene.title;
    if (!scene.notes.empty())
        json["notes"] = scene.notes;
    json["system"] = systemJson(scene.system);
    json["orbits"] = scene.orbits;
    const std::size_t choice = methodChoiceOf(scene);
    if (choice == methodChoices().size())
        throw InputError({"rule", "a scene file has no name for this list of methods"});
    json["rule"] = methodChoices()[choice].name;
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
    if (!scene.unknownKeys.empty()) {
        const Json unknown = readJson(scene.unknownKeys);
        if (const auto inSystem = unknown.find("system"); inSystem != unknown.end())
            restoreUnknown(json["system"], *inSystem, systemKeys(scene.system));
        restoreUnknown(json, unknown, sceneKeys());
    }
    return jsonText(json, JsonLayout::Indented) + "\n";
}

} // namespace parasol
