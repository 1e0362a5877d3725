#include "ui/live/workspace.h"

#include "core/scene/limits.h"
#include "ui/document/method_edits.h"

namespace parasol {

Workspace::Workspace() {
    connect(&document, &Document::opened, this, [this] { editMethod({}); });
    connect(&document, &Document::changed, this, [this] {
        if (editedMethod_ && *editedMethod_ >= methodsOf(scene()).size())
            editMethod({});
    });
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
