#include "core/derivation/one_step_derivation.h"

#include "core/derivation/one_step_series.h"
#include "core/derivation/setting.h"
#include "core/derivation/shortening.h"
#include "core/integrators/scheme.h"

namespace parasol::algebra {
namespace {

using Role = Symbols::Role;

/// The indices of a step's two points.
std::array<Typeset, 2> indicesOf(const std::string& letter) {
    return {Typeset::verbatim(letter), {letter + "p1", letter + "+1", letter + "+1"}};
}

DerivationStep stagesOf(const Method& method, const std::string& letter, const std::string& sentence) {
    const Tableau& tableau = method.tableau.value();
    Symbols symbols;
    const ex h = symbols.add(typeset::name("h"), Role::Step);
    Expressions slopes;
    for (std::size_t i = 1; i <= tableau.b.size(); ++i)
        slopes.push_back(symbols.add(typeset::name("k", Typeset::verbatim(std::to_string(i))), Role::Position));
    const auto [now, next] = indicesOf(letter);
    const auto pointAfter = [&, start = typeset::name("z", now)](const Coefficients& weights) {
        ex sum = 0;
        for (std::size_t j = 0; j < weights.size(); ++j)
            sum += held(exactly(weights[j])) * slopes[j];
        if (sum.is_zero())
            return start;
        // A common factor would only obscure weights that have a root in them.
        const bool rational = std::ranges::all_of(
            weights, [](const Coefficient& weight) { return exactly(weight).info(GiNaC::info_flags::rational); });
        const ex move = h * (rational ? withCommonFactor(sum, symbols) : held(sum));
        const bool negative = leadsWithMinus(move, symbols);
        return start + typeset::sign(negative, false) + print(negative ? -move : move, symbols);
    };
    std::vector<Equation> equations;
    for (std::size_t i = 0; i < slopes.size(); ++i)
        equations.push_back(
            {symbols[slopes[i]].text, typeset::name("f") + typeset::bracketed(pointAfter(tableau.a[i]))});
    equations.push_back({typeset::name("z", next), pointAfter(tableau.b)});
    return {"difference", "The step", sentence, equations};
}

/// The three equations of core/integrators/schemes/staggered.cpp, for the system itself.
DerivationStep staggeredStep(Setting& setting, const SymbolicSystem& model, const Splitting& splitting) {
    const auto [now, next] = indicesOf("j");
    const Expressions a = setting.pointAt(now);
    const Expressions b = setting.pointAt(next);
    const Expressions middle = setting.pointAt({"jph", "j+1/2", "j+1/2"});
    const Expressions& q = setting.q[0];
    ex action = 0;
    for (const auto& [position, weight] : symbolicNodesOf(setting.request.method)) {
        Expressions point = middle;
        for (const std::size_t x : splitting.positions)
            point[x] = withCommonFactor(((1 - position) * a[x] + position * b[x]).expand(), setting.symbols);
        action -= weight * setting.h * substituted(model.hamiltonian, q, point);
        for (const std::size_t x : splitting.positions)
            action += weight * substituted(model.alpha[x], q, point) * (b[x] - a[x]);
    }
    std::vector<Equation> equations;
    const auto add = [&](const ex& left, const ex& right) {
        equations.push_back({print(left, setting.symbols), print(right, setting.symbols)});
    };
    for (const std::size_t x : splitting.positions)
        add(substituted(model.alpha[x], q, a), -by(action, a[x]));
    for (const std::size_t y : splitting.momenta)
        add(0, by(action, middle[y]));
    for (const std::size_t x : splitting.positions)
        add(substituted(model.alpha[x], q, b), by(action, b[x]));
    return {"difference", "The step",
            "The momenta are held at one value from the point j to the point j + 1, which has the index j + 1/2. These "
            "equations give that value and the next point.",
            equations};
}

} // namespace

std::vector<DerivationStep> oneStepDerivation(const DerivationRequest& request) {
    Setting setting(request, 2);
    const Method& method = request.method;
    const System system(request.system);
    std::vector<DerivationStep> steps{
        {"L_step",
         "The Lagrangian",
         "Its Euler-Lagrange equations give the exact motion.",
         {{typeset::lagrangian("", false), print(setting.model.lagrangian(), setting.symbols)}}}};
    OneStepSeries series;
    if (method.tableau) {
        steps.push_back(
            stagesOf(method, "j", "Here z holds all variables at the point j, and f their exact velocities."));
        if (!request.brief)
            series = rungeKuttaSeries(setting.model, *method.tableau, request.order,
                                      hasModifiedEnergy(method, schemeOf(system, method)), setting.symbols);
    } else {
        const Splitting splitting = splittingOf(system);
        const SymbolicSystem model = inGaugeOf(splitting, setting.model);
        steps.push_back(staggeredStep(setting, model, splitting));
        if (!request.brief)
            series = staggeredSeries(model, method, splitting, request.order, setting.symbols);
    }
    const auto printed = [&](PowerSeries coefficients) {
        for (ex& coefficient : coefficients)
            coefficient = shortened(coefficient, setting.symbols);
        return setting.printed(coefficients, 1, Arguments::Omitted);
    };
    std::vector<Equation> equations;
    for (std::size_t i = 0; i < series.field.size(); ++i)
        equations.push_back({setting.symbols[setting.q[1][i]].text, printed(series.field[i])});
    if (!equations.empty())
        steps.push_back({"modified", "The modified equation",
                         "The step is expanded in powers of h. The solution of this equation has the same expansion, "
                         "so it passes through the points.",
                         equations});
    if (!series.energy.empty())
        steps.push_back(
            {"energy",
             "The modified energy",
             "The method is symplectic, so the modified equation is Hamiltonian too. This is the energy that it keeps.",
             {{typeset::name("E"), printed(series.energy)}}});
    return steps;
}

DerivationStep stepOfVortices(const Method& method) {
    if (method.tableau)
        return stagesOf(method, "n", "Here z holds all positions at a step n, and f their velocities.");
    Symbols symbols;
    const auto [now, next] = indicesOf("n");
    const ex h = symbols.add(typeset::name("h"), Role::Step);
    const ex first = symbols.add(typeset::name("x", now), Role::Position);
    const ex second = symbols.add(typeset::name("x", next), Role::Position);
    const Typeset middle = typeset::name("Y");
    const auto sumOver = [&](const Typeset& start, const char* velocity,
                             const std::function<ex(const SymbolicNode&)>& shareOf) {
        Typeset sum = start;
        for (const SymbolicNode& node : symbolicNodesOf(method)) {
            const ex factor = (node.weight * shareOf(node)).expand();
            const ex x = withCommonFactor(((1 - node.position) * first + node.position * second).expand(), symbols);
            if (!factor.is_zero())
                sum += typeset::sign(false, false) + print(h * held(factor), symbols) + typeset::times() +
                       typeset::name(velocity) +
                       typeset::bracketed(print(x, symbols) + Typeset::verbatim(", ") + middle);
        }
        return sum;
    };
    return {
        "difference",
        "The step",
        "Here x and y hold the coordinates of all vortices at a step n, and u and v are their velocities along x and "
        "y. "
        "During the step, y is held at Y.",
        {{middle, sumOver(typeset::name("y", now), "v", [](const SymbolicNode& node) { return 1 - node.position; })},
         {symbols[second].text, sumOver(symbols[first].text, "u", [](const SymbolicNode&) { return ex(1); })},
         {typeset::name("y", next), sumOver(middle, "v", [](const SymbolicNode& node) { return node.position; })}}};
}

} // namespace parasol::algebra
