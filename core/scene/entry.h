#pragma once

// A value in a scene file, read with messages that name its place.

#include "core/scene/json_text.h"
#include "core/systems/definition.h"

#include <optional>
#include <span>

namespace parasol {

/// Whatever reads a value throws InputError. The JSON must outlive the entry.
class Entry {
public:
    Entry(const Json& value, std::string key) : value_(&value), key_(std::move(key)) {}

    const Json& json() const { return *value_; }
    const std::string& key() const { return key_; }

    /// A null counts as absent.
    std::optional<Entry> find(const std::string& name) const;

    /// Where it is missing, the message gives the example, and points to a misspelling that is none of `known`.
    Entry require(const std::string& name, const std::string& example, std::span<const std::string> known) const;

    const Json& object() const;
    double number() const;

    /// A number does for a text, as the formula 0 or the title 2024.
    std::string string() const;

    std::string name() const;
    State state() const { return list(&Entry::number, "[3, 0]"); }

    std::vector<Entry> items(const std::string& example) const;

    template <class Item>
    std::vector<Item> list(Item (Entry::*read)() const, const std::string& example) const {
        std::vector<Item> values;
        for (const Entry& item : items(example))
            values.push_back((item.*read)());
        return values;
    }

    /// The members that this version does not know, each with a warning.
    Json unknownMembers(std::span<const std::string> known, std::vector<std::string>& warnings) const;

private:
    std::string keyOf(const std::string& name) const { return key_.empty() ? name : key_ + "." + name; }
    [[noreturn]] void failExpecting(const std::string& expectation) const;

    const Json* value_;
    std::string key_;
};

/// Adds unknown members to an object again. One is dropped once the scene has changed so as to give it a meaning.
void restoreUnknown(Json& object, const Json& unknown, std::span<const std::string> known);

} // namespace parasol
