#include "core/simulation/field.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/kinks.h"
#include "core/modified/modified_field.h"
#include "core/scene/validation.h"

namespace parasol {
namespace {

System checkedSystem(const SystemDefinition& definition, int order, const State& point) {
    validate({.system = definition, .order = order});
    validateState(point, variableNames(definition), "at");
    const System system(definition);
    return system.withUnits(unitsFor(system, {&point, 1}, 0));
}

/// The terms of a series at one point, each a list of `size` numbers.
struct Terms {
    std::vector<State> lists;
    Status status = Status::Complete;
};

Terms termsAt(const System& system, const Evaluator& series, const State& at, std::size_t size, Powers powers) {
    const std::optional<State> values = limitAt(system, series, at, size * powers.count());
    if (!values)
        return {{}, Status::NotDifferentiable};
    if (!allFinite(*values))
        return {{}, Status::OutOfDomain};
    Terms terms;
    for (std::size_t term = 0; term < powers.count(); ++term) {
        State& list = terms.lists.emplace_back(slice(*values, term * size, size));
        // Adding zero turns -0 into 0.
        for (double& value : list)
            value =
                std::ldexp(value, -powers.stride * static_cast<int>(term) * std::ilogb(system.units().ofTime)) + 0.0;
        if (!allFinite(list))
            return {{}, Status::BeyondRange};
    }
    return terms;
}

FieldTerms failure(Status status) {
    return {{}, {}, {}, status};
}

} // namespace

FieldTerms principalField(const SystemDefinition& definition, const Method& method, int order, const State& q) {
    const System system = checkedSystem(definition, order, q);
    const Scheme scheme = schemeOf(system, method);
    if (const Status status = statusAt(system, q); status != Status::Running)
        return failure(status);
    const Powers powers(scheme, order);
    const Terms f = termsAt(system, modifiedTerms(scheme, order), q, q.size(), powers);
    const Terms energy =
        hasModifiedEnergy(method, scheme) ? termsAt(system, energyTerms(scheme, order), q, 1, powers) : Terms();
    // The motion starts here, so what has no value is a higher derivative.
    for (const Status status : {f.status, energy.status})
        if (status != Status::Complete)
            return failure(status == Status::OutOfDomain ? Status::NotDifferentiable : status);
    FieldTerms terms;
    for (int power = 0; power <= order; power += offers(method, Capability::OddOrders) ? 1 : 2) {
        // The odd terms of a symmetric method are zero.
        const bool computed = power % powers.stride == 0;
        const auto index = static_cast<std::size_t>(power / powers.stride);
        terms.powers.push_back(power);
        terms.f.push_back(computed ? f.lists[index] : State(q.size()));
        if (!energy.lists.empty())
            terms.energy.push_back(computed ? energy.lists[index].front() : 0);
    }
    return terms;
}

FieldTerms fullField(const SystemDefinition& definition, const Method& method, int order, const State& x,
                     const State& y) {
    if (!hasAction(method))
        throw InputError({"y", whyItLacks(method, "full system")});
    const Action action = actionOf(checkedSystem(definition, order, x), method).doubled();
    validateState(y, variableNames(definition), "y");
    const Terms both = termsAt(action.system(), modifiedTerms(action, order), joined(x, y), action.size(), order);
    const Status status = statusAt(action.system(), x);
    if (both.status != Status::Complete || status == Status::OutOfDomain)
        return failure(status == Status::Running ? both.status : status);
    FieldTerms terms;
    for (const State& term : both.lists) {
        terms.powers.push_back(2 * static_cast<int>(terms.f.size()));
        terms.f.push_back(slice(term, 0, x.size()));
        terms.g.push_back(slice(term, x.size(), x.size()));
    }
    return terms;
}

} // namespace parasol
