#include "ui/window/scene_files.h"

#include "ui/document/scene_saving.h"
#include "ui/edits/edits.h"
#include "ui/files/scene_source.h"
#include "ui/widgets/key_return.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace parasol {
namespace {

bool isOwnFile(const QString& source) {
    return !source.startsWith(u':') && QFileInfo(source).isFile();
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

struct Question {
    const char* title;
    const char* text; ///< With %1 for the file's name.
    const char* yes;
};

Question questionOn(Loss loss) {
    switch (loss) {
    case Loss::UnknownFile:
        return {"Replace the File?", "%1 exists already. If you replace it, what it holds is lost.", "Replace It"};
    case Loss::OutsideChange:
        return {"The File Has Changed",
                "Another program or window has changed %1 since it was opened here. If you replace it, that change is "
                "lost.",
                "Replace It"};
    case Loss::ChangedDeleted:
        return {"The File Has Changed",
                "You have deleted the slide in %1, but another program or window has changed that file since it was "
                "opened here.",
                "Move It to the Trash"};
    case Loss::Comments:
        return {"The File Has Comments",
                "%1 has comments, which Parasol cannot write. If you replace it, they are lost.", "Replace It"};
    }
    Q_UNREACHABLE();
}

} // namespace

Consent SceneFiles::consent() const {
    return [this](const QString& path, Loss loss) {
        const Question question = questionOn(loss);
        QMessageBox box(QMessageBox::Warning, question.title, QString(question.text).arg(QFileInfo(path).fileName()),
                        QMessageBox::Yes | QMessageBox::No, window_);
        box.setTextFormat(Qt::PlainText);
        box.button(QMessageBox::Yes)->setText(question.yes);
        box.button(QMessageBox::No)->setText("Leave It as It Is");
        box.setDefaultButton(QMessageBox::No);
        return box.exec() == QMessageBox::Yes;
    };
}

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
            return;
        }
        KnownFile file = savingFileOf(source);
        LoadedScene loaded = loadScene(source);
        if (!mayOpenScene())
            return;
        // The question may have led to saving this very file.
        if (file.hasChanged()) {
            file = savingFileOf(source);
            loaded = loadScene(source);
        }
        adopt(loaded, source, file);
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
    // The shown slide stays, as a scene by itself.
    const bool wasSlide = slides_.current().has_value();
    const KnownFile file = workspace_.document.file();
    slides_.close();
    if (!wasSlide)
        return;
    const bool discarded = workspace_.document.isModified();
    workspace_.show({workspace_.snapshot(), {}}, discarded ? KnownFile() : file, workspace_.pictureFolder());
    if (discarded && QFile::exists(file.path))
        open(file.path);
}

void SceneFiles::adopt(const LoadedScene& loaded, const QString& source, const KnownFile& file) {
    if (editingSlides_)
        slides_.leaveSlide();
    else
        slides_.close();
    workspace_.show(loaded, file, file.path.isEmpty() ? QString() : QFileInfo(file.path).path());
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
    if (slides_.current())
        return (slides_.isModified() || !refusesUnreadableSlide()) && saveAll();
    const QString path = workspace_.document.path();
    return path.isEmpty() ? saveAs() : saveTo(path);
}

bool SceneFiles::refusesUnreadableSlide() {
    if (workspace_.document.readError())
        emit workspace_.message("This slide cannot be read, so there is nothing to save, and its file stays as it is.");
    return workspace_.document.readError().has_value();
}

bool SceneFiles::saveAs() {
    if (refusesUnreadableSlide())
        return false;
    const QString& path = workspace_.document.path();
    QFileDialog dialog(window_, "Save Scene", QFileInfo(path.isEmpty() ? recentFiles().value(0) : path).path(),
                       "Scenes (*.json)");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    // Saving asks for itself, and knows more: the name with its ending, and whether the file is the one that was read.
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    dialog.setDefaultSuffix("json");
    dialog.selectFile(path.isEmpty() ? "scene.json" : QFileInfo(path).fileName());
    return dialog.exec() == QDialog::Accepted && saveTo(dialog.selectedFiles().front());
}

bool SceneFiles::saveTo(const QString& path) {
    if (refusesUnreadableSlide())
        return false;
    const bool inPlace = workspace_.document.file().isAt(path);
    // A slide under another name is a copy of what is shown, and the slide itself is as unsaved as before.
    const bool isCopy = slides_.current() && !inPlace;
    const Scene scene = isCopy ? workspace_.snapshot() : workspace_.work();
    KnownFile file = inPlace ? workspace_.document.file() : KnownFile{QFileInfo(path).absoluteFilePath()};
    if (const std::optional<QString> error = saveScene(scene, file, consent())) {
        emit workspace_.message(*error + "\nAll your changes are still here.",
                                {"Save As…", "Save this scene under another name.", [this] { saveAs(); }});
        return false;
    }
    const QString folder = QFileInfo(file.path).path();
    const QStringList errors = copyPictures(scene, workspace_.pictureFolder(), folder, consent());
    if (!errors.empty())
        emit workspace_.message("The scene is saved, but not all its pictures are with it. " + errors.front());
    if (!isCopy)
        workspace_.markSaved(file, errors.empty() ? folder : workspace_.pictureFolder());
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
              : slides_.saveTo(folder, consent());
    if (!errors.empty()) {
        emit workspace_.message(errors.mid(0, 2).join(u'\n') + "\nAll your changes are still here.",
                                {"Save Lesson As…", "Save all slides in a new folder.", [this] { saveLessonAs(); }});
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
    finishTyping();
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
