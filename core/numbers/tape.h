#pragma once

// A recording as a straight line of instructions, which runs on any number type.

#include "core/numbers/series.h"

#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <stop_token>

namespace parasol {

/// Thrown inside a long evaluation once a stop is requested. Studies catch it and return what they have.
struct Stopped : std::exception {};

inline void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested())
        throw Stopped();
}

/// How Tape::run() does an instruction on doubles. The common ones have code of their own, since the way through the
/// table of functions would cost more than they do.
enum class Shortcut : std::uint8_t {
    None,
    Sum,
    Product,
    MultiplyAdd,
    Quotient,
    Root,
    Sine,
    FirstTwin,  ///< The sine and the cosine of one angle cost little more together than either alone.
    SecondTwin, ///< No other sine or cosine comes between two twins.
};

struct Instruction {
    Op op;
    int result;
    int left;
    int right;
    int third;
    double leftWeight;
    double rightWeight;
    double thirdWeight;
    Function function{};
    Shortcut shortcut = Shortcut::None;
};

/// One instruction on any number type.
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
    case Op::Call: return call(instruction.function, a, b);
    case Op::Larger:
        if constexpr (requires { larger(a, b); })
            return larger(instruction.leftWeight * a, instruction.rightWeight * b);
        break;
    case Op::Input: break;
    }
    throw std::logic_error("this number type lacks an operation of the tape");
}

/// Whether a run on doubles may have lost its result to the ends of their range. It sees the operands and results of
/// quotients, powers and calls: an overflow stays infinite or becomes NaN unless one of those swallows it.
struct RangeWatch {
    static constexpr double huge = 1e290;
    static constexpr double large = 1e30;
    static constexpr double tiny = 1e-290;

    double largest = 0;
    double smallestDivisor = 1; ///< The argument of a logarithm counts as one.

    /// NaN among ordinary numbers comes from outside a function's domain, and more range would not help.
    template <class OutputsAreFinite>
    bool needsMoreRange(OutputsAreFinite outputsAreFinite) const {
        return largest > huge || smallestDivisor < tiny || (largest > large && !outputsAreFinite());
    }
};

/// What a Graph needs for some outputs, as a straight line of instructions on numbered slots.
/// Slot 0 holds the number one; then come the inputs, the outputs, and scratch slots that are used many times.
class Tape {
public:
    Tape() = default;
    Tape(const Graph& graph, const Vector<Term>& outputs);

    std::span<const Instruction> instructions() const { return instructions_; }
    std::size_t inputCount() const { return inputs_; }
    std::size_t outputCount() const { return outputs_; }
    std::size_t slotCount() const { return slots_; }

    /// On doubles and their series, a finite result is found even where a term on the way to it overflows: the tape
    /// then runs again on Wide numbers.
    Vector<double> operator()(const Vector<double>& inputs, const std::stop_token& stop = {}) const;
    Vector<Series<double>> operator()(const Vector<Series<double>>& inputs, const std::stop_token& stop = {}) const;

    template <class T>
    Vector<T> operator()(const Vector<T>& inputs, const std::stop_token& stop = {}) const {
        return replay(inputs, [&](const Instruction& instruction, const T& a, const T& b, const T& c) {
            throwIfStopped(stop);
            return resultOf(instruction, a, b, c);
        });
    }

    /// With `step(instruction, a, b, c)` for the result of each instruction.
    template <class T, class Step>
    Vector<T> replay(const Vector<T>& inputs, Step step) const {
        Vector<T> values(slots_, T(1.0));
        std::ranges::copy(inputs, values.begin() + 1);
        for (const Instruction& instruction : instructions_)
            values[instruction.result] =
                step(instruction, values[instruction.left], values[instruction.right], values[instruction.third]);
        const auto first = values.begin() + 1 + inputs_;
        return {std::make_move_iterator(first), std::make_move_iterator(first + outputs_)};
    }

    /// On doubles without allocation, in slotCount() numbers of the caller's.
    void run(std::span<const double> inputs, std::span<double> outputs, double* scratch) const;

    /// On Wide numbers, unless an input is not finite; the outputs then stay as they are.
    void runWide(std::span<const double> inputs, std::span<double> outputs) const;

private:
    std::vector<Instruction> instructions_;
    std::size_t inputs_ = 0;
    std::size_t outputs_ = 0;
    std::size_t slots_ = 1;
    std::size_t firstCopy_ = 0; ///< The instructions from this one on only put a multiple of a slot into an output.
};

using Recordable = std::function<Vector<Term>(const Vector<Term>&)>;

/// The function as a tape; empty if it is too long for the budget of nodes.
std::optional<Tape> record(std::size_t inputs, const Recordable& function, std::size_t budget = Graph::usualBudget);

/// A function from numbers to numbers. It owns its scratch space, so each thread needs its own copy.
using Evaluator = std::function<void(std::span<const double> inputs, std::span<double> outputs)>;

Evaluator evaluatorOf(Tape tape);

} // namespace parasol
