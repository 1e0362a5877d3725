#pragma once

// The rules that a panel's card offers, in families.

#include "core/integrators/method.h"

#include <QString>

namespace parasol {

enum class RuleFamily { TwoStep, Explicit, Implicit, Staggered, Own };

struct RuleEntry {
    /// Only a named entry is one fixed method. The others stand for many, and `method` is where they start.
    enum class Kind { Named, Blend, OwnTableau, OwnQuadrature };

    RuleFamily family;
    Kind kind;
    QString name;
    QString summary;
    Method method;
};

/// Family by family.
std::span<const RuleEntry> ruleEntries();

QString headingOf(RuleFamily family);

/// The index of the entry that stands for the method's rule.
std::size_t entryOf(const Method& method);

/// The method with this entry's rule. The user's own tableau or quadrature starts from the method's, if it has one.
Method withEntry(const Method& method, const RuleEntry& entry);

/// Whether the two have the same numbers and use them in the same way, whatever they are called.
bool sameRule(const Method& a, const Method& b);

bool hasVariants(const Method& method);

/// Whether the rule is a blend of the midpoint and the trapezoidal rule, as Simpson's and those two themselves are.
bool isBlend(const Method& method);

/// Whether it is Verlet's method, symplectic Euler or the staggered variant of a quadrature.
bool isStaggered(const Method& method);

/// The nodes and weights as a user would type them. A Runge–Kutta method has none.
TypedQuadrature typedQuadratureOf(const Method& method);

/// The method with the user's own quadrature. A staggered one stays staggered. Throws InputError.
Method withQuadrature(const Method& method, TypedQuadrature quadrature);

} // namespace parasol
