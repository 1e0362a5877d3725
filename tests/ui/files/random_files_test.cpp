// Mixes edits, saves, changes from outside, second windows and crashes. Each text that is written is a word of its own,
// such as W17W, and every word must still be somewhere unless the user has agreed to lose it.

#include "tests/support/checks.h"
#include "ui/files/scene_source.h"
#include "ui/window/scene_files.h"
#include "ui/workspace/recovery.h"
#include "ui/workspace/undo_order.h"

#include <QApplication>
#include <QDirIterator>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

using namespace parasol;
using namespace parasol::test;

namespace {

using Texts = QSet<QString>;

Texts textsIn(const QString& text) {
    static const QRegularExpression word(R"(W\d+W)");
    Texts found;
    for (const QRegularExpressionMatch& match : word.globalMatch(text))
        found << match.captured();
    return found;
}

QStringList filesUnder(const QString& folder, const QStringList& names = {}) {
    QStringList paths;
    for (QDirIterator file(folder, names, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories); file.hasNext();)
        paths << file.next();
    paths.sort();
    return paths;
}

Texts textsInFiles(const QStringList& paths) {
    Texts found;
    for (const QString& path : paths)
        if (QFile file(path); file.open(QIODevice::ReadOnly))
            found += textsIn(file.readAll());
    return found;
}

/// All of a window that reads or writes files.
struct Window {
    Window() { files.adopt(loadScene("harmonic"), {}); }

    Workspace workspace;
    SceneFiles files{workspace, nullptr};
    Recovery recovery{workspace, files.slides()};
    UndoOrder undo{workspace, files.slides()};

    Texts texts() {
        Texts found = textsIn(asText(workspace.work().notes));
        for (const auto& slide : files.slides().snapshot().slides)
            if (slide->scene && slide->isAtHand())
                found += textsIn(asText(slide->scene->notes));
        return found;
    }
};

class Desk : public QObject {
public:
    explicit Desk(unsigned seed) : random_(seed) {
        qputenv("XDG_DATA_HOME", root_.filePath("data").toUtf8());
        QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, root_.path());
        QDir().mkpath(documents() + "/lesson");
        Scene scene{.h = 1, .duration = 4};
        for (const char* name : {"a", "b", "lesson/1", "lesson/2", "lesson/3"}) {
            scene.notes = newText().toStdString();
            store(documents() + "/" + name + ".json", QByteArray::fromStdString(writeScene(scene)));
        }
        for (auto& window : windows_)
            window = std::make_unique<Window>();
        qApp->installEventFilter(this);
    }

    QString act() {
        current_ = &windows_.at(std::size_t(random_.below(4) == 0));
        const std::vector<std::pair<const char*, void (Desk::*)()>> actions{{"write", &Desk::write},
                                                                            {"write", &Desk::write},
                                                                            {"write", &Desk::write},
                                                                            {"save", &Desk::save},
                                                                            {"save", &Desk::save},
                                                                            {"open", &Desk::open},
                                                                            {"slides", &Desk::useSlides},
                                                                            {"slides", &Desk::useSlides},
                                                                            {"slides", &Desk::useSlides},
                                                                            {"undo", &Desk::undo},
                                                                            {"outside", &Desk::changeFromOutside},
                                                                            {"end", &Desk::end},
                                                                            {"present", &Desk::present}};
        const auto [name, action] = actions.at(random_.below(int(actions.size())));
        (this->*action)();
        return name;
    }

    /// What was written, is nowhere now, and was never given up.
    Texts lost() {
        Texts missing = written_ - givenUp_ - textsInFiles(filesUnder(root_.path()));
        for (const auto& window : windows_)
            missing -= window->texts();
        return missing;
    }

    int questions = 0;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (auto* dialog = qobject_cast<QDialog*>(watched); dialog && event->type() == QEvent::Show)
            QTimer::singleShot(0, dialog, [this, dialog] { answer(*dialog); });
        return false;
    }

private:
    QString documents() const { return root_.filePath("documents"); }
    Window& window() { return **current_; }
    QString anyOf(const QStringList& names) { return names.value(random_.below(std::max(1, int(names.size())))); }
    QString anyFile() { return anyOf(filesUnder(documents(), {"*.json"})); }
    QString newPath() { return documents() + QString("/new-%1").arg(++paths_); }

    QByteArray newText() {
        const QString text = QString("W%1W").arg(written_.size());
        written_ << text;
        return text.toUtf8();
    }

    void answer(QDialog& dialog) {
        if (auto* chooser = qobject_cast<QFileDialog*>(&dialog)) {
            const bool overOther = !chooser->testOption(QFileDialog::ShowDirsOnly) && random_.below(2) == 0;
            const QString other = overOther ? anyFile() : QString();
            chooser->findChild<QLineEdit*>("fileNameEdit")->setText(other.isEmpty() ? newPath() : other);
            dialog.accept();
            // With a folder selected, that only went into the folder.
            if (dialog.isVisible())
                answer(dialog);
            return;
        }
        ++questions;
        auto& box = dynamic_cast<QMessageBox&>(dialog);
        QAbstractButton* button = box.buttons().at(random_.below(int(box.buttons().size())));
        if (box.standardButton(button) == QMessageBox::Discard)
            givenUp_ += window().texts() - textsInFiles(filesUnder(documents()));
        if (box.standardButton(button) == QMessageBox::Yes)
            for (const QString& path : filesUnder(documents()))
                if ((u' ' + box.text()).contains(u' ' + QFileInfo(path).fileName()))
                    givenUp_ += textsInFiles({path});
        button->click();
    }

    void write() {
        if (!window().files.slides().isPresenting())
            window().workspace.document.edit(
                "Write", [this](Scene& scene, View&) { scene.notes += ' ' + newText().toStdString(); });
    }

    void present() {
        OpenLesson& slides = window().files.slides();
        slides.setPresenting(!slides.isPresenting() && random_.below(2) == 0);
        window().workspace.document.edit("Try", [](Scene& scene, View&) { scene.duration += 1; });
    }

    void save() {
        SceneFiles& files = window().files;
        switch (random_.below(8)) {
        case 0: return void(files.saveTo(random_.below(2) == 0 ? newPath() + ".json" : anyFile()));
        case 1: return void(files.lesson() && files.saveLessonTo(newPath()));
        case 2:
        case 3: return void(files.saveAll());
        default: files.save();
        }
    }

    void open() {
        window().files.setEditingSlides(random_.below(2) == 0);
        switch (random_.below(8)) {
        case 0: return window().files.newLesson();
        case 1: return window().files.closeLesson();
        case 2: return window().files.open(Lesson::course);
        case 3:
        case 4: return window().files.open(anyFile());
        default: window().files.open(QFileInfo(anyFile()).path());
        }
    }

    void useSlides() {
        OpenLesson& slides = window().files.slides();
        if (!slides.lesson())
            return;
        const int other = random_.below(slides.lesson()->count());
        const int choice = random_.below(8);
        if (choice == 0)
            return slides.addPresentScene();
        if (!slides.current() || choice > 4)
            return window().files.showSlide(other);
        const int shown = slides.current().value_or(0);
        switch (choice) {
        case 1: return slides.duplicate(shown);
        case 2: return slides.move(shown, other);
        case 3: return slides.resetSlide();
        default: givenUp_ += textsIn(asText(window().workspace.work().notes)); slides.remove(shown);
        }
    }

    void undo() {
        const bool redo = random_.below(3) == 0;
        UndoOrder& order = window().undo;
        if (&(redo ? order.toRedo() : order.toUndo()) != &window().workspace.document.history() &&
            !window().files.mayDropScene())
            return;
        const Texts before = window().texts();
        redo ? order.redo() : order.undo();
        givenUp_ += before - window().texts();
    }

    void changeFromOutside() {
        const QString path = anyFile();
        if (path.isEmpty())
            return;
        QByteArray bytes = contentsOf(path);
        switch (random_.below(8)) {
        case 0: return store(path, "// " + newText() + "\n" + bytes);
        case 1: return store(path, bytes + newText());
        case 2: {
            const QString order = QFileInfo(path).path() + "/order.txt";
            const QByteArray lines = QFile::exists(order) ? contentsOf(order) : QByteArray();
            return store(order, QFileInfo(path).fileName().toUtf8() + "\n# " + newText() + "\n" + lines);
        }
        case 3:
            givenUp_ += textsIn(bytes);
            return void(filesUnder(documents(), {"*.json"}).size() > 1 && QFile::remove(path));
        default:
            if (const QByteArray key = "\"notes\": \""; bytes.contains(key))
                store(path, bytes.replace(key, key + newText() + ' '));
        }
    }

    void end() {
        const bool crash = random_.below(2) == 0;
        if (!crash && !window().files.mayDropWork())
            return;
        if (!crash)
            window().recovery.discard();
        current_->reset();
        *current_ = std::make_unique<Window>();
        if (random_.below(3) == 0 || !window().recovery.restore())
            window().files.open(random_.below(2) == 0 ? anyFile() : QFileInfo(anyFile()).path());
    }

    Random random_;
    QTemporaryDir root_;
    std::array<std::unique_ptr<Window>, 2> windows_;
    std::unique_ptr<Window>* current_ = nullptr;
    Texts written_;
    Texts givenUp_;
    int paths_ = 0;
};

} // namespace

class RandomFilesTest : public QObject {
    Q_OBJECT

private slots:
    void noTextIsGoneUnasked() {
        QSettings::setDefaultFormat(QSettings::IniFormat);
        QApplication::setOrganizationName("parasol");
        constexpr unsigned desks = 12;
        const unsigned first = desks * unsigned(qEnvironmentVariableIntValue("PARASOL_SEED"));
        int questions = 0;
        for (unsigned seed = first; seed < first + desks; ++seed) {
            Desk desk(seed);
            QStringList actions;
            for (int i = 0; i < 120; ++i) {
                actions << desk.act();
                const Texts lost = desk.lost();
                QVERIFY2(lost.empty(), qPrintable(QString("Desk %1 has lost %2 after: %3")
                                                      .arg(seed)
                                                      .arg(lost.values().join(u' '), actions.join(u' '))));
            }
            questions += desk.questions;
        }
        QVERIFY(questions > 50);
    }
};

QTEST_MAIN(RandomFilesTest)
#include "random_files_test.moc"
