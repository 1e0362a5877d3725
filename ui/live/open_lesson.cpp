#include "ui/live/open_lesson.h"

#include "ui/document/lesson_saving.h"

#include <QFileInfo>

namespace parasol {

/// Holds the other list of slides, and swaps it in both to redo and to undo. What was written on a slide in the
/// meantime stays, since the lists share the slides.
class OpenLesson::Step : public QUndoCommand {
public:
    Step(OpenLesson& open, const QString& name, Lesson::Slides slides, int shown, std::optional<std::string> title = {})
        : QUndoCommand(name), open_(open), slides_(std::move(slides)), shown_(shown),
          shownBefore_(title ? shown : open.current().value_or(0)), title_(std::move(title)) {}

    void redo() override { swap(shown_); }
    void undo() override { swap(shownBefore_); }

private:
    void swap(int shown) {
        if (!open_.lesson_)
            return;
        Lesson& lesson = *open_.lesson_;
        open_.storeShown(lesson);
        std::swap(lesson.slides, slides_);
        lesson.current = shown;
        if (Slide& slide = *lesson.slides.at(shown); title_ && slide.scene) {
            std::swap(slide.scene->title, *title_);
            slide.edited = true;
        }
        open_.showCurrent();
    }

    OpenLesson& open_;
    Lesson::Slides slides_;
    int shown_;
    int shownBefore_;
    std::optional<std::string> title_;
};

OpenLesson::OpenLesson(Workspace& workspace) : workspace_(workspace) {}

void OpenLesson::open(Lesson lesson) {
    history_.clear();
    lesson.current = lesson.current.value_or(0);
    lesson_ = std::move(lesson);
    showCurrent();
}

void OpenLesson::begin() {
    Lesson lesson;
    lesson.slides = {std::make_shared<Slide>(Slide{{}, workspace_.snapshot(), true})};
    open(std::move(lesson));
}

void OpenLesson::close() {
    history_.clear();
    lesson_.reset();
    workspace_.lessonFolder.clear();
    emit changed();
}

void OpenLesson::show(int slide) {
    if (!lesson_ || slide < 0 || slide >= lesson_->count() || slide == lesson_->current)
        return;
    storeShown(*lesson_);
    lesson_->current = slide;
    showCurrent();
}

void OpenLesson::leaveSlide() {
    if (!lesson_)
        return;
    storeShown(*lesson_);
    lesson_->current.reset();
    emit changed();
}

void OpenLesson::storeShown(Lesson& in) const {
    const bool modified = workspace_.document.isModified();
    if (!in.current || (slideIsBroken_ && !modified))
        return;
    Slide& slide = *in.slides.at(*in.current);
    slide.scene = workspace_.snapshot();
    slide.edited = modified;
}

void OpenLesson::showCurrent() {
    if (!lesson_ || !lesson_->current)
        return;
    Slide& slide = *lesson_->slides.at(*lesson_->current);
    workspace_.lessonFolder = lesson_->folder;
    slideIsBroken_ = false;
    try {
        const LoadedScene loaded = slide.loaded();
        slide.scene = loaded.scene;
        slide.fileTime = slide.path.isEmpty() ? QDateTime() : QFileInfo(slide.path).lastModified();
        workspace_.show(loaded, lesson_->isInOwnFolder(slide) ? slide.path : QString(),
                        slide.edited ? Document::Saved::No : Document::Saved::Yes);
    } catch (const InputError& error) {
        // One broken slide must not bar the way to the next.
        slideIsBroken_ = true;
        workspace_.document.open({}, {});
        emit workspace_.message(QString("Cannot open ") + error.what());
    }
    emit changed();
}

void OpenLesson::insert(const QString& name, int at, Scene scene) {
    Lesson::Slides slides = lesson_ ? lesson_->slides : Lesson::Slides();
    slides.insert(slides.begin() + at, std::make_shared<Slide>(Slide{{}, std::move(scene), true}));
    history_.push(new Step(*this, name, std::move(slides), at));
}

void OpenLesson::addPresentScene() {
    if (!lesson_)
        return;
    Scene scene = workspace_.snapshot();
    if (lesson_->current)
        scene.title = scene.notes = {};
    insert("Add Slide", lesson_->current ? *lesson_->current + 1 : lesson_->count(), std::move(scene));
}

void OpenLesson::duplicate(int slide) {
    show(slide);
    if (current() == slide && !slideIsBroken_)
        insert("Duplicate Slide", slide + 1, workspace_.snapshot());
}

void OpenLesson::move(int slide, int to) {
    if (!lesson_ || to < 0 || to >= lesson_->count() || to == slide)
        return;
    Lesson::Slides slides = lesson_->slides;
    slides.erase(slides.begin() + slide);
    slides.insert(slides.begin() + to, lesson_->slides.at(slide));
    history_.push(new Step(*this, "Move Slide", std::move(slides), to));
}

void OpenLesson::rename(int slide, const QString& title) {
    show(slide);
    if (lesson_ && !slideIsBroken_ && title.toStdString() != workspace_.scene().title)
        history_.push(new Step(*this, "Rename Slide", lesson_->slides, slide, title.toStdString()));
}

void OpenLesson::remove(int slide) {
    if (!lesson_ || lesson_->count() == 1) {
        emit workspace_.message("A lesson keeps at least one slide.");
        return;
    }
    Lesson::Slides slides = lesson_->slides;
    slides.erase(slides.begin() + slide);
    history_.push(new Step(*this, "Delete Slide", std::move(slides), std::min(slide, lesson_->count() - 2)));
}

Lesson OpenLesson::snapshot() const {
    Lesson copy = detached(lesson_.value_or(Lesson()));
    storeShown(copy);
    return copy;
}

std::vector<int> OpenLesson::editedSlides() const {
    std::vector<int> edited;
    for (int slide = 0; lesson_ && slide < lesson_->count(); ++slide)
        if (slide == lesson_->current ? workspace_.document.isModified() : lesson_->slides[slide]->edited)
            edited.push_back(slide);
    return edited;
}

QStringList OpenLesson::saveTo(const QString& folder) {
    if (!lesson_)
        return {};
    storeShown(*lesson_);
    QStringList errors = saveLesson(*lesson_, folder);
    workspace_.lessonFolder = lesson_->folder;
    if (lesson_->current)
        if (const Slide& shown = *lesson_->slides.at(*lesson_->current);
            !shown.edited && !slideIsBroken_ && lesson_->isInOwnFolder(shown))
            workspace_.document.markSaved(shown.path);
    emit changed();
    return errors;
}

} // namespace parasol
