#pragma once

// What a method is, in a line of words and in formulas.

#include "core/integrators/method.h"
#include "ui/math/label.h"

#include <QWidget>

namespace parasol {

/// The formulas name the numbers as the grid of coefficients does, which stands under them.
class MethodDescription : public QWidget {
public:
    MethodDescription();

    void describe(const Method& method);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void layOut();

    QStringList paragraphs_;
    std::vector<tex::Label> labels_;
};

} // namespace parasol
