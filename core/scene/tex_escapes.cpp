#include "core/scene/tex_escapes.h"

#include <algorithm>
#include <set>
#include <span>

namespace parasol {
namespace {

bool isLetter(char character) {
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

bool isAmong(char character, std::string_view characters) {
    return characters.find(character) != std::string_view::npos;
}

/// Each stands between two spaces.
std::set<std::string_view> wordsOf(std::string_view list) {
    std::set<std::string_view> words;
    for (std::size_t at = 1; at < list.size(); at = list.find(' ', at) + 1)
        words.insert(list.substr(at, list.find(' ', at) - at));
    return words;
}

enum class Reading {
    Json,     ///< An escape that is no command.
    Doubled,  ///< Two backslashes.
    EndOfRow, ///< Two backslashes, both of them TeX's.
    Tex,      ///< No escape, or one that nobody means.
    TexWithin ///< A command if it stands in a formula. Elsewhere a line may well begin with "u" or "e".
};

/// In a text with no sign of TeX, an unknown escape stays an error.
Reading readingOf(std::string_view afterBackslash, Reading ofUnknown) {
    static const auto commands = wordsOf(
        " nabla natural nearrow negthinspace newcommand newline newpage newtheorem noindent nolimits nonumber "
        "normalsize "
        "notag notin nwarrow rangle rbrace rbrack rceil renewcommand rfloor rho right rightarrow rightharpoonup "
        "rightleftharpoons rightsquigarrow rtimes rvert rVert tanh tau tbinom textbf textcolor textit textnormal "
        "textrm "
        "textsc textsf textstyle texttt textup tfrac therefore theta thinspace tilde times triangle triangleq ");
    static const auto alsoWords =
        wordsOf(" ncong ne neg neq nexists ngeq ngtr ni nleq nless nmid not nparallel nrightarrow "
                "nsim nsubseteq nu rank ref rm tag tan text to top tr tt ");
    const char first = afterBackslash.front();
    const std::string_view name(afterBackslash.begin(), std::ranges::find_if_not(afterBackslash, isLetter));
    const bool isNumber =
        afterBackslash.substr(1, 4).find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos;
    switch (first) {
    case '\\': return Reading::Doubled;
    case 'b':
    case 'f': return name.size() > 1 ? Reading::Tex : Reading::Json;
    case 'u': return name.size() > 1 && !isNumber ? ofUnknown : Reading::Json;
    case 'n':
    case 'r':
    case 't':
        return commands.contains(name) ? Reading::Tex : alsoWords.contains(name) ? Reading::TexWithin : Reading::Json;
    default: return isLetter(first) || isAmong(first, "()[]{}|,;:! $%&#_'") ? ofUnknown : Reading::Json;
    }
}

struct Escape {
    std::size_t at;
    Reading reading;
};

/// The end of the formula that begins here, by the rule for dollar signs; `at` itself if none does.
std::size_t endOfFormula(std::string_view text, std::size_t at) {
    const std::string_view rest = text.substr(at);
    const auto isSpaceAt = [rest](std::size_t place) { return rest[place] == ' '; };
    for (const auto& [opening, closing] : {std::pair<std::string_view, std::string_view>("$$", "$$"),
                                           {"\\(", "\\)"},
                                           {R"x(\\()x", R"x(\\))x"},
                                           {R"(\\[)", R"(\\])"},
                                           {"\\[", "\\]"},
                                           {"\\begin{", "\\end{"}})
        if (rest.starts_with(opening)) {
            // Searching only as far as the next such opening keeps the time in proportion to the text.
            const std::size_t next = opening == closing ? std::string_view::npos : rest.find(opening, opening.size());
            const std::size_t end = rest.substr(0, next).find(closing, opening.size());
            return end == std::string_view::npos ? at : at + end + closing.size();
        }
    const std::size_t end = rest.starts_with('$') ? rest.find('$', 1) : std::string_view::npos;
    const bool closes = end != std::string_view::npos && !isSpaceAt(1) && !isSpaceAt(end - 1) &&
                        (end + 1 == rest.size() || !isAmong(rest[end + 1], "0123456789"));
    return closes ? at + end + 1 : at;
}

std::vector<Escape> escapesIn(std::string_view text) {
    std::vector<Escape> escapes;
    const bool looksLikeTex = text.find_first_of("${") != std::string_view::npos ||
                              text.find("\\)") != std::string_view::npos || text.find("\\]") != std::string_view::npos;
    for (std::size_t at = text.find('\\'); at != std::string_view::npos && at + 1 < text.size();
         at = text.find('\\', at + 2))
        escapes.push_back({at, readingOf(text.substr(at + 1, 40), looksLikeTex ? Reading::Tex : Reading::Json)});
    return escapes;
}

/// Settles what is in doubt among the escapes of one formula.
void settle(std::string_view text, std::size_t start, std::span<Escape> escapes) {
    const auto follower = [text](const Escape& escape) {
        return escape.at + 2 < text.size() ? text[escape.at + 2] : ' ';
    };
    const bool hasLines = std::ranges::any_of(
        escapes, [&](const Escape& each) { return each.reading == Reading::Json && text[each.at + 1] == 'n'; });
    const bool careful = std::ranges::any_of(
        escapes, [&](const Escape& each) { return each.reading == Reading::Doubled && isLetter(follower(each)); });
    const bool careless = std::ranges::count(escapes, Reading::Tex, &Escape::reading) > 0;
    const bool display = !text.substr(start).starts_with('$') || text.substr(start).starts_with("$$");
    for (Escape& escape : escapes) {
        // A line does not end in a space or an opening bracket, and no formula has an empty one.
        const std::string_view before = text.substr(0, escape.at);
        const bool noEndOfLine = before.empty() || isAmong(before.back(), " {(^_") || before.ends_with("\\n") ||
                                 (!display && escape.at == start + 1);
        const bool mayBreak =
            text[escape.at + 1] == 'n' && (hasLines || careful || before.ends_with("\\\\")) && !noEndOfLine;
        if (escape.reading == Reading::TexWithin && !mayBreak)
            escape.reading = Reading::Tex;
        // Whoever types \begin with one backslash ends a row with two.
        if (escape.reading == Reading::Doubled && careless && !careful)
            escape.reading = Reading::EndOfRow;
    }
}

} // namespace

std::vector<std::size_t> texBackslashesIn(std::string_view typed) {
    std::vector<Escape> escapes = escapesIn(typed);
    if (std::ranges::all_of(escapes, [](const Escape& each) {
            return each.reading == Reading::Json || each.reading == Reading::Doubled;
        }))
        return {};
    for (std::size_t at = 0; (at = typed.find_first_of("$\\", at)) != std::string_view::npos;) {
        const std::size_t end = endOfFormula(typed, at);
        settle(typed, at,
               {std::ranges::lower_bound(escapes, at, {}, &Escape::at),
                std::ranges::lower_bound(escapes, end, {}, &Escape::at)});
        at = end > at ? end : at + (typed.substr(at).starts_with("\\\\$") ? 3 : typed[at] == '\\' ? 2 : 1);
    }
    std::vector<std::size_t> places;
    for (const Escape& escape : escapes) {
        if (escape.reading == Reading::Tex || escape.reading == Reading::EndOfRow)
            places.push_back(escape.at);
        if (escape.reading == Reading::EndOfRow)
            places.push_back(escape.at + 1);
    }
    return places;
}

} // namespace parasol
