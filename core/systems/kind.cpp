#include "core/systems/kind.h"

// Each is defined in its file in kinds/. The first four are in the order of SystemKind's enumerators.
// clang-format off
#define PARASOL_KINDS(X) \
    X(pendulumKind) \
    X(vorticesKind) \
    X(separableKind) \
    X(customKind)
// clang-format on

namespace parasol {

#define PARASOL_DECLARE(define) KindOfSystem define();
PARASOL_KINDS(PARASOL_DECLARE)

std::span<const KindOfSystem> kindsOfSystem() {
#define PARASOL_CALL(define) define(),
    static const std::vector<KindOfSystem> kinds{PARASOL_KINDS(PARASOL_CALL)};
    return kinds;
}

const KindOfSystem& kindOf(const SystemDefinition& system) {
    const auto index = static_cast<std::size_t>(system.kind);
    if (index >= kindsOfSystem().size())
        throw InputError({"system.kind", "there is no kind of this number"});
    return kindsOfSystem()[index];
}

} // namespace parasol
