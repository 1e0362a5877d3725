#pragma once

// Truncated power series in t and h, from whose arithmetic the modified equations follow.

#include "core/numbers/term.h"

#include <algorithm>
#include <concepts>
#include <utility>

namespace parasol {

/// A power series Σ c[m,n] tᵐ hⁿ, known up to a total degree m + n, with coefficients of any number type.
/// The coefficients of one total degree form a homogeneous polynomial, and the usual Taylor recurrences run on those.
template <class S>
class Series {
public:
    /// The cut of a polynomial that is known whole.
    static constexpr int uncut = 1000;

    Series() : Series(0.0) {}
    template <std::convertible_to<S> Constant>
    Series(const Constant& constant) : coefficients_{S(constant)} {}

    /// Zero, known up to degree `cut`, with room up to `top`. Nothing below degree `low` may be set.
    static Series zero(int cut, int top, int low = 0) {
        Series series(0.0);
        series.cut_ = cut;
        series.top_ = top;
        series.low_ = low;
        series.coefficients_.resize(offset(top + 1), S(0.0));
        return series;
    }
    static Series zero(int cut) { return zero(cut, cut); }

    /// The same series with coefficients of another type.
    template <class Other, class Convert>
    Series<Other> converted(Convert convert) const {
        Series<Other> other = Series<Other>::zero(cut_, top_, low_);
        std::ranges::transform(coefficients_, other.part(0), convert);
        return other;
    }

    /// The monomial tᵐ hⁿ.
    static Series monomial(int m, int n) {
        Series series = zero(uncut, m + n, m + n);
        series.at(m, n) = S(1.0);
        return series;
    }

    int cut() const { return cut_; }
    int top() const { return top_; }
    S operator()(int m, int n) const { return m + n <= top_ ? part(m + n)[n] : S(0.0); }
    S& at(int m, int n) { return part(m + n)[n]; }

    /// The coefficients of one degree, by rising power of h. Those of all degrees follow part(0) without a gap.
    const S* part(int degree) const { return coefficients_.data() + offset(degree); }
    S* part(int degree) { return coefficients_.data() + offset(degree); }
    std::size_t size() const { return coefficients_.size(); }

    /// The same coefficients under another cut; those that are missing are zero.
    Series cutAt(int degree) const {
        Series series = zero(degree);
        std::copy_n(part(0), std::min(size(), series.size()), series.part(0));
        return series;
    }

    /// Adds weight · (degree i of a) · (degree j of b) to this series.
    void addProduct(const Series& a, int i, const Series& b, int j, const S& weight) {
        if (i > a.top_ || j > b.top_)
            return;
        S* sum = part(i + j);
        const S* right = b.part(j);
        for (int k = 0; k <= i; ++k) {
            const S left = weight * a.part(i)[k];
            for (int l = 0; l <= j; ++l)
                sum[k + l] += left * right[l];
        }
    }

    void scaleDegree(int degree, const S& weight) {
        for (int n = 0; n <= degree; ++n)
            part(degree)[n] = weight * part(degree)[n];
    }

    friend Series operator+(const Series& a, const Series& b) { return sumOf(a, 1, b); }
    friend Series operator-(const Series& a, const Series& b) { return sumOf(a, -1, b); }

    friend Series operator*(double weight, Series a) {
        for (S& coefficient : a.coefficients_)
            coefficient = S(weight) * coefficient;
        return a;
    }

    friend Series operator*(const Series& a, const Series& b) {
        const int cut = std::min({a.cut_ + b.low_, b.cut_ + a.low_, uncut});
        Series product = zero(cut, std::min(cut, a.top_ + b.top_), a.low_ + b.low_);
        for (int i = a.low_; i <= a.top_; ++i)
            for (int j = b.low_; j <= b.top_ && i + j <= cut; ++j)
                product.addProduct(a, i, b, j, S(1.0));
        return product;
    }

    friend Series operator/(const Series& a, const Series& b) {
        const S inverse = S(1.0) / b(0, 0);
        const int cut = std::min(a.cut_, b.cut_);
        Series quotient = b.top_ == 0 && cut == a.cut_ ? a : a.cutAt(cut);
        for (int degree = 0; degree <= quotient.top_; ++degree) {
            for (int j = 1; j <= degree; ++j)
                quotient.addProduct(b, j, quotient, degree - j, S(-1.0));
            quotient.scaleDegree(degree, inverse);
        }
        return quotient;
    }

private:
    static std::size_t offset(int degree) { return static_cast<std::size_t>(degree * (degree + 1) / 2); }

    static Series sumOf(const Series& a, double weight, const Series& b) {
        const int cut = std::min(a.cut_, b.cut_);
        Series sum = zero(cut, std::min(cut, std::max(a.top_, b.top_)), std::min(a.low_, b.low_));
        std::copy_n(a.part(0), std::min(a.size(), sum.size()), sum.part(0));
        for (std::size_t i = 0; i < std::min(b.size(), sum.size()); ++i)
            sum.coefficients_[i] += S(weight) * b.coefficients_[i];
        return sum;
    }

    Vector<S> coefficients_;
    int cut_ = uncut;
    int top_ = 0;
    int low_ = 0;
};

// These two are compiled for double, Wide and Term. An argument is either cut or constant.
template <class S>
Series<S> call(Function function, const Series<S>& x, const Series<S>& y = {});
template <class S>
Series<S> power(const Series<S>& base, const Series<S>& exponent);

/// The series at t + fraction·h.
template <class S>
Series<S> shifted(const Series<S>& series, double fraction);

double binomial(int n, int k);

/// What is enough of values that are to be multiplied by a power of h: a series needs so many degrees less.
template <class T>
Vector<T> beforeFactorH(Vector<T> values, int power = 1) {
    if constexpr (requires(T value) { value.cut(); })
        for (T& value : values)
            if (value.cut() != T::uncut)
                value = value.cutAt(value.cut() - power);
    return values;
}

/// The lowest cut among series. Plain numbers have none.
template <class T>
int cutOf(const Vector<T>& values) {
    int cut = Series<double>::uncut;
    if constexpr (requires(T value) { value.cut(); })
        for (const T& value : values)
            cut = std::min(cut, value.cut());
    return cut;
}

} // namespace parasol
