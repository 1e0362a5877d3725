#include "core/integrators/scheme.h"

// Each is defined in a file in schemes/. These are the variants, in the order of Variant's enumerators.
// clang-format off
#define PARASOL_FAMILIES(X) \
    X(plainFamily) \
    X(correctedFamily) \
    X(projectedFamily) \
    X(filteredFamily) \
    X(staggeredFamily)
// clang-format on

namespace parasol {

#define PARASOL_DECLARE(define) SchemeFamily define();
PARASOL_FAMILIES(PARASOL_DECLARE)
SchemeFamily rungeKuttaFamily();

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
    static const SchemeFamily rungeKutta = rungeKuttaFamily();
    switch (method.type) {
    case RuleType::RungeKutta: return rungeKutta;
    case RuleType::Staggered: return families()[indexOf(Variant::Staggered)];
    case RuleType::Quadrature: break;
    }
    return families()[indexOf(method.variant)];
}

} // namespace

std::span<const VariantRow> variants() {
    static const std::vector<VariantRow> table = [] {
        std::vector<VariantRow> rows;
        for (const SchemeFamily& family : families())
            rows.push_back({family.name, family.meaning, family.whyNot({}, Capability::FullSystem),
                            family.whyNot({}, Capability::SecondPoint).empty()});
        return rows;
    }();
    return table;
}

const VariantRow& rowOf(Variant variant) {
    return variants()[indexOf(variant)];
}

bool offers(const Method& method, Capability capability) {
    return familyOf(method).whyNot(method, capability).empty();
}

std::string whyItLacks(const Method& method, Capability capability, std::string_view thing) {
    std::string_view why = familyOf(method).whyNot(method, capability);
    // What the method itself offers, only the system can take away.
    if (why.empty() && capability == Capability::ModifiedEnergy)
        why = "it is symplectic only where α is linear";
    return phraseFor(method).append(" has no ").append(thing).append(": ").append(why);
}

std::string whyItLacks(const Method& method, std::string_view thing) {
    return whyItLacks(method, Capability::FullSystem, thing);
}

std::string summaryOf(const Method& method) {
    return familyOf(method).summary(method);
}

void checkSystemFor(const Method& method, const SystemDefinition& system) {
    if (familyOf(method).checkSystem)
        familyOf(method).checkSystem(system);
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
