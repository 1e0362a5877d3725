#include "core/numbers/expansion.h"

#include <array>
#include <map>
#include <mutex>
#include <optional>

namespace parasol {

Expansion::Expansion(int cut, int stepInH, int directions) {
    // A monomial is its set of directions as bits, its degree and its power of h, so they sort into their order.
    std::map<std::array<int, 3>, std::uint16_t> indices;
    for (int set = 0; set < 1 << directions; ++set)
        for (int degree = 0; degree <= cut; ++degree)
            for (int n = 0; n <= degree; n += stepInH)
                indices.emplace(std::array{set, degree, n}, static_cast<std::uint16_t>(indices.size()));
    for (const auto& product : indices) {
        const auto [set, degree, n] = product.first;
        for (const auto& [left, index] : indices)
            if (const auto right = indices.find({set - left[0], degree - left[1], n - left[2]});
                index > 0 && (left[0] & set) == left[0] && right != indices.end())
                factors_.push_back({index, right->second});
        ends_.push_back(static_cast<std::uint32_t>(factors_.size()));
    }
}

const Expansion& Expansion::shared(int cut, int stepInH, int directions) {
    struct Entry {
        std::once_flag made;
        std::optional<Expansion> expansion;
    };
    // Order 16 needs degree 17, and no system is differentiated in more than two directions.
    static std::array<std::array<std::array<Entry, 3>, 2>, 19> table;
    Entry& entry = table.at(cut).at(stepInH - 1).at(directions);
    std::call_once(entry.made, [&] { entry.expansion = Expansion(cut, stepInH, directions); });
    return *entry.expansion;
}

const Expansion& Expansion::whole(int cut, int directions) {
    return shared(cut, 1, directions);
}

const Expansion& Expansion::even(int cut) {
    return shared(cut, 2, 0);
}

} // namespace parasol
