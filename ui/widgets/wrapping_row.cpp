#include "ui/widgets/wrapping_row.h"

#include <QBoxLayout>

namespace parasol {
namespace {

/// Chooses its direction before it places anything. A tab bar that was squeezed even once would stay scrolled.
class WrappingLayout : public QBoxLayout {
public:
    WrappingLayout(Direction wrapped, QWidget* parent) : QBoxLayout(LeftToRight, parent), wrapped_(wrapped) {}

    void setGeometry(const QRect& room) override {
        const bool fits = count() < 2 || itemAt(1)->isEmpty() ||
                          itemAt(0)->sizeHint().width() + spacing() + itemAt(1)->sizeHint().width() <= room.width();
        if (const Direction wanted = fits ? LeftToRight : wrapped_; wanted != direction()) {
            setDirection(wanted);
            parentWidget()->updateGeometry();
        }
        QBoxLayout::setGeometry(room);
    }

private:
    Direction wrapped_;
};

} // namespace

WrappingRow::WrappingRow(QWidget* first, QWidget* second, Wrap wrap) {
    auto* box = new WrappingLayout(wrap == Wrap::Above ? QBoxLayout::BottomToTop : QBoxLayout::TopToBottom, this);
    box->setContentsMargins({});
    box->setSpacing(2);
    box->addWidget(first, 1, wrap == Wrap::Above ? Qt::AlignBottom : Qt::Alignment());
    box->addWidget(second, 0, Qt::AlignRight);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QSize WrappingRow::minimumSizeHint() const {
    return {std::max(layout()->itemAt(0)->minimumSize().width(), layout()->itemAt(1)->minimumSize().width()),
            layout()->minimumSize().height()};
}

} // namespace parasol
