#pragma once

// The scene's settings, beside the plane or in one row for a presentation.

#include "ui/workspace/workspace.h"

#include <QScrollArea>

namespace parasol {

/// Every setting of the scene and of the plane's layers.
class Sidebar : public QScrollArea {
public:
    explicit Sidebar(Workspace& workspace);

    /// After a change of its font.
    void fitWidth();
};

/// The rule and h alone, in one row, for a presentation.
QWidget* compactControls(Workspace& workspace);

} // namespace parasol
