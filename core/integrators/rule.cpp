#include "core/integrators/rule.h"

#include "core/integrators/method.h"

#include <algorithm>
#include <array>

namespace parasol {

std::span<const QuadratureNode> quadratureOf(Rule rule) {
    static const auto table = [] {
        std::vector<std::vector<QuadratureNode>> rows(namedMethods().size());
        std::ranges::transform(namedMethods(), rows.begin(), nodesOf);
        return rows;
    }();
    return table.at(static_cast<std::size_t>(rule));
}

std::string_view nameOf(Rule rule) {
    const auto row = static_cast<std::size_t>(rule);
    return row < namedMethods().size() ? std::string_view(namedMethods()[row].name) : "unnamed";
}

std::string_view nameOf(Start start) {
    constexpr std::array<std::string_view, 4> names{"exact", "modified", "euler", "legendre"};
    return names.at(static_cast<std::size_t>(start));
}

} // namespace parasol
