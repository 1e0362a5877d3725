#pragma once

// One number of a tableau or a quadrature.

#include "ui/math/label.h"

#include <QLineEdit>

namespace parasol {

/// The TeX of a constant formula. Empty if it cannot be read, or has a function other than the square root.
QString texOfConstant(const QString& formula);

/// It shows its formula typeset, and as text while it has the focus.
class CoefficientCell : public QLineEdit {
public:
    CoefficientCell();

    void setFaulty(bool faulty);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void typeset();
    bool showsText() const { return hasFocus() || typeset_.isEmpty(); }

    tex::Label typeset_;
};

} // namespace parasol
