#pragma once

// The loops that run a tape on lanes, written once for every instruction set.

#include "core/numbers/lanes.h"
#include "core/numbers/pair_loops.h"

#include <cstring>

/// SLEEF's functions of one argument by their names in C, each with its bound on the error in tenths of a last place.
// clang-format off
#define PARASOL_SLEEF_FUNCTIONS(X) \
    X(sin, u35) X(cos, u35) X(tan, u35) X(asin, u35) X(acos, u35) X(atan, u35) X(sinh, u10) X(cosh, u10) X(tanh, u10) \
    X(asinh, u10) X(acosh, u10) X(atanh, u10) X(exp, u10) X(exp2, u10) X(exp10, u10) X(expm1, u10) X(log, u35) \
    X(log2, u10) X(log10, u10) X(log1p, u10) X(cbrt, u10) X(erf, u10) X(erfc, u15) X(tgamma, u10) \
    X(lgamma, u10)
// clang-format on

namespace parasol {

/// The inner loops, for a `Machine` that gives a register type, its arithmetic and its elementary functions.
/// Each instruction set compiles them in a file of its own, with a Machine that is private to that file. They call
/// nothing inline from outside: the linker could pick that copy for a processor that cannot run it.
template <class Machine, std::size_t count = laneCount>
struct LaneLoops {
    using Register = typename Machine::Register;
    static constexpr std::size_t width = sizeof(Register) / 8;

    /// Stores `valueAt(lane)` for each register's worth of lanes.
    template <class ValueAt>
    static void fill(double* result, ValueAt valueAt) {
#ifdef __GNUC__
#pragma GCC unroll 8
#endif
        for (std::size_t lane = 0; lane < count; lane += width)
            Machine::store(result + lane, valueAt(lane));
    }

    /// sin(x + quarterTurns·π/2) to two units of rounding. Sine and cosine take half the time of
    /// a map, and inline they are three times as fast as a library call that must branch on the size of x.
    static void fillWithSine(Lanes& sines, const Lanes& angles, double quarterTurns, LaneFunction forHugeAngles) {
        constexpr double hugeSquare = 1e18;
        const double* x = angles.values;
        Register largest{};
        for (std::size_t lane = 0; lane < count; lane += width) {
            const Register square = Machine::load(x + lane) * Machine::load(x + lane);
            largest = square > largest ? square : largest;
        }
        bool anyHuge = false;
        for (std::size_t i = 0; i < width; ++i)
            anyHuge |= largest[i] > hugeSquare;
        Lanes ordinary;
        double* result = anyHuge ? ordinary.values : sines.values;
        fill(result, [=](std::size_t lane) {
            constexpr double piHigh = 3.141592653589793;
            constexpr double piLow = 1.2246467991473532e-16;
            // Adding this rounds to a whole number, and the last bit of the sum then tells whether that is odd.
            constexpr double rounder = 0x1.8p52;
            const Register halfTurns = Machine::load(x + lane) * (1 / piHigh) + quarterTurns / 2 + rounder;
            const Register k = halfTurns - rounder - quarterTurns / 2;
            const Register r = Machine::lessProduct(Machine::lessProduct(Machine::load(x + lane), k, piHigh), k, piLow);
            // The Taylor series to degree 21, in two halves that do not wait for each other.
            const Register s = r * r;
            const Register s2 = s * s;
            const Register low = (-1 / 6.0 + s * (1 / 120.0)) + s2 * (-1 / 5040.0 + s * (1 / 362880.0));
            const Register high = (-1 / 39916800.0 + s * (1 / 6227020800.0)) +
                                  s2 * ((-1 / 1307674368000.0 + s * (1 / 355687428096000.0)) +
                                        s2 * (-1 / 121645100408832000.0 + s * (1 / 51090942171709440000.0)));
            const Register sine = r + r * s * (low + s2 * s2 * high);
            return Machine::negatedIfOdd(sine, halfTurns);
        });
        if (!anyHuge)
            return;
        Lanes huge;
        forHugeAngles(angles, angles, huge, count);
        fill(sines.values, [&](std::size_t lane) {
            return Machine::load(x + lane) * Machine::load(x + lane) > hugeSquare ? Machine::load(huge.values + lane)
                                                                                  : Machine::load(result + lane);
        });
    }

    template <auto function>
    static void apply(const Lanes& x, const Lanes& /*y*/, Lanes& result, std::size_t lanes) {
        for (std::size_t lane = 0; lane < lanes; lane += width)
            Machine::store(result.values + lane, function(Machine::load(x.values + lane)));
    }

    static Register sizeOf(Register x) {
        return x > -x ? x : -x;
    }

    /// A comparison is false for NaN, which so leaves the watch as it is.
    static void raise(Lanes& largest, const Lanes& values) {
        fill(largest.values, [&](std::size_t lane) {
            const Register size = sizeOf(Machine::load(values.values + lane));
            const Register before = Machine::load(largest.values + lane);
            return size > before ? size : before;
        });
    }

    /// Raises the one bound and lowers the other.
    static void watchDivisor(LaneWatch& watch, const Lanes& values) {
        fill(watch.smallestDivisor.values, [&](std::size_t lane) {
            const Register size = sizeOf(Machine::load(values.values + lane));
            const Register largest = Machine::load(watch.largest.values + lane);
            Machine::store(watch.largest.values + lane, size > largest ? size : largest);
            const Register before = Machine::load(watch.smallestDivisor.values + lane);
            return size < before ? size : before;
        });
    }

    static bool hasExtremeLane(const LaneWatch& watch) {
        Register extreme{};
        for (std::size_t lane = 0; lane < count; lane += width) {
            extreme += Machine::load(watch.largest.values + lane) > RangeWatch::large ? Register{} + 1 : Register{};
            extreme +=
                Machine::load(watch.smallestDivisor.values + lane) < RangeWatch::tiny ? Register{} + 1 : Register{};
        }
        return PairLoops<Machine>::sumOf(extreme) > 0;
    }

    static bool run(const Instruction* first, const Instruction* end, Lanes* const* slots,
                    const LaneFunction* functions, LaneWatch& watch) {
        bool watching = false;
        for (; first != end; ++first) {
            const auto from = [slots](int slot) {
                return [values = slots[slot]->values](std::size_t lane) { return Machine::load(values + lane); };
            };
            const auto a = from(first->left);
            const auto b = from(first->right);
            const auto c = from(first->third);
            const double u = first->leftWeight;
            const double v = first->rightWeight;
            const double w = first->thirdWeight;
            double* result = slots[first->result]->values;
            const bool calls = first->op == Op::Call;
            if constexpr (width > 1)
                if (calls && (first->function == Function::Sin || first->function == Function::Cos)) {
                    fillWithSine(*slots[first->result], *slots[first->left], first->function == Function::Sin ? 0 : 1,
                                 functions[static_cast<std::size_t>(first->function)]);
                    continue;
                }
            const bool divides = first->op == Op::Divide;
            const bool logarithm = calls && first->function == Function::Log;
            const bool watched = calls || divides || first->op == Op::Power;
            if (watched) {
                if (!watching) {
                    fill(watch.largest.values, [](std::size_t) { return Register{}; });
                    fill(watch.smallestDivisor.values, [](std::size_t) { return Register{} + 1; });
                    watching = true;
                }
                // A quotient swallows an overflow only in its divisor. The result may take an operand's slot.
                const Lanes& operand = *slots[divides ? first->right : first->left];
                if (divides || logarithm)
                    watchDivisor(watch, operand);
                else
                    raise(watch.largest, operand);
            }
            switch (first->op) {
            case Op::Linear: fill(result, [=](std::size_t i) { return u * a(i) + v * b(i); }); break;
            case Op::LinearOfThree: fill(result, [=](std::size_t i) { return u * a(i) + v * b(i) + w * c(i); }); break;
            case Op::MultiplyAdd: fill(result, [=](std::size_t i) { return u * (a(i) * b(i)) + w * c(i); }); break;
            case Op::Multiply: fill(result, [=](std::size_t i) { return a(i) * b(i); }); break;
            case Op::Divide: fill(result, [=](std::size_t i) { return a(i) / b(i); }); break;
            case Op::Larger:
                fill(result, [=](std::size_t i) { return u * a(i) > v * b(i) ? u * a(i) : v * b(i); });
                break;
            case Op::Power: fill(result, [=](std::size_t i) { return Machine::raise(a(i), b(i)); }); break;
            case Op::Call:
                if (const LaneFunction function = functions[static_cast<std::size_t>(first->function)])
                    function(*slots[first->left], *slots[first->right], *slots[first->result], count);
                else
                    callLaneByLane(first->function, *slots[first->left], *slots[first->right], *slots[first->result],
                                   count);
                break;
            case Op::Input: break;
            }
            // The logarithm of an ordinary number is an ordinary number.
            if (watched && !divides && !logarithm)
                raise(watch.largest, *slots[first->result]);
        }
        return watching && hasExtremeLane(watch);
    }

    static void raiseToStencil(const Lanes* const* states, std::size_t size, Lanes& largest) {
        // The registers of a block share each look-up of a state.
        constexpr std::size_t block = 8;
        for (std::size_t first = 0; first < count; first += block * width) {
            Register squares[block]{};
            for (std::size_t i = 0; i < size; ++i) {
#ifdef __GNUC__
#pragma GCC unroll 8
#endif
                for (std::size_t part = 0; part < block; ++part) {
                    const auto at = [&](std::size_t step) {
                        return Machine::load(states[step][i].values + first + part * width);
                    };
                    const Register difference = stencilWeights[0] * (at(0) + at(8)) +
                                                stencilWeights[1] * (at(1) + at(7)) +
                                                stencilWeights[2] * (at(2) + at(6)) +
                                                stencilWeights[3] * (at(3) + at(5)) + stencilWeights[4] * at(4);
                    squares[part] += difference * difference;
                }
            }
#ifdef __GNUC__
#pragma GCC unroll 8
#endif
            for (std::size_t part = 0; part < block; ++part) {
                double* own = largest.values + first + part * width;
                Machine::store(own, squares[part] > Machine::load(own) ? squares[part] : Machine::load(own));
            }
        }
    }

    static LaneVerdicts judgeCorrections(const Lanes& sizes, const Lanes& allowed, double rate, Lanes& before) {
        // The bits are summed as doubles, which hold 32 of them exactly.
        alignas(64) static constexpr double firstBits[]{1, 2, 4, 8, 16, 32, 64, 128};
        LaneVerdicts verdicts;
        for (std::size_t half = 0; half < count; half += 32) {
            Register bits = Machine::load(firstBits);
            Register converged{};
            Register lost{};
            for (std::size_t lane = half; lane < half + 32; lane += width, bits *= 1U << width) {
                const Register size = Machine::load(sizes.values + lane);
                const Register bound = Machine::load(allowed.values + lane);
                const Register slow = size > rate * Machine::load(before.values + lane) ? bits : Register{};
                converged += size <= bound ? bits : Register{};
                lost += 0 * (size + bound) == 0 ? (size <= bound ? Register{} : slow) : bits;
                Machine::store(before.values + lane, size);
            }
            verdicts.converged |= static_cast<std::uint64_t>(PairLoops<Machine>::sumOf(converged)) << half;
            verdicts.lost |= static_cast<std::uint64_t>(PairLoops<Machine>::sumOf(lost)) << half;
        }
        return verdicts;
    }

    /// Loops of a fixed length are the quickest, so there are some to choose from.
    static bool runNarrowest(const Instruction* first, const Instruction* end, Lanes* const* slots,
                             const LaneFunction* functions, LaneWatch& watch, std::size_t wanted) {
        if constexpr (count > 8)
            if (wanted <= count / 2)
                return LaneLoops<Machine, count / 2>::runNarrowest(first, end, slots, functions, watch, wanted);
        return run(first, end, slots, functions, watch);
    }

    static LaneKernels kernels() {
        return {&runNarrowest,
                &Machine::functionNamed,
                &raiseToStencil,
                &RowLoops<Machine>::combine,
                &PairLoops<Machine>::addRows,
                &PairLoops<Machine>::addMotion,
                &judgeCorrections};
    }
};

} // namespace parasol
