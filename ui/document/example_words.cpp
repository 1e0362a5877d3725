#include "ui/document/example_words.h"

#include "ui/document/edits.h"
#include "ui/document/method_edits.h"
#include "ui/files/scene_source.h"

#include <QRegularExpression>

namespace parasol {
namespace {

template <class Test>
const Scene* findExample(Test test) {
    static const std::vector<Scene> examples = [] {
        std::vector<Scene> all;
        for (const Example& example : builtInExamples())
            all.push_back(loadScene(":/examples/" + example.name + ".json").scene);
        return all;
    }();
    const auto found = std::ranges::find_if(examples, test);
    return found == examples.end() ? nullptr : &*found;
}

/// The values of parameters are there to be moved.
bool sameFormulas(SystemDefinition a, SystemDefinition b) {
    a.parameters = b.parameters = {};
    return a == b;
}

/// More orbits beside the example's own change nothing about those.
bool hasStartsOf(const Scene& example, const Scene& scene) {
    return scene.orbits.size() >= example.orbits.size() &&
           std::equal(example.orbits.begin(), example.orbits.end(), scene.orbits.begin());
}

/// Whether the methods are the example's. Their steps may have changed in proportion, and a θ that has no name is
/// there to be moved, as a parameter is.
bool sameComparison(const Scene& example, Scene scene) {
    setStep(scene, example.h);
    return std::ranges::equal(methodsOf(example), methodsOf(scene), [](const Method& own, const Method& edited) {
        const bool named = std::size_t(ruleOf(own)) < namedMethods().size();
        return own == (named ? edited : withRule(edited, own));
    });
}

/// A title names the system, which for vortices is their arrangement. Some also quote a start or speak of the methods.
bool titleFits(const Scene& example, const Scene& scene) {
    static const QRegularExpression ofMethods("rules|midpoint|step|cures");
    const QString title = QString::fromStdString(example.title);
    return sameFormulas(example.system, scene.system) && pointCount(scene) > 0 &&
           (hasStartsOf(example, scene) || !(hasBodies(example) || title.contains("from ("))) &&
           (sameComparison(example, scene) || !title.contains(ofMethods));
}

/// Notes tell what these orbits do. Those that quote a result or the paper are true of this very run alone.
bool notesFit(const Scene& example, const Scene& scene) {
    static const QRegularExpression quotation(R"(\d\.\d|paper)");
    const bool sameRun = example.system == scene.system && example.h == scene.h && example.duration == scene.duration &&
                         example.start == scene.start && example.kick == scene.kick;
    return sameFormulas(example.system, scene.system) && hasStartsOf(example, scene) &&
           sameComparison(example, scene) && (sameRun || !QString::fromStdString(example.notes).contains(quotation));
}

} // namespace

void ExampleWords::follow(const Scene& before, Scene& edited) {
    // A user may well choose the same title as an example has, but not the same notes.
    if (const Scene* source = findExample([&](const Scene& example) { return example.notes == before.notes; }))
        example_ = source;
    if (example_ && !sameMathematics(before, edited)) {
        if (edited.title == example_->title && titleFits(*example_, before) && !titleFits(*example_, edited))
            edited.title.clear();
        if (edited.notes == example_->notes && !notesFit(*example_, edited))
            edited.notes.clear();
    }
    if (edited.system.kind == before.system.kind || !edited.title.empty() || !edited.notes.empty())
        return;
    if (const Scene* source = findExample(
            [&](const Scene& example) { return example.orbits == edited.orbits && titleFits(example, edited); })) {
        example_ = source;
        edited.title = source->title;
        edited.notes = notesFit(*source, edited) ? source->notes : "";
    }
}

} // namespace parasol
