#include "ui/window/main_window.h"

#include "ui/canvases/ink_layer.h"
#include "ui/canvases/plane_canvas.h"
#include "ui/files/scene_source.h"
#include "ui/math/plain_text.h"
#include "ui/sidebar/sidebar.h"
#include "ui/studies/blob_study.h"
#include "ui/tabs/pane_area.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/wrapping_row.h"
#include "ui/window/commands.h"
#include "ui/window/menus.h"
#include "ui/window/method_card.h"
#include "ui/window/playback_bar.h"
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
    QBoxLayout* whole = columnIn(content_.get(), {{columns_ = new QSplitter, 1}}, {}, 0);
    columns_->setChildrenCollapsible(false);
    columns_->addWidget(sidebar_ = new Sidebar(workspace_));
    addCentre();
    menus_ = std::make_unique<Menus>(
        *this, workspace_, files_,
        Menus::Hooks{notes_->editAction(), playbackBar_->actions(), [this](Theme theme) { setTheme(theme); }, plane_});
    bottomControls_->layout()->addWidget(menus_->presentation().buildToolButtons());
    columns_->addWidget(buildLessonColumn());
    columns_->setStretchFactor(1, 1);
    whole->addWidget(slideEditor_ = menus_->lessons().buildEditor());
    methodCard_ = std::make_unique<MethodCard>(workspace_, *plane_);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->setFixedHeight(fontMetrics().height() + 9);
    activity_ = std::make_unique<ActivityView>(workspace_.live);
    statusBar()->addPermanentWidget(activity_.get());

    ink_ = std::make_unique<InkLayer>(*content_, workspace_);

    connectParts();
    showsHint_ = !QSettings().value("hint seen").toBool();
    resize(1280, 720);
    columns_->setSizes({sidebar_->minimumWidth(), 700, notesWidth});
    arrange();
    plane_->setFocus();
}

void MainWindow::connectParts() {
    Document& document = workspace_.document;
    const auto say = [this](const QString& text, const Offer& offer) {
        showsHint_ = false;
        banner_->say(text, offer);
    };
    connect(&workspace_, &Workspace::message, this, say);
    connect(&workspace_.live, &LiveResults::failed, this,
            [this, say](const QString& text) { say(failure_ = text, {}); });
    connect(&workspace_.live, &LiveResults::resultsChanged, this, [this] {
        if (!failure_.isEmpty() && !workspace_.live.cancelled() && std::exchange(failure_, {}) == banner_->text())
            banner_->say({});
    });
    connect(&workspace_.live, &LiveResults::resultsChanged, this, &MainWindow::showWhyBlobEnds);
    connect(&files_.slides(), &OpenLesson::turned, this, [this] { keepsOffer_ = banner_->hasOffer(); });
    connect(&document, &Document::opened, this, [this] {
        // An offer concerns the whole lesson, and the user may want to look through the slides before taking it.
        if (!std::exchange(keepsOffer_, false)) {
            showsHint_ = !QSettings().value("hint seen").toBool();
            banner_->say({});
        }
        whyBlobEnds_.clear();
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
    connect(&document, &Document::changed, this, &MainWindow::arrange);
    connect(&document, &Document::gestureEnded, this, &MainWindow::arrange);
    connect(&document, &Document::pathChanged, this, &MainWindow::showTitle);
    connect(&document, &Document::historyChanged, this, &MainWindow::showTitle);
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

void MainWindow::showWhyBlobEnds() {
    const std::shared_ptr<const BlobResult> blob = workspace_.live.results().of(blobStudy);
    // A banner that came or went would move the plane under the pointer.
    if (workspace_.document.inGesture() || (blob && !blob->isWhole))
        return;
    const QString why = blob && !blob->endings.empty() ? sentenceOf(blob->endings.front()) : QString();
    const QString before = std::exchange(whyBlobEnds_, why);
    if (why != before && (!why.isEmpty() || banner_->text() == before))
        emit workspace_.message(why);
}

MainWindow::~MainWindow() {
    // The jobs wind down while the widgets end.
    workspace_.live.restart();
    // A field that loses the focus as it ends may still make an edit.
    workspace_.document.disconnect();
}

LessonMenu& MainWindow::lessons() {
    return menus_->lessons();
}

void MainWindow::addCentre() {
    auto* centre = new QWidget(columns_);
    QBoxLayout* column = columnIn(
        centre, {banner_ = new Banner, {rows_ = new QSplitter(Qt::Vertical), 1}, {readError_ = new QLabel, 1}}, {}, 0);
    readError_->setObjectName("read error");
    readError_->setTextFormat(Qt::PlainText);
    readError_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    readError_->setWordWrap(true);
    readError_->setAlignment(Qt::AlignCenter);
    readError_->setMargin(24);
    readError_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    rows_->setChildrenCollapsible(false);
    rows_->addWidget(plane_ = new PlaneCanvas(workspace_));
    notes_ = new NotesPanel(workspace_);
    rows_->addWidget(panes_ = new PaneArea(workspace_, notes_));
    playbackBar_ = new PlaybackBar(workspace_);
    bottomControls_ = new QWidget;
    rowIn(bottomControls_, {{compactControls_ = compactControls(workspace_), 1}});
    column->addWidget(new WrappingRow(playbackBar_, bottomControls_));
}

QWidget* MainWindow::buildLessonColumn() {
    lessonBar_ = new QWidget;
    const LessonMenu& lessons = menus_->lessons();
    lessons.previous()->setIconText("Previous");
    lessons.next()->setIconText("Next");
    QBoxLayout* row = rowIn(lessonBar_, {buttonFor(lessons.previous())}, {4, 2, 4, 2});
    row->addWidget(slideLabel_ = new QLabel, 1, Qt::AlignCenter);
    row->addWidget(buttonFor(lessons.next()));
    lessonColumn_ = new QWidget;
    editButtons_ = new QWidget;
    QBoxLayout* buttons = rowIn(editButtons_, {}, {4, 2, 4, 0});
    QToolButton* editNotes = buttonFor(notes_->editAction());
    editNotes->setObjectName("edit slide");
    for (QToolButton* button : {editNotes, buttonFor(lessons.editSlides())}) {
        button->setAutoRaise(true);
        buttons->addWidget(button);
    }
    columnIn(lessonColumn_, {editButtons_, lessonBar_}, {}, 0);
    return lessonColumn_;
}

void MainWindow::showTitle() {
    const QString& path = workspace_.document.path();
    QString name = path.isEmpty()
                       ? tex::plainTextOf(QString::fromStdString(workspace_.scene().title)).simplified().left(80)
                       : QFileInfo(path).fileName();
    setWindowTitle((name.isEmpty() ? "Untitled" : name.replace("[*]", "[*][*]")) + "[*] – Parasol");
    setWindowModified(workspace_.document.isModified() || files_.slides().isModified());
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
        {"New here? Start the course", "The course begins with the Lagrangian, and needs nothing but calculus.",
         [this] { files_.open(Lesson::course); }});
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
    lessonColumn_->setHidden(!lesson && (!presenting_ || workspace_.scene().notes.empty()));
    lessonBar_->setHidden(!lesson);
    const std::optional<int> slide = files_.slides().current();
    slideLabel_->setText(lesson && slide ? QString("%1 of %2").arg(*slide + 1).arg(lesson->count()) : "No slide yet");
    slideEditor_->setHidden(presenting_ || !menus_->lessons().editSlides()->isChecked());
    sidebar_->setHidden(presenting_ && !menus_->presentation().showsSettings());
    menuBar()->setHidden(presenting_);
    statusBar()->setHidden(presenting_);
    compactControls_->setHidden(!sidebar_->isHidden());
    bottomControls_->setHidden(!presenting_);
    editButtons_->setHidden(presenting_);
    const std::optional<QString>& error = workspace_.document.readError();
    if (error)
        readError_->setText("This slide cannot be read.\n\n" + *error +
                            "\n\nIts file stays as it is. Correct it in a text editor, and come back to this slide.");
    readError_->setHidden(!error);
    rows_->setHidden(error.has_value());
    for (QWidget* controls : std::initializer_list<QWidget*>{sidebar_, playbackBar_, compactControls_})
        controls->setDisabled(error.has_value());
    notes_->editAction()->setDisabled(error || presenting_);
    if (error)
        notes_->editAction()->setChecked(false);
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
    if (presenting) {
        stateBeforePresenting_ = windowState();
        columnsBeforePresenting_ = columns_->sizes();
        banner_->say({});
    }
    notes_->editAction()->setChecked(false);
    notes_->setPresenting(presenting);
    playbackBar_->setPresenting(presenting);
    paneHeightPercent_ = 0;
    files_.slides().setPresenting(presenting);
    arrange();
    setWindowState(presenting ? Qt::WindowFullScreen : stateBeforePresenting_);
    enlargeForPresentation();
    plane_->setFocus();
}

double MainWindow::plotZoom() const {
    const QSize room = size().boundedTo(screen()->size());
    // A presentation has the same share of the screen at any resolution.
    if (presenting_)
        return std::max(1.0, std::round(std::min(room.height() / 54.0, room.width() / 90.0)) / 10);
    // A scaled display may leave little room, which a plot's words would fill. Its fine pixels keep smaller words
    // sharp.
    const double smallest = std::clamp(1 / devicePixelRatioF(), 0.7, 1.0);
    return std::clamp(std::floor(std::min(room.height() / 68.0, room.width() / 120.0)) / 10, smallest, 1.0);
}

void MainWindow::enlargeForPresentation() {
    const double zoom = plotZoom();
    QFont font = QApplication::font();
    if (presenting_)
        font.setPixelSize(qRound(14 * zoom));
    rows_->parentWidget()->setFont(font);
    if (presenting_)
        font.setPixelSize(qRound(12 * zoom));
    sidebar_->setFont(font);
    if (presenting_)
        font.setPixelSize(qRound(15 * zoom));
    lessonColumn_->setFont(font);
    workspace_.setAppearance(workspace_.style().theme, zoom);
    // Some controls take their size from the zoom.
    sidebar_->fitWidth();
    const int sideBefore = columnsBeforePresenting_.value(0);
    const int notesBefore = columnsBeforePresenting_.value(2) > 0 ? columnsBeforePresenting_.value(2) : notesWidth;
    const int notes = presenting_ ? width() * (sidebar_->isHidden() ? 29 : 25) / 100 : notesBefore;
    const int side = sidebar_->isHidden() ? 0 : std::max(sidebar_->minimumWidth(), presenting_ ? 0 : sideBefore);
    const int handles = columns_->handleWidth() * (int(side > 0) + int(!lessonColumn_->isHidden()));
    columns_->setSizes({side, width() - side - handles - (lessonColumn_->isHidden() ? 0 : notes), notes});
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    QMainWindow::resizeEvent(event);
    if (presenting_)
        enlargeForPresentation();
    else if (plotZoom() != workspace_.zoom())
        workspace_.setAppearance(workspace_.style().theme, plotZoom());
}

bool MainWindow::restoreUnsavedWork(const QString& lessonFolder) {
    if (!recovery_.restore(lessonFolder))
        return false;
    menus_->lessons().editSlides()->setChecked(files_.lesson().has_value());
    return true;
}

bool MainWindow::event(QEvent* event) {
    // Space presses the control that has the focus, and is the shortcut for playback only elsewhere.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        (qobject_cast<QAbstractButton*>(focusWidget()) || qobject_cast<QComboBox*>(focusWidget()))) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::keyPressEvent(QKeyEvent* event) {
    // A control that has no use for Escape gives the keys back to the plane.
    if (event->key() == Qt::Key_Escape)
        plane_->setFocus();
    else
        QMainWindow::keyPressEvent(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_.mayDropWork());
    if (!event->isAccepted())
        return;
    recovery_.discard();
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
