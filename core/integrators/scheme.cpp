#include "core/integrators/scheme.h"

// Each is defined in a file in schemes/. They are in the order of Variant's enumerators.
// clang-format off
#define PARASOL_FAMILIES(X) \
    X(plainFamily) \
    X(correctedFamily) \
    X(projectedFamily) \
    X(filteredFamily)
// clang-format on

namespace parasol {

#define PARASOL_DECLARE(define) SchemeFamily define();
PARASOL_FAMILIES(PARASOL_DECLARE)

namespace {

std::span<const SchemeFamily> families() {
#define PARASOL_CALL(define) define(),
    static const std::vector<SchemeFamily> all{PARASOL_FAMILIES(PARASOL_CALL)};
    return all;
}

std::size_t indexOf(Variant variant) {
    if (static_cast<std::size_t>(variant) >= families().size())
        throw InputError({"variant", "there is no variant of this number"});
    return static_cast<std::size_t>(variant);
}

const SchemeFamily& familyOf(const Method& method) {
    return families()[indexOf(method.variant)];
}

bool offers(const SchemeFamily& family, Capability capability) {
    return std::ranges::count(family.capabilities, capability) > 0;
}

} // namespace

std::span<const VariantRow> variants() {
    static const std::vector<VariantRow> table = [] {
        std::vector<VariantRow> rows;
        for (const SchemeFamily& family : families())
            rows.push_back({family.name, family.meaning, family.whyNotMore, offers(family, Capability::SecondPoint)});
        return rows;
    }();
    return table;
}

const VariantRow& rowOf(Variant variant) {
    return variants()[indexOf(variant)];
}

bool offers(const Method& method, Capability capability) {
    return offers(familyOf(method), capability);
}

std::string whyItLacks(const Method& method, std::string_view thing) {
    return phraseFor(method).append(" has no ").append(thing).append(": ").append(familyOf(method).whyNotMore);
}

Scheme schemeOf(const System& system, const Method& method, const Quadrature& quadrature) {
    return familyOf(method).scheme(system, method, quadrature);
}

Scheme schemeOf(const System& system, const Method& method) {
    return schemeOf(system, method, Quadrature(method));
}

Action actionOf(const System& system, const Method& method) {
    return schemeOf(system, method).action.value();
}

} // namespace parasol
