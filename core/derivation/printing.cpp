#include "core/derivation/printing.h"

#include "core/derivation/calls.h"
#include "core/formula/functions.h"

#include <algorithm>
#include <sstream>
#include <tuple>

namespace parasol::algebra {
namespace {

using namespace GiNaC;

Typeset digitsOf(const numeric& integer) {
    std::ostringstream text;
    text << integer;
    return Typeset::verbatim(text.str());
}

class Printer {
public:
    Printer(const Symbols& symbols, Arguments arguments) : symbols_(symbols), arguments_(arguments) {}

    /// The highest derivatives come first, as in a Lagrangian, and a plus sign leads if there is one.
    Typeset sum(const ex& value) const {
        std::vector<Product> terms = sortedTerms(value);
        const auto positive = std::ranges::find(terms, false, &Product::negative);
        if (positive != terms.end() && std::get<0>(positive->key) == std::get<0>(terms.front().key))
            std::rotate(terms.begin(), positive, positive + 1);
        Typeset text;
        for (const Product& term : terms)
            text += typeset::sign(term.negative, text.plain.empty()) + term.text;
        return terms.empty() ? Typeset::verbatim("0") : text;
    }

    bool leadsWithMinus(const ex& value) const {
        const std::vector<Product> terms = sortedTerms(value);
        return !terms.empty() && terms.front().negative;
    }

private:
    struct Product {
        Typeset text;
        bool negative = false;
        std::tuple<int, int, bool, std::string> key{};
    };

    struct Factor {
        int rank;
        Typeset text;
    };

    enum Rank { Constant, Step, Parameter, Position, Call, Bracket, Derivative, LongBracket };

    std::vector<Product> sortedTerms(const ex& value) const {
        std::vector<Product> terms;
        for (const ex& term : termsOf(withoutSquaredSigns(value)))
            terms.push_back(product(withMagnitudes(term)));
        std::ranges::sort(terms, {}, &Product::key);
        return terms;
    }

    Rank rankOf(const ex& base, const Typeset& text) const {
        if (is_a<symbol>(base))
            return symbols_[base].role == Symbols::Role::Derivative
                       ? Derivative
                       : Rank(Step + static_cast<int>(symbols_[base].role));
        if (isHeld(base) || is_a<add>(base))
            return text.plain.size() > 24 ? LongBracket : Bracket;
        return is_a<function>(base) ? Call : Constant;
    }

    static Typeset joined(const Typeset& number, const std::vector<Factor>& factors) {
        Typeset text = number.plain == "1" && !factors.empty() ? Typeset() : number;
        for (const Factor& factor : factors)
            text += (text.plain.empty() ? Typeset() : typeset::times()) + factor.text;
        return text;
    }

    Product product(const ex& term) const {
        const auto [number, rest] = splitNumber(term);
        if (!number.is_rational())
            throw std::domain_error("a constant in the formulas is not a real number");
        Product result{{}, number.is_negative()};
        auto& [highest, degree, bare, letters] = result.key;
        std::vector<Factor> above;
        std::vector<Factor> below;
        std::vector<Factor> after;
        for (const ex& factor : factorsOf(rest)) {
            const auto [base, exponent] = asPower(factor);
            const bool reciprocal = is_a<numeric>(exponent) && exponent.info(info_flags::negative);
            const Typeset text = powerOf(base, reciprocal ? -exponent : exponent);
            const Rank rank = rankOf(base, text);
            // A sum follows the fraction, as in h²/24 (…), and so a line can break within it.
            const bool follows = rank == LongBracket || (rank == Bracket && hasStep(rest));
            (reciprocal ? below : follows ? after : above).push_back({rank, text});
            if (rank == Derivative) {
                highest = std::min(highest, -symbols_[base].dots);
                degree -= ex_to<numeric>(exponent).to_int();
            }
        }
        for (std::vector<Factor>* factors : {&above, &below, &after})
            std::ranges::sort(*factors, {},
                              [](const Factor& factor) { return std::tie(factor.rank, factor.text.plain); });
        const Typeset one = Typeset::verbatim("1");
        bare = rest.is_equal(1);
        letters = joined(one, above).plain + " " + joined(one, below).plain + " " + joined(one, after).plain;

        result.text = joined(digitsOf(abs(number.numer())), above);
        const std::size_t divisors = below.size() + (number.denom() == 1 ? 0 : 1);
        if (divisors > 0) {
            result.text = typeset::fraction(result.text, joined(digitsOf(number.denom()), below), divisors > 1);
            // On one line, a/b (c) could be read as a/(b c).
            if (!after.empty())
                result.text.html = "(" + result.text.html + ")";
        }
        result.text = joined(result.text, after);
        return result;
    }

    bool hasStep(const ex& product) const {
        return std::ranges::any_of(factorsOf(product), [this](const ex& factor) {
            const auto [base, exponent] = asPower(factor);
            return is_a<symbol>(base) && symbols_[base].role == Symbols::Role::Step &&
                   exponent.info(info_flags::posint);
        });
    }

    Typeset inner(const ex& value) const { return sum(isHeld(value) ? value.op(0) : value); }

    Typeset powerOf(const ex& base, const ex& exponent) const {
        if (exponent.is_equal(numeric(1, 2)))
            return rootOf(inner(base));
        const std::optional<algebra::Call> elementary = asCall(base);
        if (elementary && exponent.info(info_flags::posint))
            return call(*elementary, exponent);
        return exponent.is_equal(1) ? atom(base) : typeset::raised(atom(base), inner(exponent));
    }

    Typeset atom(const ex& value) const {
        if (is_a<symbol>(value))
            return symbols_[value].text;
        if (value.is_equal(Pi))
            return {"pi", "\\pi ", "π"};
        if (value.info(info_flags::nonnegint))
            return digitsOf(ex_to<numeric>(value));
        if (isUnknownFunction(value))
            return unknown(value);
        if (const std::optional<ex> u = asRootOfSquare(value))
            return rootOf(typeset::raised(atom(*u), Typeset::verbatim("2")));
        if (const std::optional<algebra::Call> elementary = asCall(value))
            return call(*elementary, 1);
        if (const ex rewritten = withMagnitudes(value); is_a<function>(value) && !rewritten.is_equal(value))
            return atom(rewritten);
        const bool compound =
            isHeld(value) || is_a<add>(value) || is_a<mul>(value) || is_a<power>(value) || is_a<numeric>(value);
        // Whatever comes back here whole would do so without end.
        if (!compound || std::ranges::any_of(open_, [&](const ex& outer) { return outer.is_equal(value); }))
            throw Unprintable(value);
        open_.push_back(value);
        const Typeset text = inner(value);
        open_.pop_back();
        return typeset::bracketed(text);
    }

    static Typeset rootOf(const Typeset& radicand) {
        return {"sqrt(" + radicand.plain + ")", "\\sqrt{" + radicand.latex + "}", "√(" + radicand.html + ")"};
    }

    Typeset call(const algebra::Call& called, const ex& exponent) const {
        const FunctionRow& row = rowOf(called.function);
        std::string name(row.name);
        const std::string shown(row.tex.empty() ? row.name : row.tex);
        const Typeset head{name, row.tex.empty() ? "\\operatorname{" + shown + "}" : "\\" + shown, shown};
        // A variable or parameter may have taken the name, and the parser reads a function in any case.
        for (std::size_t i = 0; i < name.size() && symbols_.has(name); ++i)
            name[i] = static_cast<char>(std::toupper(name[i]));
        Typeset list;
        for (const ex& argument : called.arguments)
            list += Typeset::verbatim(list.plain.empty() ? "" : ", ") + inner(argument);
        const Typeset arguments = typeset::bracketed(list);
        Typeset text = (exponent.is_equal(1) ? head : typeset::raised(head, inner(exponent))) + arguments;
        text.plain = name + arguments.plain + (exponent.is_equal(1) ? "" : "^" + inner(exponent).plain);
        return text;
    }

    Typeset unknown(const ex& value) const {
        const int primes = ex_to<numeric>(value.op(1)).to_int();
        Typeset text = typeset::name(value.op(0).is_zero() ? "U" : "V");
        const std::string count = std::to_string(primes);
        if (primes > 2)
            text += {"^(" + count + ")", "^{(" + count + ")}", "<sup>(" + count + ")</sup>"};
        else if (primes > 0)
            text += {std::string(primes, '\''), std::string(primes, '\''), primes == 1 ? "′" : "″"};
        const bool obvious = arguments_ == Arguments::Omitted && is_a<symbol>(value.op(2));
        return obvious ? text : text + typeset::bracketed(inner(value.op(2)));
    }

    const Symbols& symbols_;
    Arguments arguments_;
    mutable Expressions open_; ///< What the brackets that are being printed enclose.
};

} // namespace

Unprintable::Unprintable(const ex& value)
    : std::runtime_error("the algebra gives " + (std::ostringstream() << value).str() +
                         ", which cannot be written as a formula; state the system in another form") {}

Typeset print(const ex& value, const Symbols& symbols, Arguments arguments) {
    return Printer(symbols, arguments).sum(value);
}

bool leadsWithMinus(const ex& sum, const Symbols& symbols) {
    return Printer(symbols, Arguments::Shown).leadsWithMinus(sum);
}

} // namespace parasol::algebra
