#include "core/modified/even_series.h"

namespace parasol {
namespace {

class EvenSeries {
public:
    EvenSeries(const Action& action, int order)
        : system_(action.system()), loops_(system_.model().flatLoops.value()), theta_(action.spread().factor),
          order_(order - order % 2), size_(system_.size()), curve_(size_ * Expansion::evenIndex(order_ + 2, 0)),
          middle_(curve_.size()), middleField_(curve_.size()) {
        for (int n = 0; n <= order_ + 1; ++n)
            for (int k = 0; k <= order_ + 1; ++k)
                binomials_.push_back(k <= n ? binomial(n, k) : 0);
    }

    void operator()(std::span<const double> z, std::span<double> terms) {
        std::ranges::copy(z, curve_.begin());
        for (int degree = 0; degree <= order_; ++degree)
            findDegreeAfter(degree);
        for (int n = 0; n <= order_; n += 2)
            std::ranges::transform(at(curve_, 1, n), terms.subspan(size_ * static_cast<std::size_t>(n / 2)).begin(),
                                   [this](double value) { return value / system_.units().ofTime; });
    }

private:
    std::span<double> at(State& series, int m, int n) const {
        return std::span(series).subspan(size_ * Expansion::evenIndex(m, n), size_);
    }

    double choose(int n, int k) const { return binomials_[n * (order_ + 2) + k]; }

    static void add(std::span<double> sum, double weight, std::span<const double> values) {
        for (std::size_t i = 0; i < sum.size(); ++i)
            sum[i] += weight * values[i];
    }

    /// Adds the coefficient of tᵐhⁿ in E times the series.
    void addMean(std::span<double> sum, double weight, State& series, int m, int n) const {
        for (int e = 0; e <= n; e += 2, weight /= 4)
            add(sum, weight * choose(m + e, e), at(series, m + e, n - e));
    }

    /// The coefficients of this degree in f of a series.
    State fieldOf(const State& series, int degree) const {
        return loops_.fieldOfExpansion(system_, series, Expansion::even(degree), Expansion::evenIndex(degree, 0));
    }

    void findDegreeAfter(int degree) {
        const State own = theta_ == 0 ? State() : fieldOf(curve_, degree);
        if (theta_ != 1) {
            for (int n = 0; n <= degree; n += 2) {
                std::ranges::fill(at(middle_, degree - n, n), 0);
                addMean(at(middle_, degree - n, n), 1, curve_, degree - n, n);
            }
            // E q and q differ from degree 2 on.
            std::ranges::copy(degree < 2 && theta_ != 0 ? own : fieldOf(middle_, degree),
                              at(middleField_, degree, 0).data());
        }
        for (int n = 0; n <= degree; n += 2) {
            const int m = degree - n;
            const double share = system_.units().ofTime / (m + 1);
            const std::span<double> next = at(curve_, m + 1, n);
            std::ranges::fill(next, 0);
            if (theta_ != 0)
                add(next, share * theta_, std::span(own).subspan(size_ * static_cast<std::size_t>(n / 2)));
            if (theta_ != 1)
                addMean(next, share * (1 - theta_), middleField_, m, n);
            for (int e = 2; e <= n; e += 2)
                add(next, -choose(m + 1 + e, e + 1) / (m + 1), at(curve_, m + 1 + e, n - e));
        }
    }

    System system_;
    FlatLoops loops_;
    double theta_;
    int order_;
    std::size_t size_;
    State binomials_;
    State curve_;       ///< q. Its pure powers of h stay zero.
    State middle_;      ///< E q.
    State middleField_; ///< f(E q).
};

} // namespace

bool hasEvenSeries(const Action& action) {
    return action.system().model().flatLoops && action.size() == action.system().size() && action.isBlend() &&
           !action.isCorrected();
}

Evaluator evenSeriesTerms(const Action& action, int order) {
    return EvenSeries(action, order);
}

} // namespace parasol
