#include "ui/panes/pane.h"

namespace parasol {

Pane notesPane() {
    return {.name = {},
            .title = "Notes",
            .tooltip = "The scene's title and notes",
            .page = Pane::Page::Notes,
            .heightPercent = 24};
}

} // namespace parasol
