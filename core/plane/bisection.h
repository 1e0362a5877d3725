// Interval bisection for the zeros of ∇H in two variables. A box is dropped once enclosures show that it holds no
// zero, or just one that is known. So unlike a grid, the search knows whether it has missed anything.
#pragma once

#include "core/numbers/enclosure.h"
#include "core/systems/system.h"

namespace parasol {

struct Box {
    std::array<double, 2> low;
    std::array<double, 2> high;

    std::array<double, 2> middle() const { return {(low[0] + high[0]) / 2, (low[1] + high[1]) / 2}; }
};

/// What the bisection asks of the one who keeps the zeros.
struct KnownZeros {
    std::function<void(std::array<double, 2> start)> searchFrom;
    std::function<bool(const Box&)> liesIn; ///< Whether one lies in the box, to its accuracy.
    std::function<bool(const Box&)> covers; ///< Whether all of the box counts as one of them.
};

class Bisection {
public:
    /// The system has two variables and formulas.
    explicit Bisection(System system);

    /// False if ∇H has no zero in the box.
    bool mayVanishIn(const Box& box) const;

    bool isZeroAllOver(const Box& box, std::size_t part) const;

    /// Searches wherever a zero may be. False if some part of the region stays undecided.
    bool findAll(const Box& region, const KnownZeros& zeros) const;

private:
    enum class Verdict {
        NoZero,
        AtMostOne, ///< H″ is regular all over the box.
        Unknown,
        Singular, ///< It meets a pole, a switch or the edge of the domain.
        Flat,     ///< A part of ∇H is zero all over it, as rounding makes that of tanh far out.
    };

    Verdict verdictOn(const Box& box) const;
    Vector<Enclosure> gradientIn(const Box& box) const;

    /// The variable that a singularity in the box depends on, if it is just one.
    std::optional<std::size_t> variableOfSingularity(const Box& box) const;

    System system_;
    std::optional<Tape> hessian_; ///< H_xx, H_xy and H_yy, unless they are too long to record.
};

} // namespace parasol
