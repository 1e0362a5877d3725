// The layers that the sidebar has no switch for, as the entries of a menu.
#pragma once

#include "ui/widgets/controls.h"

class QMenu;

namespace parasol {

/// Each entry follows the document, and hides where the system has no such layer.
void addLayerEntries(QMenu& menu, Workspace& workspace);

QAction* addViewSwitch(QMenu& menu, Workspace& workspace, const QString& text, const QString& tooltip, ViewFlag flag);

} // namespace parasol
