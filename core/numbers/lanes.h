#pragma once

// A tape run on many points at once, for maps.

#include "core/numbers/instruction_set.h"
#include "core/numbers/pair_rows.h"
#include "core/numbers/tape.h"

#include <array>
#include <memory>

namespace parasol {

/// Enough to pay for decoding an instruction, and few enough for a tape's slots to stay in the nearest cache.
constexpr std::size_t laneCount = 64;

/// One quantity for many independent points.
struct alignas(64) Lanes {
    double values[laneCount];

    double& operator[](std::size_t lane) { return values[lane]; }
    double operator[](std::size_t lane) const { return values[lane]; }
};

/// δ⁸/256: it keeps an alternating sequence whole, and removes a polynomial of degree seven.
constexpr std::size_t stencilWidth = 9;
constexpr double stencilWeights[stencilWidth]{1.0 / 256,   -8.0 / 256, 28.0 / 256, -56.0 / 256, 70.0 / 256,
                                              -56.0 / 256, 28.0 / 256, -8.0 / 256, 1.0 / 256};

/// A function of the table for the first lanes, whose count is a multiple of 8.
using LaneFunction = void (*)(const Lanes& x, const Lanes& y, Lanes& result, std::size_t count);

/// RangeWatch for each lane.
struct LaneWatch {
    Lanes largest;
    Lanes smallestDivisor;
};

/// A bit for each lane.
struct LaneVerdicts {
    std::uint64_t converged = 0;
    std::uint64_t lost = 0; ///< Not finite, or not closing in.
};

/// The inner loops for one instruction set.
struct LaneKernels {
    /// `functions` has an entry for each row of the table. True if `watch` is set, and has a lane to look into.
    /// The lanes from `count` on may be left out.
    bool (*run)(const Instruction* first, const Instruction* end, Lanes* const* values, const LaneFunction* functions,
                LaneWatch& watch, std::size_t count);

    /// The vector version of C's function of this name, or null.
    LaneFunction (*functionNamed)(const char* name);

    /// Raises `largest` to the squared norm of the stencil over these consecutive states, each of `size` variables.
    void (*raiseToStencil)(const Lanes* const* states, std::size_t size, Lanes& largest);

    /// Sets `sum` to `base`, unless that is null, plus the factor times a weighted sum of so many rows.
    void (*combineRows)(const double* rows, std::size_t length, const double* weights, std::size_t count, double factor,
                        const double* base, double* sum);

    AddPairRows addPairRows;
    void (*addPairMotion)(const PairMotion& motion);

    /// Compares the size of each correction with the largest that ends an iteration, and with `rate` times the size
    /// before it, which it then replaces.
    LaneVerdicts (*judgeCorrections)(const Lanes& sizes, const Lanes& allowed, double rate, Lanes& before);
};

LaneKernels kernelsFor(InstructionSet set);
const LaneKernels& fastestKernels();

/// A row of the table by its scalar code.
void callLaneByLane(Function function, const Lanes& x, const Lanes& y, Lanes& result, std::size_t count);

/// A tape that runs on many points at once. Each thread needs its own copy.
class LaneTape {
public:
    LaneTape(Tape tape, InstructionSet set);

    /// Inputs and outputs are each given as runs of consecutive Lanes. No output may be an input.
    /// Only the first `count` lanes are wanted, which is quicker. A lane's result depends on no other, nor on that.
    void operator()(std::initializer_list<std::span<Lanes>> inputs, std::initializer_list<std::span<Lanes>> outputs,
                    std::size_t count = laneCount);

private:
    void widenWhereNeeded(const LaneWatch& watch, std::size_t count);

    std::shared_ptr<const Tape> tape_;
    LaneKernels kernels_;
    std::vector<LaneFunction> functions_;
    std::vector<Lanes> scratch_;
    std::vector<Lanes*> slots_;
};

} // namespace parasol
