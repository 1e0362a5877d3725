#include "ui/widgets/form.h"

#include <QEvent>
#include <QLabel>

namespace parasol {
namespace {

class NameLabel : public QLabel {
public:
    explicit NameLabel(const QString& text) : QLabel(text) { fitWidth(); }

protected:
    void changeEvent(QEvent* event) override {
        QLabel::changeEvent(event);
        if (event->type() == QEvent::FontChange)
            fitWidth();
    }

private:
    void fitWidth() { setFixedWidth(fontMetrics().horizontalAdvance("Magnify") + 2); }
};

} // namespace

Form::Form() : rows_(columnIn(this, {}, {}, 3)) {}

QWidget* Form::add(const QString& label, std::initializer_list<QWidget*> fields) {
    auto* row = new QWidget;
    QBoxLayout* line = rowIn(row, {});
    if (!label.isEmpty()) {
        auto* name = new NameLabel(label);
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
