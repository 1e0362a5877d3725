#pragma once

// The loops of pair_sums.h, written once for every instruction set, as those of lane_loops.h are.

#include "core/numbers/pair_rows.h"
#include "core/numbers/row_loops.h"

namespace parasol {

/// The lanes run across the partners k < j of one body j. Each pair is visited once, since 1/z is odd.
template <class Machine>
struct PairLoops {
    using Register = typename Machine::Register;
    static constexpr std::size_t width = sizeof(Register) / 8;
    static constexpr std::size_t registers = pairBlock / width;

    struct Complex {
        Register x;
        Register y;
    };

    /// Zero in the lanes from `count` on.
    static Complex inverseOf(Register x, Register y, std::size_t lane, std::size_t count) {
        alignas(64) static constexpr double places[pairBlock]{0, 1, 2, 3, 4, 5, 6, 7};
        const Register scale = 1 / (x * x + y * y);
        const Register kept = Machine::load(places + lane) < static_cast<double>(count) ? scale : Register{};
        return {x * kept, -y * kept};
    }

    static double sumOf(Register values) {
        if constexpr (width == 1) {
            return values;
        } else {
            double sum = 0;
            for (std::size_t i = 0; i < width; ++i)
                sum += values[i];
            return sum;
        }
    }

    static void take(double* from, Register value) { Machine::store(from, Machine::load(from) - value); }

    /// Plain numbers are most of the work, and need no scratch space.
    static void addPlainRow(const PairRows& rows, std::size_t j) {
        const double* x = rows.positions;
        const double* y = x + rows.stride;
        double* sumX = rows.sums;
        double* sumY = sumX + rows.stride;
        const double* strengths = rows.strengths;
        const double ownX = x[j];
        const double ownY = y[j];
        const double own = strengths[j];
        Complex row{};
        for (std::size_t k = 0; k < j; k += width) {
            const Complex w = inverseOf(ownX - Machine::load(x + k), ownY - Machine::load(y + k), 0, j - k);
            row.x += Machine::load(strengths + k) * w.x;
            row.y += Machine::load(strengths + k) * w.y;
            take(sumX + k, own * w.x);
            take(sumY + k, own * w.y);
        }
        sumX[j] += sumOf(row.x);
        sumY[j] += sumOf(row.y);
    }

    /// One complex coefficient of a block of pairs in the scratch space.
    static Complex read(const double* blocks, std::size_t coefficient, std::size_t part) {
        const double* at = blocks + 2 * pairBlock * coefficient + part * width;
        return {Machine::load(at), Machine::load(at + pairBlock)};
    }

    static void write(double* blocks, std::size_t coefficient, std::size_t part, Register x, Register y) {
        double* at = blocks + 2 * pairBlock * coefficient + part * width;
        Machine::store(at, x);
        Machine::store(at + pairBlock, y);
    }

    template <class Action>
    static void eachPart(Action action) {
#ifdef __GNUC__
#pragma GCC unroll 8
#endif
        for (std::size_t part = 0; part < registers; ++part)
            action(part);
    }

    /// w = 1/z has the coefficients w_c = −w₀ Σ z_a w_b.
    static void addSeriesRow(const PairRows rows, std::size_t j) {
        const std::size_t outputs = rows.coefficients - rows.firstOutput;
        double* offsets = rows.scratch;
        double* inverses = offsets + 2 * pairBlock * rows.coefficients;
        double* row = inverses + 2 * pairBlock * rows.coefficients;
        for (std::size_t c = 0; c < outputs; ++c)
            write(row, c, 0, Register{}, Register{});
        const double own = rows.strengths[j];
        for (std::size_t first = 0; first < j; first += pairBlock) {
            const Factors* factors = rows.factors;
            for (std::size_t c = 0; c < rows.coefficients; ++c) {
                const double* x = rows.positions + 2 * c * rows.stride;
                const double* y = x + rows.stride;
                const double ownX = x[j];
                const double ownY = y[j];
                Complex w[registers];
                eachPart([&](std::size_t part) {
                    const std::size_t k = first + part * width;
                    w[part] = {ownX - Machine::load(x + k), ownY - Machine::load(y + k)};
                    write(offsets, c, part, w[part].x, w[part].y);
                });
                if (c == 0) {
                    eachPart(
                        [&](std::size_t part) { w[part] = inverseOf(w[part].x, w[part].y, part * width, j - first); });
                } else {
                    // Four sums that do not wait for each other.
                    Complex byX[registers]{};
                    Complex byY[registers]{};
                    for (const Factors* end = rows.factors + rows.ends[c]; factors != end; ++factors)
                        eachPart([&](std::size_t part) {
                            const Complex a = read(offsets, factors->left, part);
                            const Complex b = read(inverses, factors->right, part);
                            byX[part] = {byX[part].x + a.x * b.x, byX[part].y + a.x * b.y};
                            byY[part] = {byY[part].x + a.y * b.x, byY[part].y + a.y * b.y};
                        });
                    eachPart([&](std::size_t part) {
                        const Complex sum{byY[part].y - byX[part].x, byX[part].y + byY[part].x};
                        const Complex lead = read(inverses, 0, part);
                        w[part] = {lead.x * sum.x + lead.y * sum.y, lead.y * sum.x - lead.x * sum.y};
                    });
                }
                eachPart([&](std::size_t part) { write(inverses, c, part, w[part].x, w[part].y); });
                if (c < rows.firstOutput)
                    continue;
                double* sumX = rows.sums + 2 * (c - rows.firstOutput) * rows.stride;
                Complex sum = read(row, c - rows.firstOutput, 0);
                eachPart([&](std::size_t part) {
                    const std::size_t k = first + part * width;
                    const Register strength = Machine::load(rows.strengths + k);
                    sum = {sum.x + strength * w[part].x, sum.y + strength * w[part].y};
                    take(sumX + k, own * w[part].x);
                    take(sumX + rows.stride + k, own * w[part].y);
                });
                write(row, c - rows.firstOutput, 0, sum.x, sum.y);
            }
        }
        for (std::size_t c = 0; c < outputs; ++c) {
            rows.sums[2 * c * rows.stride + j] += sumOf(read(row, c, 0).x);
            rows.sums[(2 * c + 1) * rows.stride + j] += sumOf(read(row, c, 0).y);
        }
    }

    /// Here the lanes run across the columns.
    static void addMotion(const PairMotion& motion) {
        const auto [bodies, columns, strengths, state, ofState, ofDisplacements, rates, firstBody, endBody] = motion;
        const double* rows = state + 2 * bodies;
        double* rowRates = rates + 2 * bodies;
        for (std::size_t j = firstBody; j < endBody; ++j)
            for (std::size_t k = 0; k < j; ++k) {
                const double dx = state[2 * j] - state[2 * k];
                const double dy = state[2 * j + 1] - state[2 * k + 1];
                const double scale = 1 / (dx * dx + dy * dy);
                const double x = dx * scale;
                const double y = -dy * scale;
                const double own = strengths[j];
                const double other = strengths[k];
                rates[2 * j] += ofState * other * y;
                rates[2 * j + 1] += ofState * other * x;
                rates[2 * k] -= ofState * own * y;
                rates[2 * k + 1] -= ofState * own * x;
                // 1/z changes by −u/z².
                const double slopeX = ofDisplacements * (y * y - x * x);
                const double slopeY = ofDisplacements * -2 * x * y;
                const std::size_t row = columns;
                const double* first = rows + 2 * j * row;
                const double* second = rows + 2 * k * row;
                double* firstRate = rowRates + 2 * j * row;
                double* secondRate = rowRates + 2 * k * row;
                RowLoops<Machine>::across(row, [=](std::size_t c, auto read, auto write) {
                    const auto ux = read(first + c) - read(second + c);
                    const auto uy = read(first + row + c) - read(second + row + c);
                    const auto changeX = slopeX * ux - slopeY * uy;
                    const auto changeY = slopeX * uy + slopeY * ux;
                    write(firstRate + c, read(firstRate + c) + other * changeY);
                    write(firstRate + row + c, read(firstRate + row + c) + other * changeX);
                    write(secondRate + c, read(secondRate + c) - own * changeY);
                    write(secondRate + row + c, read(secondRate + row + c) - own * changeX);
                });
            }
    }

    static void addRows(const PairRows& rows, std::size_t first, std::size_t end) {
        for (std::size_t j = first; j < end; ++j) {
            if (rows.coefficients == 1)
                addPlainRow(rows, j);
            else
                addSeriesRow(rows, j);
        }
    }
};

} // namespace parasol
