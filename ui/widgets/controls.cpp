#include "ui/widgets/controls.h"

#include <QKeyEvent>

namespace parasol {
namespace {

class WheelGuard : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(watched)->hasFocus())
            return false;
        event->ignore();
        return true;
    }
};

} // namespace

void follow(Workspace& workspace, QObject* widget, const std::function<void()>& refresh) {
    QObject::connect(&workspace.document, &Document::changed, widget, refresh);
    refresh();
}

void explain(QWidget* widget, const QString& tooltip) {
    widget->setToolTip("<p>" + tooltip.toHtmlEscaped().replace(u'\n', "<br>") + "</p>");
    widget->setAccessibleDescription(tooltip);
}

void explain(QWidget* widget, const QString& name, const QString& tooltip) {
    widget->setObjectName(name);
    explain(widget, tooltip);
}

void ignoreWheelUnlessFocused(QWidget* widget) {
    widget->setFocusPolicy(Qt::StrongFocus);
    widget->installEventFilter(new WheelGuard(widget));
}

bool claimsUndo(const QEvent* event) {
    if (event->type() != QEvent::ShortcutOverride)
        return false;
    const auto* key = static_cast<const QKeyEvent*>(event);
    return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
}

QComboBox* choiceBox(Workspace& workspace, const char* name, const QString& tooltip,
                     const std::function<QStringList()>& items, const std::function<int()>& current,
                     const std::function<void(int)>& choose) {
    auto* box = new QComboBox;
    box->setAccessibleName(name);
    explain(box, name, tooltip);
    ignoreWheelUnlessFocused(box);
    QObject::connect(box, &QComboBox::activated, [=](int index) {
        choose(index);
        box->setCurrentIndex(current());
    });
    follow(workspace, box, [=, shown = QStringList()]() mutable {
        if (const QStringList now = items(); now != std::exchange(shown, now)) {
            // The policy is set late, since it builds the box's list, which is most of what a box costs.
            if (box->count() > 0 || box->isVisible())
                box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
            box->clear();
            box->addItems(now);
        }
        box->setCurrentIndex(current());
    });
    return box;
}

QComboBox* choiceBox(Workspace& workspace, const char* name, const QString& tooltip, const QStringList& items,
                     const std::function<int()>& current, const std::function<void(int)>& choose) {
    return choiceBox(
        workspace, name, tooltip, [items] { return items; }, current, choose);
}

QCheckBox* checkBox(Workspace& workspace, const QString& name, const QString& text, const QString& tooltip,
                    const std::function<bool()>& isOn, const std::function<void(bool)>& set) {
    auto* box = new QCheckBox(text);
    explain(box, name, tooltip);
    QObject::connect(box, &QCheckBox::clicked, set);
    follow(workspace, box, [box, isOn] { box->setChecked(isOn()); });
    return box;
}

QCheckBox* viewSwitch(Workspace& workspace, const QString& text, const QString& tooltip, ViewFlag flag) {
    return checkBox(
        workspace, text, text, tooltip, [&workspace, flag] { return flag.isOn(workspace.view()); },
        [&workspace, flag](bool on) { workspace.document.changeView([&](View& view) { flag.set(view, on); }); });
}

void ViewFlag::set(View& view, bool on) const {
    if (member_)
        view.*member_ = on;
    else if (on)
        view.layers.insert(layer_);
    else
        view.layers.erase(layer_);
}

QToolButton* textButton(const QString& text, const QString& tooltip, const std::function<void()>& action) {
    auto* button = new QToolButton;
    button->setText(text);
    explain(button, text, tooltip);
    QObject::connect(button, &QToolButton::clicked, button, action);
    return button;
}

ProblemLabel::ProblemLabel() {
    setObjectName("problem");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setForegroundRole(QPalette::BrightText);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    hide();
}

void ProblemLabel::say(const QString& message) {
    setText(message);
    setVisible(!message.isEmpty());
}

Fold::Fold(const QString& title, QWidget* content, Initially state) : heading_(new QToolButton), content_(content) {
    heading_->setText(title);
    heading_->setObjectName(title);
    heading_->setToolTip("Fold or unfold this part");
    heading_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    heading_->setIconSize({9, 9});
    heading_->setAutoRaise(true);
    QFont bold;
    bold.setBold(true);
    heading_->setFont(bold);
    heading_->setFocusPolicy(Qt::TabFocus);
    columnIn(this, {heading_, content}, {}, 0);
    connect(heading_, &QToolButton::clicked, this, [this] { setOpen(content_->isHidden()); });
    setOpen(state == Initially::Open);
}

void Fold::setOpen(bool open) {
    heading_->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
    if (content_->isHidden() == open)
        content_->setVisible(open);
}

} // namespace parasol
