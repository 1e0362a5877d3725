#include "ui/window/scene_files.h"

#include "ui/document/edits.h"
#include "ui/document/lesson_saving.h"
#include "ui/files/scene_source.h"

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

QMessageBox::StandardButton ask(QWidget* window, const QString& subject, QMessageBox::StandardButton saving) {
    return QMessageBox::question(window, "Unsaved Changes", "Save the changes to " + subject + "?",
                                 saving | QMessageBox::Discard | QMessageBox::Cancel, saving);
}

} // namespace

SceneFiles::SceneFiles(Workspace& workspace, QWidget* window) : workspace_(workspace), window_(window) {}

QStringList SceneFiles::recentFiles() {
    return QSettings().value("recent").toStringList();
}

void SceneFiles::open(const QString& source) {
    try {
        if (QFileInfo(source).isDir()) {
            // The question may lead to saving this very lesson.
            if (const Lesson readable(source); mayDropWork()) {
                slides_.open(Lesson(source));
                if (!source.startsWith(u':'))
                    remember(source);
            }
        } else if (LoadedScene loaded = loadScene(source); mayOpenScene()) {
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

void SceneFiles::openEmpty() {
    Scene empty = mathematicsOf(workspace_.scene());
    removeAllPoints(empty);
    if (mayOpenScene())
        adopt({empty, {}}, {});
}

void SceneFiles::newLesson() {
    if (mayDropLesson())
        slides_.begin();
}

void SceneFiles::closeLesson() {
    if (!mayDropLesson())
        return;
    // A slide's changes have been saved or given up by now.
    if (slides_.current())
        workspace_.document.markSaved(workspace_.document.isModified() ? QString() : workspace_.document.path());
    slides_.close();
}

void SceneFiles::adopt(const LoadedScene& loaded, const QString& source) {
    if (editingSlides_)
        slides_.leaveSlide();
    else
        slides_.close();
    workspace_.show(loaded, savingPathOf(source), Document::Saved::Yes);
    if (isOwnFile(source))
        remember(source);
}

void SceneFiles::showSlide(int slide) {
    if (lesson() && slide >= 0 && slide < lesson()->count() && mayDropScene())
        slides_.show(slide);
}

void SceneFiles::moveInLesson(int slides) {
    if (const std::optional<Lesson>& open = lesson())
        showSlide(open->current.value_or(open->count()) + slides);
}

bool SceneFiles::save() {
    const QString path = workspace_.document.path();
    const std::optional<Lesson>& open = lesson();
    if (open && open->current && (path.isEmpty() || open->isRearranged()))
        return saveAll();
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
    if (const std::optional<QString> error = writeSceneFile(workspace_.snapshot(), path)) {
        emit workspace_.message(*error);
        return false;
    }
    // A slide under another name is a copy, and the slide itself is as unsaved as before.
    if (!slides_.current() || path == workspace_.document.path())
        workspace_.document.markSaved(path);
    remember(path);
    emit saved(path);
    return true;
}

bool SceneFiles::saveAll() {
    const std::optional<Lesson>& open = lesson();
    if (!open)
        return save();
    const bool complete = open->hasOwnFolder() ? saveLessonTo(open->folder) : saveLessonAs();
    return (slides_.current() || !workspace_.document.isModified() || save()) && complete;
}

bool SceneFiles::saveLessonAs() {
    QFileDialog dialog(window_, "Save the Lesson as a New Folder", QFileInfo(recentFiles().value(0)).path());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.setLabelText(QFileDialog::FileName, "Folder name:");
    dialog.selectFile("lesson");
    return dialog.exec() == QDialog::Accepted && saveLessonTo(dialog.selectedFiles().front());
}

bool SceneFiles::saveLessonTo(const QString& folder) {
    const std::optional<Lesson>& open = lesson();
    const QDir target(folder);
    const bool taken =
        open && target.absolutePath() != open->folder && !target.entryList({"*.json"}, QDir::Files).empty();
    const QStringList errors =
        taken ? QStringList{QDir::toNativeSeparators(folder) + " has scenes already; choose a new folder."}
              : slides_.saveTo(folder);
    if (!errors.empty()) {
        emit workspace_.message(errors.mid(0, 2).join(u'\n') +
                                "\nAll changes are still here. Lessons → Save Lesson As can put them elsewhere.");
        return false;
    }
    remember(folder);
    emit saved(folder);
    return true;
}

bool SceneFiles::mayDropWork() {
    return mayDropScene() && mayDropLesson();
}

bool SceneFiles::mayOpenScene() {
    return editingSlides_ ? mayDropScene() : mayDropWork();
}

bool SceneFiles::mayDropScene() {
    if (slides_.current() || !workspace_.document.isModified())
        return true;
    const auto answer = ask(window_, "this scene", QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool SceneFiles::mayDropLesson() {
    const std::optional<Lesson>& open = lesson();
    if (!open || !slides_.isModified())
        return true;
    QStringList numbers;
    for (const int slide : slides_.editedSlides())
        numbers << QString::number(slide + 1);
    const QString subject =
        open->isRearranged() ? "this lesson" : (numbers.size() == 1 ? "slide " : "slides ") + numbers.join(", ");
    const auto answer = ask(window_, subject, QMessageBox::SaveAll);
    return answer == QMessageBox::Discard ||
           (answer == QMessageBox::SaveAll && (open->hasOwnFolder() ? saveLessonTo(open->folder) : saveLessonAs()));
}

} // namespace parasol
