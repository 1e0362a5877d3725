#pragma once

// Rows of a label and its fields.

#include "ui/widgets/layouts.h"

#include <QWidget>

namespace parasol {

/// The labels line up from one form to the next.
class Form : public QWidget {
public:
    Form();

    /// Returns the row. The label takes the tooltip of the first field.
    QWidget* add(const QString& label, std::initializer_list<QWidget*> fields);
    void add(QWidget* widget) { rows_->addWidget(widget); }

private:
    QBoxLayout* rows_;
};

} // namespace parasol
