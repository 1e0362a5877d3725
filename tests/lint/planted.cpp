#include "tests/lint/planted.h"

#include <exception>
#include <vector>

#include <vector> // finds readability-duplicate-include

using std::vector; // finds misc-unused-using-decls

double halfLength(std::string text) { // finds performance-unnecessary-value-param
    return planted::half(text.size());
}

std::string twice(std::string text) {
    const std::string first = std::move(text);
    return first + text; // finds bugprone-use-after-move
}
