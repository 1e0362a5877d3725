// The grammar, from the loosest binding to the tightest:
//
//     sum     = product { ("+" | "-") product }
//     product = factor { ("*" | "/") factor | power }          the last is an unwritten product, as in 2q
//     factor  = { "+" | "-" } power
//     power   = operand [ "^" factor | superscript ]
//     operand = number | name | "(" sum ")" | function [ exponent ] ( "(" sum ")" | number | name )
//
// Where people would read the same text in two ways, it is refused.

#include "core/formula/formula.h"

#include "core/formula/text.h"
#include "core/formula/tokens.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace parasol {
namespace {

using Token = FormulaToken;
using Kind = Formula::Kind;

constexpr std::array<std::string_view, 12> functionNames{"sin",  "cos",  "tan",  "exp",  "log",  "sqrt",
                                                         "sinh", "cosh", "tanh", "asin", "acos", "atan"};

std::optional<Function> functionNamed(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, Function>, 4> aliases{
        {{"ln", Function::Log}, {"arcsin", Function::Asin}, {"arccos", Function::Acos}, {"arctan", Function::Atan}}};
    for (const auto& [alias, function] : aliases)
        if (name == alias)
            return function;
    for (std::size_t i = 0; i < functionNames.size(); ++i)
        if (name == functionNames[i])
            return static_cast<Function>(i);
    return std::nullopt;
}

[[noreturn]] void fail(TextSpan span, std::string message, std::string unknownName = {}) {
    throw InputError({"", std::move(message), span, std::move(unknownName)});
}

class Parser {
public:
    Parser(std::string_view source, std::span<const std::string> names)
        : tokens_(tokenizeFormula(source)), names_(names) {
        for (const std::string& name : names)
            spellings_.push_back(plainSpelling(name));
    }

    Formula parse() {
        if (at(Token::Kind::End))
            fail({}, "the formula is empty; write 0 for none");
        sum();
        if (at(Token::Kind::Close))
            fail(peek().span, "this " + peek().text + " closes nothing");
        expectNoMore();
        return std::move(formula_);
    }

private:
    const Token& peek(std::size_t ahead = 0) const { return tokens_[std::min(next_ + ahead, tokens_.size() - 1)]; }
    const Token& previous() const { return tokens_[next_ - 1]; }
    const Token& take() { return tokens_[next_++]; }
    bool at(Token::Kind kind) const { return peek().kind == kind; }
    bool atNumber() const { return at(Token::Kind::Number) || at(Token::Kind::Fraction); }
    bool atUnwrittenProduct() const { return at(Token::Kind::Word) || at(Token::Kind::Open); }
    bool atExponent() const { return at(Token::Kind::Caret) || at(Token::Kind::Superscript); }

    int add(Formula::Node node) {
        formula_.nodes.push_back(std::move(node));
        return static_cast<int>(formula_.nodes.size()) - 1;
    }

    std::optional<int> indexOf(std::string_view name) const {
        const std::string spelling = plainSpelling(name);
        const auto found = std::ranges::find(spellings_, spelling);
        if (spelling.empty() || found == spellings_.end())
            return std::nullopt;
        return static_cast<int>(found - spellings_.begin());
    }

    /// Sin is sin too, unless the system has given that name to something.
    std::optional<Function> functionOf(const Token& token) const {
        const bool free = token.kind == Token::Kind::Word && !indexOf(token.text);
        return free ? functionNamed(text::lowerCase(token.text)) : std::nullopt;
    }

    int nested(const Token& opener, int (Parser::*part)()) {
        if (++depth_ > limits::formulaNesting)
            fail(opener.span, "the formula is nested too deeply; the limit for its nesting is " +
                                  text::counted(limits::formulaNesting, "level"));
        const int node = (this->*part)();
        --depth_;
        return node;
    }

    void expectNoMore() const {
        if (atNumber())
            fail(peek().span, "an operator is missing before this number: write * for a product or ^ for a power");
        if (atExponent())
            fail(peek().span, "a power of a power is ambiguous: write (a^b)^c or a^(b^c)");
    }

    int sum() {
        int left = product();
        while (at(Token::Kind::Plus) || at(Token::Kind::Minus)) {
            const Kind kind = take().kind == Token::Kind::Plus ? Kind::Add : Kind::Subtract;
            left = add({kind, left, product()});
        }
        return left;
    }

    int product() {
        int left = factor();
        while (at(Token::Kind::Times) || at(Token::Kind::Divide) || atUnwrittenProduct()) {
            if (atUnwrittenProduct()) {
                left = add({Kind::Multiply, left, power()});
                continue;
            }
            const Token& sign = take();
            left = add({sign.kind == Token::Kind::Times ? Kind::Multiply : Kind::Divide, left, factor()});
            if (sign.kind == Token::Kind::Divide && atUnwrittenProduct())
                fail({sign.span.begin, peek().span.end},
                     "a product after / is ambiguous: for a/b c, write a/(b*c) or (a/b)*c");
        }
        return left;
    }

    int factor() {
        bool negative = false;
        while (at(Token::Kind::Plus) || at(Token::Kind::Minus))
            negative = negative != (take().kind == Token::Kind::Minus);
        const int node = power();
        return negative ? add({Kind::Negate, node}) : node;
    }

    int power() {
        const int base = operand();
        if (!atExponent())
            return base;
        const Token& sign = take();
        if (sign.kind == Token::Kind::Superscript) {
            const bool negative = sign.text.starts_with('-');
            const int size = number(sign.text.substr(negative ? 1 : 0), sign.span);
            return add({Kind::Power, base, negative ? add({Kind::Negate, size}) : size});
        }
        const int exponent = nested(sign, &Parser::factor);
        if (at(Token::Kind::Word) && previous().kind != Token::Kind::Close && previous().span.end == peek().span.begin)
            fail({sign.span.begin, peek().span.end},
                 "a product after ^ is ambiguous: for a^bc, write a^(b*c) or a^b*c");
        return add({Kind::Power, base, exponent});
    }

    int operand() {
        if (at(Token::Kind::End))
            fail(previous().span, "the formula ends too early: a number, a name or ( must follow " + previous().text);
        const Token& token = take();
        switch (token.kind) {
        case Token::Kind::Number: return number(token.text, token.span);
        case Token::Kind::Fraction:
            return add(
                {Kind::Divide, number(token.text.substr(0, 1), token.span), number(token.text.substr(2), token.span)});
        case Token::Kind::Open: return bracketed(token);
        case Token::Kind::Word: return word(token);
        case Token::Kind::Superscript: fail(token.span, "this exponent has no base");
        default: fail(token.span, "a number, a name or ( is missing before this " + token.text);
        }
    }

    int number(const std::string& literal, TextSpan span) {
        double value = 0;
        if (std::from_chars(literal.data(), literal.data() + literal.size(), value).ec != std::errc())
            fail(span, "this number is out of range: sizes from 1e-308 to 1e308 can be used");
        // Exact arithmetic would otherwise have to expand the exponent of 0e999999999.
        return add({.kind = Kind::Number, .value = value, .literal = value == 0 ? "0" : literal});
    }

    int bracketed(const Token& open) {
        const int inner = nested(open, &Parser::sum);
        expectNoMore();
        const std::string closer = open.text == "(" ? ")" : open.text == "[" ? "]" : "}";
        if (!at(Token::Kind::Close))
            fail(open.span, "this " + open.text + " is never closed: add a " + closer);
        if (take().text != closer)
            fail(previous().span, "this should be " + closer + ", to match the " + open.text);
        return inner;
    }

    int word(const Token& token) {
        if (const auto index = indexOf(token.text))
            return add({.kind = Kind::Name, .name = *index});
        if (text::lowerCase(token.text) == "pi")
            return add({Kind::Pi});
        if (const auto function = functionOf(token))
            return call(token, *function);
        failUnknown(token);
    }

    int call(const Token& name, Function function) {
        const std::optional<int> exponent = functionExponent(name);
        const int argument = at(Token::Kind::Open) ? bracketed(take()) : bareArgument(name);
        const int value = add({.kind = Kind::Call, .left = argument, .function = function});
        return exponent ? add({Kind::Power, value, *exponent}) : value;
    }

    /// The 2 of sin²(q) or sin^2(q).
    std::optional<int> functionExponent(const Token& name) {
        if (!atExponent())
            return std::nullopt;
        if (at(Token::Kind::Caret))
            take();
        if (!(at(Token::Kind::Number) || at(Token::Kind::Superscript)) || peek().text.starts_with('-'))
            fail({name.span.begin, peek().span.end}, "this power of a function is ambiguous: write " + name.text +
                                                         "(x)^n, or the inverse by its name, such as asin");
        const Token& exponent = take();
        return number(exponent.text, exponent.span);
    }

    /// The q of cos q. Only a sum or another function may follow: cos q/2 and sin 2q have two readings.
    int bareArgument(const Token& name) {
        const std::string advice = "put the argument in brackets, as in " + name.text + "(x)";
        if (!(at(Token::Kind::Number) || at(Token::Kind::Word)) || functionOf(peek()))
            fail(name.span, name.text + " is a function: " + advice);
        const int argument = operand();
        const bool functionFollows = functionOf(peek(at(Token::Kind::Times) ? 1 : 0)).has_value();
        if (!functionFollows &&
            (atUnwrittenProduct() || atExponent() || at(Token::Kind::Times) || at(Token::Kind::Divide)))
            fail({name.span.begin, peek().span.end}, "the end of this argument is ambiguous: " + advice);
        return argument;
    }

    /// "q*p" for qp, or "sin(q)" for sinq.
    std::optional<std::string> splitOf(const std::string& joined) const {
        for (std::size_t cut = 1; cut < std::min(joined.size(), limits::nameBytes); ++cut) {
            const std::string head = joined.substr(0, cut);
            const std::string tail = joined.substr(cut);
            if (indexOf(tail) && functionNamed(head))
                return joined.substr(0, cut).append("(").append(tail).append(")");
            if (indexOf(head) && (indexOf(tail) || functionNamed(tail)))
                return joined.substr(0, cut).append("*").append(tail);
        }
        return std::nullopt;
    }

    [[noreturn]] void failUnknown(const Token& token) const {
        const std::string name = text::inQuotes(token.text);
        const std::optional<std::string> split = splitOf(token.text);
        // A short name before a bracket is more likely a coefficient, as in k(q - 1).
        if (at(Token::Kind::Open) && token.text.size() > 2 && !split) {
            const std::vector<std::string> known(functionNames.begin(), functionNames.end());
            fail(token.span, "unknown function " + name + "; there are " + text::listOf(known, "and"));
        }
        std::vector<std::string> usable(names_.begin(), names_.end());
        std::erase(usable, "");
        std::string message = "unknown name " + name;
        if (split)
            message += "; did you mean " + *split + "?";
        else if (token.text == "e" && atExponent())
            message += "; write exp(x) for the exponential function";
        else if (!usable.empty())
            message += "; use " + text::listOf(usable, "or") + ", or make it a parameter";
        fail(token.span, message, token.text);
    }

    std::vector<Token> tokens_;
    std::span<const std::string> names_;
    std::vector<std::string> spellings_;
    Formula formula_;
    std::size_t next_ = 0;
    std::size_t depth_ = 0;
};

} // namespace

Formula parseFormula(std::string_view text, std::span<const std::string> names) {
    return Parser(text, names).parse();
}

bool isValidName(std::string_view text) {
    if (text.size() > limits::nameBytes || text == "pi" || functionNamed(text))
        return false;
    try {
        const Token first = tokenizeFormula(text).front();
        return first.kind == Token::Kind::Word && first.text == text;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace parasol
