#include "app/arguments.h"

#include "core/formula/text.h"
#include "core/scene/values.h"
#include "ui/edits/edits.h"

namespace parasol {

std::vector<std::string> partsOf(const std::string& text, char separator) {
    std::vector<std::string> parts;
    for (const QString& part : QString::fromStdString(text).split(QChar(separator)))
        parts.push_back(part.trimmed().toStdString());
    return parts;
}

Scene sceneWithOrbits(const Invocation& call) {
    Scene scene = call.scene();
    if (pointCount(scene) == 0)
        throw InputError({call.operands().front().toStdString(),
                          hasBodies(scene) ? "orbits: there is no " + pointNoun(scene).toStdString() +
                                                 "; give strengths, and an x and a y for each"
                                           : "orbits: there is no orbit; add one, as in [[3, 0]]"});
    return scene;
}

MapAxis axisFrom(const Invocation& call, const char* option, int points) {
    const std::string key = std::string("--") + option;
    const std::vector<std::string> parts = partsOf(call.required(option, "q:-3:3"), ':');
    if (parts.size() != 3)
        throw InputError({key, "must be a name and a range, as in q:-3:3, not " + text::inQuotes(call.text(option))});
    return {parts[0], numberFrom(parts[1], key), numberFrom(parts[2], key), points};
}

} // namespace parasol
