#include "core/formula/tokens.h"

#include "core/formula/formula.h"
#include "core/formula/text.h"

#include <array>

namespace parasol {
namespace {

using Kind = FormulaToken::Kind;

struct Sign {
    std::u32string_view forms;
    Kind kind;
    std::string_view text;
};

constexpr std::u32string_view minusSigns = U"-−–‐‑";
constexpr std::array signs{
    Sign{U"+", Kind::Plus, "+"},       Sign{minusSigns, Kind::Minus, "-"}, Sign{U"*·×⋅∙∗•", Kind::Times, "*"},
    Sign{U"/÷∕⁄", Kind::Divide, "/"},  Sign{U"^ˆ", Kind::Caret, "^"},      Sign{U"(", Kind::Open, "("},
    Sign{U"[", Kind::Open, "["},       Sign{U"{", Kind::Open, "{"},        Sign{U")", Kind::Close, ")"},
    Sign{U"]", Kind::Close, "]"},      Sign{U"}", Kind::Close, "}"},       Sign{U"π", Kind::Word, "pi"},
    Sign{U"√", Kind::Word, "sqrt"},    Sign{U"½", Kind::Fraction, "1/2"},  Sign{U"⅓", Kind::Fraction, "1/3"},
    Sign{U"⅔", Kind::Fraction, "2/3"}, Sign{U"¼", Kind::Fraction, "1/4"},  Sign{U"¾", Kind::Fraction, "3/4"},
    Sign{U"⅙", Kind::Fraction, "1/6"}, Sign{U"⅛", Kind::Fraction, "1/8"},  Sign{U",", Kind::Comma, ","},
};
constexpr std::u32string_view superscriptDigits = U"⁰¹²³⁴⁵⁶⁷⁸⁹";

bool isAmong(char32_t character, std::u32string_view set) {
    return set.find(character) != std::u32string_view::npos;
}

bool isDigit(char32_t character) {
    return character >= U'0' && character <= U'9';
}

bool isSubscriptDigit(char32_t character) {
    return character >= U'₀' && character <= U'₉';
}

bool isLetter(char32_t character) {
    const auto within = [character](char32_t first, char32_t last) { return character >= first && character <= last; };
    const bool latin = within(U'a', U'z') || within(U'A', U'Z') || (within(U'À', U'ž') && !isAmong(character, U"×÷"));
    const bool greek = within(U'Α', U'Ω') || (within(U'α', U'ω') && character != U'π');
    return latin || greek || within(U'А', U'я') || isAmong(character, U"_µϑϕϵϱℓℏ");
}

class Tokenizer {
public:
    explicit Tokenizer(std::u32string characters) : characters_(std::move(characters)) {}

    FormulaToken next() {
        while (text::isSpace(peek()))
            ++at_;
        begin_ = at_;
        if (at_ == characters_.size())
            return token(Kind::End, "");
        if (isDigit(peek()) || (peek() == U'.' && isDigit(peek(1))))
            return number();
        if (isLetter(peek()))
            return word();
        if (isAmong(peek(), superscriptDigits) || (peek() == U'⁻' && isAmong(peek(1), superscriptDigits)))
            return superscript();
        return sign();
    }

private:
    char32_t peek(std::size_t ahead = 0) const {
        return at_ + ahead < characters_.size() ? characters_[at_ + ahead] : U'\0';
    }
    std::string typed() const { return text::encodeUtf8(characters_.substr(begin_, at_ - begin_)); }
    FormulaToken token(Kind kind, std::string spelling) const { return {kind, {begin_, at_}, std::move(spelling)}; }

    [[noreturn]] void failHere(std::string message) const {
        throw InputError({"", std::move(message), TextSpan{at_, at_ + 1}});
    }

    std::string digits() {
        std::string run;
        while (isDigit(peek()))
            run += static_cast<char>(characters_[at_++]);
        return run;
    }

    FormulaToken number() {
        std::string literal = isDigit(peek()) ? digits() : "0";
        if (peek() == U'.') {
            ++at_;
            if (isDigit(peek()))
                literal += '.' + digits();
        }
        const bool negative = isAmong(peek(1), minusSigns);
        const std::size_t marker = negative || peek(1) == U'+' ? 2 : 1;
        if (isAmong(peek(), U"eE") && isDigit(peek(marker))) {
            at_ += marker;
            literal += (negative ? "e-" : "e") + digits();
        }
        if (peek() == U'.')
            failHere("a number has one decimal point at most, before any exponent");
        return token(Kind::Number, literal);
    }

    FormulaToken word() {
        while (isLetter(peek()) || isDigit(peek()) || isSubscriptDigit(peek()))
            ++at_;
        return token(Kind::Word, typed());
    }

    FormulaToken superscript() {
        std::string exponent;
        if (peek() == U'⁻') {
            exponent = "-";
            ++at_;
        }
        while (isAmong(peek(), superscriptDigits))
            exponent += static_cast<char>('0' + superscriptDigits.find(characters_[at_++]));
        return token(Kind::Superscript, exponent);
    }

    FormulaToken sign() {
        if (peek() == U'*' && peek(1) == U'*') {
            at_ += 2;
            return token(Kind::Caret, "^");
        }
        for (const Sign& known : signs)
            if (isAmong(peek(), known.forms)) {
                ++at_;
                return token(known.kind, std::string(known.text));
            }
        switch (peek()) {
        case U'=': failHere("leave out the = and what stands before it: only the right-hand side is needed");
        case U'|': failHere("bars can pair up in several ways: write abs(x) for an absolute value");
        default:
            failHere(text::inQuotes(text::encodeUtf8(characters_.substr(at_, 1))) +
                     " has no meaning in a formula, which has numbers, names, functions and + - * / ^ ( )");
        }
    }

    std::u32string characters_;
    std::size_t begin_ = 0;
    std::size_t at_ = 0;
};

} // namespace

std::vector<FormulaToken> tokenizeFormula(std::string_view formula) {
    std::optional<std::u32string> characters = text::decodeUtf8(formula);
    if (!characters)
        throw InputError({"", "the text is not valid UTF-8"});
    if (characters->size() > limits::formulaCharacters)
        throw InputError({"", "the formula has " + text::counted(characters->size(), "character") +
                                  "; the limit for a formula is " + text::grouped(limits::formulaCharacters)});
    Tokenizer tokenizer(std::move(*characters));
    std::vector<FormulaToken> tokens;
    do
        tokens.push_back(tokenizer.next());
    while (tokens.back().kind != Kind::End);
    return tokens;
}

std::string plainSpelling(std::string_view name) {
    constexpr std::u32string_view variants = U"µϑϕϵϱ₀₁₂₃₄₅₆₇₈₉";
    constexpr std::u32string_view plain = U"μθφερ0123456789";
    std::u32string characters = text::decodeUtf8(name).value_or(U"");
    for (char32_t& character : characters)
        if (isAmong(character, variants))
            character = plain[variants.find(character)];
    return text::encodeUtf8(characters);
}

} // namespace parasol
