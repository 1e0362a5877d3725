#include "ui/panels/wrapping_row.h"

#include <QEvent>

namespace parasol {

WrappingRow::WrappingRow(QWidget* first, QWidget* second, Wrap wrap)
    : first_(first), second_(second), wrap_(wrap), box_(new QBoxLayout(QBoxLayout::LeftToRight, this)) {
    box_->setContentsMargins({});
    box_->setSpacing(2);
    box_->addWidget(first, 1, wrap == Wrap::Above ? Qt::AlignBottom : Qt::Alignment());
    box_->addWidget(second, 0, Qt::AlignRight);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QSize WrappingRow::minimumSizeHint() const {
    return {std::max(box_->itemAt(0)->minimumSize().width(), box_->itemAt(1)->minimumSize().width()),
            box_->minimumSize().height()};
}

bool WrappingRow::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        const bool fits = second_->isHidden() ||
                          first_->sizeHint().width() + box_->spacing() + second_->sizeHint().width() <= width();
        box_->setDirection(fits                   ? QBoxLayout::LeftToRight
                           : wrap_ == Wrap::Above ? QBoxLayout::BottomToTop
                                                  : QBoxLayout::TopToBottom);
    }
    return QWidget::event(event);
}

} // namespace parasol
