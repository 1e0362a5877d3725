#pragma once

// What a kind of system is made of, and what it offers. Each kind is one file in kinds/, and all other code asks for
// an offer, never for a kind by name.

#include "core/systems/definition.h"

#include <array>
#include <optional>
#include <variant>

namespace parasol {

struct Model;

/// The models in models/. Each throws InputError.
Model formulaModel(const SystemDefinition& definition);
Model vortexModel(const SystemDefinition& definition);

/// One key of a system in a scene file, and the row of the editor that goes with it.
struct SystemField {
    struct Text {
        std::string SystemDefinition::*formula;
    };
    struct Variables {};     ///< SystemDefinition::variables.
    struct Alpha {};         ///< SystemDefinition::alpha, with a row for each variable. It follows Variables.
    struct BodyStrengths {}; ///< SystemDefinition::strengths, which the table of points edits.

    std::string key;
    std::variant<Text, Variables, Alpha, BodyStrengths> content;
    std::string example; ///< As JSON.
    std::string label{};
    std::string meaning{};
};

/// The variables are the x and y of bodies in one shared plane, and each body has a signed strength.
struct Bodies {
    std::string noun;
    std::string plural;
    std::string positive; ///< What a body of positive strength is, such as "counterclockwise".
    std::string negative;
    std::string strengthSymbol; ///< The name of a Greek letter, or any other name.
};

/// Bodies that induce a flow round them, and keep its linear and angular impulse.
struct InducedFlow {
    /// At each point, of a body of strength 1 at the origin. The velocity is (−∂ψ/∂y, ∂ψ/∂x).
    double (*streamFunction)(double x, double y);
    /// Of all bodies together, at one point.
    std::array<double, 2> (*velocity)(std::span<const double> strengths, std::span<const double> positions, double x,
                                      double y);
};

/// A derivation that holds for a whole family of systems.
struct GeneralForm {
    enum class Family { AnyPotential, AnyNumberOfVortices };

    Family family;
    std::string label;
    bool hasFullSystem = true;
    bool hasEveryOrder = true;
    bool preferred = false; ///< The system's own formulas are too long to read.
};

struct KindOfSystem {
    std::string name;    ///< In scene files.
    std::string title;   ///< In the window.
    std::string example; ///< The built-in scene to start from. One of another kind gives only the orbits and h.
    std::vector<SystemField> fields{};
    bool hasTypedFormulas = false; ///< And so has the optional key `parameters`.

    std::vector<std::string> (*variables)(const SystemDefinition&) = nullptr;

    /// Fills in α and H. The names are the variables and then the parameters. Throws InputError.
    void (*addFormulas)(const SystemDefinition&, std::span<const std::string> names, SystemFormulas&) = nullptr;

    /// The same system as a more general kind, if there is one.
    SystemDefinition (*widened)(const SystemDefinition&) = nullptr;

    Model (*model)(const SystemDefinition&) = formulaModel;
    std::optional<Bodies> bodies{};
    std::optional<InducedFlow> inducedFlow{};
    std::optional<GeneralForm> generalForm{};
    bool swings = false; ///< The first variable is the angle of a pendulum.
};

/// A SystemKind is an index into this list.
std::span<const KindOfSystem> kindsOfSystem();
const KindOfSystem& kindOf(const SystemDefinition& system);

/// Calls the one of several functions that takes the field's content.
template <class... Cases>
auto visitField(const SystemField& field, Cases... cases) {
    struct All : Cases... {
        using Cases::operator()...;
    };
    return std::visit(All{cases...}, field.content);
}

} // namespace parasol
