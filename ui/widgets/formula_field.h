#pragma once

// A field for a formula, which marks the place of a fault.

#include "core/formula/input_error.h"

#include <QPlainTextEdit>

namespace parasol {

/// One formula. It wraps and grows with its text, and can mark the place of an error.
class FormulaField : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit FormulaField(const QString& key);

    std::string formula() const { return toPlainText().toStdString(); }
    void setFormula(const std::string& text);

    /// Marks the problem's place if its key is this field's, and otherwise clears the mark.
    void mark(const std::optional<Problem>& problem);

signals:
    void typed();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fitHeight();

    bool setting_ = false;
};

} // namespace parasol
