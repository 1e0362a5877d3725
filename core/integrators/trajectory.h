#pragma once

// Computed solutions: values at the mesh times, and curves between them.

#include "core/integrators/outcome.h"

#include <array>
#include <cstddef>
#include <memory>
#include <span>

namespace parasol {

/// Rows of numbers that only grow. A copy shares the storage and keeps seeing the rows that it had, so a running
/// study hands out snapshots at no cost. A copy has no room to spare, so appending to it moves it to storage of its
/// own.
class Rows {
public:
    Rows() = default;
    explicit Rows(std::size_t width) : width_(width) {}
    Rows(const Rows& other) : data_(other.data_), width_(other.width_), size_(other.size_), capacity_(other.size_) {}
    Rows(Rows&& other) noexcept { swap(other); }
    Rows& operator=(Rows other) noexcept {
        swap(other);
        return *this;
    }
    ~Rows() = default;

    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    std::size_t width() const { return width_; }
    std::span<const double> operator[](std::size_t row) const { return {data_.get() + row * width_, width_}; }

    void reserve(std::size_t rows);
    void append(std::span<const double> row);

private:
    void swap(Rows& other) noexcept;

    std::shared_ptr<double[]> data_;
    std::size_t width_ = 0;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

/// Values at the consecutive mesh times t = jh from j = firstStep on. Every value is finite.
struct Track {
    std::size_t firstStep = 0;
    Rows rows;
    Outcome outcome;

    std::size_t endStep() const { return firstStep + rows.size(); }
    bool has(std::size_t step) const { return step >= firstStep && step < endStep(); }
    std::span<const double> at(std::size_t step) const { return rows[step - firstStep]; }
};

/// The solution of a differential equation: accurate at the mesh times, and smooth between them.
struct Curve {
    Track mesh;

    /// The solver's own points, at least one for each mesh time, in order. A row is the time, the state, and then
    /// whatever the interpolation needs. Empty when the study was not asked for smooth curves.
    Rows knots;

    double knotTime(std::size_t knot) const { return knots[knot][0]; }
    double knotValue(std::size_t knot, std::size_t variable) const { return knots[knot][1 + variable]; }

    /// The last knot at or before this time, or the first. There must be a knot.
    std::size_t knotBefore(double time) const;

    /// One variable at a time between this knot and the next; at the last knot, its value there.
    double valueAfter(std::size_t knot, double time, std::size_t variable) const;
    /// The same for two variables, in little more time than one takes.
    std::array<double, 2> pairAfter(std::size_t knot, double time, std::array<std::size_t, 2> variables) const;
};

} // namespace parasol
