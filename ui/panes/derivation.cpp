#include "ui/panes/pane.h"

namespace parasol {

Pane derivationPane() {
    return {.name = {"derivation"},
            .title = "Derivation",
            .tooltip = "From the discrete to the modified Lagrangian, as formulas",
            .page = Pane::Page::Derivation,
            .heightPercent = 52};
}

} // namespace parasol
