#pragma once

// The action of one step from a to b, for a quadrature with nodes cᵢ and weights wᵢ, at qᵢ = a + cᵢ(b − a):
//
//     S   = Σ wᵢ [ ⟨α(qᵢ), b − a⟩ − h H(qᵢ) ]
//     D₁S = Σ wᵢ [ (1 − cᵢ) (A(qᵢ)ᵀ(b − a) − h ∇H(qᵢ)) − α(qᵢ) ]
//
// A corrected method has α − h²α₂ and H − h²H₂ in these. A symmetric rule has S(a, b, h) = −S(b, a, −h), which gives
// D₂S. The method is D₂S(a, b) + D₁S(b, c) = 0.

#include "core/integrators/correction.h"
#include "core/integrators/method.h"

namespace parasol {

/// A quadrature in floating point. Its weights may be inputs of a recording.
struct Quadrature {
    struct Node {
        double position;
        Term weight;
    };

    explicit Quadrature(const Method& method);

    /// The blend θ of the midpoint and the trapezoidal rule.
    explicit Quadrature(const Term& theta) : nodes{{0, theta / 2}, {0.5, 1 - theta}, {1, theta / 2}}, spread(theta) {}

    std::vector<Node> nodes;
    Term spread; ///< See spreadOf().
};

class Action {
public:
    Action(System system, Quadrature quadrature)
        : system_(std::move(system)), nodes_(std::move(quadrature.nodes)), spread_(quadrature.spread) {}

    /// The action of α − h²α₂ and H − h²H₂.
    Action corrected() const;

    /// In the variables (x, y), the action ½ S(x₀ + y₀, x₁ − y₁) + ½ S(x₀ − y₀, x₁ + y₁).
    Action doubled() const;

    const System& system() const { return system_; }
    std::size_t size() const { return (doubled_ ? 2 : 1) * system_.size(); }
    bool isCorrected() const { return corrected_; }

    /// Whether a step is c = a + 2h f(b), with nothing to solve.
    bool isExplicit() const;

    /// Whether the nodes lie at the ends and in the middle of the step.
    bool isBlend() const;

    /// See spreadOf().
    const Term& spread() const { return spread_; }

    /// How many evaluations byFirst() or bySecond() takes, and bothSides(), as core/accuracy/cost.h counts them.
    std::size_t evaluationsOfOneSide() const;
    std::size_t evaluationsOfBothSides() const;

    /// S of an action that is not doubled.
    template <class T>
    T value(const Vector<T>& a, const Vector<T>& b, const T& h) const {
        const Vector<T> chord = plusScaled(b, -1.0, a);
        T sum(0.0);
        for (const auto& [position, weight] : nodes_) {
            const Vector<T> q = between(a, b, position);
            T atNode = dot(system_.alpha(q), chord) - h * system_.hamiltonian(beforeFactorH(q));
            if (const std::optional<Correction<T>> correction = correctionAt(q))
                atNode = atNode - h * h * (dot(correction->alpha(), chord) - h * correction->hamiltonian());
            sum = sum + numberOf<T>(weight) * atNode;
        }
        return sum;
    }

    /// α, or its corrected form: the momentum of the Legendre start.
    template <class T>
    Vector<T> momentumAt(const Vector<T>& q, const T& h) const {
        return termsAt<T>(q, nullptr, &h).alpha;
    }

    /// D₁S. A null h stands for zero, and saves the work on H.
    template <class T>
    Vector<T> byFirst(const Vector<T>& a, const Vector<T>& b, const T* h) const {
        if (!doubled_)
            return plainByFirst(a, b, h);
        const std::size_t n = system_.size();
        const auto mixed = [n](const Vector<T>& z, double sign) {
            return plusScaled(slice(z, 0, n), sign, slice(z, n, n));
        };
        const Vector<T> even = plainByFirst(mixed(a, 1), mixed(b, -1), h);
        const Vector<T> odd = plainByFirst(mixed(a, -1), mixed(b, 1), h);
        return plusScaled(Vector<T>(2 * n, T(0.0)), 0.5,
                          joined(plusScaled(even, 1.0, odd), plusScaled(even, -1.0, odd)));
    }

    /// D₂S.
    template <class T>
    Vector<T> bySecond(const Vector<T>& a, const Vector<T>& b, const T& h) const {
        const T backwards = -1.0 * h;
        return plusScaled(Vector<T>(size(), T(0.0)), -1.0, byFirst(b, a, &backwards));
    }

    /// D₁S and D₂S of an action that is not doubled, for little more than the price of one.
    template <class T>
    std::pair<Vector<T>, Vector<T>> bothSides(const Vector<T>& a, const Vector<T>& b, const T& h) const {
        const Vector<T> chord = plusScaled(b, -1.0, a);
        Vector<T> first(a.size(), T(0.0));
        Vector<T> second = first;
        for (const auto& [position, weight] : nodes_) {
            const auto [alpha, pull] = termsAt(between(a, b, position), &chord, &h);
            first = plusWeighted(plusWeighted(std::move(first), -weight, alpha), weight * (1 - position), pull);
            second = plusWeighted(plusWeighted(std::move(second), weight, alpha), weight * position, pull);
        }
        return {std::move(first), std::move(second)};
    }

private:
    template <class T>
    struct NodeTerms {
        Vector<T> alpha;
        Vector<T> pull; ///< Aᵀ(b − a) − h ∇H.
    };

    /// Empty also where a series is cut before h² shows.
    template <class T>
    std::optional<Correction<T>> correctionAt(const Vector<T>& q) const {
        if (!corrected_ || cutOf(q) < 2)
            return std::nullopt;
        return Correction<T>(system_, spread_, beforeFactorH(q, 2));
    }

    /// Without a chord, there is only α.
    template <class T>
    NodeTerms<T> termsAt(const Vector<T>& q, const Vector<T>* chord, const T* h) const {
        NodeTerms<T> terms{system_.alpha(q), chord ? system_.pullback(q, *chord) : Vector<T>()};
        if (!h)
            return terms;
        if (chord)
            terms.pull = plusScaled(std::move(terms.pull), -1.0 * *h, system_.gradient(beforeFactorH(q)));
        if (const std::optional<Correction<T>> correction = correctionAt(q)) {
            const T factor = -1.0 * *h * *h;
            terms.alpha = plusScaled(std::move(terms.alpha), factor, correction->alpha());
            if (chord)
                terms.pull = plusScaled(std::move(terms.pull), factor, correction->pull(beforeFactorH(*chord, 2), *h));
        }
        return terms;
    }

    template <class T>
    static Vector<T> between(const Vector<T>& a, const Vector<T>& b, double position) {
        if (position == 0 || position == 1)
            return position == 0 ? a : b;
        return plusScaled(plusScaled(Vector<T>(a.size(), T(0.0)), 1 - position, a), position, b);
    }

    template <class T>
    Vector<T> plainByFirst(const Vector<T>& a, const Vector<T>& b, const T* h) const {
        const Vector<T> chord = plusScaled(b, -1.0, a);
        Vector<T> sum(a.size(), T(0.0));
        for (const auto& [position, weight] : nodes_) {
            const auto [alpha, pull] = termsAt(between(a, b, position), position == 1 ? nullptr : &chord, h);
            sum = plusWeighted(std::move(sum), -weight, alpha);
            if (position != 1)
                sum = plusWeighted(std::move(sum), weight * (1 - position), pull);
        }
        return sum;
    }

    System system_;
    std::vector<Quadrature::Node> nodes_;
    Term spread_;
    bool corrected_ = false;
    bool doubled_ = false;
};

} // namespace parasol
