#include "ui/tabs/notes_panel.h"

#include "ui/widgets/key_return.h"

#include <QAction>
#include <QScrollBar>

namespace parasol {

NotesPanel::NotesPanel(Workspace& workspace)
    : workspace_(workspace), reader_(new MarkdownView), title_(new QLineEdit), source_(new QPlainTextEdit),
      hints_(new ProblemLabel), staleLine_(buildStaleLine()), halves_(new QBoxLayout(QBoxLayout::TopToBottom, this)),
      edit_(new QAction("Edit Title and Notes", this)) {
    reader_->setObjectName("notes");
    title_->setPlaceholderText("Title");
    explain(title_, "title", "The scene's title, with TeX between dollar signs. Figures show it on top.");
    source_->setPlaceholderText("Notes, in Markdown, with $TeX$");
    source_->setTabChangesFocus(true);
    explain(source_, "notes source",
            "What to look at, in Markdown, with TeX between $ and $ or on a line of its own between $$ and "
            "$$. In a lesson this is the slide's text.");
    returnKeysToPlot(title_, [] { return true; });
    returnKeysToPlot(source_, [] { return false; });

    auto* editor = new QWidget;
    columnIn(editor, {title_, source_, hints_}, {}, 3);
    auto* typeset = new QWidget;
    columnIn(typeset, {staleLine_, {reader_, 1}}, {}, 0);
    for (QWidget* half : {editor, typeset}) {
        half->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        halves_->addWidget(half, 1);
    }
    halves_->setContentsMargins({});
    halves_->setSpacing(4);
    setMinimumSize(120, 70);

    edit_->setCheckable(true);
    edit_->setToolTip("Write the title and the notes, which are saved with the scene");
    edit_->setObjectName(edit_->text());
    const auto showMode = [this, editor](bool editing) {
        editor->setHidden(!editing);
        shown_.reset();
        refresh();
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

QWidget* NotesPanel::buildStaleLine() {
    auto* line = new QWidget;
    line->setObjectName("stale notes");
    line->setAutoFillBackground(true);
    line->setBackgroundRole(QPalette::ToolTipBase);
    auto* text = new QLabel("The scene has changed since these notes were written.");
    text->setWordWrap(true);
    QToolButton* reset =
        textButton("Reset", "Go back to the scene that the notes describe. Undo brings your changes back.",
                   [this] { workspace_.resetToNotes(); });
    rowIn(line, {{text, 1}, reset}, {10, 1, 4, 1});
    return line;
}

void NotesPanel::setPresenting(bool presenting) {
    presenting_ = presenting;
    shown_.reset();
    refresh();
}

void NotesPanel::resizeEvent(QResizeEvent*) {
    halves_->setDirection(width() > height() ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
}

void NotesPanel::refresh() {
    staleLine_->setHidden(!workspace_.notesAreStale());
    const std::pair words(workspace_.scene().title, workspace_.scene().notes);
    if (std::exchange(shown_, words) == words)
        return;
    const QString title = QString::fromStdString(words.first);
    const QString notes = QString::fromStdString(words.second);
    reader_->setPlaceholderText(presenting_ || workspace_.document.readError() ? ""
                                : edit_->isChecked()
                                    ? "The notes appear here as you type."
                                    : "This scene has no notes. Choose Edit Title and Notes to write some.");
    const int place = reader_->verticalScrollBar()->value();
    const QStringList hints = reader_->showMarkdown(notes, workspace_.pictureFolder(), title);
    hints_->say(hints.value(0) + (hints.size() > 1 ? QString(" (the first of %1 hints)").arg(hints.size()) : ""));
    // The preview shows the part that is being written.
    if (source_->hasFocus())
        reader_->verticalScrollBar()->setValue(source_->textCursor().atEnd() ? int(reader_->document()->size().height())
                                                                             : place);
    if (title_->text() != title)
        title_->setText(title);
    if (source_->toPlainText() != notes) {
        const QSignalBlocker quiet(source_);
        source_->setPlainText(notes);
    }
}

} // namespace parasol
