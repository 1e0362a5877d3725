#include "core/derivation/vortex_forms.h"

#include <numbers>

namespace parasol {
namespace {

using Complex = std::complex<double>;

enum Index : std::size_t { J, K, L };

Typeset letterOf(Index index) {
    return index == L ? Typeset{"l", "\\ell", "ℓ"} : Typeset::verbatim(index == J ? "j" : "k");
}

template <class Operation>
ClosedForm combined(Typeset text, const ClosedForm& a, const ClosedForm& b, Operation operation) {
    return {std::move(text), [a, b, operation](const VortexJet& at) { return operation(a.value(at), b.value(at)); }};
}

ClosedForm applied(Typeset text, const ClosedForm& a, Complex (*function)(Complex)) {
    return {std::move(text), [a, function](const VortexJet& at) { return function(a.value(at)); }};
}

ClosedForm operator+(const ClosedForm& a, const ClosedForm& b) {
    return combined(a.text + typeset::sign(false, false) + b.text, a, b, std::plus());
}

ClosedForm operator-(const ClosedForm& a, const ClosedForm& b) {
    return combined(a.text + typeset::sign(true, false) + b.text, a, b, std::minus());
}

ClosedForm operator*(const ClosedForm& a, const ClosedForm& b) {
    return combined(a.text + typeset::times() + b.text, a, b, std::multiplies());
}

ClosedForm over(const ClosedForm& a, const ClosedForm& b, bool compound = false) {
    return combined(typeset::fraction(a.text, b.text, compound), a, b, std::divides());
}

ClosedForm constant(Typeset text, Complex value) {
    return {std::move(text), [value](const VortexJet&) { return value; }};
}

ClosedForm number(std::int64_t value) {
    return constant(Typeset::verbatim(std::to_string(value)), static_cast<double>(value));
}

ClosedForm times(std::int64_t count, const ClosedForm& a) {
    return count == 1 ? a : number(count) * a;
}

ClosedForm bracketed(const ClosedForm& a) {
    return {typeset::bracketed(a.text), a.value};
}

/// A fraction that multiplies what follows it, which on one line needs brackets.
ClosedForm factor(ClosedForm a) {
    a.text.html = "(" + a.text.html + ")";
    return a;
}

ClosedForm squared(const ClosedForm& a) {
    return applied(typeset::raised(a.text, Typeset::verbatim("2")), a, [](Complex x) { return x * x; });
}

ClosedForm re(const ClosedForm& a) {
    return applied(Typeset{"Re", "\\operatorname{Re}", "Re"} + typeset::bracketed(a.text), a,
                   [](Complex x) { return Complex(x.real()); });
}

ClosedForm im(const ClosedForm& a) {
    return applied(Typeset{"Im", "\\operatorname{Im}", "Im"} + typeset::bracketed(a.text), a,
                   [](Complex x) { return Complex(x.imag()); });
}

ClosedForm logOfSize(const ClosedForm& a) {
    return applied(Typeset{"log|", "\\log|", "log|"} + a.text + Typeset::verbatim("|"), a,
                   [](Complex x) { return Complex(std::log(std::abs(x))); });
}

ClosedForm strength(Index index) {
    return {typeset::name("Gamma", letterOf(index)),
            [index](const VortexJet& at) { return Complex(at.strengths.at(at.indices.at(index))); }};
}

ClosedForm z(Index index, int dots = 0) {
    return {typeset::name("z", letterOf(index), dots),
            [index, dots](const VortexJet& at) { return at.z.at(dots).at(at.indices.at(index)); }};
}

ClosedForm zBar(Index index, int dots = 0) {
    Typeset text = z(index, dots).text;
    text.plain = "conj(" + text.plain + ")";
    text.latex.replace(text.latex.find('z'), 1, "\\bar{z}");
    // A star, since no screen font stacks a bar and dots.
    text.html += "*";
    return applied(text, z(index, dots), [](Complex x) { return std::conj(x); });
}

/// Over all vortices for j, and over the others for k and ℓ.
ClosedForm sum(Index index, const ClosedForm& summand) {
    const Typeset range = index == J ? letterOf(J) : letterOf(index) + Typeset{"!=", "\\ne ", "≠"} + letterOf(J);
    const Typeset sign = Typeset{"sum[", "\\sum_{", "∑<sub>"} + range + Typeset{"] ", "}", "</sub>\u202F"};
    return {sign + summand.text, [index, summand](VortexJet at) {
                Complex total;
                for (at.indices.at(index) = 0; at.indices.at(index) < at.strengths.size(); ++at.indices.at(index))
                    if (index == J || at.indices.at(index) != at.indices[J])
                        total += summand.value(at);
                return total;
            }};
}

} // namespace

VortexForms vortexForms(const Method& method) {
    const Fraction spread = spreadOf(method);
    const ClosedForm pi = constant({"pi", "\\pi ", "π"}, std::numbers::pi);
    const ClosedForm h{typeset::name("h"), [](const VortexJet& at) { return Complex(at.h); }};
    const auto overPi = [&](Fraction size) {
        return factor(over(number(size.numerator()), times(size.denominator(), pi), size.denominator() != 1));
    };
    const ClosedForm overTwoPi = overPi({1, 2});
    const auto overPairs = [](const ClosedForm& summand) {
        return sum(J, sum(K, strength(J) * strength(K) * summand));
    };
    const auto relative = [](int dots) { return over(bracketed(z(J, dots) - z(K, dots)), bracketed(z(J) - z(K))); };

    const ClosedForm lagrangian =
        sum(J, strength(J) * im(zBar(J) * z(J, 1))) - overTwoPi * overPairs(logOfSize(z(J) - z(K)));
    const auto corrected = [&](const ClosedForm& correction) {
        return ClosedForm{typeset::lagrangian("", false), lagrangian.value} +
               factor(over(squared(h), number(24))) * bracketed(correction);
    };
    const ClosedForm stretching = squared(bracketed(relative(1)));
    const ClosedForm turning = number(4) * sum(J, strength(J) * im(z(J, 1) * zBar(J, 2)));
    // (1/π) Re(z̈/z + share·(ż/z)²), with whole numbers in the bracket.
    const Fraction share = (1 - 3 * spread) * Fraction(1, 2);
    const ClosedForm bending = times(share.denominator(), relative(2));
    const ClosedForm stretched = times(std::abs(share.numerator()), stretching);
    const ClosedForm pair = share == 0 ? bending : share.numerator() > 0 ? bending + stretched : bending - stretched;
    const ClosedForm mesh = turning - overPi({1, share.denominator()}) * overPairs(re(pair));
    const ClosedForm triples =
        sum(J, sum(K, sum(L, strength(J) * strength(K) * strength(L) *
                                 im(over(bracketed(zBar(J, 1) - zBar(L, 1)),
                                         bracketed(z(J) - z(K)) * squared(bracketed(zBar(J) - zBar(L))), true)))));
    const ClosedForm modified = overPi((1 + 3 * spread) * Fraction(1, 2)) * overPairs(re(stretching)) -
                                factor(over(number(1), squared(pi))) * triples;
    const ClosedForm velocity = factor(over(constant(typeset::name("i"), {0, 1}), number(2) * pi, true)) *
                                sum(K, over(strength(K), bracketed(zBar(J) - zBar(K))));
    const ClosedForm conjugateStretch = over(bracketed(zBar(J, 1) - zBar(K, 1)), squared(bracketed(zBar(J) - zBar(K))));
    const ClosedForm alphaCorrection =
        spread == 0 ? number(0)
                    : overPi(spread * Fraction(1, 4)) * sum(K, strength(J) * strength(K) * conjugateStretch);
    const ClosedForm energyCorrection = overPi((1 + 3 * spread) * Fraction(1, 48)) * overPairs(re(stretching));
    const auto yBar = [](Index index) {
        Typeset text = typeset::name("y", letterOf(index));
        text = {"conj(" + text.plain + ")", "\\bar{y}" + text.latex.substr(1), text.html + "*"};
        return ClosedForm{text, zBar(index, 1).value};
    };
    const ClosedForm parasite =
        spread == 0
            ? number(0)
            : factor(over(times(spread.numerator(), constant(typeset::name("i"), {0, 1})),
                          number(2 * spread.denominator()) * pi, true)) *
                  sum(K, strength(K) * over(bracketed(yBar(J) - yBar(K)), squared(bracketed(zBar(J) - zBar(K)))));
    return {lagrangian, velocity, corrected(mesh), corrected(modified), alphaCorrection, energyCorrection, parasite};
}

} // namespace parasol
