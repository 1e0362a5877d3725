#pragma once

// The values of a view in JSON.

#include "core/scene/json_text.h"
#include "ui/view/view.h"

namespace parasol {

inline double numberIn(const Json& list, std::size_t index) {
    return list.is_array() && index < list.size() && list[index].is_number() ? list[index].get<double>() : NAN;
}

inline std::optional<QPointF> pointIn(const Json& list) {
    const QPointF point(numberIn(list, 0), numberIn(list, 1));
    return std::isfinite(point.x() + point.y()) ? std::optional(point) : std::nullopt;
}

inline QString textIn(const Json& value, const QString& otherwise = {}) {
    return value.is_string() ? QString::fromStdString(value.get<std::string>()) : otherwise;
}

/// Each function leaves its target alone, with a warning, unless the key holds what it should.
class ViewReader {
public:
    ViewReader(const Json& object, QStringList* warnings) : object_(object), warnings_(warnings) {}

    /// Null where the key is missing.
    const Json& operator[](const char* key) const {
        static const Json missing;
        const auto found = object_.find(key);
        return found == object_.end() ? missing : *found;
    }

    template <class Target>
    void flag(const char* key, Target& target) const {
        if (accepts(key, (*this)[key].is_boolean(), "true or false"))
            target = (*this)[key].get<bool>();
    }

    template <class Target>
    void number(const char* key, Target& target, double least, double most) const {
        const double value = (*this)[key].is_number() ? (*this)[key].get<double>() : NAN;
        if (accepts(key, value >= least && value <= most, QString("a number from %1 to %2").arg(least).arg(most)))
            target = static_cast<Target>(value);
    }

    template <class Enum>
    std::optional<Enum> choice(const char* key, const QStringList& names) const {
        const auto index = names.indexOf(textIn((*this)[key]).toLower());
        return accepts(key, index >= 0, "one of " + names.join(", ")) ? std::optional(Enum(index)) : std::nullopt;
    }

    std::optional<Region> region(const char* key = "region") const {
        const auto edge = [this, key](std::size_t i) { return numberIn((*this)[key], i); };
        if (accepts(key, isDrawable(edge(0), edge(1)) && isDrawable(edge(2), edge(3)), "[left, right, bottom, top]"))
            return Region{edge(0), edge(1), edge(2), edge(3)};
        return std::nullopt;
    }

    std::optional<Interval> interval(const char* key) const {
        const Interval range(numberIn((*this)[key], 0), numberIn((*this)[key], 1));
        return accepts(key, isDrawable(range.first, range.second), "[from, to]") ? std::optional(range) : std::nullopt;
    }

    std::optional<QString> text(const char* key) const {
        return accepts(key, (*this)[key].is_string(), "a text") ? std::optional(textIn((*this)[key]).left(longestLabel))
                                                                : std::nullopt;
    }

    /// A reader for an object within this one.
    ViewReader within(const Json& object) const { return {object, warnings_}; }

    std::vector<std::size_t> indices(const char* key) const {
        const Json& list = (*this)[key];
        std::vector<std::size_t> found;
        for (double value = numberIn(list, 0); value >= 0 && value < 1e9 && value == std::floor(value);
             value = numberIn(list, found.size()))
            found.push_back(std::size_t(value));
        return accepts(key, list.is_array() && found.size() == list.size(), "a list of whole numbers from 0")
                   ? found
                   : std::vector<std::size_t>();
    }

    bool accepts(const char* key, bool right, const QString& expectation) const {
        if (!right && warnings_ && !(*this)[key].is_null())
            *warnings_ << QString("view.%1 must be %2, and is ignored").arg(key, expectation);
        return right;
    }

private:
    const Json& object_;
    QStringList* warnings_;
};

inline Json jsonOf(const std::optional<Region>& region) {
    return region ? Json::array({region->left, region->right, region->bottom, region->top}) : Json();
}

inline Json jsonOf(const std::optional<Interval>& range) {
    return range ? Json::array({range->first, range->second}) : Json();
}

/// These two read and write the part of a view that additions.h declares.
void readAdditions(const ViewReader& read, View& view);
Json jsonOfAdditions(const View& view);

} // namespace parasol
