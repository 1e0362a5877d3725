#include "ui/window/theme.h"

#include <QApplication>
#include <QToolTip>

namespace parasol {

void applyTheme(Theme theme) {
    const bool light = theme == Theme::Light;
    const PlotStyle plots{theme};
    const QColor window(light ? 0xf3f4f6U : 0x363a42U);
    QPalette palette(QColor(light ? 0xf6f7f8U : 0x474c56U), window);
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, plots.ink());
        palette.setColor(QPalette::Disabled, role, mixed(window, plots.ink(), 0.4));
    }
    palette.setColor(QPalette::Base, plots.paper());
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::PlaceholderText, plots.faded(plots.ink(), 0.5));
    palette.setColor(QPalette::Highlight, QColor(light ? 0x0072b2U : 0x2f7fc0U));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, plots.colour(0));
    palette.setColor(QPalette::BrightText, QColor(light ? 0xb3261eU : 0xff9a8cU));
    palette.setColor(QPalette::ToolTipBase, QColor(light ? 0xe1effaU : 0x23405aU));
    QApplication::setPalette(palette);
    // A menu of the plots' own dark colour would have no edge.
    QPalette menus = palette;
    menus.setColor(QPalette::Base, light ? plots.paper() : window);
    menus.setColor(QPalette::Disabled, QPalette::Light, menus.color(QPalette::Base));
    QApplication::setPalette(menus, "QMenu");
    QToolTip::setPalette(palette);
}

} // namespace parasol
