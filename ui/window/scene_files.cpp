#include "ui/window/scene_files.h"

#include "core/scene/limits.h"
#include "ui/files/safe_file.h"
#include "ui/files/scene_source.h"
#include "ui/panels/controls.h"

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

void SceneFiles::show(const LoadedScene& loaded, const QString& source, Document::Saved state) {
    const QStringList warnings =
        listOf(loaded.warnings) + workspace_.document.open(loaded.scene, savingPathOf(source), state);
    if (!warnings.empty())
        emit workspace_.message("Warning: " + warnings.mid(0, 3).join("\nWarning: "));
}

void SceneFiles::adopt(const LoadedScene& loaded, const QString& source) {
    lesson_.reset();
    show(loaded, source, Document::Saved::Yes);
    if (isOwnFile(source))
        remember(source);
    emit lessonChanged();
}

void SceneFiles::adopt(const Lesson& lesson) {
    lesson_ = lesson;
    workspace_.document.history().setClean();
    showSlide(0);
}

void SceneFiles::moveInLesson(int slides) {
    if (lesson_ && lesson_->current + slides >= 0 && lesson_->current + slides < lesson_->count())
        showSlide(lesson_->current + slides);
}

void SceneFiles::showSlide(int slide) {
    if (workspace_.document.isModified())
        lesson_->unsaved[lesson_->current] = workspace_.document.snapshot(workspace_.playback.pausedAt());
    lesson_->current = slide;
    const QString& path = lesson_->path(slide);
    try {
        const auto kept = lesson_->unsaved.extract(slide);
        show(kept ? LoadedScene{kept.mapped(), {}} : loadScene(path), path,
             kept ? Document::Saved::No : Document::Saved::Yes);
    } catch (const InputError& error) {
        // One broken slide must not bar the way to the next.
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
    const QString& path = workspace_.document.path();
    QFileDialog dialog(window_, "Save Scene", QFileInfo(path.isEmpty() ? recentFiles().value(0) : path).path(),
                       "Scenes (*.json)");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix("json");
    dialog.selectFile(path.isEmpty() ? "scene.json" : QFileInfo(path).fileName());
    return dialog.exec() == QDialog::Accepted && saveTo(dialog.selectedFiles().front());
}

bool SceneFiles::saveTo(const QString& path) {
    const std::string text = writeScene(workspace_.document.snapshot(workspace_.playback.pausedAt()));
    const std::optional<QString> error =
        text.size() > limits::fileBytes
            ? "The scene is beyond the limit of 10 MB and could not be opened again; shorten its notes."
            : writeFile(path, text);
    if (error) {
        emit workspace_.message(*error);
        return false;
    }
    workspace_.document.markSaved(path);
    remember(path);
    emit saved(path);
    return true;
}

bool SceneFiles::mayDropWork() {
    if (workspace_.document.isModified()) {
        const auto answer =
            QMessageBox::question(window_, "Unsaved Changes", "Save the changes to this scene?",
                                  QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
        if (answer == QMessageBox::Cancel || (answer == QMessageBox::Save && !save()))
            return false;
    }
    if (!lesson_ || lesson_->unsaved.empty())
        return true;
    QStringList slides;
    for (const auto& [slide, scene] : lesson_->unsaved)
        slides << QString::number(slide + 1);
    return QMessageBox::question(
               window_, "Unsaved Changes",
               "Other slides of the lesson have unsaved changes: " + slides.join(", ") + ". Discard them?",
               QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Cancel) == QMessageBox::Discard;
}

} // namespace parasol
