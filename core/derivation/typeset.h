#pragma once

// Formulas as plain text, LaTeX and HTML at once.

#include <string>
#include <string_view>
#include <vector>

namespace parasol {

/// One piece of a formula in each notation. They are built together, so they cannot say different things.
struct Typeset {
    std::string plain; ///< The syntax of scene files.
    std::string latex;
    std::string html;

    /// The same characters in all three.
    static Typeset verbatim(const std::string& text) { return {text, text, text}; }

    Typeset& operator+=(const Typeset& more);
    friend Typeset operator+(Typeset a, const Typeset& b) { return a += b; }
};

namespace typeset {

/// A variable or parameter: theta becomes θ and x1 becomes x₁. `index` is added to its subscript, and `dots` counts
/// derivatives in time, so that q with the index x and one dot is q_x_t.
Typeset name(std::string_view text, const Typeset& index = {}, int dots = 0);

/// A sign that joins two terms, where a line may break, or that leads the first.
Typeset sign(bool negative, bool first);

Typeset times();
Typeset bracketed(const Typeset& inner);

/// The base must be a name, a number or in brackets.
Typeset raised(const Typeset& base, const Typeset& exponent);

/// The denominator gets brackets on one line if it is `compound`.
Typeset fraction(const Typeset& numerator, const Typeset& denominator, bool compound);

/// A square matrix, from its entries row by row.
Typeset matrix(const std::vector<Typeset>& entries, std::size_t size);

/// The name of a Lagrangian, such as L_mod; the doubled one has a hat.
Typeset lagrangian(const std::string& subscript, bool doubled);

/// "+ O(hⁿ)", which plain text leaves out.
Typeset remainder(int power);

} // namespace typeset
} // namespace parasol
