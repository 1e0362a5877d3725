#include "core/numbers/series.h"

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

template <class S>
Series<S> withSlope(const S& value, const Series<S>& x, const Series<S>& slope) {
    Series<S> y = startingAt(value, x);
    for (int degree = 1; degree <= x.cut(); ++degree)
        chain(y, degree, x, slope);
    return y;
}

/// Sine and cosine, circular for the sign −1 and hyperbolic for +1.
template <class S>
std::pair<Series<S>, Series<S>> sineAndCosine(const Series<S>& x, double sign) {
    Series<S> sine = startingAt(elementary(sign < 0 ? Op::Sin : Op::Sinh, x(0, 0)), x);
    Series<S> cosine = startingAt(elementary(sign < 0 ? Op::Cos : Op::Cosh, x(0, 0)), x);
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

} // namespace

template <class S>
Series<S> elementary(Op op, const Series<S>& x) {
    const S value = elementary(op, x(0, 0));
    if (x.top() == 0)
        return x.cut() == Series<S>::uncut ? Series<S>(value) : startingAt(value, x);
    const Series<S> one(1.0);
    switch (op) {
    case Op::Sin: return sineAndCosine(x, -1).first;
    case Op::Cos: return sineAndCosine(x, -1).second;
    case Op::Sinh: return sineAndCosine(x, 1).first;
    case Op::Cosh: return sineAndCosine(x, 1).second;
    case Op::Tan: return tangent(value, x, 1);
    case Op::Tanh: return tangent(value, x, -1);
    case Op::Sqrt: return realPower(value, x, S(0.5));
    case Op::Log: return withSlope(value, x, one / x);
    case Op::Asin: return withSlope(value, x, one / elementary(Op::Sqrt, one - x * x));
    case Op::Acos: return withSlope(value, x, -1 * one / elementary(Op::Sqrt, one - x * x));
    case Op::Atan: return withSlope(value, x, one / (one + x * x));
    default: break;
    }
    Series<S> exponential = startingAt(value, x);
    for (int degree = 1; degree <= x.cut(); ++degree)
        chain(exponential, degree, x, exponential);
    return exponential;
}

template <class S>
Series<S> power(const Series<S>& base, const Series<S>& exponent) {
    if (exponent.cut() != Series<S>::uncut)
        return elementary(Op::Exp, exponent * elementary(Op::Log, base));
    const S fixed = exponent(0, 0);
    if (base.cut() == Series<S>::uncut)
        return power(base(0, 0), fixed);
    if (isWholeExponent(fixed))
        return wholePower(base, static_cast<int>(Term(fixed).factor));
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

template Series<double> elementary(Op, const Series<double>&);
template Series<Term> elementary(Op, const Series<Term>&);
template Series<double> power(const Series<double>&, const Series<double>&);
template Series<Term> power(const Series<Term>&, const Series<Term>&);
template Series<double> shifted(const Series<double>&, double);
template Series<Term> shifted(const Series<Term>&, double);

} // namespace parasol
