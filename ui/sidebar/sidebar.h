#pragma once

// The scene's settings, beside the plane or in one row for a presentation.

#include "ui/workspace/workspace.h"

#include <QScrollArea>

namespace parasol {

/// Every setting of the scene and of the plane's layers.
class Sidebar : public QScrollArea {
public:
    explicit Sidebar(Workspace& workspace);

    /// Fits the width to the content. It must be called after a change of the font.
    void fitWidth();
};

/// A row with only the rule and h, for a presentation.
QWidget* compactControls(Workspace& workspace);

} // namespace parasol
