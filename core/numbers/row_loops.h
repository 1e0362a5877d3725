#pragma once

// Loops over rows of any length and alignment, written once for every instruction set, as those of lane_loops.h are.

#include <cstddef>
#include <cstring>

namespace parasol {

template <class Machine>
struct RowLoops {
    using Register = typename Machine::Register;
    static constexpr std::size_t width = sizeof(Register) / 8;

    static Register readWhole(const double* from) {
        Register value;
        std::memcpy(&value, from, sizeof value);
        return value;
    }
    static void writeWhole(double* to, Register value) { std::memcpy(to, &value, sizeof value); }

    /// Calls `body(index, read, write)` for each whole register, and then for each number that is left.
    template <class Body>
    static void across(std::size_t length, Body body) {
        std::size_t i = 0;
        for (; i + width <= length; i += width)
            body(
                i, [](const double* from) { return readWhole(from); },
                [](double* to, Register value) { writeWhole(to, value); });
        for (; i < length; ++i)
            body(
                i, [](const double* from) { return *from; }, [](double* to, double value) { *to = value; });
    }

    static void combine(const double* rows, std::size_t length, const double* weights, std::size_t count, double factor,
                        const double* base, double* sum) {
        // Four registers at a time, so that their sums do not wait for each other.
        std::size_t first = 0;
        for (; first + 4 * width <= length; first += 4 * width) {
            Register a{};
            Register b{};
            Register c{};
            Register d{};
            for (std::size_t row = 0; row < count; ++row) {
                const double* at = rows + row * length + first;
                a += weights[row] * readWhole(at);
                b += weights[row] * readWhole(at + width);
                c += weights[row] * readWhole(at + 2 * width);
                d += weights[row] * readWhole(at + 3 * width);
            }
            const auto finish = [=](std::size_t at, Register value) {
                writeWhole(sum + at, base ? readWhole(base + at) + factor * value : factor * value);
            };
            finish(first, a);
            finish(first + width, b);
            finish(first + 2 * width, c);
            finish(first + 3 * width, d);
        }
        across(length - first, [=](std::size_t i, auto read, auto write) {
            decltype(read(rows)) value{};
            for (std::size_t row = 0; row < count; ++row)
                value += weights[row] * read(rows + row * length + first + i);
            write(sum + first + i, base ? read(base + first + i) + factor * value : factor * value);
        });
    }
};

} // namespace parasol
