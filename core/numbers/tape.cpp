#include "core/numbers/tape.h"

#include "core/numbers/series.h"

#include <algorithm>
#include <memory>
#include <type_traits>

namespace parasol {
namespace {

template <class T>
T resultOf(const Instruction& instruction, const T& a, const T& b) {
    if (instruction.op == Op::Linear)
        return instruction.leftWeight * a + instruction.rightWeight * b;
    if (instruction.op == Op::Multiply)
        return a * b;
    if (instruction.op == Op::Divide)
        return a / b;
    if (instruction.op == Op::Power)
        return power(a, b);
    if constexpr (requires { larger(a, b); })
        if (instruction.op == Op::Max)
            return larger(a, b);
    return elementary(instruction.op, a);
}

} // namespace

Tape::Tape(const Graph& graph, const Vector<Term>& outputs) : outputs_(outputs.size()) {
    const std::vector<Graph::Node>& nodes = graph.nodes();
    const int count = static_cast<int>(nodes.size());
    constexpr int unset = -1;
    std::vector<int> slotOf(nodes.size(), unset);
    slotOf[0] = 0;
    for (int i = 1; i < count; ++i)
        if (nodes[i].op == Op::Input)
            slotOf[i] = static_cast<int>(++inputs_);

    // An output is computed straight into its slot, unless it is a multiple or a repeat of something else.
    std::vector<int> lastUse(nodes.size(), unset);
    int nextSlot = static_cast<int>(inputs_) + 1;
    for (const Term& output : outputs) {
        lastUse[output.node] = count;
        if (output.factor == 1 && slotOf[output.node] == unset)
            slotOf[output.node] = nextSlot;
        ++nextSlot;
    }
    for (int i = count - 1; i > 0; --i)
        if (lastUse[i] != unset)
            for (const int operand : {nodes[i].left, nodes[i].right})
                lastUse[operand] = std::max(lastUse[operand], i);

    const int firstScratch = nextSlot;
    std::vector<int> freeSlots;
    for (int i = 1; i < count; ++i) {
        const Graph::Node& node = nodes[i];
        if (lastUse[i] == unset || node.op == Op::Input)
            continue;
        for (const int operand : {node.left, node.right == node.left ? 0 : node.right})
            if (lastUse[operand] == i && slotOf[operand] >= firstScratch)
                freeSlots.push_back(slotOf[operand]);
        if (slotOf[i] == unset && freeSlots.empty()) {
            slotOf[i] = nextSlot++;
        } else if (slotOf[i] == unset) {
            slotOf[i] = freeSlots.back();
            freeSlots.pop_back();
        }
        instructions_.push_back(
            {node.op, slotOf[i], slotOf[node.left], slotOf[node.right], node.leftWeight, node.rightWeight});
    }
    int slot = static_cast<int>(inputs_);
    for (const Term& output : outputs)
        if (slotOf[output.node] != ++slot)
            instructions_.push_back({Op::Linear, slot, slotOf[output.node], 0, output.factor, 0});
    slots_ = static_cast<std::size_t>(nextSlot);
}

template <class T>
Vector<T> Tape::operator()(const Vector<T>& inputs, const std::stop_token& stop) const {
    Vector<T> slots(slots_, T(1.0));
    std::ranges::copy(inputs, slots.begin() + 1);
    for (const Instruction& instruction : instructions_) {
        throwIfStopped(stop);
        slots[instruction.result] = resultOf(instruction, slots[instruction.left], slots[instruction.right]);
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
        slots[instruction.result] = instruction.op == Op::Linear
                                        ? instruction.leftWeight * a + instruction.rightWeight * b
                                    : instruction.op == Op::Multiply ? a * b
                                                                     : resultOf(instruction, a, b);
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
