#include "core/numbers/series.h"

#include "core/numbers/wide.h"

namespace parasol {
namespace {

template <class S>
Series<S> startingAt(const S& value, const Series<S>& x) {
    Series<S> series = Series<S>::zero(x.cut());
    series.at(0, 0) = value;
    return series;
}

/// One degree of y = F(x) from the lower degrees of sign·F′(x): the chain rule for the operator t∂t + h∂h.
template <class S>
void chain(Series<S>& y, int degree, const Series<S>& x, const Series<S>& slope, double sign = 1) {
    for (int j = 1; j <= degree; ++j)
        y.addProduct(x, j, slope, degree - j, S(sign * j / degree));
}

/// Any function, from the slopes in its row. A slope that uses the function's own value is renewed for each degree.
template <class S>
Series<S> fromSlopes(Function function, const S& value, const Series<S>& x, const Series<S>& y) {
    const std::array<Formula, 2>& formulas = formulasOf(function).slopes;
    if (formulas[0].nodes.size() == 1 && formulas[0].nodes[0].literal == "0" && formulas[1].nodes.empty())
        return value;
    const int cut = std::min(x.cut(), y.cut());
    Series<S> result = startingAt(value, x.cut() == cut ? x : y);
    std::array<Series<S>, 2> slopes;
    for (int degree = 1; degree <= cut; ++degree)
        for (int i = 0; i < rowOf(function).arity; ++i) {
            const bool usesValue = std::ranges::count(formulas[i].nodes, 2, &Formula::Node::name) > 0;
            if (degree == 1 || usesValue)
                slopes[i] = evaluate<Series<S>>(formulas[i], {x, y, result.cutAt(degree - 1)});
            chain(result, degree, i == 0 ? x : y, slopes[i]);
        }
    return result;
}

template <class S>
Series<S> exponential(const S& value, const Series<S>& x) {
    Series<S> y = startingAt(value, x);
    for (int degree = 1; degree <= x.cut(); ++degree)
        chain(y, degree, x, y);
    return y;
}

/// Sine and cosine, circular for the sign −1 and hyperbolic for +1.
template <class S>
std::pair<Series<S>, Series<S>> sineAndCosine(const Series<S>& x, double sign) {
    Series<S> sine = startingAt(call(sign < 0 ? Function::Sin : Function::Sinh, x(0, 0)), x);
    Series<S> cosine = startingAt(call(sign < 0 ? Function::Cos : Function::Cosh, x(0, 0)), x);
    for (int degree = 1; degree <= x.cut(); ++degree) {
        chain(sine, degree, x, cosine);
        chain(cosine, degree, x, sine, sign);
    }
    return {sine, cosine};
}

/// The solution of y′ = 1 + sign·y².
template <class S>
Series<S> tangent(const S& value, const Series<S>& x, double sign) {
    Series<S> y = startingAt(value, x);
    Series<S> slope = startingAt(S(1.0), x);
    for (int degree = 1; degree <= x.cut(); ++degree) {
        for (int j = 0; j < degree; ++j)
            slope.addProduct(y, j, y, degree - 1 - j, S(sign));
        chain(y, degree, x, slope);
    }
    return y;
}

/// The solution of x y′ = exponent·y.
template <class S>
Series<S> realPower(const S& value, const Series<S>& x, const S& exponent) {
    Series<S> y = startingAt(value, x);
    for (int degree = 1; degree <= x.cut(); ++degree) {
        for (int j = 1; j <= degree; ++j)
            y.addProduct(x, j, y, degree - j, exponent * S(j) - S(degree - j));
        y.scaleDegree(degree, S(1.0 / degree) / x(0, 0));
    }
    return y;
}

Term asTerm(const Term& x) {
    return x;
}
Term asTerm(const Wide& x) {
    return x.narrowed();
}
Term asTerm(double x) {
    return x;
}

} // namespace

template <class S>
Series<S> call(Function function, const Series<S>& x, const Series<S>& y) {
    const S value = call(function, x(0, 0), y(0, 0));
    if (x.top() == 0 && y.top() == 0)
        return x.cut() == Series<S>::uncut && y.cut() == x.cut() ? Series<S>(value)
                                                                 : startingAt(value, x.cut() < y.cut() ? x : y);
    switch (rowOf(function).recurrence) {
    case Recurrence::Exponential: return exponential(value, x);
    case Recurrence::SquareRoot: return realPower(value, x, S(0.5));
    case Recurrence::Sine: return sineAndCosine(x, -1).first;
    case Recurrence::Cosine: return sineAndCosine(x, -1).second;
    case Recurrence::Sinh: return sineAndCosine(x, 1).first;
    case Recurrence::Cosh: return sineAndCosine(x, 1).second;
    case Recurrence::Tan: return tangent(value, x, 1);
    case Recurrence::Tanh: return tangent(value, x, -1);
    case Recurrence::FromSlopes: break;
    }
    return fromSlopes(function, value, x, y);
}

template <class S>
Series<S> power(const Series<S>& base, const Series<S>& exponent) {
    if (exponent.cut() != Series<S>::uncut)
        return call(Function::Exp, exponent * call(Function::Log, base));
    const S fixed = exponent(0, 0);
    if (base.cut() == Series<S>::uncut)
        return power(base(0, 0), fixed);
    if (const Term known = asTerm(fixed); isWholeExponent(known))
        return wholePower(base, static_cast<int>(known.factor));
    return realPower(power(base(0, 0), fixed), base, fixed);
}

double binomial(int n, int k) {
    double value = 1;
    for (int i = 1; i <= k; ++i)
        value = value * (n - k + i) / i;
    return value;
}

template <class S>
Series<S> shifted(const Series<S>& series, double fraction) {
    Series<S> moved = Series<S>::zero(series.cut(), series.top());
    for (int m = 0; m <= series.top(); ++m)
        for (int k = 0; k <= m; ++k) {
            const S weight(binomial(m, k) * wholePower(fraction, k));
            for (int n = 0; m + n <= series.top(); ++n)
                moved.at(m - k, n + k) += weight * series(m, n);
        }
    return moved;
}

template Series<double> call(Function, const Series<double>&, const Series<double>&);
template Series<Wide> call(Function, const Series<Wide>&, const Series<Wide>&);
template Series<Term> call(Function, const Series<Term>&, const Series<Term>&);
template Series<Wide> power(const Series<Wide>&, const Series<Wide>&);
template Series<double> power(const Series<double>&, const Series<double>&);
template Series<Term> power(const Series<Term>&, const Series<Term>&);
template Series<double> shifted(const Series<double>&, double);
template Series<Term> shifted(const Series<Term>&, double);

} // namespace parasol
