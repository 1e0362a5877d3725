#include "ui/window/menus.h"

#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "ui/document/edits.h"
#include "ui/files/scene_source.h"
#include "ui/panels/export_dialog.h"
#include "ui/window/help_window.h"

#include <QCoreApplication>
#include <QDir>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QStatusBar>

namespace parasol {
namespace {

QString asMenuText(QString text) {
    return text.replace("&", "&&");
}

} // namespace

Menus::Menus(QMainWindow& window, Workspace& workspace, SceneFiles& files, Hooks hooks)
    : window_(window), workspace_(workspace), files_(files), hooks_(std::move(hooks)) {
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addMethodsMenu();
    addExamplesMenu();
    addLessonsMenu();
    addHelpMenu();
}

Menus::~Menus() = default;

QAction* Menus::addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                           const std::function<void()>& action) {
    // The window holds the action too, so that its keys work while a presentation hides the menus.
    QAction* command = window_.addAction(text, keys, this, action);
    command->setObjectName(command->iconText());
    if (menu)
        menu->addAction(command);
    return command;
}

void Menus::addFileMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&File");
    addCommand(menu, "&New", QKeySequence::New, [this] {
        Scene empty = mathematicsOf(workspace_.scene());
        removeAllPoints(empty);
        if (files_.mayDropWork())
            files_.adopt({empty, {}}, {});
    });
    addCommand(menu, "&Open…", QKeySequence::Open, [this] { files_.chooseAndOpen(); });
    QMenu* recent = menu->addMenu("Open &Recent");
    connect(menu, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const QString& path : SceneFiles::recentFiles())
            recent->addAction(asMenuText(QDir::toNativeSeparators(path)), this, [this, path] { files_.open(path); });
        recent->setEnabled(!recent->isEmpty());
    });
    menu->addSeparator();
    addCommand(menu, "&Save", QKeySequence::Save, [this] { files_.save(); });
    addCommand(menu, "Save &As…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { files_.saveAs(); });
    addCommand(menu, "Save A&ll", {}, [this] { files_.saveAll(); });
    addCommand(menu, "&Export…", Qt::CTRL | Qt::Key_E, [this] {
        if (!exportDialog_) {
            exportDialog_ = std::make_unique<ExportDialog>(workspace_, &window_);
            connect(exportDialog_.get(), &ExportDialog::exported, this,
                    [this](const QString& text) { window_.statusBar()->showMessage(text, 8000); });
        }
        exportDialog_->show();
        exportDialog_->raise();
    });
    menu->addSeparator();
    addCommand(menu, "&Quit", Qt::CTRL | Qt::Key_Q, [this] { window_.close(); });
}

void Menus::addEditMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Edit");
    Document& document = workspace_.document;
    QAction* undo = document.history().createUndoAction(this, "&Undo");
    QAction* redo = document.history().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    window_.addActions({undo, redo});
    menu->addActions({undo, redo});
    menu->addSeparator();
    addCommand(menu, "&Anchor Here", Qt::Key_A, [this, &document] {
        document.edit("Anchor",
                      [this](Scene& scene, View& view) { anchorAt(scene, view, workspace_.playback.step()); });
    });
    addCommand(menu, "Remove All &Points", {}, [&document] {
        document.edit("Remove All Points", [](Scene& scene, View&) { removeAllPoints(scene); });
    });
    menu->addAction(hooks_.editNotes);
}

void Menus::addViewMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&View");
    Document& document = workspace_.document;
    addCommand(menu, "&Fit", Qt::Key_F, [&document] {
        document.changeView([](View& view) {
            view.region = view.mapPane.region = std::nullopt;
            view.timeRange.reset();
        });
    });
    addCommand(menu, "&Pin This Result", Qt::Key_G,
               [&document] { document.changeView([&](View& view) { view.ghost = mathematicsOf(document.scene()); }); });
    QAction* unpin = addCommand(menu, "&Unpin", Qt::SHIFT | Qt::Key_G,
                                [&document] { document.changeView([](View& view) { view.ghost.reset(); }); });
    follow(workspace_, unpin, [&document, unpin] { unpin->setEnabled(document.view().ghost.has_value()); });
    menu->addSeparator();
    menu->addActions(hooks_.playback);
    window_.addActions(hooks_.playback);
    menu->addSeparator();
    QAction* dark = addCommand(menu, "&Dark Theme", Qt::CTRL | Qt::Key_D, [this] {
        const bool on = workspace_.style().theme == Theme::Light;
        QSettings().setValue("dark", on);
        hooks_.setTheme(on ? Theme::Dark : Theme::Light);
    });
    dark->setCheckable(true);
    dark->setChecked(workspace_.style().theme == Theme::Dark);
    present_ = addCommand(menu, "P&resentation", Qt::Key_F5, [this] { hooks_.setPresenting(present_->isChecked()); });
    present_->setCheckable(true);
    presentWithSettings_ = addCommand(menu, "&Settings in the Presentation", Qt::Key_S, hooks_.rearrange);
    presentWithSettings_->setCheckable(true);
    QAction* leave = addCommand(nullptr, "Leave the Presentation", Qt::Key_Escape, [this] { present_->trigger(); });
    leave->setEnabled(false);
    connect(present_, &QAction::toggled, leave, &QAction::setEnabled);
}

void Menus::addMethodsMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Methods");
    for (const MethodChoice& choice : methodChoices())
        addCommand(menu, "&" + capitalised(choice.label), {}, [this, &choice] {
            workspace_.attempt("Change Rule", [&](Scene& scene, View&) { setMethods(scene, choice.methods); });
        });
    menu->addSeparator();
    for (std::size_t panel = 0; panel < limits::methods; ++panel) {
        QAction* edit =
            addCommand(menu, QString("Edit Panel &%1…").arg(panel + 1), Qt::CTRL | Qt::Key(Qt::Key_1 + int(panel)),
                       [this, panel] { workspace_.editMethod(panel); });
        follow(workspace_, edit,
               [this, edit, panel] { edit->setVisible(panel < methodsOf(workspace_.scene()).size()); });
    }
    menu->addSeparator();
    // Without an open editor it takes the last panel, so that each further use halves the step again.
    addCommand(menu, "Duplicate with &Half the Step", Qt::Key_H, [this] {
        workspace_.duplicatePanel(workspace_.editedMethod().value_or(methodsOf(workspace_.scene()).size() - 1),
                                  Workspace::CopyStep::Half);
    });
    menu->addSeparator();
    addCommand(menu, "How to &Choose a Method", {}, [this] { showHelp("methods"); });
}

void Menus::addExamplesMenu() {
    QMenu* menu = window_.menuBar()->addMenu("E&xamples");
    QString group;
    for (const Example& example : builtInExamples()) {
        if (std::exchange(group, example.group) != example.group)
            menu->addSection(group);
        menu->addAction(asMenuText(example.title), this,
                        [this, example] { files_.open(":/examples/" + example.name + ".json"); })
            ->setObjectName(example.name);
    }
}

void Menus::addLessonsMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Lessons");
    addCommand(menu, "Start the &Course", {}, [this] { files_.open(Lesson::course); });
    addCommand(menu, "&Open a Lesson's Folder…", {}, [this] { files_.chooseAndOpenLesson(); });
    menu->addSeparator();
    previousSlide_ = addCommand(menu, "&Previous Slide", Qt::Key_PageUp, [this] { files_.moveInLesson(-1); });
    nextSlide_ = addCommand(menu, "&Next Slide", Qt::Key_PageDown, [this] { files_.moveInLesson(1); });
    previousSlide_->setIconText("Previous");
    nextSlide_->setIconText("Next");
    previousSlide_->setToolTip("The previous slide (Page Up)");
    nextSlide_->setToolTip("The next slide (Page Down)");
}

void Menus::addHelpMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Help");
    addCommand(menu, "&Manual", Qt::Key_F1, [this] { showHelp("tour"); });
    addCommand(menu, "&Shortcuts", {}, [this] { showHelp(HelpWindow::shortcutsPage); });
    addCommand(menu, "&About Parasol", {}, [this] {
        QMessageBox::about(
            &window_, "About Parasol",
            "<h3>Parasol " + QCoreApplication::applicationVersion() +
                "</h3><p>See what a variational integrator really does.</p><p>The mathematics is that of "
                "M. Vermeeren, <i>Modified equations for variational integrators applied to Lagrangians "
                "linear in velocities</i>.</p><p>It uses QCustomPlot and GiNaC, which are under the GNU GPL, "
                "and Qt, Eigen, SLEEF, cgif and nlohmann/json.</p>");
    });
}

void Menus::showHelp(const QString& page) {
    if (!help_)
        help_ = std::make_unique<HelpWindow>(window_.actions(), &window_);
    help_->showPage(page);
}

} // namespace parasol
