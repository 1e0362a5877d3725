#include "ui/panels/notes_panel.h"

#include "ui/panels/controls.h"
#include "ui/panels/key_return.h"

#include <QAction>
#include <QFileInfo>
#include <QVBoxLayout>

namespace parasol {

NotesPanel::NotesPanel(Workspace& workspace)
    : workspace_(workspace), reader_(new MarkdownView), title_(new QLineEdit), source_(new QPlainTextEdit),
      edit_(new QAction("Edit Title and Notes", this)) {
    reader_->setObjectName("notes");
    title_->setObjectName("title");
    title_->setPlaceholderText("Title");
    explain(title_, "The scene's title, as plain text. Figures show it on top.");
    source_->setObjectName("notes source");
    source_->setPlaceholderText("Notes, in Markdown");
    source_->setTabChangesFocus(true);
    explain(source_, "What to look at, in Markdown. In a lesson this is the slide's text.");
    returnKeysToPlot(title_, [] { return true; });
    returnKeysToPlot(source_, [] { return false; });

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(reader_);
    column->addWidget(title_);
    column->addWidget(source_);

    edit_->setCheckable(true);
    edit_->setToolTip("Write the title and the notes, which are saved with the scene");
    edit_->setObjectName(edit_->text());
    const auto showMode = [this](bool editing) {
        reader_->setHidden(editing);
        title_->setHidden(!editing);
        source_->setHidden(!editing);
        if (editing)
            title_->setFocus();
    };
    connect(edit_, &QAction::toggled, this, showMode);
    showMode(false);
    const auto write = [this](std::string Scene::*member, const QString& text) {
        workspace_.document.edit(
            "Edit Notes", [&](Scene& scene, View&) { scene.*member = text.toStdString(); }, Document::Merge::Typing);
    };
    connect(title_, &QLineEdit::textEdited, this, [write](const QString& text) { write(&Scene::title, text); });
    connect(source_, &QPlainTextEdit::textChanged, this,
            [this, write] { write(&Scene::notes, source_->toPlainText()); });
    const auto showAgain = [this] {
        shown_.reset();
        refresh();
    };
    connect(&workspace.document, &Document::pathChanged, this, showAgain);
    connect(&workspace, &Workspace::appearanceChanged, this, showAgain);
    follow(workspace, this, [this] { refresh(); });
}

void NotesPanel::refresh() {
    const std::pair words(workspace_.scene().title, workspace_.scene().notes);
    if (std::exchange(shown_, words) == words)
        return;
    const QString title = QString::fromStdString(words.first);
    const QString notes = QString::fromStdString(words.second);
    reader_->setPlaceholderText(workspace_.document.cameFromExample()
                                    ? "The example's notes no longer fit this scene. Undo brings them back, and Edit "
                                      "Title and Notes writes your own."
                                    : "This scene has no notes. Choose Edit Title and Notes to write some.");
    const QString& path = workspace_.document.path();
    reader_->showMarkdown(notes, path.isEmpty() ? path : QFileInfo(path).absolutePath(), title);
    if (title_->text() != title)
        title_->setText(title);
    if (source_->toPlainText() != notes) {
        const QSignalBlocker quiet(source_);
        source_->setPlainText(notes);
    }
}

} // namespace parasol
