#pragma once

// The rows of the export dialog whose choices are saved with the scene.

#include "ui/dialogs/plot_editor.h"

namespace parasol {

/// The buttons call `edit` to open the editor for a part of the figure's first plot.
void addFigureLook(QFormLayout& form, Workspace& workspace, ProblemLabel* problem,
                   const std::function<void(Canvas::Part)>& edit);

} // namespace parasol
