#include "ui/window/presentation.h"

#include "ui/widgets/layouts.h"
#include "ui/window/commands.h"

#include <QActionGroup>
#include <QEvent>
#include <QPainter>
#include <QStatusBar>

namespace parasol {
namespace {

/// Covers its parent until a click.
class BlankScreen : public QWidget {
public:
    explicit BlankScreen(QWidget* window) : QWidget(window) {
        setObjectName("blank screen");
        setCursor(Qt::BlankCursor);
        window->installEventFilter(this);
        hide();
    }

protected:
    void paintEvent(QPaintEvent*) override { QPainter(this).fillRect(rect(), Qt::black); }
    void mousePressEvent(QMouseEvent*) override { hide(); }

    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == QEvent::Resize)
            setGeometry(parentWidget()->rect());
        return false;
    }
};

struct ToolRow {
    Tool tool;
    const char* text;
    Qt::Key key;
    const char* meaning;
};

constexpr std::array<ToolRow, 6> toolRows{{
    {Tool::Edit, "&Edit", Qt::Key_V, "A click starts an orbit, and a drag moves a start, a label or the plot"},
    {Tool::Pointer, "&Pointer", Qt::Key_P,
     "A red dot for the room to follow. A click does nothing, but a start can be dragged"},
    {Tool::Pen, "Pe&n", Qt::Key_D, "Draw on the plots and the notes. E erases the ink, and so does the next slide"},
    {Tool::Label, "&Label", Qt::Key_T, "Click in the plane where the label is to stand"},
    {Tool::Arrow, "&Arrow", Qt::Key_R, "Drag in the plane, from the arrow's tail to its tip"},
    {Tool::Inset, "Magnified &Inset", Qt::Key_I, "Drag a box round the part of the plane that is to be enlarged"},
}};

} // namespace

Presentation::Presentation(QMainWindow& window, Workspace& workspace, SceneFiles& files)
    : window_(window), workspace_(workspace), files_(files), blank_(new BlankScreen(&window)) {
    connect(&workspace.document, &Document::opened, this, [this] { setBlank(false); });
}

void Presentation::addViewCommands(QMenu* menu) {
    on_ = addCommand(window_, menu, "P&resentation", Qt::Key_F5, [this] {
        setBlank(false);
        workspace_.setTool(isOn() ? Tool::Pointer : Tool::Edit);
        emit toggled(isOn());
    });
    on_->setCheckable(true);
    // Some clickers start a show with this.
    on_->setShortcuts({Qt::Key_F5, Qt::SHIFT | Qt::Key_F5});
    withSettings_ =
        addCommand(window_, menu, "&Settings in the Presentation", Qt::Key_S, [this] { emit settingsToggled(); });
    withSettings_->setCheckable(true);
    const auto whileOn = [this](const QString& text, const QList<QKeySequence>& keys,
                                const std::function<void()>& action) {
        QAction* command = addCommand(window_, nullptr, text, {}, action);
        command->setShortcuts(keys);
        command->setEnabled(false);
        // A method's open card keeps the arrows for its own fields.
        const auto enable = [this, command] { command->setEnabled(isOn() && !workspace_.editedMethod()); };
        connect(on_, &QAction::toggled, command, enable);
        connect(&workspace_, &Workspace::editedMethodChanged, command, enable);
    };
    whileOn("Leave the Presentation", {Qt::Key_Escape},
            [this] { blank_->isHidden() ? on_->trigger() : setBlank(false); });
    whileOn("Next Slide, in a Presentation", {Qt::Key_Right, Qt::Key_Down}, [this] { files_.moveInLesson(1); });
    whileOn("Previous Slide, in a Presentation", {Qt::Key_Left, Qt::Key_Up}, [this] { files_.moveInLesson(-1); });
    // Many clickers send a full stop for this.
    whileOn("Blank the Screen, in a Presentation", {Qt::Key_B, Qt::Key_Period},
            [this] { setBlank(blank_->isHidden()); });
}

void Presentation::addToolCommands(QMenu* menu) {
    auto* group = new QActionGroup(this);
    for (const ToolRow& row : toolRows) {
        QAction* command = addCommand(window_, menu, row.text, row.key, [this, &row] {
            workspace_.setTool(row.tool);
            window_.statusBar()->showMessage(row.meaning, 6000);
        });
        command->setCheckable(true);
        command->setChecked(row.tool == workspace_.tool());
        command->setToolTip(QString("%1 (%2)").arg(row.meaning, QKeySequence(row.key).toString()));
        group->addAction(command);
        connect(&workspace_, &Workspace::toolChanged, command,
                [this, command, &row] { command->setChecked(workspace_.tool() == row.tool); });
        if (row.tool <= Tool::Pen)
            lastingTools_ << command;
    }
    addCommand(window_, menu, "E&rase the Ink", Qt::Key_E, [this] { emit workspace_.inkErased(); });
}

QWidget* Presentation::buildToolButtons() const {
    auto* buttons = new QWidget;
    QBoxLayout* row = rowIn(buttons, {}, {6, 0, 4, 0}, 0);
    for (QAction* tool : lastingTools_) {
        QToolButton* button = buttonFor(tool);
        button->setAutoRaise(true);
        row->addWidget(button);
    }
    return buttons;
}

void Presentation::setBlank(bool blank) {
    blank_->setVisible(blank);
    blank_->raise();
}

} // namespace parasol
