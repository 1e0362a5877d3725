#pragma once

// The modified equation of one system and one method, as steps with formulas. For a two-step method this is the
// paper's construction.

#include "core/derivation/typeset.h"
#include "core/integrators/method.h"
#include "core/systems/definition.h"

#include <optional>
#include <vector>

namespace parasol {

/// Where the program gives up on a derivation, unless told otherwise.
constexpr int derivationSeconds = 20;
constexpr int derivationMegabytes = 1000;

struct DerivationRequest {
    SystemDefinition system{};
    Method method{};
    int order = 2;
    bool full = false;    ///< The doubled system, in x and y.
    bool general = false; ///< For any U and V, or for any number of vortices.
    bool brief = false;   ///< End with the difference equation, which takes a moment for any system.
};

struct Equation {
    Typeset left;
    Typeset right; ///< A general form is no formula that the parser reads, though its plain text can be shown.
};

struct DerivationStep {
    std::string
        key; ///< L, correction (α₂ and then H₂), L_step, difference, L_disc, L_mesh, modified, P, L_mod or energy.
    std::string title;
    std::string sentence;
    std::vector<Equation> equations;
    std::optional<Equation> asMatrix{};    ///< The same equations as one, where that is short enough to read.
    std::optional<Equation> eigenvalues{}; ///< Of P, for two variables.
};

struct Derivation {
    std::string heading;
    std::vector<DerivationStep> steps;
};

/// Throws InputError, also for a method that offers no derivation.
/// It cannot be interrupted, can swell without bound, and is not thread-safe: run it in a process of its own.
Derivation derive(const DerivationRequest& request);

} // namespace parasol
