// The grammar, from the loosest binding to the tightest:
//
//     sum     = product { ("+" | "-") product }
//     product = factor { ("*" | "/") factor | power }          the last is an unwritten product, as in 2q
//     factor  = { "+" | "-" } power
//     power   = operand [ "^" factor | superscript ]
//     operand = number | name | "(" sum ")" | function [ exponent ] ( "(" sum [ "," sum ] ")" | number | name )
//
// Where people would read the same text in two ways, it is refused.

#include "core/formula/parser.h"

#include "core/formula/functions.h"
#include "core/formula/text.h"
#include "core/formula/tokens.h"

#include <algorithm>
#include <charconv>
#include <tuple>

namespace parasol {
namespace {

using Token = FormulaToken;
using Kind = Formula::Kind;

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

    bool isEulersNumber(const Token& token) const {
        return token.kind == Token::Kind::Word && token.text == "e" && !indexOf(token.text);
    }

    int nested(const Token& opener, int (Parser::*part)()) {
        if (++depth_ > limits::formulaNesting)
            fail(opener.span, "the formula is nested too deeply; the limit for its nesting is " +
                                  text::counted(limits::formulaNesting, "level"));
        const int node = (this->*part)();
        --depth_;
        return node;
    }

    /// Whether the token at this index is a comma with digits right against it on both sides, as in 0,5.
    bool isDecimalComma(std::size_t index) const {
        if (index == 0 || tokens_[index].kind != Token::Kind::Comma)
            return false;
        const Token& before = tokens_[index - 1];
        const Token& after = tokens_[index + 1];
        return before.kind == Token::Kind::Number && after.kind == Token::Kind::Number &&
               before.span.end + 1 == after.span.begin;
    }

    void refuseDecimalComma(std::size_t index) const {
        if (isDecimalComma(index))
            fail(tokens_[index].span,
                 "a comma in a number is ambiguous: write a decimal point, as in 0.5, and no thousands separator");
    }

    void expectNoMore() const {
        refuseDecimalComma(next_);
        if (at(Token::Kind::Comma))
            fail(peek().span, "a comma has no place here: it separates two arguments, and decimals take a point");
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
        if (isEulersNumber(peek()) && peek(1).kind == Token::Kind::Caret) {
            take();
            return add({.kind = Kind::Call, .left = exponentAfter(take()), .function = Function::Exp});
        }
        const int base = operand();
        if (!atExponent())
            return base;
        const Token& sign = take();
        if (sign.kind == Token::Kind::Superscript) {
            const bool negative = sign.text.starts_with('-');
            const int size = number(sign.text.substr(negative ? 1 : 0), sign.span);
            return add({Kind::Power, base, negative ? add({Kind::Negate, size}) : size});
        }
        return add({Kind::Power, base, exponentAfter(sign)});
    }

    int exponentAfter(const Token& sign) {
        const int exponent = nested(sign, &Parser::factor);
        if (at(Token::Kind::Word) && previous().kind != Token::Kind::Close && previous().span.end == peek().span.begin)
            fail({sign.span.begin, peek().span.end},
                 "a product after ^ is ambiguous: for a^bc, write a^(b*c) or a^b*c");
        return exponent;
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
        close(open);
        return inner;
    }

    void close(const Token& open) {
        expectNoMore();
        const std::string closer = open.text == "(" ? ")" : open.text == "[" ? "]" : "}";
        if (!at(Token::Kind::Close))
            fail(open.span, "this " + open.text + " is never closed: add a " + closer);
        if (take().text != closer)
            fail(previous().span, "this should be " + closer + ", to match the " + open.text);
    }

    int word(const Token& token) {
        if (const auto index = indexOf(token.text))
            return add({.kind = Kind::Name, .name = *index});
        if (text::lowerCase(token.text) == "pi")
            return add({Kind::Pi});
        if (isEulersNumber(token))
            return add({.kind = Kind::Call, .left = number("1", token.span), .function = Function::Exp});
        if (const auto function = functionOf(token))
            return call(token, *function);
        failUnknown(token);
    }

    int call(const Token& name, Function function) {
        const std::optional<int> exponent = functionExponent(name);
        Formula::Node node{.kind = Kind::Call, .function = function};
        if (rowOf(function).arity == 2)
            std::tie(node.left, node.right) = twoArguments(name);
        else
            node.left = at(Token::Kind::Open) ? oneArgument(name) : bareArgument(name);
        const int value = add(std::move(node));
        return exponent ? add({Kind::Power, value, *exponent}) : value;
    }

    /// A name that is not reserved may have been meant as a parameter.
    [[noreturn]] static void failAsFunction(const Token& name, const std::string& message) {
        fail(name.span, message, isValidName(name.text) ? name.text : "");
    }

    int oneArgument(const Token& name) {
        const Token& open = take();
        const int argument = nested(open, &Parser::sum);
        if (at(Token::Kind::Comma) && !isDecimalComma(next_))
            fail(peek().span, name.text + " takes one argument, as in " + name.text + "(x)");
        close(open);
        return argument;
    }

    std::pair<int, int> twoArguments(const Token& name) {
        const std::string advice = name.text + " takes two arguments, as in " + name.text + "(x, y)";
        if (!at(Token::Kind::Open))
            failAsFunction(name, advice);
        const Token& open = take();
        const int first = nested(open, &Parser::sum);
        if (!at(Token::Kind::Comma)) {
            close(open);
            fail({name.span.begin, previous().span.end}, advice);
        }
        const std::size_t comma = next_++;
        const int second = nested(open, &Parser::sum);
        if (at(Token::Kind::Comma)) {
            refuseDecimalComma(next_);
            refuseDecimalComma(comma);
            fail(peek().span, advice);
        }
        close(open);
        return {first, second};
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
            failAsFunction(name, name.text + " is a function: " + advice);
        // The sign √ ends with its number, as in √3/6. The word sqrt is longer than one character.
        const bool isRootOfNumber = name.span.end == name.span.begin + 1 && at(Token::Kind::Number);
        const int argument = operand();
        if (isRootOfNumber && (at(Token::Kind::Times) || at(Token::Kind::Divide)))
            return argument;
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
            std::vector<std::string> known;
            for (const FunctionRow& row : functionRows())
                known.emplace_back(row.name);
            fail(token.span, "unknown function " + name + "; the nearest is " + text::nearest(token.text, known) +
                                 ", and the manual lists all");
        }
        std::vector<std::string> usable(names_.begin(), names_.end());
        std::erase(usable, "");
        std::string message = "unknown name " + name;
        if (split)
            message += "; did you mean " + *split + "?";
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
    const std::optional<Function> function = functionNamed(text);
    if (text.size() > limits::nameBytes || text == "pi" || (function && isReserved(*function)))
        return false;
    try {
        const Token first = tokenizeFormula(text).front();
        return first.kind == Token::Kind::Word && first.text == text;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace parasol
