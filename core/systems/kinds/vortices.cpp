// Point vortices in the variables x1, y1, x2, …, with H = (1/π) Σ ΓⱼΓₖ log |zⱼ − zₖ| over the pairs.

#include "core/systems/formula_parts.h"
#include "core/systems/kind.h"

#include <cmath>
#include <numbers>

namespace parasol {
namespace {

std::vector<std::string> variables(const SystemDefinition& system) {
    std::vector<std::string> names;
    for (std::size_t vortex = 1; vortex <= system.strengths.size(); ++vortex)
        for (const char axis : {'x', 'y'})
            names.push_back(axis + std::to_string(vortex));
    return names;
}

void addFormulas(const SystemDefinition& /*system*/, std::span<const std::string> /*names*/, SystemFormulas& formulas) {
    const std::vector<std::string> names{"x", "y", "G", "X", "Y", "K"};
    const Formula alphaX = parseFormula("-G*y", names);
    const Formula alphaY = parseFormula("G*x", names);
    const Formula pair = parseFormula("G*K*log((x - X)^2 + (y - Y)^2)/(2*pi)", names);
    const int count = static_cast<int>(formulas.parameters.size());
    for (int j = 0; j < count; ++j) {
        const std::vector own{2 * j, 2 * j + 1, 2 * count + j};
        addTerm(formulas.alpha.emplace_back(), alphaX, own);
        addTerm(formulas.alpha.emplace_back(), alphaY, own);
        for (int k = 0; k < j; ++k)
            addTerm(formulas.hamiltonian, pair, std::vector{2 * k, 2 * k + 1, 2 * count + k, own[0], own[1], own[2]});
    }
    if (count < 2)
        formulas.hamiltonian = parseFormula("0", {});
}

double streamFunction(double x, double y) {
    return std::numbers::inv_pi / 4 * std::log(x * x + y * y);
}

std::array<double, 2> velocity(std::span<const double> strengths, std::span<const double> positions, double x,
                               double y) {
    std::array<double, 2> sum{};
    for (std::size_t j = 0; j < strengths.size(); ++j) {
        const double dx = x - positions[2 * j];
        const double dy = y - positions[2 * j + 1];
        const double rate = std::numbers::inv_pi / 2 * strengths[j] / (dx * dx + dy * dy);
        sum[0] -= rate * dy;
        sum[1] += rate * dx;
    }
    return sum;
}

} // namespace

KindOfSystem vorticesKind() {
    return {.name = "vortices",
            .title = "Point vortices",
            .example = "leapfrog",
            .fields = {{"strengths", SystemField::BodyStrengths{}, "[1, -1]"}},
            .variables = variables,
            .addFormulas = addFormulas,
            .model = vortexModel,
            .bodies = Bodies{"vortex", "vortices", "counterclockwise", "clockwise", "Gamma"},
            .inducedFlow = InducedFlow{streamFunction, velocity},
            .generalForm = GeneralForm{.family = GeneralForm::Family::AnyNumberOfVortices,
                                       .label = "Any N",
                                       .hasFullSystem = false,
                                       .hasEveryOrder = false,
                                       .preferred = true}};
}

} // namespace parasol
