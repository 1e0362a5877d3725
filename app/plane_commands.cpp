#include "app/command.h"

#include "app/arguments.h"
#include "core/formula/text.h"
#include "core/plane/blob.h"
#include "core/plane/equilibria.h"
#include "core/scene/values.h"
#include "core/sections/section.h"
#include "ui/view/words.h"

namespace parasol {
namespace {

/// Names are told apart by their case, as R and r are.
std::size_t variableFrom(const std::string& name, const Scene& scene, const std::string& key) {
    const std::vector<std::string> names = variableNames(scene.system);
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
        throw InputError({key, text::inQuotes(name) + " is no variable of this system; the nearest is " +
                                   text::nearest(name, names)});
    return std::size_t(found - names.begin());
}

Exit equilibria(const Invocation& call) {
    const Scene scene = call.scene();
    if (const std::string why = whyNoEquilibria(scene.system); !why.empty())
        throw InputError({"system", why});
    std::array axes{axisFrom(call, "x", 2), axisFrom(call, "y", 2)};
    const std::size_t across = variableFrom(axes[0].name, scene, "--x");
    if (variableFrom(axes[1].name, scene, "--y") == across)
        throw InputError({"--y", "must be the other variable, not " + axes[0].name + " again"});
    for (const std::size_t i : {0U, 1U}) {
        MapAxis& axis = axes.at(i);
        if (axis.from > axis.to)
            std::swap(axis.from, axis.to);
        if (axis.from == axis.to || !std::isfinite(axis.to - axis.from))
            throw InputError({i == 0 ? "--x" : "--y", "the range needs two different ends, a finite distance apart"});
    }
    const MapAxis& first = axes.at(across);
    const MapAxis& second = axes.at(1 - across);
    const Equilibria found =
        findEquilibria(scene.system, {first.from, first.to, second.from, second.to}, call.control());
    if (found.points.empty())
        complain("no equilibrium was found in this range");
    if (found.formCurve)
        complain("warning: some equilibria are not isolated, and the rows are samples of those");
    if (found.mayLackSome)
        complain("warning: some equilibria may be missing; choose a smaller range");
    warnOf(listOf(equilibriumColumnWarnings(scene.system)));
    return call.write([&](const TextSink& sink) { writeCsv(found, scene.system, across, sink); });
}

Exit section(const Invocation& call) {
    const Scene scene = sceneWithOrbits(call);
    if (const std::string why = whyNoSection(scene.system); !why.empty())
        throw InputError({"system", why});
    const std::string example = variableNames(scene.system).front() + ":0";
    const std::vector<std::string> parts = partsOf(call.required("at", example), ':');
    if (parts.size() != 2)
        throw InputError(
            {"--at", "must be a variable and a value, as in " + example + ", not " + text::inQuotes(call.text("at"))});
    const SectionPlane plane{variableFrom(parts[0], scene, "--at"), numberFrom(parts[1], "--at"), call.has("both-ways"),
                             call.number("period", 1e-300, 1e300)};
    const Section found = studySection(scene, plane, call.control());
    if (!hasCrossings(found))
        complain(whyNoCrossings(found));
    warnOf(listOf(columnWarningsOf(found)));
    const Exit written = call.write([&](const TextSink& sink) { writeCsv(found, sink); });
    return worseOf(written, Invocation::report(failuresOf(found), doubtsOf(found)));
}

Exit area(const Invocation& call) {
    const Scene scene = sceneWithOrbits(call);
    if (const std::string why = whyNoBlob(scene.system); !why.empty())
        throw InputError({"system", why});
    const double radius = numberFrom(call.required("radius", "0.4"), "--radius");
    if (radius <= 0)
        throw InputError({"--radius", "must be a positive number, such as 0.4"});
    const State& centre = scene.orbits.front();
    const BlobStudy study =
        studyBlob(scene, {{centre[0], centre[1]}, {radius, radius}}, BlobParts::Areas, call.control());
    Exit exit = call.write([&](const TextSink& sink) { writeCsv(study, sink); });
    for (const BlobImages& images : study.discrete)
        if (!images.whyItEnds.empty()) {
            complain(images.whyItEnds);
            exit = Exit::Failure;
        }
    return exit;
}

} // namespace

Command areaCommand() {
    return {"area",
            "SCENE",
            "The area of a disc of initial points under each method, over its first value, as CSV.",
            {{"radius", "Of the disc, whose centre is the first initial point.", "R"}},
            area};
}

Command equilibriaCommand() {
    return {"equilibria",
            "SCENE",
            "The centres and saddles of a system of two variables, as CSV.",
            {{"x", "A variable and its range, such as q:-4:4.", "AXIS"}, {"y", "The other variable.", "AXIS"}},
            equilibria};
}

Command sectionCommand() {
    return {"section",
            "SCENE",
            "Where the solutions cross a Poincaré section, as CSV.",
            {{"at", "The variable and the value that it rises through, such as x:0.", "PLACE"},
             {"both-ways", "Also where it falls through that value."},
             {"period", "For an angle: also at any multiple of this from the value, such as 2pi.", "N"}},
            section};
}

} // namespace parasol
