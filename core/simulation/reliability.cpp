#include "core/simulation/reliability.h"

#include "core/numbers/number_text.h"

namespace parasol {

std::optional<double> doubtfulFrom(const System& system, const Evaluator& field, const Track& solution, double h) {
    constexpr double tolerance = 1e-10;
    constexpr double visible = 1e-2;
    if (solution.rows.size() < 2)
        return std::nullopt;
    // The second solution need not stop at every mesh time, so it costs little where h is small.
    const std::size_t stride = std::clamp<std::size_t>(solution.rows.size() / 32, 1, 64);
    const State start(solution.at(0).begin(), solution.at(0).end());
    // One factor for all keeps a symmetric start symmetric.
    Flow perturbed(equationOf(system, field), plusScaled(start, 1e-12, start), static_cast<double>(stride) * h,
                   tolerance);
    perturbed.allowStrides();
    State lowest = start;
    State highest = start;
    for (std::size_t step = stride; solution.has(step) && perturbed.advance() == Status::Running; step += stride) {
        for (std::size_t passed = step - stride + 1; passed <= step; ++passed)
            for (std::size_t i = 0; i < start.size(); ++i) {
                lowest[i] = std::min(lowest[i], solution.at(passed)[i]);
                highest[i] = std::max(highest[i], solution.at(passed)[i]);
            }
        // An equilibrium is exact, however unstable.
        if (lowest == highest)
            return std::nullopt;
        const double size = std::max(system.units().sizeOf(lowest), system.units().sizeOf(highest));
        for (std::size_t i = 0; i < start.size(); ++i) {
            const double extent = std::max(highest[i] - lowest[i], 1e-2 * size * system.units().of(i));
            if (std::abs(perturbed.state()[i] - solution.at(step)[i]) > visible * extent)
                return static_cast<double>(step - stride) * h;
        }
    }
    return std::nullopt;
}

std::string doubtText(double time) {
    return "the exact solution is in doubt from t = " + roundedText(time) +
           ": the motion magnifies rounding so much that fewer than five digits may be right, and later none";
}

} // namespace parasol
