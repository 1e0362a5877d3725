#include "ui/widgets/layouts.h"

namespace parasol {
namespace {

QBoxLayout* filled(QBoxLayout* box, std::initializer_list<LayoutItem> items, QMargins margins, int spacing) {
    box->setContentsMargins(margins);
    box->setSpacing(spacing);
    for (const LayoutItem& item : items)
        item.widget ? box->addWidget(item.widget, item.stretch) : box->addLayout(item.layout);
    return box;
}

} // namespace

QBoxLayout* rowIn(QWidget* parent, std::initializer_list<LayoutItem> items, QMargins margins, int spacing) {
    return filled(new QHBoxLayout(parent), items, margins, spacing);
}

QBoxLayout* columnIn(QWidget* parent, std::initializer_list<LayoutItem> items, QMargins margins, int spacing) {
    return filled(new QVBoxLayout(parent), items, margins, spacing);
}

} // namespace parasol
