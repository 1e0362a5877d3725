#include "core/studies/compiled_method.h"

#include "core/modified/modified_field.h"
#include "core/modified/parasitic_matrix.h"

namespace parasol {

System systemOf(const Scene& scene, const std::stop_token& stop) {
    const System system(scene.system);
    return system.withUnits(unitsFor(system, scene.orbits, scene.h, scene.kick)).withStop(stop);
}

CompiledMethod::CompiledMethod(const System& system, const Method& method, int order)
    : system_(system), order_(order), solver_([this, method] { return TwoStepSolver(system_, method); }),
      exactField_([this] { return parasol::exactField(system_); }), modifiedTerms_([this, method] {
          return order_ < 2 ? exactField() : modifiedTerms(Action(system_, method), order_);
      }),
      fullTerms_([this, method] { return modifiedTerms(Action(system_, method, Form::Doubled), order_); }),
      energyTerms_([this, method] { return energyTerms(Action(system_, method), order_); }),
      parasiticMatrix_([this, method] {
          return system_.compile(system_.size(), [action = Action(system_, method)](const auto& q) {
              return parasol::parasiticMatrix(action, q);
          });
      }),
      growthField_([this, method] {
          return system_.compile(
              system_.size() * (system_.size() + 1),
              [action = Action(system_, method)](const auto& state) { return parasol::growthField(action, state); });
      }) {}

Evaluator CompiledMethod::modifiedField(double h) const {
    return summed(modifiedTerms_.copy(), system_.size(), order_, h / system_.units().ofTime);
}

Evaluator CompiledMethod::fullField(double h) const {
    return summed(fullTerms_.copy(), 2 * system_.size(), order_, h / system_.units().ofTime);
}

Evaluator CompiledMethod::energies(double h) const {
    return [terms = energyTerms_.copy(), values = State(termCount(order_)),
            h = h / system_.units().ofTime](std::span<const double> q, std::span<double> both) mutable {
        terms(q, values);
        both[0] = values.front();
        sumTerms(values, h, both.subspan(1));
    };
}

} // namespace parasol
