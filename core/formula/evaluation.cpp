#include "core/formula/evaluation.h"

#include <numbers>

namespace parasol {
namespace {

Op opOf(Function function) {
    static_assert(static_cast<int>(Op::Atan) - static_cast<int>(Op::Sin) == static_cast<int>(Function::Atan));
    return static_cast<Op>(static_cast<int>(Op::Sin) + static_cast<int>(function));
}

Term termOfNode(const Formula::Node& node, const Vector<Term>& earlier, const Vector<Term>& names) {
    using Kind = Formula::Kind;
    switch (node.kind) {
    case Kind::Number: return node.value;
    case Kind::Pi: return std::numbers::pi;
    case Kind::Name: return names[node.name];
    case Kind::Add: return earlier[node.left] + earlier[node.right];
    case Kind::Subtract: return earlier[node.left] - earlier[node.right];
    case Kind::Multiply: return earlier[node.left] * earlier[node.right];
    case Kind::Divide: return earlier[node.left] / earlier[node.right];
    case Kind::Power: return power(earlier[node.left], earlier[node.right]);
    case Kind::Negate: return -earlier[node.left];
    case Kind::Call: return elementary(opOf(node.function), earlier[node.left]);
    }
    return 0;
}

} // namespace

Term termOf(const Formula& formula, const Vector<Term>& names) {
    Vector<Term> terms;
    terms.reserve(formula.nodes.size());
    for (const Formula::Node& node : formula.nodes)
        terms.push_back(termOfNode(node, terms, names));
    return terms.back();
}

double formulaValue(const Formula& formula, std::span<const double> names) {
    return termOf(formula, {names.begin(), names.end()}).factor;
}

} // namespace parasol
