#include "core/formula/evaluation.h"

#include <cmath>

namespace parasol {

double power(double base, double exponent) {
    return std::pow(base, exponent);
}

double formulaValue(const Formula& formula, std::span<const double> names) {
    return evaluate<double>(formula, {names.begin(), names.end()});
}

} // namespace parasol
