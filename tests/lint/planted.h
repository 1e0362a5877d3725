#pragma once

#include <string>

// Faults on purpose: resources/scripts/lint fails unless clang-tidy reports each one that is marked.
namespace planted {

class exception; // finds bugprone-forward-declaration-namespace

inline bool isBlank(const std::string& text) {
    return text.size() == 0; // finds readability-container-size-empty
}

template <class Number>
double half(Number number) {
    return 1.0 * (number / 2); // finds bugprone-integer-division
}

} // namespace planted
