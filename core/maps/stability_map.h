#pragma once

// Where parasites grow: the local rate, the predicted growth or the measured size, over a grid.

#include "core/numbers/instruction_set.h"
#include "core/simulation/simulation_table.h"

#include <array>
#include <cmath>
#include <complex>
#include <optional>

namespace parasol {

enum class MapKind { Local, Predicted, Measured };

struct MapAxis {
    std::string name; ///< One of allMapAxisNames().
    double from = 0;
    double to = 1;
    int points = 2; ///< Both ends are included.
    bool operator==(const MapAxis&) const = default;

    double at(int index) const { return points < 2 ? from : std::lerp(from, to, index / (points - 1.0)); }
};

/// A variable that moves with an axis, as the coordinate of a vortex's mirror image does.
struct MapFollower {
    std::size_t variable = 0; ///< Its index among the system's variables.
    double factor = 1;        ///< Its value is the axis's value times this.

    bool operator==(const MapFollower&) const = default;
};

/// Whatever is on no axis comes from the scene and its first orbit, or is zero when it has none.
struct MapRequest {
    MapKind kind = MapKind::Local;
    Rule rule = Rule::Midpoint; ///< Unless there is a `method`.
    MapAxis x;
    MapAxis y;
    std::array<std::optional<MapFollower>, 2> followers{}; ///< Of x and of y. An axis wins over a follower.
    std::optional<Method> method{}; ///< With its own h, start and order. On a blend axis it gives the variant.
    bool operator==(const MapRequest&) const = default;
};

Method methodOf(const MapRequest& request);

struct StabilityMap {
    MapRequest request;
    std::vector<double> values; ///< Row by row, from y.from and x.from. NaN marks a point whose run failed.
    bool finished = false;
    double computedShare = 0; ///< Of the points. In a draft the others are interpolated.
};

/// How a map is computed. The defaults are the fastest, and the others serve tests and benchmarks.
struct MapEngine {
    std::optional<InstructionSet> lanes = availableInstructionSets().back(); ///< Empty: one point at a time.
    std::size_t threads = 0;                                                 ///< 0: all cores.
};

std::string_view nameOf(MapKind kind);

/// Why the method has no map of this kind; empty if it has one.
std::string whyNoMap(const Method& method, MapKind kind);

/// What a scene states: the variables, then the parameters, then "h".
std::vector<std::string> mapAxisNames(const SystemDefinition& system);

/// All that an axis can be: those, and then "blend" for the rule's θ, unless the system has that name itself.
std::vector<std::string> allMapAxisNames(const SystemDefinition& system);

/// Whether an axis of this name is the rule's θ.
bool isBlendAxis(const SystemDefinition& system, const std::string& name);

/// The value of the quantity of this name, among allMapAxisNames(), for the scene and the method at this index.
double axisValue(const Scene& scene, const std::string& name, std::size_t method);
double axisValue(const Scene& scene, const std::string& name);

/// The scene with the quantity of this name set to a value: in its first orbit if that is a variable, and in the
/// method at this index if it is θ or that method's own h. Without an index, it is the first.
Scene withAxisValue(Scene scene, const std::string& name, double value, std::size_t method);
Scene withAxisValue(Scene scene, const std::string& name, double value);

/// Throws InputError for an invalid scene or request, and with whyNoMap().
StabilityMap computeMap(const Scene& scene, const MapRequest& request, const Control& control = {},
                        const MapEngine& engine = {});

/// The same for a first look, in about so many seconds. Growth factors are right to about two digits, and one that is 1
/// everywhere is not checked for failing runs. Points that there was no time for are interpolated, so the result
/// depends on the machine. It is `finished` unless it was stopped.
StabilityMap draftMap(const Scene& scene, const MapRequest& request, double seconds, const Control& control = {});

void writeCsv(const StabilityMap& map, const TextSink& sink);

/// The eigenvalues of the parasitic matrix P at one state; none where P is undefined, or the method has none.
std::vector<std::complex<double>> parasiticEigenvalues(const SystemDefinition& system, const Method& method,
                                                       const State& state);

} // namespace parasol
