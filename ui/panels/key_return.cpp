#include "ui/panels/key_return.h"

#include "ui/canvases/plane_canvas.h"

#include <QKeyEvent>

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

} // namespace parasol
