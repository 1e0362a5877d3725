#include "core/numbers/tape.h"

#include "core/numbers/vectors.h"
#include "core/numbers/wide.h"

#include <algorithm>
#include <cmath>
#include <memory>

namespace parasol {
namespace {

inline void note(RangeWatch& watch, const Instruction& instruction, double a, double b, double result) {
    watch.largest = std::max({watch.largest, std::abs(a), std::abs(b), std::abs(result)});
    if (instruction.op == Op::Divide || (instruction.op == Op::Call && instruction.function == Function::Log))
        watch.smallestDivisor = std::min(watch.smallestDivisor, std::abs(instruction.op == Op::Divide ? b : a));
}

bool isFinite(const Series<double>& series) {
    return allFinite({series.part(0), series.size()});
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
            instructions.push_back(
                {node.op, i, node.left, node.right, 0, node.leftWeight, node.rightWeight, 0, node.function});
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

Shortcut shortcutFor(const Instruction& instruction) {
    switch (instruction.op) {
    case Op::Linear:
    case Op::LinearOfThree: return Shortcut::Sum;
    case Op::Multiply: return Shortcut::Product;
    case Op::MultiplyAdd: return Shortcut::MultiplyAdd;
    case Op::Divide: return Shortcut::Quotient;
    case Op::Call:
        return instruction.function == Function::Sqrt  ? Shortcut::Root
               : instruction.function == Function::Sin ? Shortcut::Sine
                                                       : Shortcut::None;
    default: return Shortcut::None;
    }
}

/// For instructions on node numbers.
void chooseShortcuts(std::vector<Instruction>& instructions) {
    Instruction* before = nullptr;
    for (Instruction& instruction : instructions) {
        instruction.shortcut = shortcutFor(instruction);
        if (instruction.op != Op::Call ||
            (instruction.function != Function::Sin && instruction.function != Function::Cos))
            continue;
        // A graph has each call once, so two of one angle are its sine and its cosine.
        if (before && before->left == instruction.left) {
            before->shortcut = Shortcut::FirstTwin;
            instruction.shortcut = Shortcut::SecondTwin;
        }
        before = &instruction;
    }
}

} // namespace

Tape::Tape(const Graph& graph, const Vector<Term>& outputs)
    : instructions_(fusedInstructions(graph.nodes(), outputs)), outputs_(outputs.size()) {
    chooseShortcuts(instructions_);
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
    firstCopy_ = instructions_.size();
    int slot = static_cast<int>(inputs_);
    for (const Term& output : outputs)
        if (slotOf[output.node] != ++slot)
            instructions_.push_back({Op::Linear, slot, slotOf[output.node], 0, 0, output.factor, 0, 0});
    slots_ = static_cast<std::size_t>(nextSlot);
}

Vector<double> Tape::operator()(const Vector<double>& inputs, const std::stop_token& stop) const {
    throwIfStopped(stop);
    Vector<double> slots(slots_);
    Vector<double> outputs(outputs_);
    run(inputs, outputs, slots.data());
    return outputs;
}

Vector<Series<double>> Tape::operator()(const Vector<Series<double>>& inputs, const std::stop_token& stop) const {
    RangeWatch watch;
    Vector<Series<double>> outputs = replay(inputs, [&](const Instruction& instruction, auto& a, auto& b, auto& c) {
        throwIfStopped(stop);
        Series<double> result = resultOf(instruction, a, b, c);
        if (instruction.op >= Op::Divide)
            note(watch, instruction, a(0, 0), b(0, 0), result(0, 0));
        return result;
    });
    if (!watch.needsMoreRange([&] { return std::ranges::all_of(outputs, isFinite); }) ||
        !std::ranges::all_of(inputs, isFinite))
        return outputs;
    Vector<Series<Wide>> wide;
    for (const Series<double>& input : inputs)
        wide.push_back(input.converted<Wide>([](double value) { return Wide(value); }));
    std::ranges::transform((*this)(wide, stop), outputs.begin(), [](const Series<Wide>& output) {
        return output.converted<double>([](const Wide& value) { return value.narrowed(); });
    });
    return outputs;
}

void Tape::runWide(std::span<const double> inputs, std::span<double> outputs) const {
    if (allFinite(inputs))
        std::ranges::transform((*this)(Vector<Wide>(inputs.begin(), inputs.end())), outputs.begin(), &Wide::narrowed);
}

void Tape::run(std::span<const double> inputs, std::span<double> outputs, double* scratch) const {
    RangeWatch watch;
    double secondTwin = 0;
    scratch[0] = 1;
    for (std::size_t i = 0; i < inputs_; ++i)
        scratch[1 + i] = inputs[i];
    for (const Instruction& instruction : instructions().first(firstCopy_)) {
        const double a = scratch[instruction.left];
        const double b = scratch[instruction.right];
        const double added = instruction.thirdWeight * scratch[instruction.third];
        double& result = scratch[instruction.result];
        // Most instructions are sums and products. On a long tape the processor foresees these tests better than a
        // jump.
        if (instruction.shortcut == Shortcut::Sum) {
            result = instruction.leftWeight * a + instruction.rightWeight * b + added;
            continue;
        }
        if (instruction.shortcut == Shortcut::MultiplyAdd) {
            result = instruction.leftWeight * (a * b) + added;
            continue;
        }
        if (instruction.shortcut == Shortcut::Product) {
            result = a * b;
            continue;
        }
        switch (instruction.shortcut) {
        case Shortcut::Quotient: note(watch, instruction, a, b, result = a / b); break;
        case Shortcut::Root:
            watch.largest = std::max(watch.largest, std::abs(a));
            result = std::sqrt(a);
            break;
        case Shortcut::Sine:
            watch.largest = std::max(watch.largest, std::abs(a));
            result = std::sin(a);
            break;
        case Shortcut::FirstTwin: {
            // The compiler makes one call of the two.
            const double sine = std::sin(a);
            const double cosine = std::cos(a);
            secondTwin = instruction.function == Function::Sin ? cosine : sine;
            note(watch, instruction, a, b, result = instruction.function == Function::Sin ? sine : cosine);
            break;
        }
        case Shortcut::SecondTwin: result = secondTwin; break;
        default: note(watch, instruction, a, b, result = resultOf(instruction, a, b, 0.0)); break;
        }
    }
    for (std::size_t i = 0; i < outputs_; ++i)
        outputs[i] = scratch[1 + inputs_ + i];
    for (const Instruction& copy : instructions().subspan(firstCopy_))
        outputs[copy.result - 1 - inputs_] = copy.leftWeight * scratch[copy.left] + 0.0;
    if (watch.needsMoreRange([&] { return allFinite(outputs.first(outputs_)); }))
        runWide({scratch + 1, inputs_}, outputs);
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
