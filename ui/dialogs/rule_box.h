#pragma once

// The list of rules in a panel's card.

#include "ui/edits/rule_choices.h"
#include "ui/widgets/controls.h"

namespace parasol {

/// Open, it shows the families under their headings, and beside each rule what it is.
QComboBox* ruleBox(Workspace& workspace, const std::function<Method()>& method,
                   const std::function<void(const RuleEntry&)>& choose);

} // namespace parasol
