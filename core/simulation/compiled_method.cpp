#include "core/simulation/compiled_method.h"

#include "core/modified/modified_field.h"
#include "core/modified/parasitic_matrix.h"

namespace parasol {

System systemOf(const Scene& scene, const std::stop_token& stop) {
    const System system(scene.system);
    double h = 0;
    for (const Method& method : methodsOf(scene))
        h = std::max(h, stepOf(scene, method));
    return system.withUnits(unitsFor(system, scene.orbits, h, scene.kick)).withStop(stop);
}

CompiledMethod::CompiledMethod(const System& system, const Method& method, int order, Start start)
    : method_(method), scheme_(schemeOf(system, method)), order_(order),
      starter_(scheme_.remembered > 1 ? starterOf(scheme_, start, order) : Starter()),
      stepper_([this] { return Stepper(scheme_); }), firstStepper_([this] { return Stepper(starter_.scheme.value()); }),
      exactField_([this] { return parasol::exactField(scheme_.system); }),
      modifiedTerms_([this] { return modifiedTerms(scheme_, order_); }),
      fullTerms_([this] { return modifiedTerms(scheme_.action.value().doubled(), order_); }),
      energyTerms_([this] { return energyTerms(scheme_, order_); }), parasiticMatrix_([this] {
          return scheme_.system.compile(scheme_.system.size(), [action = scheme_.action.value()](const auto& q) {
              return parasol::parasiticMatrix(action, q);
          });
      }),
      growthField_([this] { return growthEvaluator(scheme_.action.value()); }) {}

Evaluator CompiledMethod::modifiedField(double h) const {
    if (order_ < scheme_.order)
        return exactField();
    return summed(modifiedTerms_.copy(), system().size(), {scheme_, order_}, h / system().units().ofTime);
}

Evaluator CompiledMethod::fullField(double h) const {
    return summed(fullTerms_.copy(), 2 * system().size(), order_, h / system().units().ofTime);
}

Status CompiledMethod::findSecondPoint(const State& first, double h, State& second) const {
    if (starter_.scheme)
        return firstStepper_.copy().step(first, h, second);
    Flow flow(equationOf(system(), starter_.order == 0 ? exactField() : modifiedField(h)), first, h);
    const Status status = flow.advance();
    second = flow.state();
    return status;
}

Evaluator CompiledMethod::energies(double h) const {
    if (!hasModifiedEnergy(method_, scheme_))
        return system().compile(system().size(), [system = system()](const auto& q) {
            return Vector<std::decay_t<decltype(q.front())>>{system.hamiltonian(q)};
        });
    const Powers powers(scheme_, order_);
    return [terms = energyTerms_.copy(), values = State(powers.count()), powers,
            h = h / system().units().ofTime](std::span<const double> q, std::span<double> both) mutable {
        terms(q, values);
        both[0] = values.front();
        sumTerms(values, powers, h, both.subspan(1));
    };
}

} // namespace parasol
