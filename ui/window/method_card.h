#pragma once

// Shows the editor of a method in the window, where it hides the least.

#include "ui/workspace/workspace.h"

#include <QPointer>

namespace parasol {

class MethodEditor;
class PlaneCanvas;

/// Opens, moves and closes the editor as the workspace's edited method changes.
class MethodCard : public QObject {
public:
    MethodCard(Workspace& workspace, PlaneCanvas& plane);
    ~MethodCard() override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void follow();
    void place();

    Workspace& workspace_;
    PlaneCanvas& plane_;
    QPointer<MethodEditor> editor_;
};

} // namespace parasol
