#include "ui/window/scene_files.h"

#include "core/scene/png_scene.h"
#include "ui/files/safe_file.h"
#include "ui/files/scene_source.h"
#include "ui/panels/controls.h"
#include "ui/panes/pane.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace parasol {
namespace {

bool isOwnFile(const QString& source) {
    return !source.startsWith(u':') && QFileInfo(source).isFile();
}

/// A picture, or a scene that is built in, must not be written over.
QString savingPathOf(const QString& source) {
    QFile file(source);
    const bool text = isOwnFile(source) && file.open(QIODevice::ReadOnly) && !file.peek(4).endsWith("PNG");
    return text ? QFileInfo(source).absoluteFilePath() : QString();
}

/// Looking at a scene in another way is no edit, but saving keeps it.
bool looksOtherThanItsFile(const Scene& scene, const QString& path) {
    try {
        return !path.isEmpty() &&
               fittedTo(readView(loadScene(path).scene.view), scene) != fittedTo(readView(scene.view), scene);
    } catch (const InputError&) {
        return false;
    }
}

QDateTime timeOf(const QString& path) {
    return path.isEmpty() ? QDateTime() : QFileInfo(path).lastModified();
}

void remember(const QString& path) {
    QStringList recent = SceneFiles::recentFiles();
    recent.prepend(QFileInfo(path).absoluteFilePath());
    recent.removeDuplicates();
    QSettings().setValue("recent", recent.mid(0, 10));
}

} // namespace

SceneFiles::SceneFiles(Workspace& workspace, QWidget* window) : workspace_(workspace), window_(window) {}

QStringList SceneFiles::recentFiles() {
    return QSettings().value("recent").toStringList();
}

void SceneFiles::open(const QString& source) {
    try {
        if (QFileInfo(source).isDir()) {
            if (const Lesson lesson(source); mayDropWork())
                adopt(lesson);
        } else if (LoadedScene loaded = loadScene(source); mayDropWork()) {
            // The question may have led to saving this very file.
            adopt(savingPathOf(source) == workspace_.document.path() ? loadScene(source) : std::move(loaded), source);
        }
    } catch (const InputError& error) {
        emit workspace_.message(QString("Cannot open ") + error.what());
    }
}

void SceneFiles::chooseAndOpen() {
    const QString path = QFileDialog::getOpenFileName(window_, "Open Scene", QFileInfo(recentFiles().value(0)).path(),
                                                      "Scenes and exported pictures (*.json *.png);;All files (*)");
    if (!path.isEmpty())
        open(path);
}

void SceneFiles::chooseAndOpenLesson() {
    if (const QString folder = QFileDialog::getExistingDirectory(window_, "Open a Folder of Scenes"); !folder.isEmpty())
        open(folder);
}

void SceneFiles::show(const LoadedScene& loaded, const QString& savingPath, Document::Saved state) {
    QStringList warnings = listOf(loaded.warnings) + workspace_.document.open(loaded.scene, savingPath, state);
    warnings += paneWarnings(workspace_.view());
    if (!warnings.empty())
        emit workspace_.message("Warning: " + warnings.mid(0, 3).join("\nWarning: "));
}

void SceneFiles::adopt(const LoadedScene& loaded, const QString& source) {
    lesson_.reset();
    show(loaded, savingPathOf(source), Document::Saved::Yes);
    if (isOwnFile(source))
        remember(source);
    emit lessonChanged();
}

void SceneFiles::adopt(const Lesson& lesson) {
    lesson_ = lesson;
    showSlide(0);
}

void SceneFiles::moveInLesson(int slides) {
    if (!lesson_ || lesson_->current + slides < 0 || lesson_->current + slides >= lesson_->count())
        return;
    keepSlide();
    showSlide(lesson_->current + slides);
}

void SceneFiles::keepSlide() {
    const Document& document = workspace_.document;
    if (!slideIsBroken_ || document.isModified())
        lesson_->visited[lesson_->current] = {document.snapshot(workspace_.playback.pausedAt()), document.path(),
                                              document.isModified(), timeOf(document.path())};
}

void SceneFiles::showSlide(int slide) {
    lesson_->current = slide;
    slideIsBroken_ = false;
    const auto kept = lesson_->visited.extract(slide);
    const Lesson::Visited* visited = kept ? &kept.mapped() : nullptr;
    try {
        if (visited && visited->edited)
            show({visited->scene, {}}, visited->savingPath, Document::Saved::No);
        else if (visited && visited->fileTime == timeOf(visited->savingPath))
            show({visited->scene, {}}, visited->savingPath, Document::Saved::Yes);
        else
            show(loadScene(lesson_->path(slide)), savingPathOf(lesson_->path(slide)), Document::Saved::Yes);
    } catch (const InputError& error) {
        // One broken slide must not bar the way to the next.
        slideIsBroken_ = true;
        workspace_.document.open({}, {});
        emit workspace_.message(QString("Cannot open ") + error.what());
    }
    emit lessonChanged();
}

bool SceneFiles::save() {
    const QString path = workspace_.document.path();
    return path.isEmpty() ? saveAs() : saveTo(path);
}

bool SceneFiles::saveAs() {
    const QString path = askForPath("Save Scene", workspace_.document.path(),
                                    lesson_ ? QFileInfo(lesson_->path(lesson_->current)).fileName() : "scene.json");
    return !path.isEmpty() && saveTo(path);
}

QString SceneFiles::askForPath(const QString& title, const QString& path, const QString& usualName) {
    QFileDialog dialog(window_, title, QFileInfo(path.isEmpty() ? recentFiles().value(0) : path).path(),
                       "Scenes (*.json)");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("json");
    dialog.selectFile(path.isEmpty() ? usualName : QFileInfo(path).fileName());
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().front() : QString();
}

bool SceneFiles::write(const Scene& scene, const QString& path) {
    const std::optional<std::string> text = readableSceneText(scene);
    const std::optional<QString> error =
        text ? writeFile(path, *text)
             : "The scene is beyond the limit of 10 MB and could not be opened again; shorten its notes.";
    if (error) {
        emit workspace_.message(*error);
        return false;
    }
    remember(path);
    emit saved(path);
    return true;
}

bool SceneFiles::saveTo(const QString& path) {
    if (!write(workspace_.document.snapshot(workspace_.playback.pausedAt()), path))
        return false;
    workspace_.document.markSaved(path);
    return true;
}

bool SceneFiles::saveSlide(int slide, Lesson::Visited& visited) {
    const QString path = visited.savingPath.isEmpty() ? askForPath(QString("Save Slide %1").arg(slide + 1), {},
                                                                   QFileInfo(lesson_->path(slide)).fileName())
                                                      : visited.savingPath;
    if (path.isEmpty() || !write(visited.scene, path))
        return false;
    visited = {visited.scene, path, false, timeOf(path)};
    return true;
}

bool SceneFiles::saveAll() {
    if (!lesson_)
        return save();
    // One slide that cannot be written is no reason to leave the others unsaved.
    bool complete = true;
    for (auto& [slide, visited] : lesson_->visited)
        if (visited.edited || (visited.fileTime == timeOf(visited.savingPath) &&
                               looksOtherThanItsFile(visited.scene, visited.savingPath)))
            complete = saveSlide(slide, visited) && complete;
    const Document& document = workspace_.document;
    if (document.isModified() ||
        looksOtherThanItsFile(document.snapshot(workspace_.playback.pausedAt()), document.path()))
        complete = save() && complete;
    return complete;
}

bool SceneFiles::mayDropWork() {
    const bool modified = workspace_.document.isModified();
    std::set<int> slides;
    if (lesson_)
        for (const auto& [slide, visited] : lesson_->visited)
            if (visited.edited)
                slides.insert(slide);
    if (slides.empty() && !modified)
        return true;
    const auto saving = slides.empty() ? QMessageBox::Save : QMessageBox::SaveAll;
    if (lesson_ && modified)
        slides.insert(lesson_->current);
    QStringList numbers;
    for (const int slide : slides)
        numbers << QString::number(slide + 1);
    const QString subject =
        saving == QMessageBox::Save ? "this scene" : (slides.size() == 1 ? "slide " : "slides ") + numbers.join(", ");
    const auto answer = QMessageBox::question(window_, "Unsaved Changes", "Save the changes to " + subject + "?",
                                              saving | QMessageBox::Discard | QMessageBox::Cancel, saving);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save()) ||
           (answer == QMessageBox::SaveAll && saveAll());
}

} // namespace parasol
