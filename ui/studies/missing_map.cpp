#include "ui/studies/missing_map.h"

#include "ui/edits/rule_choices.h"

namespace parasol {

bool lacksBlendAxis(const SystemDefinition& system, const Method& method, const std::string& x, const std::string& y) {
    return !hasVariants(method) && (isBlendAxis(system, x) || isBlendAxis(system, y));
}

std::string whyNoMapOver(const SystemDefinition& system, const Method& method, MapKind kind, const std::string& x,
                         const std::string& y) {
    if (lacksBlendAxis(system, method, x, y))
        return phraseFor(method) + " has no blend θ; choose another axis, or the midpoint or trapezoidal rule";
    return whyNoMap(method, kind);
}

} // namespace parasol
