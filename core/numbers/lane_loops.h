#pragma once

#include "core/numbers/lanes.h"

namespace parasol {

LaneKernels avx2Kernels();
LaneKernels avx512Kernels();

/// The inner loops, for a `Machine` that gives a register type, its arithmetic and its elementary functions.
/// Each instruction set compiles them in a file of its own, with a Machine that is private to that file. They call
/// nothing inline from outside: the linker could pick that copy for a processor that cannot run it.
template <class Machine>
struct LaneLoops {
    using Register = typename Machine::Register;
    static constexpr std::size_t width = sizeof(Register) / sizeof(double);

    template <class Operation>
    static void each(double* result, const double* left, const double* right, Operation operation) {
#ifdef __GNUC__
#pragma GCC unroll 8
#endif
        for (std::size_t lane = 0; lane < laneCount; lane += width)
            Machine::store(result + lane, operation(Machine::load(left + lane), Machine::load(right + lane)));
    }

    static void run(const Instruction* first, const Instruction* end, Lanes* const* slots) {
        for (; first != end; ++first) {
            double* result = slots[first->result]->values;
            const double* left = slots[first->left]->values;
            const double* right = slots[first->right]->values;
            switch (first->op) {
            case Op::Linear:
                each(result, left, right,
                     [u = first->leftWeight, v = first->rightWeight](Register a, Register b) { return u * a + v * b; });
                break;
            case Op::Multiply: each(result, left, right, [](Register a, Register b) { return a * b; }); break;
            case Op::Divide: each(result, left, right, [](Register a, Register b) { return a / b; }); break;
            case Op::Max: each(result, left, right, [](Register a, Register b) { return a > b ? a : b; }); break;
            case Op::Power:
                each(result, left, right, [](Register a, Register b) { return Machine::raise(a, b); });
                break;
            default:
                each(result, left, right,
                     [function = Machine::function(first->op)](Register a, Register) { return function(a); });
            }
        }
    }

    static void raiseToStencil(const Lanes* const* states, std::size_t size, Lanes& largest) {
        for (std::size_t lane = 0; lane < laneCount; lane += width) {
            Register squares{};
            for (std::size_t i = 0; i < size; ++i) {
                const auto at = [&](std::size_t step) { return Machine::load(states[step][i].values + lane); };
                const Register difference = stencilWeights[0] * (at(0) + at(8)) + stencilWeights[1] * (at(1) + at(7)) +
                                            stencilWeights[2] * (at(2) + at(6)) + stencilWeights[3] * (at(3) + at(5)) +
                                            stencilWeights[4] * at(4);
                squares += difference * difference;
            }
            const Register before = Machine::load(largest.values + lane);
            Machine::store(largest.values + lane, squares > before ? squares : before);
        }
    }

    static LaneKernels kernels() {
        return {&run, &raiseToStencil};
    }
};

} // namespace parasol
