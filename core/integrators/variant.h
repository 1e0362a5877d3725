#pragma once

// What can be done to a rule: nothing, or one of four answers to its error and its parasites.

#include <span>
#include <string_view>

namespace parasol {

/// An index into variants().
enum class Variant { Plain, Corrected, Projected, Filtered, Staggered };

/// The two numbers of the filtered variant, each from 0 to 1.
struct Filter {
    double nu = 0.2;     ///< As h falls, a parasite shrinks by 1 − ν in each step.
    double share = 0.53; ///< The part of a change that goes to the middle point.
    bool operator==(const Filter&) const = default;
};

struct VariantRow {
    std::string_view name;    ///< In lower case, for scene files and for people.
    std::string_view meaning; ///< One or two sentences.

    /// Why it has no full system and no P. Empty if it has them, as every method does whose points make a two-step
    /// action stationary.
    std::string_view whyNoAction{};

    bool usesStart = true; ///< And the kick.
};

std::span<const VariantRow> variants();
const VariantRow& rowOf(Variant variant);

} // namespace parasol
