#include "core/formula/syntax_tree.h"

#include "core/formula/evaluation.h"

namespace parasol {

double formulaValue(const Formula& formula, std::span<const double> names) {
    return evaluate<double>(formula, {names.begin(), names.end()});
}

} // namespace parasol
