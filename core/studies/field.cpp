#include "core/studies/field.h"

#include "core/integrators/diagnosis.h"
#include "core/modified/modified_field.h"
#include "core/scene/validation.h"

namespace parasol {
namespace {

System checkedSystem(const SystemDefinition& definition, int order, const State& point) {
    validate({.system = definition, .order = order});
    validateState(point, variableNames(definition), "at");
    return System(definition);
}

State valuesOf(const Evaluator& evaluator, const State& at, std::size_t count) {
    State values(count);
    evaluator(at, values);
    // Adding zero turns -0 into 0.
    for (double& value : values)
        value += 0.0;
    return values;
}

FieldTerms failure(Status status) {
    return {{}, {}, {}, status == Status::Running ? Status::OutOfDomain : status};
}

} // namespace

FieldTerms principalField(const SystemDefinition& definition, Rule rule, int order, const State& q) {
    const Action action(checkedSystem(definition, order, q), rule);
    if (const Status status = statusAt(action.system(), q); status != Status::Running)
        return failure(status);
    const State values = valuesOf(modifiedTerms(action, order), q, q.size() * termCount(order));
    FieldTerms terms;
    terms.energy = valuesOf(energyTerms(action, order), q, termCount(order));
    if (!allFinite(values) || !allFinite(terms.energy))
        return failure(Status::OutOfDomain);
    for (std::size_t term = 0; term < termCount(order); ++term)
        terms.f.push_back(slice(values, term * q.size(), q.size()));
    return terms;
}

FieldTerms fullField(const SystemDefinition& definition, Rule rule, int order, const State& x, const State& y) {
    const Action action(checkedSystem(definition, order, x), rule, Form::Doubled);
    validateState(y, variableNames(definition), "y");
    const State values = valuesOf(modifiedTerms(action, order), joined(x, y), action.size() * termCount(order));
    const Status status = statusAt(action.system(), x);
    if (!allFinite(values) || status == Status::OutOfDomain)
        return failure(status);
    FieldTerms terms;
    for (std::size_t term = 0; term < termCount(order); ++term) {
        terms.f.push_back(slice(values, 2 * term * x.size(), x.size()));
        terms.g.push_back(slice(values, (2 * term + 1) * x.size(), x.size()));
    }
    return terms;
}

} // namespace parasol
