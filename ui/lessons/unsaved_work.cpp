#include "ui/lessons/unsaved_work.h"

#include "ui/files/scene_source.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace parasol {
namespace {

QJsonObject jsonOf(const KnownFile& file) {
    return {{"path", file.path}, {"digest", QString::fromLatin1(file.digest)}};
}

KnownFile fileFrom(const QJsonValue& entry) {
    // Release 2 kept the path alone.
    return entry.isString() ? KnownFile{entry.toString()}
                            : KnownFile{entry["path"].toString(), entry["digest"].toString().toLatin1()};
}

QJsonObject jsonOf(const Slide& slide) {
    QJsonObject entry = jsonOf(slide.file);
    entry["pictures"] = slide.pictureFolder;
    if (slide.scene && slide.edited)
        entry["scene"] = QString::fromStdString(writeScene(*slide.scene));
    return entry;
}

Slide slideFrom(const QJsonValue& entry) {
    Slide slide{fileFrom(entry), {}, entry["scene"].isString(), entry["pictures"].toString()};
    if (slide.edited)
        slide.scene = readScene(entry["scene"].toString().toStdString()).scene;
    return slide;
}

QJsonObject jsonOf(const Lesson& lesson) {
    QJsonArray slides;
    for (const auto& slide : lesson.slides)
        slides << jsonOf(*slide);
    QJsonArray saved;
    for (const auto& slide : lesson.savedSlides)
        saved << jsonOf(slide->file);
    return {{"folder", lesson.folder},
            {"order", jsonOf(lesson.order)},
            {"current", lesson.current.value_or(-1)},
            {"slides", slides},
            {"saved", saved}};
}

Lesson lessonFrom(const QJsonValue& json) {
    Lesson lesson;
    lesson.folder = json["folder"].toString();
    lesson.order = {QDir(lesson.folder).filePath(Lesson::orderFile), fileFrom(json["order"]).digest};
    for (const auto& entry : json["slides"].toArray())
        lesson.slides.push_back(std::make_shared<Slide>(slideFrom(entry)));
    if (lesson.slides.empty())
        throw InputError({"", "the copy has no slide"});
    for (const auto& entry : json["saved"].toArray()) {
        const KnownFile file = fileFrom(entry);
        const auto kept =
            std::ranges::find(lesson.slides, file.path, [](const auto& slide) { return slide->file.path; });
        lesson.savedSlides.push_back(kept != lesson.slides.end() ? *kept : std::make_shared<Slide>(Slide{file}));
    }
    if (const int current = json["current"].toInt(); current >= 0)
        lesson.current = std::min(current, lesson.count() - 1);
    return lesson;
}

/// Release 2 kept no digest, so a file is taken for the one that was read if it is older than the copy.
void knowIfOlder(KnownFile& file, const QFileInfo& copy) {
    if (QFileInfo(file.path).lastModified() < copy.lastModified())
        file = KnownFile::asItIs(file.path);
}

/// Takes the slide's edits out to a slide of their own, which has no file.
Slide editsOf(Slide& slide) {
    Slide edits{{}, slide.scene, true, slide.pictureFolder};
    slide = {KnownFile::asItIs(slide.file.path)};
    return edits;
}

QStringList separateFromNewerFiles(Lesson& lesson) {
    QStringList newer;
    const std::shared_ptr<Slide> shown = lesson.current ? lesson.slides.at(*lesson.current) : nullptr;
    Lesson::Slides slides;
    for (const auto& slide : lesson.slides) {
        // A file that has been removed since then takes its slide along, unless that has edits.
        if (slide->edited || QFile::exists(slide->file.path))
            slides.push_back(slide);
        if (slide->edited && slide->file.hasChanged()) {
            newer << QFileInfo(slide->file.path).fileName();
            slides.push_back(std::make_shared<Slide>(editsOf(*slide)));
        }
        if (slide == shown)
            lesson.current = std::max(0, int(slides.size()) - 1);
    }
    for (const QString& path : lesson.hasOwnFolder() ? slidePathsIn(lesson.folder) : QStringList()) {
        const auto hasIt = [&](const std::shared_ptr<Slide>& slide) { return slide->file.path == path; };
        if (std::ranges::none_of(slides, hasIt) && std::ranges::none_of(lesson.savedSlides, hasIt))
            slides.push_back(lesson.savedSlides.emplace_back(std::make_shared<Slide>(Slide{KnownFile::asItIs(path)})));
    }
    lesson.slides = slides;
    return newer;
}

} // namespace

QByteArray textOf(const UnsavedWork& work) {
    QJsonObject json;
    if (work.lesson)
        json["lesson"] = jsonOf(*work.lesson);
    if (work.scene)
        json["scene"] = jsonOf(*work.scene);
    return QJsonDocument(json).toJson();
}

UnsavedWork unsavedWorkFrom(const QByteArray& text) {
    const QJsonDocument json = QJsonDocument::fromJson(text);
    UnsavedWork work;
    if (json["lesson"].isObject())
        work.lesson = lessonFrom(json["lesson"]);
    if (json["scene"]["scene"].isString())
        work.scene = slideFrom(json["scene"]);
    return work;
}

UnsavedWork unsavedWorkOfRelease2(const QString& stem) {
    UnsavedWork work;
    if (QFile file(stem + ".lesson"); file.open(QIODevice::ReadOnly)) {
        Lesson& lesson = work.lesson.emplace(lessonFrom(QJsonDocument::fromJson(file.readAll()).object()));
        knowIfOlder(lesson.order, QFileInfo(file));
        for (const auto& slide : lesson.savedSlides)
            knowIfOlder(slide->file, QFileInfo(file));
    }
    if (const QFileInfo copy(stem + ".json"); copy.exists()) {
        const QString path = QFile::exists(stem + ".path") ? QString::fromUtf8(readLimited(stem + ".path")) : "";
        work.scene = {{path}, loadScene(copy.filePath()).scene, true, path.isEmpty() ? "" : QFileInfo(path).path()};
        knowIfOlder(work.scene->file, copy);
    }
    return work;
}

QStringList separateFromNewerFiles(UnsavedWork& work) {
    QStringList newer = work.lesson ? separateFromNewerFiles(*work.lesson) : QStringList();
    if (work.lesson && work.lesson->slides.empty())
        work.lesson.reset();
    if (work.scene && work.scene->file.hasChanged()) {
        newer << QFileInfo(work.scene->file.path).fileName();
        work.scene->file = {};
    }
    return newer;
}

} // namespace parasol
