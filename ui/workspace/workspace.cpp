#include "ui/workspace/workspace.h"

#include "core/scene/limits.h"
#include "ui/edits/example_words.h"
#include "ui/edits/method_edits.h"
#include "ui/panes/pane.h"

namespace parasol {

Workspace::Workspace() {
    connect(&document, &Document::opened, this, [this] {
        takeBaseline();
        editMethod({});
        if (tool_ == Tool::Probe || tool_ == Tool::Tracers || tool_ == Tool::Blob)
            finishTool();
    });
    connect(&document, &Document::changed, this, [this] {
        if (!document.beforeTrial() && Words::of(scene(), view()) != baselineWords_)
            takeBaseline();
        if (editedMethod_ && *editedMethod_ >= methodsOf(scene()).size())
            editMethod({});
        if (tool_ == Tool::Tracers && !kindOf(scene().system).inducedFlow)
            finishTool();
        if (tool_ == Tool::Blob && !whyNoBlob(scene().system).empty())
            finishTool();
    });
}

void Workspace::show(const LoadedScene& loaded, const KnownFile& file, const QString& pictureFolder,
                     Document::History history) {
    pictureFolder_ = pictureFolder;
    QStringList warnings = listOf(loaded.warnings) + document.open(loaded.scene, file, std::move(history));
    warnings += paneWarnings(view());
    if (!warnings.empty())
        emit message("Warning: " + warnings.mid(0, 3).join("\nWarning: "));
}

void Workspace::markSaved(const KnownFile& file, const QString& pictureFolder) {
    pictureFolder_ = pictureFolder;
    if (!document.beforeTrial())
        takeBaseline();
    document.markSaved(file);
}

void Workspace::takeBaseline() {
    baseline_ = snapshot();
    baselineWords_ = Words::of(scene(), view());
}

void Workspace::goToTimeOfView() {
    playback.setPlaying(false);
    playback.seek(view().time.value_or(0));
    playback.setPlaying(!view().time);
}

void Workspace::changeTo(const QString& name, const Scene& other) {
    document.edit(name, [&](Scene& edited, View& shown) {
        const Scene before = std::exchange(edited, other);
        edited.title = before.title;
        edited.notes = before.notes;
        edited.view = before.view;
        edited.unknownKeys = before.unknownKeys;
        shown = readView(other.view);
    });
    goToTimeOfView();
}

void Workspace::endTrial() {
    document.endTrial();
    goToTimeOfView();
}

const Scene& Workspace::sceneOfNotes() const {
    const Scene* example = exampleWithNotesOf(scene());
    return example ? *example : baseline();
}

bool Workspace::notesAreStale() const {
    // The examples are read only once there is a change, so that they do not delay the start.
    const bool asOpened = document.path().isEmpty() && !document.isModified() && sameMathematics(scene(), baseline());
    return !scene().notes.empty() && !asOpened && !sameMathematics(scene(), sceneOfNotes());
}

void Workspace::resetToNotes() {
    Scene described = sceneOfNotes();
    View shown = readView(described.view);
    shown.pane = view().pane;
    shown.additions = view().additions;
    described.view = writeView(shown, described.view);
    changeTo("Reset", described);
}

void Workspace::setTool(Tool tool) {
    if (tool == Tool::Edit || tool == Tool::Pointer || tool == Tool::Pen)
        lastingTool_ = tool;
    if (std::exchange(tool_, tool) != tool)
        emit toolChanged();
}

void Workspace::startProbing(std::optional<QPointF> place) {
    const Region region = view().region.value_or(live.results().fit);
    QPointF usual((region.left + region.right) / 2, (region.bottom + region.top) / 2);
    if (pointCount(scene()) > 0) {
        const QPointF start = pointPosition(scene(), view(), view().selected);
        if (Range{region.left, region.right}.holds(start.x()) && Range{region.bottom, region.top}.holds(start.y()))
            usual = start;
    }
    document.editAdditions("Place Probe", [&](Additions& own) { own.probe = place.value_or(usual); });
    setTool(Tool::Probe);
}

void Workspace::stopProbing() {
    document.editAdditions("Remove Probe", [](Additions& own) { own.probe.reset(); });
    if (tool_ == Tool::Probe)
        finishTool();
}

bool Workspace::attempt(const QString& name, const Document::Change& change) {
    const std::optional<Problem> problem = document.edit(name, change);
    if (problem)
        emit message(QString::fromStdString(problem->text()));
    return !problem;
}

void Workspace::editMethod(std::optional<std::size_t> index) {
    editedMethod_ = index;
    emit editedMethodChanged();
}

void Workspace::duplicatePanel(std::size_t index, CopyStep step) {
    const std::size_t count = methodsOf(scene()).size();
    if (index >= count)
        return;
    if (count >= limits::methods) {
        emit message(QString("There is room for %1 panels. To remove one, click its title.").arg(limits::methods));
        return;
    }
    const bool half = step == CopyStep::Half;
    const auto duplicate = [&](Scene& edited, View&) { duplicateMethod(edited, index, half ? 0.5 : 1); };
    if (attempt(half ? "Duplicate with Half the Step" : "Duplicate Panel", duplicate) && editedMethod_)
        editMethod(index + 1);
}

void Workspace::removePanel(std::size_t index) {
    editMethod({});
    if (index < methodsOf(scene()).size())
        attempt("Remove Panel", [index](Scene& edited, View&) { removeMethod(edited, index); });
}

} // namespace parasol
