#pragma once

#include "core/studies/simulation_table.h"

#include <complex>

namespace parasol {

enum class MapKind { Local, Predicted, Measured };

struct MapAxis {
    std::string name; ///< A variable, a parameter or "h".
    double from = 0;
    double to = 1;
    int points = 2; ///< Both ends are included.
    bool operator==(const MapAxis&) const = default;
};

/// Whatever is on no axis comes from the scene and its first orbit, or is zero when it has none.
struct MapRequest {
    MapKind kind = MapKind::Local;
    Rule rule = Rule::Midpoint;
    MapAxis x;
    MapAxis y;
    bool operator==(const MapRequest&) const = default;
};

struct StabilityMap {
    MapRequest request;
    std::vector<double> values; ///< Row by row, from y.from and x.from. NaN marks a point whose run failed.
    bool finished = false;
};

/// Throws InputError for an invalid scene or request.
StabilityMap computeMap(const Scene& scene, const MapRequest& request, const Control& control = {});

void writeCsv(const StabilityMap& map, const TextSink& sink);

/// The eigenvalues of the parasitic matrix P at one state; none where P is undefined.
std::vector<std::complex<double>> parasiticEigenvalues(const SystemDefinition& system, Rule rule, const State& state);

} // namespace parasol
