#include "app/command.h"

#include "app/arguments.h"
#include "core/accuracy/convergence.h"
#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "core/scene/validation.h"
#include "core/scene/values.h"
#include "core/simulation/field.h"
#include "ui/files/scene_source.h"
#include "ui/view/words.h"

namespace parasol {
namespace {

/// Where no point at all can move, one message says so, and not one for each.
bool reportFaultOfAlpha(const Scene& scene, const State& state) {
    const std::string fault = faultOfAlpha(scene.system, state);
    if (!fault.empty())
        complain(fault);
    return !fault.empty();
}

Exit examples(const Invocation& call) {
    const std::vector<Example> all = builtInExamples();
    std::vector<std::string> names;
    QString list;
    for (const Example& example : all) {
        names.push_back(example.name.toStdString());
        list += example.name.leftJustified(26) + example.title + u'\n';
    }
    if (call.operands().empty())
        return call.write(list.toStdString());
    const std::size_t index = choiceFrom(call.operands().join(u' ').toStdString(), names, "the example's name");
    return call.write(writeScene(loadScene(":/examples/" + all[index].name + ".json").scene));
}

Exit run(const Invocation& call) {
    SimulationParts parts;
    const std::vector<std::string> names{"full", "parasite", "energy"};
    for (const std::string& part : call.has("with") ? partsOf(call.all("with"), ',') : std::vector<std::string>())
        *std::array{&parts.full, &parts.parasite, &parts.energy}.at(choiceFrom(part, names, "--with")) = true;
    const Simulation simulation = simulate(sceneWithOrbits(call), parts, call.control());
    const auto warnOfLack = [](const Method& method, Capability capability, const char* thing) {
        complain("warning: some cells are empty, since " + whyItLacks(method, capability, thing));
    };
    for (const RuleRun& each : simulation.runs) {
        if (parts.full && !hasAction(each.method))
            warnOfLack(each.method, Capability::FullSystem, "full system");
        if (each.orbits.front().energy.rows.width() == 1)
            warnOfLack(each.method, Capability::ModifiedEnergy, "modified energy");
    }
    warnOf(listOf(columnWarningsOf(simulation)));
    const Exit written = call.write([&](const TextSink& sink) { writeCsv(simulation, sink); });
    return worseOf(written, Invocation::report(failuresOf(simulation), doubtsOf(simulation)));
}

State pointFrom(const std::string& text, const Scene& scene, const std::string& key) {
    State point;
    for (const std::string& part : partsOf(text, ','))
        point.push_back(numberFrom(part, key));
    validateState(point, variableNames(scene.system), key);
    return point;
}

std::string jsonOf(double value) {
    return exactText(value);
}

template <class Item>
std::string jsonOf(const std::vector<Item>& items) {
    std::string text;
    for (const Item& item : items)
        text += (text.empty() ? "" : ", ") + jsonOf(item);
    return "[" + text + "]";
}

Exit field(const Invocation& call) {
    const Scene scene = call.scene();
    const Method method = Invocation::oneMethod(scene);
    const State at = pointFrom(call.required("at", "0.7,0.4"), scene, "--at");
    if (call.has("y") && !hasAction(method))
        throw InputError({"--y", whyItLacks(method, "full system")});
    const int order = orderOf(scene, method);
    const FieldTerms terms = call.has("y")
                                 ? fullField(scene.system, method, order, at, pointFrom(call.text("y"), scene, "--y"))
                                 : principalField(scene.system, method, order, at);
    if (terms.status != Status::Complete) {
        if (!reportFaultOfAlpha(scene, at))
            complain("there is no field at " + jsonOf(at) + ": " + causeText(terms.status));
        return Exit::Failure;
    }
    std::string more;
    if (!terms.g.empty())
        more += ",\n  \"g\": " + jsonOf(terms.g);
    if (!terms.energy.empty())
        more += ",\n  \"energy\": " + jsonOf(terms.energy);
    if (offers(method, Capability::OddOrders))
        more += ",\n  \"powers\": " + jsonOf(terms.powers);
    return call.write("{\n  \"f\": " + jsonOf(terms.f) + more + "\n}\n");
}

Exit map(const Invocation& call) {
    const Scene scene = call.scene();
    const Method method = Invocation::oneMethod(scene);
    call.required("kind", "measured");
    const auto kind = MapKind(*call.choice("kind", {"local", "predicted", "measured"}));
    const QSize size = call.size("size", {256, 256}, 1, limits::mapSide);
    const MapRequest request{.kind = kind,
                             .x = axisFrom(call, "x", size.width()),
                             .y = axisFrom(call, "y", size.height()),
                             .method = method};
    try {
        const StabilityMap result = computeMap(scene, request, call.control());
        if (!scene.orbits.empty() && std::ranges::all_of(result.values, [](double value) { return std::isnan(value); }))
            reportFaultOfAlpha(scene, scene.orbits.front());
        if (kind == MapKind::Measured && stepCount(scene, method) < 8)
            complain("warning: measuring a parasite takes 8 steps or more, and a shorter run has no value");
        return call.write([&](const TextSink& sink) { writeCsv(result, sink); });
    } catch (const InputError& error) {
        throw InputError({"--" + error.problem().key, error.problem().message});
    }
}

Exit converge(const Invocation& call) {
    const Scene scene = sceneWithOrbits(call);
    const Convergence convergence = studyConvergence(scene, OrderSweep::None, call.control());
    const Exit written = call.write([&](const TextSink& sink) { writeCsv(convergence, sink); });
    return worseOf(written, reportFaultOfAlpha(scene, scene.orbits.front())
                                ? Exit::Failure
                                : Invocation::report(failuresOf(convergence)));
}

} // namespace

Command examplesCommand() {
    return {"examples", "[NAME]", "List the built-in examples, or print one's scene.", {}, examples};
}

Command runCommand() {
    return {"run",
            "SCENE",
            "The discrete, exact and modified solutions, as CSV.",
            {{"with", "More columns: any of full,parasite,energy.", "LIST"}},
            run};
}

Command fieldCommand() {
    return {"field",
            "SCENE",
            "The terms of the modified equation at a point, as JSON.",
            {{"at", "The point, such as 0.7,0.4.", "LIST"},
             {"y", "The parasite: gives f and g of the full system.", "LIST"}},
            field};
}

Command mapCommand() {
    return {"map",
            "SCENE",
            "Where parasites grow, over a grid, as CSV.",
            {{"kind", "local, predicted or measured.", "KIND"},
             {"x", "A variable, a parameter, h or blend, and its range, such as q:-3:3.", "AXIS"},
             {"y", "The second axis.", "AXIS"},
             {"size", "Columns and rows; 256x256 by default.", "SIZE"}},
            map};
}

Command convergeCommand() {
    return {"converge", "SCENE", "The distance to the modified solution as h falls, as CSV.", {}, converge};
}

} // namespace parasol
