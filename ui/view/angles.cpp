#include "ui/view/angles.h"

#include "core/systems/kind.h"
#include "core/systems/periodicity.h"

namespace parasol {
namespace {

/// Whether the name is a usual one for an angle, such as phi, θ or theta_2.
bool hasAngleName(const std::string& name) {
    static const QStringList usual{"phi", "varphi", "theta", "psi", "φ", "ϕ", "θ", "ψ"};
    return usual.contains(QString::fromStdString(name.substr(0, name.find_last_not_of("_0123456789") + 1)));
}

struct Variables {
    std::optional<SystemDefinition> system;
    std::vector<std::string> names;
    std::vector<Periodicity> periodicities;
    std::vector<bool> angles;
};

/// Every frame of playback asks, so the last answer is kept.
const Variables& variablesOf(const SystemDefinition& system) {
    thread_local Variables last;
    if (last.system != system) {
        last = {system, variableNames(system), periodicitiesOf(system), {}};
        for (std::size_t i = 0; i < last.names.size(); ++i)
            last.angles.push_back(last.periodicities[i] == Periodicity::Periodic ||
                                  (last.periodicities[i] == Periodicity::Cyclic && hasAngleName(last.names[i])));
    }
    return last;
}

} // namespace

bool isAngle(const Scene& scene, const View& view, std::size_t variable) {
    if (kindOf(scene.system).bodies)
        return false;
    const Variables& all = variablesOf(scene.system);
    if (const auto mark = view.additions.angles.find(all.names.at(variable)); mark != view.additions.angles.end())
        return mark->second;
    return all.angles[variable] || (view.wrapAngle && all.periodicities[variable] == Periodicity::Cyclic &&
                                    std::ranges::count(all.angles, true) == 0);
}

Wrap wrapOf(const Scene& scene, const View& view, std::size_t variable) {
    return view.wrapAngle && isAngle(scene, view, variable) ? Wrap::Angle : Wrap::No;
}

void markAngle(const Scene& scene, View& view, std::size_t variable, bool angle) {
    const std::string name = variableNames(scene.system).at(variable);
    view.additions.angles.erase(name);
    if (isAngle(scene, view, variable) != angle)
        view.additions.angles[name] = angle;
}

} // namespace parasol
