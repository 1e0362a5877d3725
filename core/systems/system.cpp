#include "core/systems/system.h"

namespace parasol {
namespace {

Vector<Term> valuesOf(const std::vector<Parameter>& parameters) {
    Vector<Term> values(parameters.size());
    std::ranges::transform(parameters, values.begin(), &Parameter::value);
    return values;
}

} // namespace

System::System(const SystemDefinition& definition)
    : kind_(&kindOf(definition)), model_(std::make_shared<const Model>(kind_->model(definition))),
      parameters_(valuesOf(parametersOf(definition))), units_{State(variableNames(definition).size(), 1.0)},
      skewSolver_(model_->skewSolver(*this)) {}

System System::withStop(std::stop_token stop) const {
    System changed = *this;
    changed.stop_ = std::move(stop);
    return changed;
}

System System::withUnits(Units units) const {
    System changed = *this;
    changed.units_ = std::move(units);
    changed.skewSolver_ = model_->skewSolver(changed);
    return changed;
}

System System::withParameter(std::size_t index, const Term& value) const {
    Vector<Term> values = parameters_;
    values.at(index) = value;
    return withParameters(std::move(values));
}

System System::withParameters(Vector<Term> values) const {
    System changed = *this;
    changed.parameters_ = std::move(values);
    changed.skewSolver_ = model_->skewSolver(changed);
    return changed;
}

} // namespace parasol
