#include "core/numbers/lanes.h"

#include "core/numbers/lane_loops.h"
#include "core/numbers/lanes_avx2.h"
#include "core/numbers/lanes_avx512.h"
#include "core/numbers/vectors.h"

#include <algorithm>

namespace parasol {
namespace {

struct Portable {
    using Register = double;

    static double load(const double* from) { return *from; }
    static void store(double* to, double value) { *to = value; }
    static double raise(double base, double exponent) { return power(base, exponent); }
    static LaneFunction functionNamed(const char* /*name*/) { return nullptr; }
};

} // namespace

LaneKernels kernelsFor([[maybe_unused]] InstructionSet set) {
#ifdef PARASOL_X86_LANES
    if (set != InstructionSet::Portable)
        return set == InstructionSet::Avx2 ? avx2Kernels() : avx512Kernels();
#endif
    return LaneLoops<Portable>::kernels();
}

const LaneKernels& fastestKernels() {
    static const LaneKernels kernels = kernelsFor(availableInstructionSets().back());
    return kernels;
}

void callLaneByLane(Function function, const Lanes& x, const Lanes& y, Lanes& result, std::size_t count) {
    std::ranges::transform(std::span(x.values, count), y.values, result.values, rowOf(function).value);
}

LaneTape::LaneTape(Tape tape, InstructionSet set)
    : tape_(std::make_shared<const Tape>(std::move(tape))), kernels_(kernelsFor(set)),
      scratch_(tape_->slotCount() - tape_->inputCount() - tape_->outputCount()), slots_(tape_->slotCount()) {
    std::ranges::fill(scratch_.front().values, 1.0);
    for (const FunctionRow& row : functionRows())
        functions_.push_back(kernels_.functionNamed(std::string(row.name).c_str()));
}

void LaneTape::operator()(std::initializer_list<std::span<Lanes>> inputs,
                          std::initializer_list<std::span<Lanes>> outputs, std::size_t count) {
    // A copy begins with the scratch slots of its original.
    if (slots_.front() != scratch_.data()) {
        slots_.front() = scratch_.data();
        for (std::size_t back = 1; back < scratch_.size(); ++back)
            slots_[slots_.size() - back] = &scratch_[back];
    }
    Lanes** slot = slots_.data() + 1;
    const auto bind = [&slot](std::initializer_list<std::span<Lanes>> runs) {
        for (const std::span<Lanes>& run : runs)
            for (Lanes& lanes : run)
                *slot++ = &lanes;
    };
    bind(inputs);
    bind(outputs);
    const std::span<const Instruction> instructions = tape_->instructions();
    LaneWatch watch;
    if (kernels_.run(instructions.data(), instructions.data() + instructions.size(), slots_.data(), functions_.data(),
                     watch, count))
        widenWhereNeeded(watch, count);
}

void LaneTape::widenWhereNeeded(const LaneWatch& watch, std::size_t count) {
    const std::span inputs = std::span(slots_).subspan(1, tape_->inputCount());
    const std::span outputs = std::span(slots_).subspan(1 + inputs.size(), tape_->outputCount());
    for (std::size_t lane = 0; lane < count; ++lane) {
        const auto inLane = [lane](const Lanes* lanes) { return (*lanes)[lane]; };
        const auto areFinite = [&](std::span<Lanes*> slots) {
            return std::ranges::all_of(
                slots, [](double value) { return std::isfinite(value); }, inLane);
        };
        if (!RangeWatch{watch.largest[lane], watch.smallestDivisor[lane]}.needsMoreRange(
                [&] { return areFinite(outputs); }) ||
            !areFinite(inputs))
            continue;
        Vector<double> point(inputs.size());
        Vector<double> results(outputs.size());
        std::ranges::transform(inputs, point.begin(), inLane);
        tape_->runWide(point, results);
        for (std::size_t i = 0; i < results.size(); ++i)
            (*outputs[i])[lane] = results[i];
    }
}

} // namespace parasol
