#pragma once

// Arithmetic as a recording: a Term stands for a number, and a Graph holds how each follows from the inputs.

#include "core/formula/evaluation.h"

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <vector>

namespace parasol {

template <class T>
using Vector = std::vector<T>;

enum class Op : std::uint8_t {
    Input,
    Linear, ///< A weighted sum of two operands.
    Multiply,
    LinearOfThree, ///< This and the next are two nodes in one, and occur only on a tape.
    MultiplyAdd,
    Divide,
    Power,
    Larger, ///< Of two weighted operands, for norms and bounds. It has no derivative, and drops a NaN on its left.
    Call,
};

class Graph;

/// A number type that records its arithmetic in a Graph instead of doing it. Running generic code on it once gives
/// that code as a straight line, with zeros, constants and repeated work folded away.
///
/// A term is a factor times a node. Node 0 is the number one, so a constant needs no graph, and scaling is free.
struct Term {
    Term(double constant = 0) : factor(constant) {}
    Term(Graph* owner, int index, double scale)
        : graph(scale == 0 ? nullptr : owner), node(scale == 0 ? 0 : index), factor(scale) {}

    bool isConstant() const { return node == 0; }

    Graph* graph = nullptr;
    int node = 0;
    double factor = 0;
};

/// Thrown when a recording outgrows its budget. The caller then runs the generic code directly.
struct GraphTooLarge : std::exception {};

/// Expressions with shared subexpressions. Operands come before their node.
class Graph {
public:
    struct Node {
        Op op = Op::Input;
        int left = 0;
        int right = 0;
        double leftWeight = 0;
        double rightWeight = 0;
        Function function{}; ///< Of a call.
    };

    /// Recording this many nodes takes some 20 ms, which bounds both a wasted attempt and the wait for a stop.
    static constexpr std::size_t usualBudget = 250'000;

    explicit Graph(std::size_t budget = usualBudget) : budget_(budget) {}
    Graph(const Graph&) = delete;
    Graph& operator=(const Graph&) = delete;

    Vector<Term> inputs(std::size_t count);
    const std::vector<Node>& nodes() const { return nodes_; }

    /// The index of this node, which is added unless it is there.
    int intern(const Node& node);

    /// Whether a function that switches between formulas, such as max, leads to this node.
    bool isPiecewise(int node) const { return piecewise_[node]; }

    /// The derivatives of one term by some inputs, in reverse mode.
    Vector<Term> gradient(const Term& of, const Vector<Term>& by);

private:
    std::size_t slotOf(const Node& node) const;

    std::vector<Node> nodes_{Node{}};
    std::vector<bool> piecewise_{false};
    std::vector<int> table_ = std::vector<int>(256); ///< Open addressing; 0 marks a free slot.
    std::size_t budget_;
};

Term operator+(const Term& a, const Term& b);
Term operator*(const Term& a, const Term& b);
Term operator/(const Term& a, const Term& b);
inline Term operator-(const Term& a) {
    return {a.graph, a.node, -a.factor};
}
inline Term operator-(const Term& a, const Term& b) {
    return a + -b;
}
inline Term& operator+=(Term& a, const Term& b) {
    return a = a + b;
}

Term call(Function function, const Term& x, const Term& y = {});
Term power(const Term& base, const Term& exponent);

inline double squareRoot(double x) {
    return std::sqrt(x);
}
inline Term squareRoot(const Term& x) {
    return call(Function::Sqrt, x);
}

inline double larger(double a, double b) {
    return a > b ? a : b;
}
Term larger(const Term& a, const Term& b);

/// A constant, or within a recording any term, as a number of another type.
template <class T>
T numberOf(const Term& term) {
    if constexpr (std::constructible_from<T, Term>)
        return T(term);
    else
        return T(term.factor);
}

/// The formula at these values of its names. Constants give a constant, and the inputs of a Graph a recording.
Term termOf(const Formula& formula, const Vector<Term>& names);

/// Whether the value is known to be zero, so that work on it can be skipped.
inline bool isZero(double x) {
    return x == 0;
}
inline bool isZero(const Term& x) {
    return x.factor == 0;
}

/// Whether a power is taken by multiplying, which stays right at a base of zero and below.
bool isWholeExponent(const Term& exponent);

template <class T>
T wholePower(const T& base, int exponent) {
    if (exponent < 0)
        return T(1.0) / wholePower(base, -exponent);
    if (exponent <= 1)
        return exponent == 0 ? T(1.0) : base;
    const T half = wholePower(base, exponent / 2);
    return exponent % 2 == 0 ? half * half : half * half * base;
}

} // namespace parasol
