#include "core/integrators/variant.h"

#include <array>

namespace parasol {
namespace {

constexpr std::array<VariantRow, 4> table{{
    {"plain", "The two-step method as it comes from the action."},
    {"corrected", "The rule is applied to α − h²α₂ and H − h²H₂, which cancels its error of order h². It buys "
                  "accuracy, and cures no parasite."},
    {"projected",
     "Each step is projected back onto p = α(q), symmetrically. That makes a one-step method with no parasites, at "
     "the price of equations of twice the size.",
     "it is a one-step method, so it has no parasites, and its points make no action stationary", false},
    {"filtered",
     "The Robert–Asselin–Williams filter smooths the last three points after each step. It damps the parasites, and "
     "the true motion too.",
     "the filter moves the points, so they make no action stationary"},
}};

} // namespace

std::span<const VariantRow> variants() {
    return table;
}

const VariantRow& rowOf(Variant variant) {
    return table.at(static_cast<std::size_t>(variant));
}

} // namespace parasol
