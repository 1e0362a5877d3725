// A parameter's slider, with its limits.
#pragma once

#include "ui/widgets/controls.h"

namespace parasol {

/// The limits stand under the slider's ends, where they can be typed over. Until then they follow the value's size.
class ParameterSlider : public QWidget {
public:
    ParameterSlider(Workspace& workspace, std::size_t index, ProblemLabel* problem);

private:
    double value() const;
    Interval limits();
    QWidget* limitField(double Interval::*end, ProblemLabel* problem);

    Workspace& workspace_;
    std::size_t index_;
    std::string name_;
    Interval usual_;
};

} // namespace parasol
