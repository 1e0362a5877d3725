#pragma once

// The numbers that define a Runge–Kutta method or a user's own quadrature.

#include <string>
#include <string_view>
#include <vector>

namespace parasol {

/// A number with the constant formula that it was typed as, such as 1/2 - sqrt(3)/6. A derivation uses the formula.
struct Coefficient {
    Coefficient(double number = 0);

    /// Throws InputError.
    explicit Coefficient(std::string_view formula);

    double value;
    std::string text;
    bool operator==(const Coefficient&) const = default;
};

using Coefficients = std::vector<Coefficient>;

/// The Butcher tableau of the method Kᵢ = f(q + h Σ aᵢⱼKⱼ), which steps to q + h Σ bᵢKᵢ.
struct Tableau {
    std::vector<Coefficients> a; ///< Row by row.
    Coefficients b;
    bool operator==(const Tableau&) const = default;
};

struct TypedQuadrature {
    Coefficients nodes;
    Coefficients weights;
    bool operator==(const TypedQuadrature&) const = default;
};

/// The most stages of a tableau, and the most nodes of a quadrature.
constexpr std::size_t mostStages = 16;

/// Each throws InputError with what would be right. The key is that of the faulty part: A, b, nodes or weights.
void validate(const Tableau& tableau);
void validate(const TypedQuadrature& quadrature);

/// Whether each stage needs only those before it.
bool isExplicit(const Tableau& tableau);

/// Whether bᵢaᵢⱼ + bⱼaⱼᵢ = bᵢbⱼ. Such a method keeps dα if α is linear.
bool isSymplectic(const Tableau& tableau);

/// Whether a step with −h undoes a step with h, so that the modified equation has only even powers of h.
bool isSymmetric(const Tableau& tableau);

/// The highest order for which orderOf() checks the conditions.
constexpr int highestCheckedOrder = 10;

/// The order of the method, from the order conditions of rooted trees.
int orderOf(const Tableau& tableau);

} // namespace parasol
