#pragma once

// Which coefficients of a series are kept in a flat array, and which pairs of them multiply to each.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace parasol {

struct Factors {
    std::uint16_t left;
    std::uint16_t right;
};

/// Coefficient 0 is the constant term, and the factors of a coefficient come before it.
class Expansion {
public:
    /// All tᵐhⁿ up to a degree, in the order of Series. For each of so many directions the list is doubled: its second
    /// half is the first times the small distance in that direction.
    static const Expansion& whole(int cut, int directions = 0);

    /// The same with even n only, and no direction.
    static const Expansion& even(int cut);
    static constexpr std::size_t evenIndex(int m, int n) {
        const int index = (m + n + 1) * (m + n + 1) / 4 + n / 2;
        return static_cast<std::size_t>(index);
    }

    std::size_t size() const { return ends_.size(); }

    /// For one coefficient after another, its factors whose left one is not the constant term.
    std::span<const Factors> factors() const { return factors_; }

    /// Where each coefficient's factors end.
    std::span<const std::uint32_t> ends() const { return ends_; }

private:
    Expansion(int cut, int stepInH, int directions);
    static const Expansion& shared(int cut, int stepInH, int directions);

    std::vector<Factors> factors_;
    std::vector<std::uint32_t> ends_;
};

} // namespace parasol
