#include "core/numbers/term.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace parasol {
namespace {

std::uint64_t bitsOf(double value) {
    return std::bit_cast<std::uint64_t>(value);
}

bool same(const Graph::Node& a, const Graph::Node& b) {
    return a.op == b.op && a.left == b.left && a.right == b.right && bitsOf(a.leftWeight) == bitsOf(b.leftWeight) &&
           bitsOf(a.rightWeight) == bitsOf(b.rightWeight);
}

Graph* graphOf(const Term& a, const Term& b) {
    return a.graph ? a.graph : b.graph;
}

/// A node with the term's whole value, factor included.
int nodeOf(Graph* graph, const Term& term) {
    return term.factor == 1 ? term.node : graph->intern({Op::Linear, term.node, 0, term.factor, 0});
}

/// An extreme factor goes into the node: multiplied on by itself, it could overflow where the value does not.
Term tamed(const Term& term) {
    const double size = std::abs(term.factor);
    return term.isConstant() || (size > 1e-30 && size < 1e30) ? term : Term(term.graph, nodeOf(term.graph, term), 1);
}

Term binary(Op op, const Term& a, const Term& b) {
    Graph* graph = graphOf(a, b);
    const int left = nodeOf(graph, a);
    return {graph, graph->intern({op, left, nodeOf(graph, b)}), 1};
}

/// The derivative of an elementary function at x, where its value is y.
Term slopeOf(Op op, const Term& x, const Term& y) {
    switch (op) {
    case Op::Sin: return elementary(Op::Cos, x);
    case Op::Cos: return -elementary(Op::Sin, x);
    case Op::Tan: return 1 + y * y;
    case Op::Exp: return y;
    case Op::Log: return 1 / x;
    case Op::Sqrt: return 0.5 / y;
    case Op::Sinh: return elementary(Op::Cosh, x);
    case Op::Cosh: return elementary(Op::Sinh, x);
    case Op::Tanh: return 1 - y * y;
    case Op::Asin: return 1 / elementary(Op::Sqrt, 1 - x * x);
    case Op::Acos: return -1 / elementary(Op::Sqrt, 1 - x * x);
    default: return 1 / (1 + x * x);
    }
}

} // namespace

Vector<Term> Graph::inputs(std::size_t count) {
    Vector<Term> terms;
    for (std::size_t i = 0; i < count; ++i) {
        // An input's own index tells it from the others.
        const int index = intern({Op::Input, 0, 0, static_cast<double>(nodes_.size())});
        terms.emplace_back(this, index, 1);
    }
    return terms;
}

std::size_t Graph::slotOf(const Node& node) const {
    auto hash = static_cast<std::uint64_t>(node.op);
    for (const std::uint64_t part : {static_cast<std::uint64_t>(node.left), static_cast<std::uint64_t>(node.right),
                                     bitsOf(node.leftWeight), bitsOf(node.rightWeight)}) {
        hash = (hash ^ part) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    const std::size_t mask = table_.size() - 1;
    std::size_t slot = hash & mask;
    while (table_[slot] != 0 && !same(nodes_[table_[slot]], node))
        slot = (slot + 1) & mask;
    return slot;
}

int Graph::intern(const Node& node) {
    if (2 * nodes_.size() > table_.size()) {
        table_.assign(4 * table_.size(), 0);
        for (std::size_t i = 1; i < nodes_.size(); ++i)
            table_[slotOf(nodes_[i])] = static_cast<int>(i);
    }
    int& entry = table_[slotOf(node)];
    if (entry == 0) {
        if (nodes_.size() >= budget_)
            throw GraphTooLarge();
        entry = static_cast<int>(nodes_.size());
        nodes_.push_back(node);
    }
    return entry;
}

Vector<Term> Graph::gradient(const Term& of, const Vector<Term>& by) {
    Vector<Term> adjoints(nodes_.size());
    // Only what depends on the chosen inputs is followed: the exponent of q^n must not bring in log q.
    std::vector<bool> depends(nodes_.size());
    for (const Term& input : by)
        depends[input.node] = true;
    for (int i = 1; i <= of.node; ++i)
        depends[i] = depends[i] || depends[nodes_[i].left] || depends[nodes_[i].right];

    adjoints[of.node] = of.factor;
    for (int i = of.node; i > 0; --i) {
        const Node node = nodes_[i];
        const Term adjoint = adjoints[i];
        if (isZero(adjoint) || node.op == Op::Input)
            continue;
        const Term value(this, i, 1);
        const Term a(this, node.left, 1);
        const Term b(this, node.right, 1);
        if (depends[node.left])
            adjoints[node.left] += node.op == Op::Linear     ? adjoint * node.leftWeight
                                   : node.op == Op::Multiply ? adjoint * b
                                   : node.op == Op::Divide   ? adjoint / b
                                   : node.op == Op::Power    ? adjoint * b * power(a, b - 1)
                                                             : adjoint * slopeOf(node.op, a, value);
        if (depends[node.right])
            adjoints[node.right] += node.op == Op::Linear     ? adjoint * node.rightWeight
                                    : node.op == Op::Multiply ? adjoint * a
                                    : node.op == Op::Divide   ? -adjoint * value / b
                                                              : adjoint * value * elementary(Op::Log, a);
    }
    Vector<Term> derivatives;
    for (const Term& input : by)
        derivatives.push_back(adjoints[input.node]);
    return derivatives;
}

Term operator+(const Term& a, const Term& b) {
    if (isZero(a) || isZero(b))
        return isZero(a) ? b : a;
    Graph* graph = graphOf(a, b);
    if (a.node == b.node)
        return {graph, a.node, a.factor + b.factor};
    const auto& [first, second] = a.node > b.node ? std::pair(a, b) : std::pair(b, a);
    // Taking out the sign and the power of two is exact, and lets multiples of a sum share one node.
    const double size = std::max(std::abs(a.factor), std::abs(b.factor));
    const double powerOfTwo = std::isnormal(size) ? std::bit_cast<double>(bitsOf(size) & 0x7FF0000000000000U) : 1;
    const double common = std::copysign(powerOfTwo, first.factor);
    return {graph, graph->intern({Op::Linear, first.node, second.node, first.factor / common, second.factor / common}),
            common};
}

Term operator*(const Term& a, const Term& b) {
    if (isZero(a) || isZero(b))
        return 0;
    Graph* graph = graphOf(a, b);
    const auto [low, high] = a.node < b.node ? std::pair(a.node, b.node) : std::pair(b.node, a.node);
    return tamed({graph, low == 0 ? high : graph->intern({Op::Multiply, low, high}), a.factor * b.factor});
}

Term operator/(const Term& a, const Term& b) {
    Graph* graph = graphOf(a, b);
    if (b.isConstant())
        return tamed({graph, a.node, a.factor / b.factor});
    return isZero(a) ? a : tamed({graph, graph->intern({Op::Divide, a.node, b.node}), a.factor / b.factor});
}

double elementary(Op op, double x) {
    switch (op) {
    case Op::Sin: return std::sin(x);
    case Op::Cos: return std::cos(x);
    case Op::Tan: return std::tan(x);
    case Op::Exp: return std::exp(x);
    case Op::Log: return std::log(x);
    case Op::Sqrt: return std::sqrt(x);
    case Op::Sinh: return std::sinh(x);
    case Op::Cosh: return std::cosh(x);
    case Op::Tanh: return std::tanh(x);
    case Op::Asin: return std::asin(x);
    case Op::Acos: return std::acos(x);
    default: return std::atan(x);
    }
}

Term elementary(Op op, const Term& x) {
    if (x.isConstant())
        return elementary(op, x.factor);
    return {x.graph, x.graph->intern({op, nodeOf(x.graph, x)}), 1};
}

bool isWholeExponent(const Term& exponent) {
    constexpr double largest = 1e9;
    return exponent.isConstant() && exponent.factor == std::floor(exponent.factor) &&
           std::abs(exponent.factor) <= largest;
}

double power(double base, double exponent) {
    return std::pow(base, exponent);
}

Term power(const Term& base, const Term& exponent) {
    if (base.isConstant() && exponent.isConstant())
        return power(base.factor, exponent.factor);
    if (isWholeExponent(exponent)) {
        // The factor goes inside: in (q/1000)^200 its own power would underflow.
        const Term whole = std::abs(exponent.factor) > 4 ? Term(base.graph, nodeOf(base.graph, base), 1) : base;
        return wholePower(whole, static_cast<int>(exponent.factor));
    }
    return binary(Op::Power, base, exponent);
}

Term larger(const Term& a, const Term& b) {
    return a.isConstant() && b.isConstant() ? Term(larger(a.factor, b.factor)) : binary(Op::Max, a, b);
}

} // namespace parasol
