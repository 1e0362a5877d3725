#include "core/numbers/tape.h"

#include "core/numbers/series.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace parasol {
namespace {

template <class T>
T resultOf(const Instruction& instruction, const T& a, const T& b, const T& c) {
    switch (instruction.op) {
    case Op::Linear: return instruction.leftWeight * a + instruction.rightWeight * b;
    case Op::LinearOfThree:
        return instruction.leftWeight * a + instruction.rightWeight * b + instruction.thirdWeight * c;
    case Op::MultiplyAdd: return instruction.leftWeight * (a * b) + instruction.thirdWeight * c;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::Power: return power(a, b);
    default: break;
    }
    if constexpr (requires { larger(a, b); })
        if (instruction.op == Op::Max)
            return larger(a, b);
    return elementary(instruction.op, a);
}

/// The nodes that the outputs need, as instructions on node numbers. A sum takes in a sum or a product that nothing
/// else uses, which nearly halves the number of instructions.
std::vector<Instruction> fusedInstructions(const std::vector<Graph::Node>& nodes, const Vector<Term>& outputs) {
    std::vector<int> uses(nodes.size());
    for (const Term& output : outputs)
        uses[output.node] += 2;
    for (std::size_t i = nodes.size(); i-- > 1;)
        if (uses[i] > 0) {
            ++uses[nodes[i].left];
            ++uses[nodes[i].right];
        }
    const auto canBeTakenIn = [&](int i) {
        return uses[i] == 1 && (nodes[i].op == Op::Linear || nodes[i].op == Op::Multiply);
    };
    std::vector<Instruction> instructions;
    for (int i = static_cast<int>(nodes.size()) - 1; i > 0; --i) {
        Graph::Node node = nodes[i];
        if (uses[i] == 0 || node.op == Op::Input)
            continue;
        if (node.op == Op::Linear && !canBeTakenIn(node.left) && canBeTakenIn(node.right))
            node = {Op::Linear, node.right, node.left, node.rightWeight, node.leftWeight};
        // Multiplying a weight into a sum is exact only for a power of two, and x − y must stay zero for x = y.
        int exponent = 0;
        const bool exact = std::abs(std::frexp(node.leftWeight, &exponent)) == 0.5;
        const Graph::Node& inner = nodes[node.left];
        if (node.op != Op::Linear || !canBeTakenIn(node.left) || (inner.op == Op::Linear && !exact)) {
            instructions.push_back({node.op, i, node.left, node.right, 0, node.leftWeight, node.rightWeight, 0});
            continue;
        }
        uses[node.left] = 0;
        const bool product = inner.op == Op::Multiply;
        instructions.push_back({product ? Op::MultiplyAdd : Op::LinearOfThree, i, inner.left, inner.right, node.right,
                                node.leftWeight * (product ? 1 : inner.leftWeight), node.leftWeight * inner.rightWeight,
                                node.rightWeight});
    }
    std::ranges::reverse(instructions);
    return instructions;
}

} // namespace

Tape::Tape(const Graph& graph, const Vector<Term>& outputs)
    : instructions_(fusedInstructions(graph.nodes(), outputs)), outputs_(outputs.size()) {
    const std::vector<Graph::Node>& nodes = graph.nodes();
    constexpr int unset = -1;
    std::vector<int> slotOf(nodes.size(), unset);
    slotOf[0] = 0;
    for (std::size_t i = 1; i < nodes.size(); ++i)
        if (nodes[i].op == Op::Input)
            slotOf[i] = static_cast<int>(++inputs_);
    std::vector<int> lastUser(nodes.size(), unset);
    for (const Instruction& instruction : instructions_)
        lastUser[instruction.left] = lastUser[instruction.right] = lastUser[instruction.third] = instruction.result;

    // An output is computed straight into its slot, unless it is a multiple or a repeat of something else.
    int nextSlot = static_cast<int>(inputs_) + 1;
    for (const Term& output : outputs) {
        lastUser[output.node] = unset;
        if (output.factor == 1 && slotOf[output.node] == unset)
            slotOf[output.node] = nextSlot;
        ++nextSlot;
    }
    const int firstScratch = nextSlot;
    std::vector<int> freeSlots;
    for (Instruction& instruction : instructions_) {
        for (int* operand : {&instruction.left, &instruction.right, &instruction.third}) {
            if (lastUser[*operand] == instruction.result && slotOf[*operand] >= firstScratch) {
                freeSlots.push_back(slotOf[*operand]);
                lastUser[*operand] = unset;
            }
            *operand = slotOf[*operand];
        }
        int& slot = slotOf[instruction.result];
        if (slot == unset && freeSlots.empty()) {
            slot = nextSlot++;
        } else if (slot == unset) {
            slot = freeSlots.back();
            freeSlots.pop_back();
        }
        instruction.result = slot;
    }
    int slot = static_cast<int>(inputs_);
    for (const Term& output : outputs)
        if (slotOf[output.node] != ++slot)
            instructions_.push_back({Op::Linear, slot, slotOf[output.node], 0, 0, output.factor, 0, 0});
    slots_ = static_cast<std::size_t>(nextSlot);
}

template <class T>
Vector<T> Tape::operator()(const Vector<T>& inputs, const std::stop_token& stop) const {
    Vector<T> slots(slots_, T(1.0));
    std::ranges::copy(inputs, slots.begin() + 1);
    for (const Instruction& instruction : instructions_) {
        throwIfStopped(stop);
        slots[instruction.result] =
            resultOf(instruction, slots[instruction.left], slots[instruction.right], slots[instruction.third]);
    }
    const auto first = slots.begin() + 1 + inputs_;
    return {std::make_move_iterator(first), std::make_move_iterator(first + outputs_)};
}

template Vector<double> Tape::operator()(const Vector<double>&, const std::stop_token&) const;
template Vector<Term> Tape::operator()(const Vector<Term>&, const std::stop_token&) const;
template Vector<Series<double>> Tape::operator()(const Vector<Series<double>>&, const std::stop_token&) const;
template Vector<Series<Term>> Tape::operator()(const Vector<Series<Term>>&, const std::stop_token&) const;

void Tape::run(std::span<const double> inputs, std::span<double> outputs, double* slots) const {
    slots[0] = 1;
    for (std::size_t i = 0; i < inputs_; ++i)
        slots[1 + i] = inputs[i];
    for (const Instruction& instruction : instructions_) {
        // Most instructions are sums and products, which are cheaper than a call.
        const double a = slots[instruction.left];
        const double b = slots[instruction.right];
        const double added = instruction.thirdWeight * slots[instruction.third];
        double& result = slots[instruction.result];
        if (instruction.op == Op::Linear || instruction.op == Op::LinearOfThree)
            result = instruction.leftWeight * a + instruction.rightWeight * b + added;
        else if (instruction.op == Op::MultiplyAdd)
            result = instruction.leftWeight * (a * b) + added;
        else
            result = instruction.op == Op::Multiply ? a * b : resultOf(instruction, a, b, 0.0);
    }
    for (std::size_t i = 0; i < outputs_; ++i)
        outputs[i] = slots[1 + inputs_ + i];
}

std::optional<Tape> record(std::size_t inputs, const Recordable& function, std::size_t budget) {
    try {
        Graph graph(budget);
        const Vector<Term> outputs = function(graph.inputs(inputs));
        return Tape(graph, outputs);
    } catch (const GraphTooLarge&) {
        return std::nullopt;
    }
}

Evaluator evaluatorOf(Tape tape) {
    std::vector<double> slots(tape.slotCount());
    return [shared = std::make_shared<const Tape>(std::move(tape)),
            slots = std::move(slots)](std::span<const double> inputs, std::span<double> outputs) mutable {
        shared->run(inputs, outputs, slots.data());
    };
}

} // namespace parasol
