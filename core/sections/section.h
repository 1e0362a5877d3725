// A Poincaré section of the exact and the modified solution, and of the even and the odd points of the discrete one.
// Each of those two sequences is smooth, and the gap between their crossings is the parasite.
#pragma once

#include "core/simulation/simulation_table.h"

#include <array>

namespace parasol {

/// Where a variable rises through a value. A start on the section is no crossing, and an orbit that stays on it
/// to within rounding has none.
struct SectionPlane {
    std::size_t variable = 0;
    double value = 0;
    bool bothWays = false;          ///< Also where it falls.
    std::optional<double> period{}; ///< Of an angle: also at the value plus any multiple of this.
    bool operator==(const SectionPlane&) const = default;
};

enum class SectionCurve { Exact, Modified, Even, Odd };
inline constexpr std::array sectionCurves{SectionCurve::Exact, SectionCurve::Modified, SectionCurve::Even,
                                          SectionCurve::Odd};

struct Crossings {
    Rows rows{}; ///< The time, and then the state.
    Outcome outcome{};
};

/// What the warnings and the explanations need to know of one orbit under one method.
struct SectionDiagnostics {
    std::optional<double> exactInDoubtFrom{}; ///< As for an Orbit.
    double sizeOfExact = 0;                   ///< About the largest coordinate.
    double sizeOfSteps = 0;
    std::optional<double> parasite{}; ///< If the steps stop early: the size of one that had grown before.
};

struct Section {
    Scene scene;
    SectionPlane plane;
    std::vector<std::vector<std::array<Crossings, 4>>> crossings{}; ///< By method, orbit and SectionCurve.
    bool finished = false;
    std::vector<std::vector<SectionDiagnostics>> diagnostics{}; ///< By method and orbit.

    const Crossings& of(std::size_t method, std::size_t orbit, SectionCurve curve) const {
        return crossings.at(method).at(orbit).at(static_cast<std::size_t>(curve));
    }
};

std::string_view nameOf(SectionCurve curve);

/// Why the system has no section; empty if it has one.
std::string whyNoSection(const SystemDefinition& system);

/// Over the scene's duration. Curves that an `earlier` section has whole are taken from it. Throws InputError.
Section studySection(const Scene& scene, const SectionPlane& plane, const Control& control = {},
                     const PartialResults<Section>& partial = {}, const Section* earlier = nullptr);

bool hasCrossings(const Section& section);
/// Such as "no orbit crosses x = 0 upwards by t = 30", with the time to which every exact curve was searched.
std::string whyNoCrossings(const Section& section);

std::vector<Failure> failuresOf(const Section& section);
/// Every exact curve that is in doubt.
std::vector<Failure> doubtsOf(const Section& section);
/// Why the steps of this method and orbit stopped early, and what would help.
std::string whyDiscreteStopped(const Section& section, std::size_t method, std::size_t orbit);

/// The columns `rule`, `orbit`, `curve`, `t` and the variables. A scene with `methods` has `method` and `variant` too.
void writeCsv(const Section& section, const TextSink& sink);
/// As for a simulation.
std::vector<std::string> columnWarningsOf(const Section& section);

/// A state on the section that has these values of two plotted variables and the energy of `like`, and that crosses
/// in the section's direction. Of the other variables one is solved for, and the rest are those of `like`.
std::optional<State> startOnSection(const Scene& scene, const SectionPlane& plane, const State& like,
                                    std::array<std::size_t, 2> plotted, std::array<double, 2> values,
                                    const Control& control = {});

} // namespace parasol
