#include "core/scene/validation.h"

#include "core/formula/text.h"
#include "core/formula/tokens.h"
#include "core/integrators/scheme.h"
#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "core/scene/values.h"
#include "core/systems/kind.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace parasol {
namespace {

[[noreturn]] void fail(std::string key, std::string message) {
    throw InputError({std::move(key), std::move(message)});
}

void checkLimit(const std::string& key, std::size_t count, std::size_t limit, const std::string& things) {
    if (count > limit)
        fail(key, "there are " + text::grouped(count) + " " + things + "; the limit is " + text::grouped(limit));
}

void checkFinite(const std::string& key, std::span<const double> values) {
    if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
        fail(key, "every number must be finite");
}

/// Why a name would be confused with one that the results use; empty if it is free.
std::string clashOf(const std::string& name, std::span<const std::string> variables) {
    constexpr std::array<std::string_view, 9> columns{"rule",       "orbit", "step",   "H",    "parasite",
                                                      "E_modified", "row",   "column", "value"};
    if (name == "h" || name == "t")
        return name == "h" ? "h is the step size" : "t is the time, on which a system cannot depend";
    if (std::ranges::find(columns, name) != columns.end())
        return name + " is a column of the results";
    for (const std::string& variable : variables) {
        if (!name.starts_with(variable + "_"))
            continue;
        std::string_view suffix = std::string_view(name).substr(variable.size() + 1);
        if (suffix.starts_with("x_") || suffix.starts_with("y_"))
            suffix.remove_prefix(2);
        const bool derivative = !suffix.empty() && suffix.find_first_not_of('t') == std::string_view::npos;
        if (derivative || suffix == "x" || suffix == "y" || suffix == "exact" || suffix == "modified")
            return std::string(name).append(" is what the results call a quantity derived from ").append(variable);
    }
    return {};
}

void checkNames(const SystemDefinition& system) {
    const std::vector<std::string> variables = variableNames(system);
    std::set<std::string> seen;
    const auto check = [&](const std::string& key, const std::string& name) {
        if (!isValidName(name))
            fail(key, text::inQuotes(name) + " cannot be a name: use a letter and then letters, digits or _, up to " +
                          text::counted(limits::nameBytes, "byte") + ", and neither pi nor a function");
        if (const std::string clash = clashOf(name, variables); !clash.empty())
            fail(key, clash + "; choose another name");
        if (!seen.insert(plainSpelling(name)).second)
            fail(key, "the name " + name + " is used twice; each variable and parameter needs its own");
    };
    for (const std::string& name : variables)
        check("system.variables", name);
    for (const Parameter& parameter : system.parameters) {
        check("system.parameters", parameter.name);
        checkFinite("system.parameters", {&parameter.value, 1});
    }
}

void checkFormulas(const SystemDefinition& system) {
    try {
        formulasOf(system);
    } catch (const InputError& error) {
        // Do not offer as a parameter what would then be refused.
        const Problem& problem = error.problem();
        if (const std::string clash = clashOf(problem.unknownName, variableNames(system)); !clash.empty())
            throw InputError({problem.key, clash + "; for a parameter, choose another name", problem.span});
        throw;
    }
}

void checkVariables(const std::string& key, const std::vector<std::string>& variables) {
    checkLimit(key, variables.size(), limits::variables, "variables");
    if (variables.empty())
        fail(key, "a system needs at least two variables, such as q and p");
    if (variables.size() % 2 == 1)
        fail(key, "the number of variables must be even, not " + text::grouped(variables.size()) +
                      ": a skew-symmetric matrix of odd size is singular, so A_skew would not determine the motion");
}

void checkSystem(const SystemDefinition& system) {
    const KindOfSystem& kind = kindOf(system);
    for (const SystemField& field : kind.fields) {
        const std::string key = "system." + field.key;
        if (std::holds_alternative<SystemField::Variables>(field.content))
            checkVariables(key, system.variables);
        if (kind.bodies && std::holds_alternative<SystemField::BodyStrengths>(field.content)) {
            checkLimit(key, system.strengths.size(), limits::vortices, kind.bodies->plural);
            checkFinite(key, system.strengths);
        }
    }
    if (!kind.hasTypedFormulas)
        return;
    checkLimit("system.parameters", system.parameters.size(), limits::parameters, "parameters");
    checkNames(system);
    checkFormulas(system);
}

void checkPositive(const std::string& key, double value) {
    if (!std::isfinite(value) || value <= 0)
        fail(key, "must be a positive number, not " + roundedText(value));
}

/// `key` is that of the method's own h, or else of the duration.
void checkSteps(const Scene& scene, const Method& method, const std::string& key, std::size_t variables) {
    const std::size_t steps = stepCount(scene, method);
    if (steps == 0)
        fail(key, (method.h ? "the duration " : "") + roundedText(scene.duration) + " is less than one step of h = " +
                      roundedText(stepOf(scene, method)) + "; lengthen the duration or shorten h");
    if (steps > limits::steps)
        fail(key, "duration/h is more than the limit of " + text::counted(limits::steps, "step") +
                      "; shorten the duration or lengthen h");
    const double values = static_cast<double>(steps) * static_cast<double>(scene.orbits.size() * variables);
    if (values > static_cast<double>(limits::values))
        fail(key, "steps × orbits × variables is " + text::grouped(steps) + " × " + text::grouped(scene.orbits.size()) +
                      " × " + text::grouped(variables) + ", more than the limit of " + text::grouped(limits::values) +
                      "; use fewer steps or orbits");
    if (scene.anchor >= steps)
        fail("anchor", "must be less than the number of steps, " + text::grouped(steps) + ", but is " +
                           text::grouped(scene.anchor));
}

void checkMethods(const Scene& scene, std::size_t variables) {
    checkPositive("h", scene.h);
    checkPositive("duration", scene.duration);
    const std::vector<Method> methods = methodsOf(scene);
    for (std::size_t i = 0; i < methods.size(); ++i) {
        const Method& method = methods[i];
        const std::string key = "methods[" + std::to_string(i) + "].";
        shareFrom(method.filter.nu, key + "nu");
        shareFrom(method.filter.share, key + "share");
        wholeNumberFrom(orderOf(scene, method), 0, limits::order, key + "order");
        if (method.type != RuleType::Quadrature && method.variant != Variant::Plain)
            fail(key + "variant",
                 "only a quadrature, such as the midpoint or the trapezoidal rule, has variants; leave this out");
        if (method.tableau)
            validate(*method.tableau);
        if (method.typed)
            validate(*method.typed);
        checkSystemFor(method, scene.system);
        checkPositive(key + "h", stepOf(scene, method));
        checkSteps(scene, method, method.h ? key + "h" : "duration", variables);
    }
}

} // namespace

void validateState(const State& state, std::span<const std::string> variables, const std::string& key) {
    if (state.size() != variables.size())
        fail(key, "has " + text::counted(state.size(), "number") + ", but needs " + text::grouped(variables.size()) +
                      (variables.empty() ? "" : ", for " + text::listOf(variables, "and")));
    checkFinite(key, state);
}

void validate(const Scene& scene) {
    checkSystem(scene.system);
    const std::vector<std::string> variables = variableNames(scene.system);
    checkLimit("orbits", scene.orbits.size(), limits::orbits, "orbits");
    for (std::size_t i = 0; i < scene.orbits.size(); ++i)
        validateState(scene.orbits[i], variables, "orbits[" + std::to_string(i) + "]");
    if (!scene.kick.empty())
        validateState(scene.kick, variables, "kick");
    wholeNumberFrom(scene.order, 0, limits::order, "order");
    checkMethods(scene, variables.size());
}

std::optional<Problem> findProblem(const Scene& scene) {
    try {
        validate(scene);
        return std::nullopt;
    } catch (const InputError& error) {
        return error.problem();
    }
}

} // namespace parasol
