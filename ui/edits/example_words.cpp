#include "ui/edits/example_words.h"

#include "ui/edits/edits.h"
#include "ui/edits/method_edits.h"
#include "ui/edits/rule_choices.h"
#include "ui/files/scene_source.h"

namespace parasol {
namespace {

/// Ignores the values of the parameters, which the user is meant to vary.
bool sameFormulas(SystemDefinition a, SystemDefinition b) {
    a.parameters = b.parameters = {};
    return a == b;
}

/// Ignores the orbits that were added to the example's own.
bool hasStartsOf(const Scene& example, const Scene& scene) {
    return scene.orbits.size() >= example.orbits.size() &&
           std::equal(example.orbits.begin(), example.orbits.end(), scene.orbits.begin());
}

/// Whether the methods are the example's. Their steps may have changed in proportion, and a θ that has no name is
/// there to be moved, as a parameter is. A label changes no method.
bool sameComparison(const Scene& example, Scene scene) {
    setStep(scene, example.h);
    return std::ranges::equal(methodsOf(example), methodsOf(scene), [](const Method& own, Method edited) {
        edited.title = own.title;
        const bool movable = ruleEntries()[entryOf(own)].kind == RuleEntry::Kind::Blend && isBlend(edited);
        return own == (movable ? withRule(edited, own) : edited);
    });
}

} // namespace

const Scene* exampleWithNotesOf(const Scene& scene) {
    static const std::vector<Scene> examples = [] {
        std::vector<Scene> all;
        for (const Example& example : builtInExamples())
            all.push_back(loadScene(":/examples/" + example.name + ".json").scene);
        return all;
    }();
    const auto found = std::ranges::find(examples, scene.notes, &Scene::notes);
    return found == examples.end() ? nullptr : &*found;
}

bool hasWordsOfExample(const Scene& scene) {
    const Scene* example = scene.notes.empty() ? nullptr : exampleWithNotesOf(scene);
    return example && example->title == scene.title;
}

std::string titleForFigure(const Scene& scene) {
    if (!hasWordsOfExample(scene))
        return scene.title;
    const Scene& example = *exampleWithNotesOf(scene);
    const bool fits =
        sameFormulas(example.system, scene.system) && hasStartsOf(example, scene) && sameComparison(example, scene);
    return fits ? scene.title : "";
}

} // namespace parasol
