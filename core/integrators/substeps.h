#pragma once

// The lengths of the reference solver's substeps. A map has one such control for each lane, so what it needs after
// every substep is inline.

#include "core/numbers/vectors.h"
#include "core/systems/narrow_features.h"

#include <utility>

namespace parasol {

template <class T>
struct SubstepVerdict {
    T excess; ///< The error, as a multiple of what is allowed.
    T growth; ///< The factor on the substep's length that would about meet the allowance.
};

/// From the sizes of the two error estimates, which give one of order 8. The tiny terms keep the divisors from zero.
template <class T>
SubstepVerdict<T> judgeSubstep(const T& fifthOrder, const T& thirdOrder, const T& allowed) {
    const T share = thirdOrder / (fifthOrder + 1e-30 * thirdOrder + 1e-280);
    const T excess = fifthOrder / squareRoot(1 + 0.01 * share * share) / allowed;
    return {excess, 0.9 / squareRoot(squareRoot(squareRoot(excess + 1e-100)))};
}

/// Chooses the substeps within mesh steps of size h, so that each mesh time is met exactly. Errors and the sizes of
/// states are in the system's units.
class Substeps {
public:
    Substeps(double h, double tolerance, double stateSize)
        : h_(h), tolerance_(tolerance), unit_(std::clamp(stateSize, 1e-250, 1.0)), left_(h), wish_(h), next_(h) {}

    /// The next substep to try. What is left of the mesh step is cut into equal parts, so none is tiny.
    double next() const { return next_; }

    /// The number of mesh times that the next substep reaches, or 1 if that is none.
    std::size_t stride() const { return stride_; }

    /// At first it is 1.
    void setLongestStride(std::size_t steps) {
        if (std::exchange(longestStride_, steps) != steps)
            plan();
    }

    /// For that substep, whose result has this size.
    double allowedError(double stateSize, NarrowFeatures<double> features) const {
        // Across a jump of the force the error falls only like dt, and dt cannot fall much further.
        const double leniency = features.pole > 0 && next_ < 1e-12 * h_ ? 100 : 1;
        return leniency * (tolerance_ * unitAt(stateSize) + (4 * roundoff + tolerance_ / 100) * stateSize);
    }

    /// True if that substep stands.
    bool accept(SubstepVerdict<double> verdict, double stateSize, NarrowFeatures<double> features) {
        ++attempts_;
        const bool mayJumpOver = features.bend > 0 || features.pole * next_ > 1e-7 * h_;
        const bool unsound =
            !std::isfinite(verdict.excess + stateSize) || (mayJumpOver && verdict.excess <= 1 && next_ > 1e-13 * h_);
        wish_ = unsound
                    ? next_ / 4
                    : std::min(static_cast<double>(longestStride_) * h_, next_ * std::clamp(verdict.growth, 0.2, 5.0));
        const bool stands = !unsound && verdict.excess <= 1;
        if (stands) {
            unit_ = unitAt(stateSize);
            left_ -= next_;
            if (left_ <= 0) {
                left_ = h_;
                attempts_ = 0;
            }
        }
        // A formula such as exp(q) − 1 is noisy at the scale of 1 however small q is, and then no short step helps.
        if (attempts_ % 100 == 99)
            unit_ = std::min(1.0, std::max(100 * unit_, 1e-16));
        plan();
        return stands;
    }

    /// Whether the next substep is as short as one that passes a switch of the formulas.
    bool isTiny() const { return next_ < 1e-6 * h_; }

    /// True just after a substep that ended on a mesh time.
    bool atMeshTime() const { return attempts_ == 0; }
    double sinceMeshTime() const { return h_ - left_; }
    double meshStep() const { return h_; }
    int attempts() const { return attempts_; }

    /// Whether the substeps have vanished, or are so short that the mesh step would not end in good time.
    bool stalled() const {
        // A close encounter may take many substeps, but the mesh step must not need more than about 100,000.
        return wish_ < 1e-14 * h_ || (attempts_ - 3000) * h_ > 100'000 * sinceMeshTime();
    }

private:
    double unitAt(double stateSize) const { return std::max(unit_, std::min(stateSize, 1.0)); }

    void plan() {
        stride_ = left_ == h_ && wish_ >= 2 * h_ ? std::min(longestStride_, static_cast<std::size_t>(wish_ / h_)) : 1;
        next_ = stride_ > 1      ? static_cast<double>(stride_) * h_
                : wish_ >= left_ ? left_
                                 : left_ / std::ceil(left_ / wish_ * (1 - 1e-9));
    }

    double h_;
    double tolerance_;
    double unit_; ///< Errors count against 1, or against the state while that has stayed smaller.
    double left_;
    double wish_;
    double next_;
    std::size_t stride_ = 1;
    std::size_t longestStride_ = 1;
    int attempts_ = 0; ///< Within this mesh step.
};

} // namespace parasol
