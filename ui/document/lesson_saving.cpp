#include "ui/document/lesson_saving.h"

#include "core/scene/png_scene.h"
#include "ui/document/view.h"
#include "ui/files/safe_file.h"
#include "ui/files/scene_source.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace parasol {
namespace {

/// Looking at a scene in another way is no edit, but saving keeps it.
bool looksOtherThanItsFile(const Scene& scene, const QString& path) {
    try {
        return fittedTo(readView(loadScene(path).scene.view), scene) != fittedTo(readView(scene.view), scene);
    } catch (const InputError&) {
        return false;
    }
}

QString freePath(const QDir& folder, const Slide& slide, int index) {
    static const QRegularExpression separators("[^a-z0-9]+");
    QString stem = QFileInfo(slide.path).completeBaseName();
    if (stem.isEmpty()) {
        const QString title = slide.scene ? QString::fromStdString(slide.scene->title) : QString();
        const QString words = title.toLower().split(separators, Qt::SkipEmptyParts).mid(0, 4).join(u'-').left(40);
        stem = QString("%1-%2").arg(index + 1, 2, 10, QChar(u'0')).arg(words.isEmpty() ? "slide" : words);
    }
    QString name = stem + ".json";
    for (int copy = 2; folder.exists(name); ++copy)
        name = QString("%1-%2.json").arg(stem).arg(copy);
    return folder.filePath(name);
}

/// Byte for byte, so that comments stay, and even a file that cannot be read as a scene.
std::optional<QString> copyFile(const QString& from, const QString& to) {
    QFile file(from);
    if (!file.open(QIODevice::ReadOnly))
        return QString("Cannot read %1: %2").arg(QDir::toNativeSeparators(from), file.errorString());
    return writeFile(to, file.readAll().toStdString());
}

std::optional<QString> saveSlide(const Lesson& lesson, int index) {
    Slide& slide = *lesson.slides.at(index);
    const bool inPlace = lesson.isInOwnFolder(slide);
    const bool differs =
        slide.scene && slide.isAtHand() &&
        (slide.edited || !QFile::exists(slide.path) || looksOtherThanItsFile(*slide.scene, slide.path));
    if (inPlace && !differs)
        return std::nullopt;
    const QString path = inPlace ? slide.path : freePath(lesson.folder, slide, index);
    if (std::optional<QString> error = differs ? writeSceneFile(*slide.scene, path) : copyFile(slide.path, path))
        return error;
    slide = {path, differs ? slide.scene : std::nullopt, false, QFileInfo(path).lastModified()};
    return std::nullopt;
}

/// Notes may show them.
QStringList copyPictures(const Lesson& lesson, const QDir& to) {
    static const QRegularExpression picture(R"(!\[[^\]]*\]\(([^)\s]+))");
    const QDir from(lesson.folder);
    QStringList errors;
    for (const auto& slide : lesson.slides) {
        QString notes;
        try {
            notes = QString::fromStdString(slide->loaded().scene.notes);
        } catch (const InputError&) {
            continue;
        }
        for (const QRegularExpressionMatch& match : picture.globalMatch(notes)) {
            const QString name = QDir::cleanPath(match.captured(1));
            const QFileInfo file(QFileInfo(from, name).canonicalFilePath());
            if (QDir::isAbsolutePath(name) || name.startsWith(u"..") || !file.isFile() ||
                !file.filePath().startsWith(from.canonicalPath() + u'/') || to.exists(name))
                continue;
            to.mkpath(QFileInfo(name).path());
            errors << copyFile(file.filePath(), to.filePath(name)).value_or(QString());
        }
    }
    return errors;
}

std::optional<QString> saveOrder(const Lesson& lesson) {
    QStringList names;
    for (const auto& slide : lesson.slides)
        if (lesson.isInOwnFolder(*slide))
            names << QFileInfo(slide->path).fileName();
    const QString path = QDir(lesson.folder).filePath(Lesson::orderFile);
    if (QFile::exists(path) ? !lesson.isRearranged() : names == inNaturalOrder(names))
        return std::nullopt;
    return writeFile(path, (names.join(u'\n') + u'\n').toStdString());
}

/// The slide follows its file, so that Undo can still bring it back.
std::optional<QString> discard(Slide& slide) {
    QString aside = slide.path + ".deleted";
    while (QFile::exists(aside))
        aside += "~";
    if (QFile::exists(slide.path) && !QFile::moveToTrash(slide.path, &aside) && !QFile::rename(slide.path, aside))
        return "Cannot remove " + QDir::toNativeSeparators(slide.path);
    slide.path = aside;
    return std::nullopt;
}

} // namespace

std::optional<QString> writeSceneFile(const Scene& scene, const QString& path) {
    const std::optional<std::string> text = readableSceneText(scene);
    return text ? writeFile(path, *text)
                : "The scene is beyond the limit of 10 MB and could not be opened again; shorten its notes.";
}

QStringList saveLesson(Lesson& lesson, const QString& folder) {
    const QDir target(QDir(folder).absolutePath());
    if (!target.mkpath("."))
        return {"Cannot make the folder " + QDir::toNativeSeparators(folder)};
    QStringList errors;
    if (lesson.folder != target.path()) {
        errors = lesson.hasOwnFolder() ? copyPictures(lesson, target) : QStringList();
        lesson.folder = target.path();
        lesson.savedSlides.clear();
    }
    // One slide that cannot be written is no reason to leave the others unsaved.
    for (int index = 0; index < lesson.count(); ++index) {
        errors << saveSlide(lesson, index).value_or(QString());
        const auto& slide = lesson.slides[index];
        if (lesson.isInOwnFolder(*slide) && std::ranges::count(lesson.savedSlides, slide) == 0)
            lesson.savedSlides.push_back(slide);
    }
    errors << saveOrder(lesson).value_or(QString());
    errors.removeAll(QString());
    for (const auto& slide : lesson.savedSlides)
        if (errors.empty() && lesson.isInOwnFolder(*slide) && std::ranges::count(lesson.slides, slide) == 0)
            if (const std::optional<QString> error = discard(*slide))
                errors << *error;
    if (errors.empty())
        lesson.savedSlides = lesson.slides;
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
        if (std::ranges::count(copy.slides, slide) == 0)
            slide = std::make_shared<Slide>(*slide);
    return copy;
}

QByteArray unsavedWorkOf(const Lesson& lesson) {
    QJsonArray slides;
    for (const auto& slide : lesson.slides) {
        QJsonObject entry{{"path", slide->path}};
        if (slide->scene && slide->edited)
            entry["scene"] = QString::fromStdString(writeScene(*slide->scene));
        slides << entry;
    }
    QJsonArray saved;
    for (const auto& slide : lesson.savedSlides)
        saved << slide->path;
    return QJsonDocument({{"folder", lesson.folder},
                          {"current", lesson.current.value_or(-1)},
                          {"slides", slides},
                          {"saved", saved}})
        .toJson();
}

Lesson lessonFromUnsavedWork(const QByteArray& text) {
    const QJsonDocument work = QJsonDocument::fromJson(text);
    Lesson lesson;
    lesson.folder = work["folder"].toString();
    for (const auto& each : work["slides"].toArray()) {
        const QJsonObject entry = each.toObject();
        Slide slide{entry["path"].toString(), {}, entry.contains("scene")};
        if (slide.edited)
            slide.scene = readScene(entry["scene"].toString().toStdString()).scene;
        lesson.slides.push_back(std::make_shared<Slide>(std::move(slide)));
    }
    if (lesson.slides.empty())
        throw InputError({"", "the copy has no slide"});
    for (const auto& path : work["saved"].toArray()) {
        const auto kept = std::ranges::find(lesson.slides, path.toString(), &Slide::path);
        lesson.savedSlides.push_back(kept != lesson.slides.end() ? *kept
                                                                 : std::make_shared<Slide>(Slide{path.toString()}));
    }
    if (const int current = work["current"].toInt(); current >= 0)
        lesson.current = std::min(current, lesson.count() - 1);
    return lesson;
}

} // namespace parasol
