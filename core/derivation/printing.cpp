#include "core/derivation/printing.h"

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

    bool leadsWithMinus(const ex& value) const { return sortedTerms(value).front().negative; }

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
        for (const ex& term : termsOf(value))
            terms.push_back(product(term));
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
        if (exponent.is_equal(numeric(1, 2))) {
            const Typeset radicand = inner(base);
            return {"sqrt(" + radicand.plain + ")", "\\sqrt{" + radicand.latex + "}", "√(" + radicand.html + ")"};
        }
        const bool elementary = is_a<function>(base) && !isHeld(base) && !isUnknownFunction(base);
        if (elementary && exponent.info(info_flags::posint))
            return call(base, exponent);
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
        return is_a<function>(value) && !isHeld(value) ? call(value, 1) : typeset::bracketed(inner(value));
    }

    Typeset call(const ex& value, const ex& exponent) const {
        const std::string name = ex_to<function>(value).get_name();
        const std::string shown = name == "asin" || name == "acos" || name == "atan" ? "arc" + name.substr(1) : name;
        Typeset head{name, "\\" + shown, shown};
        const Typeset argument = typeset::bracketed(inner(value.op(0)));
        if (exponent.is_equal(1))
            return head + argument;
        Typeset text = typeset::raised(head, inner(exponent)) + argument;
        text.plain = name + argument.plain + "^" + inner(exponent).plain;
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
};

} // namespace

Typeset print(const ex& value, const Symbols& symbols, Arguments arguments) {
    return Printer(symbols, arguments).sum(value);
}

bool leadsWithMinus(const ex& sum, const Symbols& symbols) {
    return Printer(symbols, Arguments::Shown).leadsWithMinus(sum);
}

} // namespace parasol::algebra
