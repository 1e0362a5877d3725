#include "core/scene/entry.h"

#include "core/formula/text.h"
#include "core/scene/values.h"

#include <algorithm>

namespace parasol {
namespace {

bool isAmong(const std::string& key, std::span<const std::string> keys) {
    return std::ranges::find(keys, key) != keys.end();
}

} // namespace

std::optional<Entry> Entry::find(const std::string& name) const {
    const auto found = object().find(name);
    if (found == value_->end() || found->is_null())
        return std::nullopt;
    return Entry(*found, keyOf(name));
}

Entry Entry::require(const std::string& name, const std::string& example, std::span<const std::string> known) const {
    if (const std::optional<Entry> entry = find(name))
        return *entry;
    std::string message = "this key is missing; add it, as in \"" + name + "\": " + example;
    for (auto item = value_->begin(); item != value_->end(); ++item)
        if (item.key() != name && text::isMisspelling(item.key(), name) && !isAmong(item.key(), known)) {
            message += ", or mend the key " + text::inQuotes(item.key());
            break;
        }
    throw InputError({keyOf(name), message});
}

const Json& Entry::object() const {
    if (!value_->is_object())
        failExpecting(key_.empty() ? "a scene is an object in { }" : "must be an object in { }");
    return *value_;
}

double Entry::number() const {
    if (value_->is_string())
        return numberFrom(string(), key_);
    if (!value_->is_number())
        failExpecting("must be a number");
    return value_->get<double>();
}

std::string Entry::string() const {
    if (value_->is_number())
        return jsonText(*value_, JsonLayout::OneLine);
    if (!value_->is_string())
        failExpecting("must be a text in double quotes");
    return value_->get<std::string>();
}

std::string Entry::name() const {
    return std::string(text::trimmed(string()));
}

std::vector<Entry> Entry::items(const std::string& example) const {
    if (!value_->is_array())
        failExpecting("must be a list such as " + example);
    std::vector<Entry> entries;
    for (const Json& item : *value_)
        entries.emplace_back(item, key_ + "[" + std::to_string(entries.size()) + "]");
    return entries;
}

void Entry::failExpecting(const std::string& expectation) const {
    const std::string found = value_->is_array()    ? "a list"
                              : value_->is_object() ? "an object"
                              : value_->is_string() ? text::inQuotes(value_->get<std::string>())
                                                    : jsonText(*value_, JsonLayout::OneLine);
    throw InputError({key_, expectation + ", not " + found});
}

Json Entry::unknownMembers(std::span<const std::string> known, std::vector<std::string>& warnings) const {
    constexpr std::size_t mostWarnings = 20;
    Json unknown = Json::object();
    for (auto item = value_->begin(); item != value_->end(); ++item) {
        if (isAmong(item.key(), known))
            continue;
        appendMember(unknown, item.key(), *item);
        if (unknown.size() <= mostWarnings)
            warnings.push_back("unknown key " + text::inQuotes(item.key()) + (key_.empty() ? "" : " in " + key_) +
                               "; the nearest known key is " + text::inQuotes(text::nearest(item.key(), known)));
    }
    if (unknown.size() > mostWarnings)
        warnings.push_back(text::counted(unknown.size() - mostWarnings, "more unknown key"));
    return unknown;
}

void restoreUnknown(Json& object, const Json& unknown, std::span<const std::string> known) {
    for (auto item = unknown.begin(); item != unknown.end(); ++item)
        if (!isAmong(item.key(), known))
            appendMember(object, item.key(), *item);
}

} // namespace parasol
