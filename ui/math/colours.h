#pragma once

// The colours of \color and \textcolor.

#include <QColor>

#include <optional>

namespace parasol::tex {

/// A name of CSS, #rrggbb or a mixture such as red!50!black. With the model rgb, RGB, gray or HTML it takes numbers.
std::optional<QRgb> colourNamed(QStringView name, QStringView model = {});

/// Writers choose colours for white paper. Beside light text, and so on a dark ground, the colour is made lighter.
QColor legibleBeside(const QColor& text, QRgb colour);

} // namespace parasol::tex
