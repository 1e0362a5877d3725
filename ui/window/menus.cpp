#include "ui/window/menus.h"

#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/edits/edits.h"
#include "ui/files/scene_source.h"
#include "ui/sidebar/layer_menu.h"
#include "ui/window/commands.h"
#include "ui/window/help_window.h"

#include <QCoreApplication>
#include <QDir>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QStatusBar>
#include <numeric>

namespace parasol {
namespace {

QString asMenuText(QString text) {
    return text.replace("&", "&&");
}

QString hintFor(Tool tool) {
    switch (tool) {
    case Tool::Probe: return "Hold the probe anywhere in the plane. Esc puts it away, and V leaves it where it is.";
    case Tool::Tracers: return "Click for a cloud of tracers, or drag a line of them. Esc ends this.";
    case Tool::Blob:
        return "Click to drop a blob, or drag its radius. The arrow keys move it, + and − resize it, and Enter ends "
               "this.";
    default: return {};
    }
}

} // namespace

Menus::Menus(QMainWindow& window, Workspace& workspace, SceneFiles& files, Hooks hooks)
    : window_(window), workspace_(workspace), files_(files), hooks_(std::move(hooks)) {
    addFileMenu();
    addEditMenu();
    addViewMenu();
    addMethodsMenu();
    addAnnotateMenu();
    addExamplesMenu();
    lessons_ = std::make_unique<LessonMenu>(window, workspace, files);
    addHelpMenu();
}

Menus::~Menus() = default;

QAction* Menus::addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                           const std::function<void()>& action) {
    return parasol::addCommand(window_, menu, text, keys, action);
}

void Menus::addFileMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&File");
    addCommand(menu, "&New", QKeySequence::New, [this] { files_.openEmpty(); });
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

void Menus::addUndoCommands(QMenu* menu) {
    // A step elsewhere in the lesson shows its slide, in the place of a scene that may be unsaved.
    const auto mayReach = [this](const QUndoStack& history) {
        return &history == &workspace_.document.history() || files_.mayDropScene();
    };
    QAction* undo = addCommand(menu, "&Undo", QKeySequence::Undo, [this, mayReach] {
        if (mayReach(undoOrder_.toUndo()))
            undoOrder_.undo();
    });
    QAction* redo = addCommand(menu, "&Redo", {}, [this, mayReach] {
        if (mayReach(undoOrder_.toRedo()))
            undoOrder_.redo();
    });
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    // The list of shortcuts names the commands, and not the steps that they happen to have at hand.
    undo->setIconText("Undo");
    redo->setIconText("Redo");
    const auto refresh = [this, undo, redo] {
        undo->setEnabled(undoOrder_.toUndo().canUndo());
        undo->setText(("&Undo " + undoOrder_.toUndo().undoText()).trimmed());
        redo->setEnabled(undoOrder_.toRedo().canRedo());
        redo->setText(("&Redo " + undoOrder_.toRedo().redoText()).trimmed());
    };
    connect(&undoOrder_, &UndoOrder::changed, this, refresh);
    refresh();
}

void Menus::addEditMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Edit");
    Document& document = workspace_.document;
    addUndoCommands(menu);
    menu->addSeparator();
    addCommand(menu, "&Anchor Here", Qt::Key_A, [this, &document] {
        document.edit("Anchor",
                      [this](Scene& scene, View& view) { anchorAt(scene, view, workspace_.playback.step()); });
    });
    menu->addAction(hooks_.editNotes);
    menu->addSeparator();
    addPointCommands(menu);
}

void Menus::addPointCommands(QMenu* menu) {
    Document& document = workspace_.document;
    addViewSwitch(*menu, workspace_, "Snap to grid", "Round what the pointer places to a grid that suits the zoom.",
                  &View::snap);
    addCommand(menu, "&Select All Points", QKeySequence::SelectAll, [this, &document] {
        hooks_.plane->setFocus();
        std::vector<std::size_t> all(pointCount(document.scene()));
        std::iota(all.begin(), all.end(), 0);
        document.changeView([&](View& view) { select(view, all); });
    });
    addCommand(menu, "Remove All &Points", {}, [&document] {
        document.edit("Remove All Points", [](Scene& scene, View&) { removeAllPoints(scene); });
    });
    menu->addSeparator();
    addCommand(menu, "Drop a Bl&ob", Qt::Key_O, [this] {
        hooks_.plane->setFocus();
        hooks_.plane->blobTool().toggle();
    });
    QAction* removeBlob =
        addCommand(menu, "Remove Blob", Qt::SHIFT | Qt::Key_O, [this] { hooks_.plane->blobTool().remove(); });
    follow(workspace_, removeBlob,
           [&document, removeBlob] { removeBlob->setEnabled(document.view().additions.blob.has_value()); });
    menu->addSeparator();
    QList<QAction*> forBodies;
    for (int i = 0; i < arrangementNames().size(); ++i)
        forBodies << addCommand(menu, "Add " + arrangementNames().at(i), {},
                                [this, i] { hooks_.plane->addInMiddle(Arrangement(i)); });
    forBodies << addCommand(menu, "Re&verse the Selection", Qt::Key_X,
                            [this] { workspace_.attempt("Reverse", reverseSelection); });
    forBodies << addCommand(menu, "Drop &Tracers", Qt::Key_C, [this] {
        workspace_.tool() == Tool::Tracers ? workspace_.finishTool() : workspace_.setTool(Tool::Tracers);
    });
    forBodies << addCommand(menu, "Remove Tracers", {}, [&document] {
        document.editAdditions("Remove Tracers", [](Additions& own) { own.tracers.clear(); });
    });
    follow(workspace_, menu, [&document, forBodies] {
        for (QAction* command : forBodies)
            command->setVisible(hasBodies(document.scene()));
    });
    connect(&workspace_, &Workspace::toolChanged, this, [this] {
        window_.statusBar()->clearMessage();
        if (const QString hint = hintFor(workspace_.tool()); !hint.isEmpty())
            window_.statusBar()->showMessage(hint, 10'000);
    });
}

void Menus::addViewMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&View");
    Document& document = workspace_.document;
    addCommand(menu, "&Fit", Qt::Key_F, [&document] {
        document.changeView([](View& view) {
            view.region = view.mapPane.region = std::nullopt;
            view.timeRange.reset();
            view.ranges.clear();
        });
    });
    addLayerEntries(*menu->addMenu("More &Layers"), workspace_);
    addSharedAxesSwitch(*menu, workspace_);
    addCommand(menu, "&Why Here?", Qt::Key_W,
               [this] { workspace_.isProbing() ? workspace_.stopProbing() : workspace_.startProbing(); });
    addCommand(menu, "&Pin This Result", Qt::Key_G, [&document] {
        document.changeView([&](View& view) { view.pinned = mathematicsOf(document.scene()); });
    });
    QAction* unpin = addCommand(menu, "&Unpin", Qt::SHIFT | Qt::Key_G,
                                [&document] { document.changeView([](View& view) { view.pinned.reset(); }); });
    follow(workspace_, unpin, [&document, unpin] { unpin->setEnabled(document.view().pinned.has_value()); });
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
    presentation_.addViewCommands(menu);
}

void Menus::addAnnotateMenu() {
    QMenu* menu = window_.menuBar()->addMenu("&Annotate");
    presentation_.addToolCommands(menu);
    menu->addSeparator();
    for (const auto& [text, part] :
         {std::pair("&Horizontal Axis…", Canvas::Part::HorizontalAxis),
          std::pair("&Vertical Axis…", Canvas::Part::VerticalAxis), std::pair("Le&gend…", Canvas::Part::Legend)})
        addCommand(menu, text, {},
                   [this, own = part] { editPlot(*hooks_.plane, own, hooks_.plane->mapToGlobal(QPoint(20, 40))); });
}

void Menus::editPlot(Canvas& canvas, Canvas::Part part, QPoint place) {
    plotEditor_ = std::make_unique<PlotEditor>(workspace_, &window_, canvas.plotName(), part, canvas.scenery());
    plotEditor_->adjustSize();
    const QRect room = window_.geometry();
    plotEditor_->move(std::max(room.left(), std::min(place.x(), room.right() - plotEditor_->width())),
                      std::max(room.top(), std::min(place.y() + 12, room.bottom() - plotEditor_->height() - 30)));
    plotEditor_->show();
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
                "and Qt, Eigen, SLEEF, cgif, md4c and nlohmann/json.</p>");
    });
}

void Menus::showHelp(const QString& page) {
    if (!help_)
        help_ = std::make_unique<HelpWindow>(window_.actions(), &window_);
    help_->showPage(page);
}

} // namespace parasol
