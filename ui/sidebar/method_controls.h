#pragma once

// The controls of what a scene sets for all its methods, and a method can set for itself.

#include "ui/widgets/number_field.h"

namespace parasol {

/// Where a control finds its value, and the edit that changes it.
template <class Value>
struct Setting {
    std::function<Value()> get;
    std::function<std::optional<Problem>(Value)> set;
};

/// A logarithmic slider, whose usual span moves by whole decades to hold a value outside it.
SliderField* positiveSlider(Workspace& workspace, const char* name, const QString& tooltip, ProblemLabel* problem,
                            SliderField::Span usual, const Setting<double>& setting);

/// In this and the next two, `reach` is the end of the tooltip, and says which methods the control acts on.
SliderField* stepSlider(Workspace& workspace, const char* name, const QString& reach, ProblemLabel* problem,
                        const Setting<double>& setting);
QComboBox* startBox(Workspace& workspace, const char* name, const QString& reach, const Setting<Start>& setting);

/// It stops at odd orders if they count for one of the methods, which are the scene's unless they are given.
SliderField* orderSlider(Workspace& workspace, const char* name, const QString& reach, ProblemLabel* problem,
                         const Setting<int>& setting, const std::function<std::vector<Method>()>& methods = {});

/// The buttons Midpoint, Trapezoidal and Both. None is down while the scene has other methods.
QWidget* ruleButtons(Workspace& workspace);

} // namespace parasol
