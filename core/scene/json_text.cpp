#include "core/scene/json_text.h"

#include "core/formula/input_error.h"
#include "core/formula/text.h"
#include "core/numbers/number_text.h"
#include "core/scene/encoding.h"
#include "core/scene/limits.h"
#include "core/scene/tex_escapes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace parasol {
namespace {

std::string placeIn(std::u32string_view before) {
    const std::size_t lineStart = before.rfind(U'\n') + 1;
    return "line " + std::to_string(std::ranges::count(before, U'\n') + 1) + ", column " +
           std::to_string(before.size() - lineStart + 1);
}

/// Where the comment that starts here ends; `at` itself if none starts here.
std::size_t endOfComment(std::u32string_view source, std::size_t at) {
    const std::u32string_view rest = source.substr(at);
    if (rest.starts_with(U"//") || rest.starts_with(U'#'))
        return std::min(source.find(U'\n', at), source.size());
    if (!rest.starts_with(U"/*"))
        return at;
    const std::size_t close = source.find(U"*/", at + 2);
    if (close == std::u32string_view::npos)
        throw InputError({"", placeIn(source.substr(0, at)) + ": this comment is never closed; add */"});
    return close + 2;
}

/// Turns comments, trailing commas and unusual spaces into blanks, so that every position stays as it was.
void blankOutExtras(std::u32string& source) {
    std::size_t lastToken = 0;
    std::size_t commentEnd = 0;
    bool commaAfterValue = false;
    for (std::size_t at = 0; at < source.size(); ++at) {
        commentEnd = at < commentEnd ? commentEnd : endOfComment(source, at);
        const char32_t character = source[at];
        if (at < commentEnd || text::isSpace(character)) {
            source[at] = character == U'\n' ? U'\n' : U' ';
            continue;
        }
        if ((character == U']' || character == U'}') && commaAfterValue)
            source[lastToken] = U' ';
        commaAfterValue = character == U',' && source[lastToken] != U'[' && source[lastToken] != U'{';
        lastToken = at;
        if (character == U'"')
            for (++at; at < source.size() && source[at] != U'"'; ++at)
                at += source[at] == U'\\' ? 1 : 0;
    }
}

/// JSON in which each of TeX's backslashes is doubled.
struct Mended {
    std::string source;
    std::vector<std::size_t> added; ///< The places of the new backslashes.

    /// In the text as it was typed.
    std::string placeOf(std::size_t at) const {
        std::string before;
        std::size_t from = 0;
        for (auto place = added.begin(); place != added.end() && *place < at; from = *place++ + 1)
            before.append(source, from, *place - from);
        before.append(source, from, at - from);
        return placeIn(text::decodeUtf8(before).value_or(std::u32string()));
    }
};

Mended withTexMended(std::string_view source) {
    Mended mended;
    std::size_t copied = 0;
    for (std::size_t at = 0; (at = source.find('"', at)) != std::string_view::npos; ++at) {
        const std::size_t begin = ++at;
        while (at < source.size() && source[at] != '"')
            at += source[at] == '\\' ? 2 : 1;
        for (const std::size_t place : texBackslashesIn(source.substr(begin, at - begin))) {
            mended.source += source.substr(copied, begin + place - copied);
            mended.added.push_back(mended.source.size());
            mended.source += '\\';
            copied = begin + place;
        }
    }
    mended.source += source.substr(copied);
    return mended;
}

std::string warningAbout(const Mended& mended) {
    const std::size_t first = mended.added.front();
    const std::string_view rest = std::string_view(mended.source).substr(first + 2, 30);
    const auto end = std::ranges::find_if_not(rest, [](char each) { return (each | 32) >= 'a' && (each | 32) <= 'z'; });
    const std::string command = "\\" + std::string(rest.begin(), std::max(end, rest.begin() + 1));
    const std::size_t others = mended.added.size() - 1;
    return mended.placeOf(first) + ": " + command + " has one backslash and is read as TeX" +
           (others > 0 ? ", with " + text::grouped(others) + " more like it" : "") + "; in JSON, write \\" + command;
}

/// In quotes. A new line before a "u" is written by its number where it would be read back as TeX's \nu.
std::string jsonString(const Json& value) {
    std::string typed = value.dump(-1, ' ', false, Json::error_handler_t::replace);
    for (std::vector<std::size_t> places;
         !(places = texBackslashesIn(std::string_view(typed).substr(1, typed.size() - 2))).empty();) {
        std::string safe;
        std::size_t copied = 0;
        for (const std::size_t place : places) {
            if (place + 1 < copied)
                continue;
            constexpr std::array numbers{"\\u0008", "\\u000c", "\\u000a", "\\u000d", "\\u0009", "\\u005c"};
            safe.append(typed, copied, place + 1 - copied);
            safe += numbers.at(std::string_view("bfnrt\\").find(typed[place + 2]));
            copied = place + 3;
        }
        safe.append(typed, copied);
        typed = std::move(safe);
    }
    return typed;
}

/// A text in quotes, a bracket or separator, or a run of other characters.
struct Token {
    std::size_t begin = 0;
    std::string_view text;
    char before = 0; ///< The last character of the token before it, if there is one.
};

/// The token that holds this position, or the first after it.
Token tokenAt(std::string_view source, std::size_t at) {
    constexpr std::string_view separators = "{}[]:, \n\"";
    Token token;
    for (std::size_t end = 0; end <= at;) {
        token.before = token.text.empty() ? '\0' : token.text.back();
        token.begin = std::min(source.find_first_not_of(" \n", end), source.size());
        end = token.begin + 1;
        if (source.substr(token.begin).starts_with('"')) {
            while (end < source.size() && source[end] != '"')
                end += source[end] == '\\' ? 2 : 1;
            ++end;
        } else if (token.begin < source.size() && separators.find(source[token.begin]) == std::string_view::npos) {
            end = std::min(source.find_first_of(separators, end), source.size());
        }
        token.text = source.substr(token.begin, end - token.begin);
    }
    return token;
}

/// The library's own builders search all earlier keys for each new one, and keep the last of two equal keys.
class Builder {
public:
    explicit Builder(const Mended& mended) : mended_(mended), source_(mended.source) {}

    Json result;

    // The names are those that the library calls.
    bool null() { return put(nullptr); }
    bool boolean(bool value) { return put(value); }
    bool number_integer(Json::number_integer_t value) { return put(value); }
    bool number_unsigned(Json::number_unsigned_t value) { return put(value); }
    bool number_float(double value, const std::string& /*literal*/) { return put(value); }
    bool string(std::string& value) { return put(std::move(value)); }
    static bool binary(Json::binary_t& /*value*/) { return false; }
    bool start_object(std::size_t /*size*/) { return open(true); }
    bool start_array(std::size_t /*size*/) { return open(false); }

    bool key(std::string& name) {
        Level& level = levels_.back();
        level.keys.push_back(name);
        if (!level.seen.insert(name).second)
            throw InputError({path(), "this key is repeated; keep one of the two"});
        return true;
    }

    bool end_object() {
        Level level = close();
        Json object = Json::object();
        object.get_ref<Json::object_t&>().reserve(level.keys.size());
        for (std::size_t i = 0; i < level.keys.size(); ++i)
            appendMember(object, level.keys[i], std::move(level.values[i]));
        return put(std::move(object));
    }

    bool end_array() { return put(Json(close().values)); }

    bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) {
        // The position is just past the character at fault.
        std::size_t at = std::min(std::max<std::size_t>(position, 1) - 1, source_.size());
        while (!text::decodeUtf8(source_.substr(0, at)))
            --at;
        throw InputError({path(), mended_.placeOf(at) + ": " + causeOf(error, at)});
    }

private:
    struct Level {
        bool isObject = false;
        Json::array_t values{};
        std::vector<std::string> keys{};
        std::set<std::string> seen{};
    };

    bool put(Json value) {
        (levels_.empty() ? result : levels_.back().values.emplace_back()) = std::move(value);
        return true;
    }

    bool open(bool isObject) {
        if (levels_.size() == static_cast<std::size_t>(limits::fileNesting))
            throw InputError({"", "the file is nested too deeply; the limit for its nesting is " +
                                      text::counted(limits::fileNesting, "level")});
        levels_.push_back({isObject});
        return true;
    }

    Level close() {
        Level level = std::move(levels_.back());
        levels_.pop_back();
        return level;
    }

    /// Such as "system.alpha[1]", for the value that is being read.
    std::string path() const {
        std::string path;
        for (const Level& level : levels_) {
            if (!level.isObject) {
                path += "[" + std::to_string(level.values.size()) + "]";
            } else if (level.keys.size() > level.values.size()) {
                const std::string shown = text::inQuotes(level.keys.back());
                path += (path.empty() ? "" : ".") + shown.substr(1, shown.size() - 2);
            }
        }
        return path;
    }

    /// From the place and from what has been read so far.
    std::string causeOf(const Json::exception& error, std::size_t at) const {
        const Token token = tokenAt(source_, at);
        if (dynamic_cast<const Json::out_of_range*>(&error))
            return "the number " + text::inQuotes(token.text) + " is too large; the largest is about 1e308";
        if (at == source_.size())
            return "the text ends too early; a closing quote, ] or } is missing";
        if (token.text.starts_with('"') && !Json::accept(token.text))
            return static_cast<unsigned char>(source_[at]) < ' '
                       ? "a closing quote is missing; within a text, write \\n for a new line and \\t for a tab"
                       : "this is no valid escape; within a text, write \\\\ for a backslash";
        for (const std::string_view quote : {"“", "„", "‘", "'"})
            if (source_.substr(at).starts_with(quote))
                return "JSON takes only straight double quotes, as in \"h\"";
        if (levels_.empty() && token.before != 0)
            return "more follows the last closing bracket; a file holds one scene";
        const bool inObject = !levels_.empty() && levels_.back().isObject;
        const bool afterKey = inObject && levels_.back().keys.size() > levels_.back().values.size();
        const bool afterSeparator = token.before == ',' || token.before == (inObject ? '{' : '[');
        if (afterKey && token.before == '"')
            return "a colon must follow the key";
        if (inObject && !afterKey && afterSeparator)
            return token.text.find_first_of("-0123456789") == 0
                       ? "a key was expected; for a decimal number write a point, as in 0.35"
                       : "a key in double quotes was expected, as in \"h\"";
        // An unfinished word, such as tru, is noticed only at the sign that follows it.
        const std::string closer = inObject ? "}" : "]";
        if (!levels_.empty() && !afterKey && !afterSeparator && token.text != "," && token.text != closer)
            return "a comma or a closing " + closer + " was expected";
        return "this is not valid JSON; a number such as 0.35, a \"text\", a [list] or an {object} was expected";
    }

    const Mended& mended_;
    std::string_view source_;
    std::vector<Level> levels_;
};

void appendText(std::string& out, const Json& value, JsonLayout layout, std::size_t depth) {
    if (value.is_number_float() && std::isfinite(value.get<double>())) {
        // Adding zero turns -0, which would read back as the integer 0, into 0.
        out += exactText(value.get<double>() + 0.0);
        return;
    }
    if (!value.is_structured() || value.empty()) {
        out += value.is_string() ? jsonString(value) : value.dump();
        return;
    }
    // Deep levels stay on one line, so that saving cannot swell a file by much.
    constexpr std::size_t deepestBroken = 2;
    const bool indented = layout == JsonLayout::Indented;
    const bool broken = indented && depth < deepestBroken && (value.is_object() || value.front().is_structured());
    const auto lineAt = [broken](std::size_t level) { return broken ? "\n" + std::string(2 * level, ' ') : ""; };
    out += (value.is_object() ? "{" : "[") + lineAt(depth + 1);
    for (auto item = value.begin(); item != value.end(); ++item) {
        if (item != value.begin())
            out += (indented && !broken ? ", " : ",") + lineAt(depth + 1);
        if (value.is_object()) {
            appendText(out, item.key(), layout, depth);
            out += indented ? ": " : ":";
        }
        appendText(out, *item, layout, depth + 1);
    }
    out += lineAt(depth) + (value.is_object() ? "}" : "]");
}

} // namespace

Json readJson(std::string_view bytes) {
    std::vector<std::string> warnings;
    return readJson(bytes, warnings);
}

Json readJson(std::string_view bytes, std::vector<std::string>& warnings) {
    std::u32string characters = decodeFile(bytes);
    blankOutExtras(characters);
    const Mended mended = withTexMended(text::encodeUtf8(characters));
    if (text::trimmed(mended.source).empty())
        throw InputError({"", "the file is empty; \"parasol examples pendulum\" prints a scene to start from"});
    Builder builder(mended);
    Json::sax_parse(mended.source, &builder);
    if (!mended.added.empty())
        warnings.push_back(warningAbout(mended));
    return std::move(builder.result);
}

void appendMember(Json& object, const std::string& key, Json value) {
    object.get_ref<Json::object_t&>().emplace_back(key, std::move(value));
}

std::string jsonText(const Json& value, JsonLayout layout) {
    std::string out;
    appendText(out, value, layout, 0);
    return out;
}

} // namespace parasol
