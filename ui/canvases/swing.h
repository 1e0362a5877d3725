#pragma once

// The small pendulum that swings with the playback.

#include "ui/workspace/workspace.h"

#include <QWidget>

namespace parasol {

/// The selected orbit as a real pendulum: the discrete one at the present step, and the exact one behind it.
class Swing : public QWidget {
public:
    explicit Swing(Workspace& workspace);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Workspace& workspace_;
};

} // namespace parasol
