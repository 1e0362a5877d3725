#include "core/derivation/typeset.h"

#include "core/formula/text.h"
#include "core/formula/tokens.h"

#include <algorithm>
#include <array>

namespace parasol {

Typeset& Typeset::operator+=(const Typeset& more) {
    plain += more.plain;
    latex += more.latex;
    html += more.html;
    return *this;
}

namespace typeset {
namespace {

constexpr std::u32string_view greekLetters = U"αβγδεζηθικλμνξρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
constexpr std::array<std::string_view, 32> greekNames{
    "alpha", "beta",  "gamma", "delta",  "epsilon", "zeta", "eta",     "theta", "iota", "kappa", "lambda",
    "mu",    "nu",    "xi",    "rho",    "sigma",   "tau",  "upsilon", "phi",   "chi",  "psi",   "omega",
    "Gamma", "Delta", "Theta", "Lambda", "Xi",      "Pi",   "Sigma",   "Phi",   "Psi",  "Omega"};

Typeset letters(const std::string& word) {
    std::u32string characters = text::decodeUtf8(word).value_or(U"");
    if (const auto* named = std::ranges::find(greekNames, word); named != greekNames.end())
        characters = greekLetters.substr(named - greekNames.begin(), 1);
    std::string latex;
    for (const char32_t character : characters) {
        if (const std::size_t greek = greekLetters.find(character); greek != std::u32string_view::npos)
            latex.append("\\").append(greekNames.at(greek)).append(" ");
        else if (character == U'_')
            latex += "\\_";
        else if (character < 0x80)
            latex += static_cast<char>(character);
        else // Plain LaTeX has no font for it, and the document must compile.
            latex.append("\\mathrm{u").append(std::to_string(character)).append("}");
    }
    const bool number = word.find_first_not_of("0123456789") == std::string::npos;
    return {word, characters.size() > 1 && !number ? "\\mathit{" + latex + "}" : latex, text::encodeUtf8(characters)};
}

/// The LaTeX without brackets that enclose all of it, which a fraction bar makes needless.
std::string bareLatex(const Typeset& text) {
    int depth = 0;
    const auto closed =
        std::ranges::find_if(text.plain, [&](char c) { return (depth += (c == '(') - (c == ')')) == 0; });
    if (!text.plain.starts_with('(') || closed + 1 != text.plain.end())
        return text.latex;
    const std::size_t length = text.latex.find('(') + 1;
    return text.latex.substr(length, text.latex.size() - 2 * length);
}

} // namespace

Typeset name(std::string_view text, const Typeset& index, int dots) {
    const std::string whole = plainSpelling(text);
    const std::size_t underscore = whole.find('_', 1);
    const bool marked = underscore != std::string::npos && underscore + 1 < whole.size();
    const std::size_t stemEnd = marked ? underscore : whole.find_last_not_of("0123456789") + 1;
    Typeset stem = letters(whole.substr(0, stemEnd));
    Typeset subscript = letters(whole.substr(stemEnd + (marked ? 1 : 0)));
    if (!index.plain.empty())
        subscript += Typeset::verbatim(subscript.plain.empty() ? "" : ",") + index;

    Typeset result{std::string(text), stem.latex, "<i>" + stem.html + "</i>"};
    result.plain += (index.plain.empty() ? "" : "_" + index.plain) + (dots == 0 ? "" : "_" + std::string(dots, 't'));
    if (dots == 1 || dots == 2) {
        result.latex = (dots == 1 ? "\\dot{" : "\\ddot{") + stem.latex + "}";
        result.html = "<i>" + stem.html + (dots == 1 ? "\u0307" : "\u0308") + "</i>";
    }
    if (!subscript.plain.empty())
        result += {"", "_{" + subscript.latex + "}", "<sub>" + subscript.html + "</sub>"};
    if (dots > 2)
        result += {"", "^{(" + std::to_string(dots) + ")}", "<sup>(" + std::to_string(dots) + ")</sup>"};
    return result;
}

Typeset sign(bool negative, bool first) {
    if (first)
        return negative ? Typeset{"-", "-", "−"} : Typeset{};
    return negative ? Typeset{" - ", "\n- ", " −&nbsp;"} : Typeset{" + ", "\n+ ", " +&nbsp;"};
}

Typeset times() {
    return {"*", "\\,", "\u202F"};
}

Typeset bracketed(const Typeset& inner) {
    // Unlike \left and \right, these let a line break between them.
    const bool tall = inner.latex.find("\\frac") != std::string::npos;
    return Typeset{"(", tall ? "\\Bigl(" : "(", "("} + inner + Typeset{")", tall ? "\\Bigr)" : ")", ")"};
}

Typeset raised(const Typeset& base, const Typeset& exponent) {
    const bool simple = exponent.plain.find_first_of("+-*/^") == std::string::npos;
    const bool hasSuperscript = base.html.ends_with("</sup>");
    const Typeset shown = hasSuperscript ? bracketed(base) : base;
    return {base.plain + "^" + (simple ? exponent.plain : "(" + exponent.plain + ")"),
            shown.latex + "^{" + exponent.latex + "}", shown.html + "<sup>" + exponent.html + "</sup>"};
}

Typeset fraction(const Typeset& numerator, const Typeset& denominator, bool compound) {
    const Typeset below = compound ? bracketed(denominator) : denominator;
    return {numerator.plain + "/" + below.plain, "\\frac{" + bareLatex(numerator) + "}{" + bareLatex(denominator) + "}",
            numerator.html + "\u2060/\u2060" + below.html};
}

Typeset matrix(const std::vector<Typeset>& entries, std::size_t size) {
    Typeset text{"[[", "\\begin{pmatrix}", "[["};
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (i > 0)
            text += i % size == 0 ? Typeset{"], [", " \\\\ ", "], ["} : Typeset{", ", " & ", ", "};
        text += entries[i];
    }
    // A line may break at a newline, and within a matrix none must.
    std::ranges::replace(text.latex, '\n', ' ');
    return text + Typeset{"]]", "\\end{pmatrix}", "]]"};
}

Typeset lagrangian(const std::string& subscript, bool doubled) {
    Typeset letter{"L", doubled ? "\\widehat{\\mathcal{L}}" : "\\mathcal{L}", doubled ? "<i>L\u0302</i>" : "<i>L</i>"};
    if (subscript.empty())
        return letter;
    return letter + Typeset{"_" + subscript, "_{\\mathrm{" + subscript + "}}", "<sub>" + subscript + "</sub>"};
}

Typeset remainder(int power) {
    Typeset text = sign(false, false) + Typeset{"", "\\mathcal{O}", "<i>O</i>"} +
                   bracketed(raised(name("h"), Typeset::verbatim(std::to_string(power))));
    text.plain.clear();
    return text;
}

} // namespace typeset
} // namespace parasol
