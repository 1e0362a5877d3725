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

CompiledMethod::CompiledMethod(const System& system, const Method& method, int order)
    : system_(system), method_(method), order_(order), stepper_([this] { return Stepper(system_, method_); }),
      exactField_([this] { return parasol::exactField(system_); }),
      modifiedTerms_([this] { return modifiedTerms(Action(system_, method_), order_); }),
      fullTerms_([this] { return modifiedTerms(Action(system_, method_, Form::Doubled), order_); }),
      energyTerms_([this] { return energyTerms(Action(system_, method_), order_); }), parasiticMatrix_([this] {
          return system_.compile(system_.size(), [action = Action(system_, method_)](const auto& q) {
              return parasol::parasiticMatrix(action, q);
          });
      }),
      growthField_([this] { return growthEvaluator(Action(system_, method_)); }) {}

Evaluator CompiledMethod::modifiedField(double h) const {
    // Below its first term of error, the modified equation is the exact one.
    if (order_ < (method_.variant == Variant::Corrected ? 4 : 2))
        return exactField();
    return summed(modifiedTerms_.copy(), system_.size(), order_, h / system_.units().ofTime);
}

Evaluator CompiledMethod::fullField(double h) const {
    return summed(fullTerms_.copy(), 2 * system_.size(), order_, h / system_.units().ofTime);
}

Evaluator CompiledMethod::energies(double h) const {
    if (!hasAction(method_))
        return system_.compile(system_.size(), [system = system_](const auto& q) {
            return Vector<std::decay_t<decltype(q.front())>>{system.hamiltonian(q)};
        });
    return [terms = energyTerms_.copy(), values = State(termCount(order_)),
            h = h / system_.units().ofTime](std::span<const double> q, std::span<double> both) mutable {
        terms(q, values);
        both[0] = values.front();
        sumTerms(values, h, both.subspan(1));
    };
}

} // namespace parasol
