#include "ui/window/main_window.h"

#include "ui/canvases/plane_canvas.h"
#include "ui/files/scene_source.h"
#include "ui/panels/controls.h"
#include "ui/panels/pane_area.h"
#include "ui/panels/playback_bar.h"
#include "ui/panels/side_panel.h"
#include "ui/panels/wrapping_row.h"
#include "ui/window/commands.h"
#include "ui/window/menus.h"
#include "ui/window/method_card.h"
#include "ui/window/theme.h"

#include <QApplication>
#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QVBoxLayout>

namespace parasol {
namespace {

constexpr int notesWidth = 290;

QString droppedFile(const QDropEvent* event) {
    return event->mimeData()->urls().value(0).toLocalFile();
}

} // namespace

MainWindow::MainWindow() {
    setTheme(QSettings().value("dark").toBool() ? Theme::Dark : Theme::Light);
    files_.adopt(loadScene(":/examples/pendulum.json"), {});
    setAcceptDrops(true);

    content_ = std::make_unique<QWidget>();
    // From the top down, since a widget that gets a new parent passes font and palette on to all that it holds.
    setCentralWidget(content_.get());
    auto* whole = new QVBoxLayout(content_.get());
    whole->setContentsMargins({});
    whole->setSpacing(0);
    whole->addWidget(columns_ = new QSplitter, 1);
    columns_->setChildrenCollapsible(false);
    columns_->addWidget(sidePanel_ = new SidePanel(workspace_));
    addCentre();
    menus_ = std::make_unique<Menus>(
        *this, workspace_, files_,
        Menus::Hooks{notes_->editAction(), playbackBar_->actions(), [this](Theme theme) { setTheme(theme); }, plane_});
    bottomControls_->layout()->addWidget(toolButtons_ = menus_->presentation().buildToolButtons());
    columns_->addWidget(buildLessonColumn());
    columns_->setStretchFactor(1, 1);
    whole->addWidget(slideEditor_ = menus_->lessons().buildEditor());
    methodCard_ = std::make_unique<MethodCard>(workspace_, *plane_);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setFixedHeight(fontMetrics().height() + 9);
    activity_ = std::make_unique<ActivityView>(workspace_.live);
    statusBar()->addPermanentWidget(activity_.get());

    connectParts();
    showsHint_ = !QSettings().value("hint seen").toBool();
    resize(1280, 720);
    columns_->setSizes({sidePanel_->minimumWidth(), 700, notesWidth});
    arrange();
    plane_->setFocus();
}

void MainWindow::connectParts() {
    Document& document = workspace_.document;
    const auto say = [this](const QString& text) {
        showsHint_ = false;
        banner_->say(text);
    };
    connect(&workspace_, &Workspace::message, this, say);
    connect(&workspace_.live, &LiveResults::failed, this, say);
    connect(&document, &Document::opened, this, [this] {
        showsHint_ = !QSettings().value("hint seen").toBool();
        banner_->say({});
        // Whoever writes a lesson goes on writing on the next slide.
        if (slideEditor_->isHidden())
            notes_->editAction()->setChecked(false);
        plane_->setFocus();
    });
    connect(&menus_->presentation(), &Presentation::toggled, this, &MainWindow::setPresenting);
    connect(&menus_->presentation(), &Presentation::settingsToggled, this, [this] {
        arrange();
        enlargeForPresentation();
    });
    connect(menus_->lessons().editSlides(), &QAction::toggled, this, &MainWindow::arrange);
    for (Canvas* canvas : findChildren<Canvas*>())
        connect(canvas, &Canvas::editorAsked, this,
                [this, canvas](Canvas::Part part, QPoint place) { menus_->editPlot(*canvas, part, place); });
    connect(banner_, &Banner::offerTaken, this, [this] { files_.open(Lesson::course); });
    connect(&document, &Document::changed, this, &MainWindow::arrange);
    connect(&document, &Document::gestureEnded, this, &MainWindow::arrange);
    connect(&document, &Document::pathChanged, this, &MainWindow::showTitle);
    connect(&document.history(), &QUndoStack::cleanChanged, this, &MainWindow::showTitle);
    connect(&files_.slides(), &OpenLesson::changed, this, &MainWindow::arrange);
    connect(&files_, &SceneFiles::saved, this,
            [this](const QString& path) { statusBar()->showMessage("Saved " + path, 5000); });
    // The hint itself stays until the next scene, since removing it would move the plane under the pointer.
    const auto hintSeen = [] { QSettings().setValue("hint seen", true); };
    connect(plane_, &PlaneCanvas::pointEdited, this, hintSeen, Qt::SingleShotConnection);
    connect(banner_, &Banner::closed, this, [this, hintSeen] {
        if (std::exchange(showsHint_, false))
            hintSeen();
    });
}

MainWindow::~MainWindow() {
    // The jobs wind down while the widgets end.
    workspace_.live.restart();
    // A field that loses the focus as it ends may still make an edit.
    workspace_.document.history().disconnect();
    files_.slides().history().disconnect();
    workspace_.document.disconnect();
}

LessonMenu& MainWindow::lessons() {
    return menus_->lessons();
}

void MainWindow::addCentre() {
    auto* centre = new QWidget(columns_);
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(banner_ = new Banner);
    column->addWidget(rows_ = new QSplitter(Qt::Vertical), 1);
    rows_->setChildrenCollapsible(false);
    rows_->addWidget(plane_ = new PlaneCanvas(workspace_));
    notes_ = new NotesPanel(workspace_);
    rows_->addWidget(panes_ = new PaneArea(workspace_, notes_));
    playbackBar_ = new PlaybackBar(workspace_);
    bottomControls_ = new QWidget;
    auto* controls = new QHBoxLayout(bottomControls_);
    controls->setContentsMargins({});
    controls->addWidget(compactControls_ = compactControls(workspace_), 1);
    column->addWidget(new WrappingRow(playbackBar_, bottomControls_));
}

QWidget* MainWindow::buildLessonColumn() {
    lessonBar_ = new QWidget;
    auto* row = new QHBoxLayout(lessonBar_);
    row->setContentsMargins(4, 2, 4, 2);
    const LessonMenu& lessons = menus_->lessons();
    lessons.previous()->setIconText("Previous");
    lessons.next()->setIconText("Next");
    row->addWidget(buttonFor(lessons.previous()));
    row->addWidget(slideLabel_ = new QLabel, 1, Qt::AlignCenter);
    row->addWidget(buttonFor(lessons.next()));
    lessonColumn_ = new QWidget;
    auto* column = new QVBoxLayout(lessonColumn_);
    column->setContentsMargins({});
    column->setSpacing(0);
    editButtons_ = new QWidget;
    auto* buttons = new QHBoxLayout(editButtons_);
    buttons->setContentsMargins(4, 2, 4, 0);
    QToolButton* editNotes = buttonFor(notes_->editAction());
    editNotes->setObjectName("edit slide");
    for (QToolButton* button : {editNotes, buttonFor(lessons.editSlides())}) {
        button->setAutoRaise(true);
        buttons->addWidget(button);
    }
    column->addWidget(editButtons_);
    column->addWidget(lessonBar_);
    return lessonColumn_;
}

void MainWindow::showTitle() {
    const QString& path = workspace_.document.path();
    QString name = path.isEmpty() ? QString::fromStdString(workspace_.scene().title).simplified().left(80)
                                  : QFileInfo(path).fileName();
    setWindowTitle((name.isEmpty() ? "Untitled" : name.replace("[*]", "[*][*]")) + "[*] – Parasol");
    setWindowModified(workspace_.document.isModified() || (files_.lesson() && files_.lesson()->isRearranged()));
}

void MainWindow::showHint() {
    if (!showsHint_)
        return;
    const std::optional<Bodies>& bodies = kindOf(workspace_.scene().system).bodies;
    banner_->say(
        presenting_ || files_.lesson() ? ""
        : bodies ? QString("Click in the plane to place a %1, with Shift for a %2 one, or drag a %1 to move it.")
                       .arg(QString::fromStdString(bodies->noun), QString::fromStdString(bodies->negative))
                 : "Click in the plane to start an orbit, or on a title to change its method. Drag a ring to move it.",
        "New here? Start the course");
}

void MainWindow::arrange() {
    showTitle();
    showHint();
    const std::optional<Lesson>& lesson = files_.lesson();
    const bool notesBeside = lesson || presenting_;
    panes_->holdNotes(!notesBeside);
    if (notesBeside && notes_->parentWidget() != lessonColumn_) {
        static_cast<QVBoxLayout*>(lessonColumn_->layout())->insertWidget(0, notes_, 1);
        notes_->show();
    }
    // A drag may remove an example's notes, and the plane must not move under the pointer.
    if (!workspace_.document.inGesture())
        lessonColumn_->setHidden(!lesson && (!presenting_ || workspace_.scene().notes.empty()));
    lessonBar_->setHidden(!lesson);
    const std::optional<int> slide = files_.slides().current();
    slideLabel_->setText(lesson && slide ? QString("%1 of %2").arg(*slide + 1).arg(lesson->count()) : "No slide yet");
    slideEditor_->setHidden(presenting_ || !menus_->lessons().editSlides()->isChecked());
    sidePanel_->setHidden(presenting_ && !menus_->presentation().showsSettings());
    menuBar()->setHidden(presenting_);
    statusBar()->setHidden(presenting_);
    compactControls_->setHidden(!sidePanel_->isHidden());
    bottomControls_->setHidden(!presenting_);
    editButtons_->setHidden(presenting_);
    playbackBar_->setCompact(presenting_);
    fitPaneHeight();
}

void MainWindow::fitPaneHeight() {
    // Between panes of one height the user's own split stays.
    const int share = paneOf(workspace_.view()).heightPercent;
    if (std::exchange(paneHeightPercent_, share) == share)
        return;
    rows_->setSizes({100 * (100 - share), 100 * share});
}

void MainWindow::setTheme(Theme theme) {
    applyTheme(theme);
    workspace_.setAppearance(theme, workspace_.zoom());
}

void MainWindow::setPresenting(bool presenting) {
    presenting_ = presenting;
    if (presenting)
        stateBeforePresenting_ = windowState();
    notes_->editAction()->setChecked(false);
    notes_->setPresenting(presenting);
    paneHeightPercent_ = 0;
    arrange();
    setWindowState(presenting ? Qt::WindowFullScreen : stateBeforePresenting_);
    enlargeForPresentation();
    plane_->setFocus();
}

void MainWindow::enlargeForPresentation() {
    // The same share of the screen at any resolution.
    const QSize room = size().boundedTo(screen()->size());
    const double zoom =
        presenting_ ? std::max(1.0, std::round(std::min(room.height() / 54.0, room.width() / 90.0)) / 10) : 1;
    QFont font = QApplication::font();
    if (presenting_)
        font.setPixelSize(qRound(14 * zoom));
    rows_->parentWidget()->setFont(font);
    if (presenting_)
        font.setPixelSize(qRound(12 * zoom));
    sidePanel_->setFont(font);
    sidePanel_->fitWidth();
    if (presenting_)
        font.setPixelSize(qRound(15 * zoom));
    lessonColumn_->setFont(font);
    const int notes = presenting_ ? width() * (sidePanel_->isHidden() ? 29 : 25) / 100 : notesWidth;
    const int side = sidePanel_->isHidden() ? 0 : sidePanel_->minimumWidth();
    columns_->setSizes({side, width() - side - notes, notes});
    workspace_.setAppearance(workspace_.style().theme, zoom);
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    if (presenting_)
        enlargeForPresentation();
}

bool MainWindow::restoreUnsavedWork(const QString& lessonFolder) {
    if (!recovery_.restore(lessonFolder))
        return false;
    menus_->lessons().editSlides()->setChecked(files_.lesson().has_value());
    emit workspace_.message("Parasol did not end properly last time. This is the work that was not saved.");
    return true;
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.mayDropWork());
    if (event->isAccepted())
        workspace_.live.cancel();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedFile(event).isEmpty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that the program that the file came from does not wait for a question here.
    QTimer::singleShot(0, this, [this, path = droppedFile(event)] { files_.open(path); });
    event->acceptProposedAction();
}

} // namespace parasol
