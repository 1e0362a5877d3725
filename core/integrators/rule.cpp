#include "core/integrators/rule.h"

#include <array>

namespace parasol {

std::span<const QuadratureNode> quadratureOf(Rule rule) {
    static constexpr std::array midpoint{QuadratureNode{0.5, 1}};
    static constexpr std::array trapezoidal{QuadratureNode{0, 0.5}, QuadratureNode{1, 0.5}};
    switch (rule) {
    case Rule::Midpoint: return midpoint;
    case Rule::Trapezoidal: return trapezoidal;
    }
    return {};
}

std::string_view nameOf(Rule rule) {
    constexpr std::array<std::string_view, 2> names{"midpoint", "trapezoidal"};
    return names.at(static_cast<std::size_t>(rule));
}

std::string_view nameOf(Start start) {
    constexpr std::array<std::string_view, 4> names{"exact", "modified", "euler", "legendre"};
    return names.at(static_cast<std::size_t>(start));
}

} // namespace parasol
