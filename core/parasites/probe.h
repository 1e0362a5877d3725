// Why a parasite grows at one point, or does not: P there, its eigenvalues, and the motion ẏ = P y.
#pragma once

#include "core/integrators/method.h"
#include "core/integrators/outcome.h"
#include "core/plane/backdrop.h"

#include <complex>

namespace parasol {

struct ProbeRequest {
    SystemDefinition system{};
    Method method{}; ///< One that hasAction().
    double h = 0;
    State at{};
    std::array<std::size_t, 2> plotted{0, 1}; ///< These two shape the portrait of two variables.
    double aspect = 1; ///< How much of the second plotted variable looks as long as 1 of the first.
    bool operator==(const ProbeRequest&) const = default;
};

struct Probe {
    Status status = Status::Complete; ///< Anything else says why there is no P here.
    std::vector<double> matrix{};     ///< Row by row.
    std::vector<std::complex<double>> eigenvalues{};
    /// Solutions within the square from −1 to 1, each forward in time. With more than two variables they are those of
    /// the leading mode, in coordinates of its own. There are none where P = 0.
    std::vector<Polyline> portrait{};
    std::string sentence{}; ///< Such as "real eigenvalues ±0.99: a parasite doubles every 2 steps".
};

Probe probeAt(const ProbeRequest& request, const Control& control = {});

} // namespace parasol
