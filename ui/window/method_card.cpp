#include "ui/window/method_card.h"

#include "ui/canvases/plane_canvas.h"
#include "ui/dialogs/method_editor.h"

#include <QEvent>

namespace parasol {
namespace {

/// Beside or under the plots, for a change is made to be watched: the edited panel matters most, and then the others.
QPoint bestPlace(QSize size, const std::vector<QRect>& panels, std::size_t edited, const QRect& plane,
                 const QRect& room) {
    const QRect own = panels.at(edited);
    constexpr int gap = 4;
    // A slide's notes are at the top there, and its buttons at the very bottom.
    constexpr int slideButtons = 64;
    const QPoint lowOnTheRight(plane.right() + gap, room.bottom() - size.height() - slideButtons);
    std::vector<QRect> places;
    for (const QPoint corner :
         {QPoint(plane.left() - size.width() - gap, own.top()), lowOnTheRight,
          QPoint(own.center().x() - size.width() / 2, plane.bottom() + gap),
          QPoint(own.left() - size.width() - gap, own.top()), QPoint(own.right() + gap, own.top())})
        places.emplace_back(QPoint(std::max(room.left(), std::min(corner.x(), room.right() - size.width())),
                                   std::max(room.top(), std::min(corner.y(), room.bottom() - size.height()))),
                            size);
    const auto hidden = [&](const QRect& place) {
        const auto overlap = [&place](const QRect& other) {
            return (place & other).width() * (place & other).height();
        };
        int area = 10 * overlap(own);
        for (const QRect& panel : panels)
            area += overlap(panel);
        return area;
    };
    return std::ranges::min(places, {}, hidden).topLeft();
}

} // namespace

MethodCard::MethodCard(Workspace& workspace, PlaneCanvas& plane) : workspace_(workspace), plane_(plane) {
    connect(&workspace, &Workspace::editedMethodChanged, this, &MethodCard::follow);
    plane.installEventFilter(this);
}

MethodCard::~MethodCard() {
    // The editors refer to the workspace, and the window as their parent would end them only after it.
    for (QFrame* editor : plane_.window()->findChildren<QFrame*>("method editor")) {
        const QList<QLineEdit*> fields = editor->findChildren<QLineEdit*>();
        for (QLineEdit* field : fields)
            field->blockSignals(true);
        delete editor;
    }
}

void MethodCard::follow() {
    const std::optional<std::size_t> index = workspace_.editedMethod();
    if (editor_ && editor_->index() != index) {
        // It may be in the midst of a click on one of its own buttons.
        MethodEditor* closed = std::exchange(editor_, nullptr);
        plane_.setFocus();
        closed->hide();
        closed->deleteLater();
    }
    if (!index)
        return;
    if (!editor_) {
        editor_ = new MethodEditor(workspace_, *index, plane_.window());
        editor_->show();
        place();
    }
    editor_->setFocus();
}

void MethodCard::place() {
    const std::size_t count = plane_.frames().size();
    if (!editor_ || editor_->index() >= count)
        return;
    const QWidget* window = plane_.window();
    const QPoint origin = plane_.mapTo(window, QPoint());
    std::vector<QRect> panels;
    for (std::size_t panel = 0; panel < count; ++panel)
        panels.push_back((plane_.panelRect(panel) | plane_.titleRect(panel)).translated(origin));
    editor_->move(bestPlace(editor_->size(), panels, editor_->index(), plane_.rect().translated(origin),
                            window->rect().adjusted(2, 2, -2, -2)));
}

bool MethodCard::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize && editor_ && !workspace_.document.inGesture())
        QTimer::singleShot(0, this, &MethodCard::place);
    return false;
}

} // namespace parasol
