#pragma once

// The scene: a system, its starts, the methods and the step.

#include "core/integrators/method.h"
#include "core/systems/definition.h"

#include <cstddef>
#include <string>
#include <vector>

namespace parasol {

enum class RuleChoice { Midpoint, Trapezoidal, Both };

/// All that is needed to get the same picture again. A plain value: copy it, change it, compare it.
struct Scene {
    SystemDefinition system{};
    std::vector<State> orbits{};        ///< Initial states.
    RuleChoice rule = RuleChoice::Both; ///< Unless there are `methods`.
    double h = 0.1;
    double duration = 10;
    int order = 2; ///< The highest power of h kept in the modified equations; see keptOrder().
    Start start = Start::Exact;
    State kick{};           ///< Added to q₁; empty means zero.
    std::size_t anchor = 0; ///< The step at which the full system is fitted.

    std::string title{};
    std::string notes{};       ///< Markdown.
    std::string view{};        ///< A JSON object on appearance, which the core carries unread; may be empty.
    std::string unknownKeys{}; ///< What the file held that this version does not know, as JSON, to be saved again.

    /// A list that `rule` cannot name; empty otherwise. methodsOf() and setMethods() see to both.
    std::vector<Method> methods{};

    bool operator==(const Scene&) const = default;
};

/// floor(duration/h + 1e-9).
std::size_t stepsIn(double duration, double h);
std::size_t stepCount(const Scene& scene);

/// The methods to compare, in order.
std::vector<Method> methodsOf(const Scene& scene);
void setMethods(Scene& scene, std::vector<Method> methods);

/// A method's own h, start and order, or else the scene's.
double stepOf(const Scene& scene, const Method& method);
Start startOf(const Scene& scene, const Method& method);
int orderOf(const Scene& scene, const Method& method);
std::size_t stepCount(const Scene& scene, const Method& method);

/// The scene with this one method, whose own h, start and order have become the scene's.
Scene withOnly(Scene scene, Method method);

/// One rule or both, midpoint first.
std::vector<Rule> rulesOf(RuleChoice choice);

/// The lower-case name used in scene files and options.
std::string_view nameOf(RuleChoice choice);

/// Whether two scenes differ at most in text and appearance, so that every study gives the same result for both.
bool sameMathematics(const Scene& a, const Scene& b);

} // namespace parasol
