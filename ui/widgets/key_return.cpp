#include "ui/widgets/key_return.h"

#include "ui/canvases/plane_canvas.h"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPointer>

namespace parasol {
namespace {

class KeyReturn : public QObject {
public:
    KeyReturn(QWidget* field, std::function<bool()> isDone) : QObject(field), isDone_(std::move(isDone)) {}

    bool eventFilter(QObject* field, QEvent* event) override {
        if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
            return false;
        const int key = static_cast<QKeyEvent*>(event)->key();
        if (key != Qt::Key_Escape && key != Qt::Key_Return && key != Qt::Key_Enter)
            return false;
        auto* plane = static_cast<QWidget*>(field)->window()->findChild<PlaneCanvas*>();
        if (!plane)
            return false;
        if (event->type() == QEvent::KeyPress) {
            field->event(event);
            if (key == Qt::Key_Escape || isDone_())
                plane->setFocus();
        }
        // This also keeps Escape in a field from ending a presentation.
        event->accept();
        return true;
    }

private:
    std::function<bool()> isDone_;
};

} // namespace

void returnKeysToPlot(QWidget* field, std::function<bool()> isDone) {
    field->installEventFilter(new KeyReturn(field, std::move(isDone)));
}

void finishTyping() {
    const QPointer field = qobject_cast<QLineEdit*>(QApplication::focusWidget());
    if (!field || !field->isModified())
        return;
    field->clearFocus();
    // The editor of a cell or a label has closed by now, and any other field goes on.
    if (field && field->isVisible())
        field->setFocus();
}

} // namespace parasol
