#pragma once

#include "core/accuracy/convergence.h"
#include "core/accuracy/cost.h"
#include "tests/support/checks.h"
#include "ui/canvases/plane_canvas.h"
#include "ui/panes/pane.h"
#include "ui/studies/section_study.h"
#include "ui/window/main_window.h"

#include <QComboBox>
#include <QTemporaryDir>

namespace parasol::test {

/// The study that a pane keeps to its own file.
template <class Value>
const StudyOf<Value>& studyOfPane(const char* name) {
    return static_cast<const StudyOf<Value>&>(
        *std::ranges::find(panes(), PaneName{name}, &Pane::name)->needs.studies.at(0));
}

/// A real window with settings of its own, and a user's hands.
class WindowDriver {
public:
    explicit WindowDriver(const QString& source = {});

    template <class Widget>
    Widget* find(const QString& name) {
        const QList<Widget*> all = window->findChildren<Widget*>(name);
        const auto visible = std::ranges::find_if(all, [](Widget* widget) { return widget->isVisible(); });
        if (all.empty())
            qFatal("There is no widget named %s", qPrintable(name));
        return visible == all.end() ? all.front() : *visible;
    }

    Workspace& workspace() const { return window->workspace(); }
    const Scene& scene() const { return workspace().scene(); }
    const View& view() const { return workspace().view(); }

    /// Waits until all is computed and painted.
    [[nodiscard]] bool settle() const;

    QPoint at(QPointF point, std::size_t panel = 0) const { return plane->toWidget(panel, point).toPoint(); }
    void click(QPointF point, Qt::KeyboardModifiers modifiers = {}) const;
    void moveWithButton(QPoint to) const;
    void drag(QPointF from, QPointF to) const;
    void clickTitle(std::size_t panel) const;
    void wheel(QPoint position, int notches) const;
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const;
    static void clickInMenu(QMenu* menu, QAction* action);
    /// Chooses the menus' command of this name.
    void command(const QString& name) const;
    void clickOn(const QString& button);
    /// Fails the test unless the list has this entry, and shows it afterwards.
    void choose(const QString& box, int index);
    void showPane(const PaneName& pane);

    /// Replaces the field's text, key by key, and presses Enter.
    void type(const QString& field, const QString& text);

    /// The text of the visible messages beside fields.
    QString problems() const;

    /// Presses this button of the next question, once it is asked.
    static void answerNext(int standardButton);

    /// The line above the plane.
    QString banner() { return find<Banner>("banner")->text(); }

    QTemporaryDir folder;
    std::unique_ptr<MainWindow> window;
    PlaneCanvas* plane = nullptr;
};

} // namespace parasol::test
