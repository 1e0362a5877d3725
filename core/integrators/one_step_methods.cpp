// The standard one-step methods by name.

#include "core/integrators/method.h"

namespace parasol {
namespace {

using Formulas = std::initializer_list<std::string_view>;

Method named(Method method, std::string name, std::string label) {
    method.name = std::move(name);
    method.label = std::move(label);
    return method;
}

Method rungeKutta(std::string name, std::string label, std::initializer_list<Formulas> a, Formulas b) {
    Tableau tableau{{}, Coefficients(b.begin(), b.end())};
    for (const Formulas& row : a)
        tableau.a.emplace_back(row.begin(), row.end());
    return named(methodOf(std::move(tableau)), std::move(name), std::move(label));
}

Method staggered(std::string name, std::string label, std::vector<ExactNode> nodes) {
    Method method;
    method.type = RuleType::Staggered;
    method.quadrature = std::move(nodes);
    return named(std::move(method), std::move(name), std::move(label));
}

} // namespace

std::span<const Method> oneStepMethods() {
    // A tableau is its matrix A, row by row, and its weights b.
    static const std::vector<Method> table{
        rungeKutta("explicit-euler", "explicit Euler", {{"0"}}, {"1"}),
        rungeKutta("implicit-euler", "implicit Euler", {{"1"}}, {"1"}),
        rungeKutta("heun", "Heun", {{"0", "0"}, {"1", "0"}}, {"1/2", "1/2"}),
        rungeKutta("rk4", "RK4",
                   {{"0", "0", "0", "0"}, {"1/2", "0", "0", "0"}, {"0", "1/2", "0", "0"}, {"0", "0", "1", "0"}},
                   {"1/6", "1/3", "1/3", "1/6"}),
        rungeKutta("implicit-midpoint", "implicit midpoint", {{"1/2"}}, {"1"}),
        rungeKutta("gauss4", "Gauss 4", {{"1/4", "1/4 - sqrt(3)/6"}, {"1/4 + sqrt(3)/6", "1/4"}}, {"1/2", "1/2"}),
        rungeKutta("gauss6", "Gauss 6",
                   {{"5/36", "2/9 - sqrt(15)/15", "5/36 - sqrt(15)/30"},
                    {"5/36 + sqrt(15)/24", "2/9", "5/36 - sqrt(15)/24"},
                    {"5/36 + sqrt(15)/30", "2/9 + sqrt(15)/15", "5/36"}},
                   {"5/18", "4/9", "5/18"}),
        staggered("symplectic-euler", "symplectic Euler", {{0, 1}}),
        staggered("verlet", "Verlet", Method(Rule::Trapezoidal).quadrature),
    };
    return table;
}

} // namespace parasol
