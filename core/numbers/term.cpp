#include "core/numbers/term.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace parasol {
namespace {

std::uint64_t bitsOf(double value) {
    return std::bit_cast<std::uint64_t>(value);
}

bool same(const Graph::Node& a, const Graph::Node& b) {
    return a.op == b.op && a.function == b.function && a.left == b.left && a.right == b.right &&
           bitsOf(a.leftWeight) == bitsOf(b.leftWeight) && bitsOf(a.rightWeight) == bitsOf(b.rightWeight);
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

Term binary(Op op, const Term& a, const Term& b, Function function = {}) {
    Graph* graph = graphOf(a, b);
    const int left = nodeOf(graph, a);
    return {graph, graph->intern({.op = op, .left = left, .right = nodeOf(graph, b), .function = function}), 1};
}

/// A product as outside²·inside.
struct Squares {
    Term outside = 1;
    Term inside = 1;
};

Squares squaresIn(const Term& product, int depth = 4) {
    if (product.isConstant() || depth == 0 || product.graph->nodes()[product.node].op != Op::Multiply)
        return {1, product};
    const Graph::Node node = product.graph->nodes()[product.node];
    if (node.left == node.right)
        return {Term(product.graph, node.left, 1), product.factor};
    const Squares left = squaresIn({product.graph, node.left, 1}, depth - 1);
    const Squares right = squaresIn({product.graph, node.right, 1}, depth - 1);
    return {left.outside * right.outside, product.factor * left.inside * right.inside};
}

/// The derivatives of √(u²) are huge terms that cancel, so it is recorded as |u|.
///
/// A root or a real power has an infinite slope at zero. Of a base that is zero on a whole region, as in max(q, 0)^1.5,
/// it still has the derivative zero there. So it is taken of 1 in that region, and a factor puts the value right.
struct FlatRegionArithmetic : Arithmetic<Term> {
    static Term signOf(const Term& x) { return call(functionNamed("sign").value_or(Function{}), x); }
    static Term sizeOf(const Term& x) { return x * signOf(x); }

    template <class Root>
    static Term rootOf(const Term& base, Root root) {
        if (base.isConstant() || !base.graph->isPiecewise(base.node))
            return root(base);
        const Term sign = signOf(base);
        return root(base + (1 - sign * sign)) * root(sign * sign);
    }

    static Term raised(const Term& base, const Term& exponent) {
        const auto raise = [&](const Term& x) { return power(x, exponent); };
        if (isWholeExponent(exponent))
            return raise(base);
        if (const auto [outside, inside] = squaresIn(base); !outside.isConstant() && isWholeExponent(2 * exponent))
            return power(sizeOf(outside), 2 * exponent) * rootOf(inside, raise);
        return rootOf(base, raise);
    }

    static Term called(Function function, const Term& x, const Term& y) {
        const auto apply = [&](const Term& argument) { return call(function, argument, y); };
        if (function == Function::Sqrt)
            if (const auto [outside, inside] = squaresIn(x); !outside.isConstant())
                return sizeOf(outside) * rootOf(inside, apply);
        return rowOf(function).feature == Feature::AtZero && call(function, 0.0) == 0 ? rootOf(x, apply) : apply(x);
    }
};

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
    auto hash = static_cast<std::uint64_t>(node.op) + 16 * static_cast<std::uint64_t>(node.function);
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
        piecewise_.push_back(piecewise_[node.left] || piecewise_[node.right] ||
                             (node.op == Op::Call && rowOf(node.function).feature == Feature::Switch));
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
        const auto throughOperand = [&](bool left) -> Term {
            switch (node.op) {
            case Op::Linear: return adjoint * (left ? node.leftWeight : node.rightWeight);
            case Op::Multiply: return adjoint * (left ? b : a);
            case Op::Divide: return left ? adjoint / b : -adjoint * value / b;
            case Op::Power: return left ? adjoint * b * power(a, b - 1) : adjoint * value * call(Function::Log, a);
            case Op::Call:
                return adjoint * evaluate<Term>(formulasOf(node.function).slopes[left ? 0 : 1], {a, b, value});
            case Op::Input:
            case Op::LinearOfThree:
            case Op::MultiplyAdd:
            case Op::Larger: break;
            }
            throw std::logic_error("this operation has no derivative");
        };
        if (depends[node.left])
            adjoints[node.left] += throughOperand(true);
        if (depends[node.right])
            adjoints[node.right] += throughOperand(false);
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

Term call(Function function, const Term& x, const Term& y) {
    if (x.isConstant() && y.isConstant())
        return call(function, x.factor, y.factor);
    return binary(Op::Call, x, rowOf(function).arity == 2 ? y : 1, function);
}

Term termOf(const Formula& formula, const Vector<Term>& names) {
    return evaluate<Term, FlatRegionArithmetic>(formula, names);
}

bool isWholeExponent(const Term& exponent) {
    constexpr double largest = 1e9;
    return exponent.isConstant() && exponent.factor == std::floor(exponent.factor) &&
           std::abs(exponent.factor) <= largest;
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
    Graph* graph = graphOf(a, b);
    if (a.isConstant() && b.isConstant())
        return larger(a.factor, b.factor);
    return {graph, graph->intern({Op::Larger, a.node, b.node, a.factor, b.factor}), 1};
}

} // namespace parasol
