#include "ui/lessons/lesson_saving.h"

#include "ui/document/scene_saving.h"
#include "ui/edits/edits.h"
#include "ui/files/scene_source.h"

#include <QDir>
#include <QRegularExpression>

namespace parasol {
namespace {

bool holds(const Lesson::Slides& slides, const std::shared_ptr<Slide>& slide) {
    return std::ranges::count(slides, slide) > 0;
}

/// A change of the view does not count as an edit, but saving keeps it.
bool differsFromItsFile(const Slide& slide) {
    try {
        return slide.scene && slide.isAtHand() && !sameSceneAndView(*slide.scene, loadScene(slide.file.path).scene);
    } catch (const InputError&) {
        return true;
    }
}

QString freePath(const Lesson& lesson, int index) {
    static const QRegularExpression separators("[^a-z0-9]+");
    const Slide& slide = *lesson.slides.at(index);
    QString stem = QFileInfo(slide.file.path).completeBaseName();
    if (stem.isEmpty()) {
        const QString title = slide.scene ? QString::fromStdString(slide.scene->title) : QString();
        const QString words = title.toLower().split(separators, Qt::SkipEmptyParts).mid(0, 4).join(u'-').left(40);
        stem = QString("%1-%2").arg(index + 1, 2, 10, QChar(u'0')).arg(words.isEmpty() ? "slide" : words);
    }
    // A slide whose file has been removed keeps its name, since it may be written again.
    const auto isTaken = [&](const QString& path) {
        const auto hasIt = [&](const std::shared_ptr<Slide>& other) { return other->file.path == path; };
        return QFile::exists(path) || std::ranges::any_of(lesson.slides, hasIt) ||
               std::ranges::any_of(lesson.savedSlides, hasIt);
    };
    const QDir folder(lesson.folder);
    QString path = folder.filePath(stem + ".json");
    for (int copy = 2; isTaken(path); ++copy)
        path = folder.filePath(stem + QString("-%1.json").arg(copy));
    return path;
}

QStringList bringPictures(const Lesson& lesson, Slide& slide, const Consent& consent) {
    QStringList errors;
    try {
        if (!slide.pictureFolder.isEmpty())
            errors = copyPictures(slide.loaded().scene, slide.pictureFolder, lesson.folder, consent);
    } catch (const InputError&) {
        // A slide that cannot be read has no notes to show them.
    }
    if (errors.empty())
        slide.pictureFolder.clear();
    return errors;
}

std::optional<QString> saveSlide(const Lesson& lesson, int index, const Consent& consent) {
    Slide& slide = *lesson.slides.at(index);
    const bool inPlace = lesson.isInOwnFolder(slide);
    const bool differs = differsFromItsFile(slide);
    if (inPlace && !differs) {
        slide.edited = false;
        return std::nullopt;
    }
    KnownFile file = inPlace ? slide.file : KnownFile{freePath(lesson, index)};
    if (std::optional<QString> error =
            differs ? saveScene(*slide.scene, file, consent) : copyFile(slide.file.path, file, consent))
        return error;
    if (!slide.isAtHand())
        slide.scene.reset();
    slide.file = file;
    slide.edited = false;
    return std::nullopt;
}

/// Those of these slides that have a file in the lesson's folder, in the order in which the folder opens.
Lesson::Slides asFolderOpens(const Lesson& lesson, const Lesson::Slides& slides) {
    Lesson::Slides ordered;
    for (const QString& path : slidePathsIn(lesson.folder))
        for (const auto& slide : slides)
            if (slide->file.path == path && !holds(ordered, slide))
                ordered.push_back(slide);
    return ordered;
}

std::optional<QString> saveOrder(Lesson& lesson, const Consent& consent) {
    const auto nameOf = [](const std::shared_ptr<Slide>& slide) { return QFileInfo(slide->file.path).fileName(); };
    Lesson::Slides wanted = lesson.slides;
    std::erase_if(wanted, [&](const auto& slide) { return !lesson.isInOwnFolder(*slide); });
    if (!QFile::exists(lesson.order.path) && asFolderOpens(lesson, wanted) == wanted)
        return std::nullopt;
    // A line that names none of the slides is the user's own, and stays in its place.
    QStringList lines;
    auto next = wanted.begin();
    for (const QString& line : orderLinesIn(lesson.folder)) {
        if (std::ranges::count(lesson.savedSlides, line.trimmed(), nameOf) == 0)
            lines << line;
        else if (next != wanted.end())
            lines << nameOf(*next++);
    }
    std::transform(next, wanted.end(), std::back_inserter(lines), nameOf);
    return replaceFile(lesson.order, (lines.join(u'\n') + u'\n').toStdString(), consent);
}

/// The slide follows its file, so that Undo can still bring it back.
std::optional<QString> discard(KnownFile& file, const Consent& consent) {
    if (file.hasChanged() && !consent(file.path, Loss::ChangedDeleted))
        return leftAlone(file.path);
    QString aside = file.path + ".deleted";
    while (QFile::exists(aside))
        aside += "~";
    if (QFile::exists(file.path) && !QFile::moveToTrash(file.path, &aside) && !QFile::rename(file.path, aside))
        return "Cannot remove " + QDir::toNativeSeparators(file.path);
    file.path = aside;
    return std::nullopt;
}

void moveTo(Lesson& lesson, const QDir& folder) {
    for (const auto& slide : lesson.slides)
        slide->pictureFolder = lesson.pictureFolderOf(*slide);
    lesson.folder = folder.path();
    lesson.order = {folder.filePath(Lesson::orderFile)};
    lesson.savedSlides.clear();
}

} // namespace

QStringList saveLesson(Lesson& lesson, const QString& folder, const Consent& consent) {
    const QDir target(QDir(folder).absolutePath());
    if (!target.mkpath("."))
        return {"Cannot make the folder " + QDir::toNativeSeparators(folder)};
    if (lesson.folder != target.path())
        moveTo(lesson, target);
    const bool rearranged = lesson.isRearranged();
    QStringList errors;
    // One slide that cannot be written is no reason to leave the others unsaved.
    for (int index = 0; index < lesson.count(); ++index) {
        const auto& slide = lesson.slides[index];
        errors << bringPictures(lesson, *slide, consent) << saveSlide(lesson, index, consent).value_or(QString());
        if (lesson.isInOwnFolder(*slide) && !holds(lesson.savedSlides, slide))
            lesson.savedSlides.push_back(slide);
    }
    if (rearranged)
        errors << saveOrder(lesson, consent).value_or(QString());
    errors.removeAll(QString());
    for (const auto& slide : lesson.savedSlides)
        if (errors.empty() && lesson.isInOwnFolder(*slide) && !holds(lesson.slides, slide))
            if (const std::optional<QString> error = discard(slide->file, consent))
                errors << *error;
    if (errors.empty())
        lesson.savedSlides = lesson.slides;
    else if (rearranged)
        lesson.savedSlides = asFolderOpens(lesson, lesson.savedSlides);
    return errors;
}

Lesson detached(const Lesson& lesson) {
    Lesson copy = lesson;
    for (auto& slide : copy.slides) {
        const std::shared_ptr<Slide> own = std::make_shared<Slide>(*slide);
        std::ranges::replace(copy.savedSlides, std::shared_ptr(slide), own);
        slide = own;
    }
    for (auto& slide : copy.savedSlides)
        if (!holds(copy.slides, slide))
            slide = std::make_shared<Slide>(*slide);
    return copy;
}

} // namespace parasol
