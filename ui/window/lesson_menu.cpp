#include "ui/window/lesson_menu.h"

#include "ui/lessons/lesson_saving.h"
#include "ui/widgets/layouts.h"
#include "ui/window/commands.h"
#include "ui/window/slide_strip.h"

#include <QFileDialog>
#include <QMenuBar>
#include <QStatusBar>
#include <QToolButton>

namespace parasol {

LessonMenu::LessonMenu(QMainWindow& window, Workspace& workspace, SceneFiles& files)
    : window_(window), workspace_(workspace), files_(files) {
    QMenu* menu = window.menuBar()->addMenu("&Lessons");
    addCommand(window, menu, "Start the &Course", {}, [this] { files_.open(Lesson::course); });
    addCommand(window, menu, "Ne&w Lesson", {}, [this] {
        files_.newLesson();
        editSlides_->setChecked(files_.lesson().has_value());
    });
    addCommand(window, menu, "&Open a Lesson's Folder…", {}, [this] { files_.chooseAndOpenLesson(); });
    onLesson_ << addCommand(window, menu, "&Save Lesson As…", {}, [this] { files_.saveLessonAs(); })
              << addCommand(window, menu, "Export a &Handout…", {}, [this] { chooseHandoutFile(); })
              << addCommand(window, menu, "Close the &Lesson", {}, [this] { files_.closeLesson(); });
    menu->addSeparator();
    previous_ = addCommand(window, menu, "&Previous Slide", Qt::Key_PageUp, [this] { files_.moveInLesson(-1); });
    next_ = addCommand(window, menu, "&Next Slide", Qt::Key_PageDown, [this] { files_.moveInLesson(1); });
    previous_->setToolTip("The previous slide (Page Up)");
    next_->setToolTip("The next slide (Page Down)");
    reset_ = addCommand(window, menu, "Reset Sl&ide", Qt::CTRL | Qt::Key_R, [this] { files_.slides().resetSlide(); });
    reset_->setToolTip("Take back all that has been changed or tried on this slide since it was shown (Ctrl+R)");
    menu->addSeparator();
    addSlideCommands(menu);

    connect(&files.slides(), &OpenLesson::changed, this, &LessonMenu::refresh);
    connect(&handoutWriter_, &Subcommand::progressed, this, [this](double fraction) {
        window_.statusBar()->showMessage(QString("Drawing the handout: %1 %").arg(qRound(100 * fraction)));
    });
    connect(&handoutWriter_, &Subcommand::finished, this,
            [this](bool succeeded, const QByteArray&, const QString& message) {
                window_.statusBar()->showMessage(
                    succeeded ? "Exported " + QDir::toNativeSeparators(handoutPath_) : QString(), 8000);
                if (!message.isEmpty())
                    emit workspace_.message(message);
                if (succeeded)
                    emit handoutExported(handoutPath_);
            });
    refresh();
}

void LessonMenu::addSlideCommands(QMenu* menu) {
    OpenLesson& slides = files_.slides();
    editSlides_ = addCommand(window_, menu, "&Edit the Slides", Qt::CTRL | Qt::Key_L, [] {});
    editSlides_->setCheckable(true);
    editSlides_->setIconText("Slides");
    editSlides_->setToolTip("Show all slides in a strip, to add, move, rename and delete them (Ctrl+L)");
    connect(editSlides_, &QAction::toggled, this, [this](bool on) { files_.setEditingSlides(on); });
    add_ = addCommand(window_, menu, "&Add the Present Scene", Qt::CTRL | Qt::Key_M, [this, &slides] {
        editSlides_->setChecked(true);
        slides.addPresentScene();
    });
    add_->setIconText("Add");
    add_->setToolTip("Make a new slide of the present scene, and leave the last one as it was. To add an example, "
                     "open it first (Ctrl+M)");
    onLesson_ << editSlides_;
    const auto onSlide = [&](const QString& text, const QKeySequence& keys, const std::function<void(int)>& action) {
        return onSlide_.emplace_back(addCommand(window_, menu, text, keys, [this, &slides, action] {
            editSlides_->setChecked(true);
            action(slides.current().value_or(0));
        }));
    };
    duplicate_ = onSlide("D&uplicate Slide", Qt::CTRL | Qt::SHIFT | Qt::Key_M,
                         [&slides](int slide) { slides.duplicate(slide); });
    rename_ = onSlide("&Rename Slide", Qt::Key_F2, [this](int) { strip_->beginRenaming(); });
    onSlide("&Move Slide Earlier", Qt::CTRL | Qt::Key_PageUp, [&slides](int slide) { slides.move(slide, slide - 1); });
    onSlide("Move Slide La&ter", Qt::CTRL | Qt::Key_PageDown, [&slides](int slide) { slides.move(slide, slide + 1); });
    delete_ = onSlide("&Delete Slide", {}, [&slides](int slide) { slides.remove(slide); });
    duplicate_->setIconText("Duplicate");
    duplicate_->setToolTip("Copy this slide with its notes");
    delete_->setIconText("Delete");
    delete_->setToolTip("Take this slide out of the lesson; Undo brings it back");
}

QWidget* LessonMenu::buildEditor() {
    strip_ = new SlideStrip(workspace_, files_);
    strip_->addActions(onSlide_);
    connect(strip_, &SlideStrip::deleteAsked, delete_, &QAction::trigger);
    auto* editor = new QWidget;
    QBoxLayout* buttons = columnIn(nullptr, {}, {}, 3);
    for (QAction* action : {add_, duplicate_, delete_}) {
        QToolButton* button = buttonFor(action);
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
        buttons->addWidget(button);
    }
    rowIn(editor, {buttons, {strip_, 1}}, {6, 3, 0, 0});
    return editor;
}

void LessonMenu::refresh() {
    const std::optional<Lesson>& lesson = files_.lesson();
    const std::optional<int> current = files_.slides().current();
    for (QAction* action : onLesson_)
        action->setEnabled(lesson.has_value());
    for (QAction* action : onSlide_)
        action->setEnabled(current && !files_.slides().isPresenting());
    const bool readable = !workspace_.document.readError();
    for (QAction* action : {duplicate_, rename_})
        action->setEnabled(action->isEnabled() && readable);
    add_->setEnabled(lesson && readable);
    reset_->setEnabled((current || files_.slides().isPresenting()) && readable);
    previous_->setEnabled(lesson && current != 0);
    next_->setEnabled(lesson && current && *current + 1 < lesson->count());
    if (!lesson)
        editSlides_->setChecked(false);
}

void LessonMenu::chooseHandoutFile() {
    const std::optional<Lesson>& lesson = files_.lesson();
    QFileDialog dialog(&window_, "Export a Handout", lesson && lesson->hasOwnFolder() ? lesson->folder : QString(),
                       "PDF (*.pdf)");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("pdf");
    dialog.selectFile("handout.pdf");
    if (dialog.exec() == QDialog::Accepted)
        exportHandout(dialog.selectedFiles().front());
}

void LessonMenu::exportHandout(const QString& path) {
    handoutWriter_.cancel();
    handoutSlides_ = std::make_unique<QTemporaryDir>();
    Lesson copy = files_.slides().snapshot();
    // The folder is new, so only two slides' pictures of one name could meet there.
    const Consent never = [](const QString&, Loss) { return false; };
    const QStringList errors = handoutSlides_->isValid()
                                   ? saveLesson(copy, handoutSlides_->path(), never)
                                   : QStringList{"Cannot make a temporary folder: " + handoutSlides_->errorString()};
    if (!errors.empty()) {
        emit workspace_.message(errors.front());
        return;
    }
    handoutPath_ = path;
    handoutWriter_.start("export", handoutSlides_->path(), {"--format=pdf", "--out=" + path});
}

} // namespace parasol
