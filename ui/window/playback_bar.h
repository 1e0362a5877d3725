#pragma once

// The controls of the clock.

#include "ui/workspace/workspace.h"

#include <QAction>
#include <QWidget>

namespace parasol {

/// Play, step, scrub, speed, loop and trail. Its actions also serve the menu.
class PlaybackBar : public QWidget {
public:
    explicit PlaybackBar(Workspace& workspace);

    /// A presentation leaves out the trail, the loop and the speed.
    void setPresenting(bool presenting);

private:
    void paintIcons();

    Workspace& workspace_;
    QWidget* options_;
};

} // namespace parasol
