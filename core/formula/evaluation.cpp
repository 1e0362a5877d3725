#include "core/formula/evaluation.h"

#include <cmath>

namespace parasol {

double power(double base, double exponent) {
    return std::pow(base, exponent);
}

} // namespace parasol
