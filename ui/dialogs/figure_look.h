#pragma once

// The rows of the export dialog whose choices are saved with the scene.

#include "ui/dialogs/plot_editor.h"

namespace parasol {

/// `edit` is to open the editor of a part of the figure's first plot.
void addFigureLook(QFormLayout& form, Workspace& workspace, ProblemLabel* problem,
                   const std::function<void(Canvas::Part)>& edit);

} // namespace parasol
