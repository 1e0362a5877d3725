#pragma once

// Rows and columns of widgets, each made in one call.

#include <QBoxLayout>

namespace parasol {

struct LayoutItem {
    LayoutItem(QWidget* own, int ownStretch = 0) : widget(own), stretch(ownStretch) {}
    LayoutItem(QLayout* own) : layout(own) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretch = 0;
};

/// A layout that goes into another one has a null parent. A spacing of −1 is the style's.
QBoxLayout* rowIn(QWidget* parent, std::initializer_list<LayoutItem> items, QMargins margins = {}, int spacing = -1);
QBoxLayout* columnIn(QWidget* parent, std::initializer_list<LayoutItem> items, QMargins margins = {}, int spacing = -1);

} // namespace parasol
