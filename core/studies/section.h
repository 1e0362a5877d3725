// A Poincaré section of the exact and the modified solution, and of the even and the odd points of the discrete one.
// Each of those two sequences is smooth, and the gap between their crossings is the parasite.
#pragma once

#include "core/studies/simulation_table.h"

#include <array>

namespace parasol {

/// Where a variable rises through a value. A start on the section is no crossing.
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

struct Section {
    Scene scene;
    SectionPlane plane;
    std::vector<std::vector<std::array<Crossings, 4>>> crossings{}; ///< By method, orbit and SectionCurve.
    bool finished = false;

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
/// Such as "no orbit crosses x = 0 upwards by t = 30".
std::string whyNoCrossings(const Section& section);

std::vector<Failure> failuresOf(const Section& section);

/// The columns `rule`, `orbit`, `curve`, `t` and the variables. A scene with `methods` has `method` and `variant` too.
void writeCsv(const Section& section, const TextSink& sink);

/// A state on the section that has these values of two plotted variables and the energy of `like`, and that crosses
/// in the section's direction. Of the other variables one is solved for, and the rest are those of `like`.
std::optional<State> startOnSection(const Scene& scene, const SectionPlane& plane, const State& like,
                                    std::array<std::size_t, 2> plotted, std::array<double, 2> values,
                                    const Control& control = {});

} // namespace parasol
