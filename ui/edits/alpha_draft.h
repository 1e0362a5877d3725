#pragma once

// The α of a custom system while its variables are being typed.

#include "core/systems/definition.h"

namespace parasol {

/// α = (p/2, −q/2) for each pair of a position and its momentum. The names tell the pairs where they can, as with x and
/// px or q1 and p1; the rest pair up as they stand. A variable that is left over gets 0.
std::vector<std::string> canonicalAlpha(const std::vector<std::string>& variables);

/// The position of a momentum, or the momentum of a position, by the same pairs; itself if it has none.
std::size_t partnerOf(std::size_t variable, const std::vector<std::string>& variables);

/// While the list of variables is typed, it passes through shorter and misspelt states. So the user's own formulas are
/// remembered apart from it, and every other row of α is canonical.
class AlphaDraft {
public:
    AlphaDraft() = default;
    explicit AlphaDraft(const SystemDefinition& system);

    void type(const std::vector<std::string>& variables, std::size_t row, const std::string& formula);
    std::vector<std::string> formulasFor(const std::vector<std::string>& variables) const;

private:
    enum class Origin { Scene, Keyboard };

    struct Own {
        std::string variable;
        std::size_t row;
        std::string formula;
        Origin origin;
    };

    /// Returns the user's own formula for each variable, or null where there is none.
    std::vector<const Own*> assigned(const std::vector<std::string>& variables) const;

    std::vector<Own> own_; ///< The newest first.
};

} // namespace parasol
