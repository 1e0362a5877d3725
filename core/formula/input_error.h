#pragma once

// Bad input: where it is, why, and what would be right.

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

namespace parasol {

/// A stretch of text, counted in Unicode code points from 0.
struct TextSpan {
    std::size_t begin = 0;
    std::size_t end = 0;
    bool operator==(const TextSpan&) const = default;
};

/// What is wrong with some input, and where.
struct Problem {
    std::string key;                ///< Path in the scene, such as "h", "system.alpha[1]" or "orbits[0]"; may be empty.
    std::string message;            ///< The cause and what would be right.
    std::optional<TextSpan> span{}; ///< The place within a formula.
    std::string unknownName{};      ///< Set when the cause is a name that could be made a parameter.

    /// Key, position and message on one line.
    std::string text() const {
        std::string place = key;
        if (span)
            place += (key.empty() ? "character " : ", character ") + std::to_string(span->begin + 1);
        return place.empty() ? message : place + ": " + message;
    }
};

/// Thrown for bad input only. A computation that fails on the way returns an outcome instead.
class InputError : public std::runtime_error {
public:
    explicit InputError(Problem problem) : std::runtime_error(problem.text()), problem_(std::move(problem)) {}
    const Problem& problem() const { return problem_; }

private:
    Problem problem_;
};

} // namespace parasol
