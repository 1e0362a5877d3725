#pragma once

#include "core/numbers/term.h"

#include <functional>
#include <optional>
#include <span>
#include <stop_token>

namespace parasol {

/// Thrown inside a long evaluation once a stop is requested. Studies catch it and return what they have.
struct Stopped : std::exception {};

inline void throwIfStopped(const std::stop_token& stop) {
    if (stop.stop_requested())
        throw Stopped();
}

struct Instruction {
    Op op;
    int result;
    int left;
    int right;
    int third;
    double leftWeight;
    double rightWeight;
    double thirdWeight;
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

    /// Compiled for double, Term and their series.
    template <class T>
    Vector<T> operator()(const Vector<T>& inputs, const std::stop_token& stop = {}) const;

    /// Without allocation, on slotCount() numbers of the caller's.
    void run(std::span<const double> inputs, std::span<double> outputs, double* slots) const;

private:
    std::vector<Instruction> instructions_;
    std::size_t inputs_ = 0;
    std::size_t outputs_ = 0;
    std::size_t slots_ = 1;
};

using Recordable = std::function<Vector<Term>(const Vector<Term>&)>;

/// The function as a tape; empty if it is too long for the budget of nodes.
std::optional<Tape> record(std::size_t inputs, const Recordable& function, std::size_t budget = Graph::usualBudget);

/// A function from numbers to numbers. It owns its scratch space, so each thread needs its own copy.
using Evaluator = std::function<void(std::span<const double> inputs, std::span<double> outputs)>;

Evaluator evaluatorOf(Tape tape);

} // namespace parasol
