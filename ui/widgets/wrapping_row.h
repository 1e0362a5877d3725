#pragma once

// A row of controls that takes two lines on a narrow screen.

#include <QWidget>

namespace parasol {

/// Two widgets side by side, or one above the other where both would not have the width that they ask for. The window
/// can then be as narrow as the wider of the two allows. Side by side, the first takes the room that is left.
class WrappingRow : public QWidget {
public:
    /// Where the second goes when it needs a line of its own.
    enum class Wrap { Below, Above };

    WrappingRow(QWidget* first, QWidget* second, Wrap wrap = Wrap::Below);

    QSize minimumSizeHint() const override;
};

} // namespace parasol
