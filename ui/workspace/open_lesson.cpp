#include "ui/workspace/open_lesson.h"

#include "ui/edits/edits.h"
#include "ui/lessons/lesson_saving.h"

namespace parasol {
namespace {

/// Whether it takes more than looking in another way to get from one to the other.
bool differsByEdits(const Scene& a, const Scene& b) {
    return !sameMathematics(a, b) || readView(a.view).additions != readView(b.view).additions;
}

} // namespace

std::chrono::steady_clock::time_point timeOfLastStep(const QUndoStack* history) {
    return history && history->canUndo() ? static_cast<const TimedStep*>(history->command(history->index() - 1))->made
                                         : std::chrono::steady_clock::time_point::min();
}

/// Holds the other list of slides, and swaps it in both to redo and to undo. What was written on a slide in the
/// meantime stays, since the lists share the slides.
class OpenLesson::Step : public TimedStep {
public:
    Step(OpenLesson& open, const QString& name, Lesson::Slides slides, int shown)
        : TimedStep(name), open_(open), slides_(std::move(slides)), shown_(shown),
          shownBefore_(open.current().value_or(0)) {}

    void redo() override { swap(shown_); }
    void undo() override { swap(shownBefore_); }

protected:
    OpenLesson& open() const { return open_; }

private:
    void swap(int shown) {
        if (!open_.lesson_)
            return;
        open_.putAwayShown();
        std::swap(open_.lesson_->slides, slides_);
        open_.lesson_->current = shown;
        open_.showCurrent();
    }

    OpenLesson& open_;
    Lesson::Slides slides_;
    int shown_;
    int shownBefore_;
};

/// Adds a slide of the present scene, and when it is undone shows that scene again where it came from.
class OpenLesson::AddStep : public Step {
public:
    AddStep(OpenLesson& lesson, Lesson::Slides slides, int at)
        : Step(lesson, "Add Slide", std::move(slides), at),
          source_(lesson.shownSlide()), present_{lesson.workspace_.document.file(), lesson.workspace_.snapshot(),
                                                 lesson.workspace_.document.isModified(),
                                                 lesson.workspace_.pictureFolder()} {}

    void redo() override {
        if (source_ && source_ == open().shownSlide()) {
            const QUndoStack& history = open().workspace_.document.history();
            const int before = history.index();
            open().resetSlide();
            reset_ = history.index() > before ? std::optional(timeOfLastStep(&history)) : std::nullopt;
            // The two are undone together, and this one must count as the later.
            made = std::chrono::steady_clock::now();
        }
        Step::redo();
    }

    void undo() override {
        Step::undo();
        Workspace& workspace = open().workspace_;
        const Scene scene = present_.scene.value_or(Scene());
        if (!source_) {
            open().leaveSlide();
            workspace.show({scene, {}}, present_.file, present_.pictureFolder,
                           Document::newHistory(present_.edited ? Document::Saved::No : Document::Saved::Yes));
            return;
        }
        if (source_ != open().shownSlide())
            return;
        if (reset_ == timeOfLastStep(&workspace.document.history()))
            workspace.document.history().undo();
        // That has brought back the edits. This brings back the view, and what was only tried.
        if (workspace.document.beforeTrial() || !differsByEdits(scene, workspace.snapshot()))
            workspace.changeTo("What Was Tried", scene);
    }

private:
    std::shared_ptr<Slide> source_; ///< Null for a scene from elsewhere.
    Slide present_;
    std::optional<std::chrono::steady_clock::time_point> reset_; ///< Of the step that took the changes from the source.
};

OpenLesson::OpenLesson(Workspace& workspace) : workspace_(workspace) {
    connect(&workspace.document, &Document::opened, this, &OpenLesson::beginTrial);
}

OpenLesson::~OpenLesson() {
    history_.disconnect();
}

std::optional<int> OpenLesson::indexOf(const std::shared_ptr<Slide>& slide) const {
    for (int index = 0; lesson_ && index < lesson_->count(); ++index)
        if (lesson_->slides[index] == slide)
            return index;
    return std::nullopt;
}

QUndoStack* OpenLesson::historyOf(const std::shared_ptr<Slide>& slide) const {
    const auto visit = visits_.find(slide);
    return visit == visits_.end() ? nullptr : visit->second.history.get();
}

std::shared_ptr<Slide> OpenLesson::shownSlide() const {
    return lesson_ && lesson_->current ? lesson_->slides.at(*lesson_->current) : nullptr;
}

void OpenLesson::open(Lesson lesson) {
    history_.clear();
    visits_.clear();
    lesson.current = lesson.current.value_or(0);
    lesson_ = std::move(lesson);
    showCurrent();
}

void OpenLesson::begin() {
    Lesson lesson;
    lesson.slides = {std::make_shared<Slide>(Slide{{}, workspace_.snapshot(), true, workspace_.pictureFolder()})};
    open(std::move(lesson));
}

void OpenLesson::close() {
    history_.clear();
    visits_.clear();
    lesson_.reset();
    emit changed();
}

void OpenLesson::show(int slide) {
    if (!lesson_ || slide < 0 || slide >= lesson_->count() || slide == lesson_->current)
        return;
    putAwayShown();
    lesson_->current = slide;
    emit turned();
    showCurrent();
}

void OpenLesson::leaveSlide() {
    if (!lesson_)
        return;
    putAwayShown();
    lesson_->current.reset();
    emit changed();
}

void OpenLesson::storeShown(Lesson& in) const {
    const Document& document = workspace_.document;
    if (!in.current || document.readError())
        return;
    Slide& slide = *in.slides.at(*in.current);
    slide.scene = workspace_.work();
    slide.edited = document.isModified();
    // The slide may have been saved by itself.
    if (document.path() == slide.file.path)
        slide.file = document.file();
}

void OpenLesson::putAwayShown() {
    const std::shared_ptr<Slide> slide = shownSlide();
    if (!lesson_ || !slide || workspace_.document.readError())
        return;
    storeShown(*lesson_);
    visits_.at(slide).tried = workspace_.document.beforeTrial() ? std::optional(workspace_.snapshot()) : std::nullopt;
}

void OpenLesson::showCurrent() {
    const std::shared_ptr<Slide> slide = shownSlide();
    if (!lesson_ || !slide)
        return;
    if (!slide->isAtHand()) {
        // The history of the file's earlier contents would bring those back.
        visits_.erase(slide);
        slide->scene.reset();
        slide->file = KnownFile::asItIs(slide->file.path);
    }
    try {
        const LoadedScene loaded = slide->scene ? LoadedScene{*slide->scene, {}} : slide->loaded();
        slide->scene = loaded.scene;
        const auto saved = slide->edited ? Document::Saved::No : Document::Saved::Yes;
        const Visit visit = visits_.try_emplace(slide, Visit{Document::newHistory(saved)}).first->second;
        workspace_.show(loaded, lesson_->isInOwnFolder(*slide) ? slide->file : KnownFile(),
                        lesson_->pictureFolderOf(*slide), visit.history);
        if (visit.tried && shownSlide() == slide)
            workspace_.changeTo("What Was Tried", *visit.tried);
    } catch (const InputError& error) {
        // One broken slide must not bar the way to the next.
        workspace_.document.openUnreadable(error.what());
    }
    emit changed();
}

std::optional<Document::Trial> OpenLesson::trialFor(const std::shared_ptr<Slide>& slide) const {
    if (presenting_)
        return Document::Trial::UntilEnded;
    const QUndoStack* history = historyOf(slide);
    const bool untouched = history && history->count() == 0 && history->isClean();
    return untouched && slide->isBuiltIn() ? std::optional(Document::Trial::UntilWritten) : std::nullopt;
}

void OpenLesson::beginTrial() {
    if (const std::optional<Document::Trial> trial = trialFor(shownSlide()))
        workspace_.document.beginTrial(*trial, workspace_.playback.pausedAt());
}

void OpenLesson::endTrials() {
    SceneBySlide experiments;
    putAwayShown();
    for (auto& [slide, visit] : visits_) {
        if (!visit.tried)
            continue;
        if (slide->scene && differsByEdits(*visit.tried, *slide->scene))
            experiments.emplace_back(slide, *visit.tried);
        visit.tried.reset();
    }
    if (const Scene* before = workspace_.document.beforeTrial()) {
        if (!shownSlide() && differsByEdits(workspace_.snapshot(), *before))
            experiments.emplace_back(nullptr, workspace_.snapshot());
        workspace_.endTrial();
    }
    if (!experiments.empty())
        emit workspace_.message(QString("What you tried has been taken back, so the %1 as before.")
                                    .arg(lesson_ ? "slides are" : "scene is"),
                                {"Keep what I tried", "Make those changes edits, which are saved and can be undone.",
                                 [this, experiments] { keep(experiments); }});
}

void OpenLesson::keep(const SceneBySlide& scenes) {
    const std::optional<int> shown = current();
    for (const auto& [slide, scene] : scenes) {
        // Going to a slide would drop a scene from elsewhere.
        if (const std::optional<int> index = indexOf(slide); index && shown)
            show(*index);
        if (slide == shownSlide())
            workspace_.changeTo("Keep Changes", scene);
    }
    if (shown)
        show(*shown);
}

void OpenLesson::setPresenting(bool presenting) {
    presenting_ = presenting;
    if (!presenting)
        endTrials();
    beginTrial();
    emit changed();
}

Lesson::Slides OpenLesson::withNewSlide(int at, Scene scene) const {
    const QString& pictures = workspace_.pictureFolder();
    const bool inOwnFolder = lesson_ && pictures == lesson_->folder;
    Lesson::Slides slides = lesson_ ? lesson_->slides : Lesson::Slides();
    slides.insert(slides.begin() + at,
                  std::make_shared<Slide>(Slide{{}, std::move(scene), true, inOwnFolder ? "" : pictures}));
    return slides;
}

void OpenLesson::addPresentScene() {
    if (!lesson_ || workspace_.document.readError())
        return;
    const std::shared_ptr<Slide> last = shownSlide();
    Scene scene = workspace_.snapshot();
    const bool tookChanges =
        last && !workspace_.document.beforeTrial() && !sameSceneAndView(scene, workspace_.baseline());
    const SceneBySlide both{{last, scene}};
    if (last)
        scene.title = scene.notes = {};
    const int number = current().value_or(lesson_->count() - 1) + 1;
    history_.push(new AddStep(*this, withNewSlide(number, std::move(scene)), number));
    if (tookChanges)
        emit workspace_.message(QString("The new slide has your changes, and slide %1 is as it was.").arg(number),
                                {QString("Change slide %1 too").arg(number),
                                 "Give that slide the same scene as the new one.", [this, both] { keep(both); }});
}

void OpenLesson::resetSlide() {
    workspace_.changeTo("Reset Slide", Scene(workspace_.baseline()));
}

void OpenLesson::duplicate(int slide) {
    show(slide);
    if (current() == slide && !workspace_.document.readError())
        history_.push(new Step(*this, "Duplicate Slide", withNewSlide(slide + 1, workspace_.snapshot()), slide + 1));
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
    workspace_.attempt("Rename Slide", [&](Scene& scene, View&) { scene.title = title.toStdString(); });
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

QStringList OpenLesson::saveTo(const QString& folder, const Consent& consent) {
    if (!lesson_)
        return {};
    putAwayShown();
    const std::shared_ptr<Slide> shown = shownSlide();
    // A slide that Undo may bring back still has its pictures in the folder that the lesson leaves.
    for (const auto& [slide, visit] : visits_)
        slide->pictureFolder = lesson_->pictureFolderOf(*slide);
    QStringList errors = saveLesson(*lesson_, folder, consent);
    for (const auto& [slide, visit] : visits_)
        if (!slide->edited)
            visit.history->setClean();
    if (shown && !shown->isAtHand())
        showCurrent();
    else if (shown && !shown->edited && lesson_->isInOwnFolder(*shown))
        workspace_.markSaved(shown->file, lesson_->pictureFolderOf(*shown));
    // The slides of a built-in lesson have become the user's own.
    if (errors.empty() && !presenting_)
        endTrials();
    emit changed();
    return errors;
}

} // namespace parasol
