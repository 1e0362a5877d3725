#include "ui/panels/form.h"

#include <QLabel>

namespace parasol {

Form::Form() : rows_(new QVBoxLayout(this)) {
    rows_->setContentsMargins({});
    rows_->setSpacing(3);
}

QWidget* Form::add(const QString& label, std::initializer_list<QWidget*> fields) {
    auto* row = new QWidget;
    auto* line = new QHBoxLayout(row);
    line->setContentsMargins({});
    if (!label.isEmpty()) {
        auto* name = new QLabel(label);
        name->setFixedWidth(fontMetrics().horizontalAdvance("Magnify") + 2);
        name->setToolTip((*fields.begin())->toolTip());
        name->setBuddy(*fields.begin());
        line->addWidget(name);
    }
    for (QWidget* field : fields)
        line->addWidget(field, 1);
    rows_->addWidget(row);
    return row;
}

} // namespace parasol
