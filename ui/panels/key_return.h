#pragma once

// The way back for the keyboard, from a field to the plane.

#include <QWidget>

#include <functional>

namespace parasol {

/// Once the field has dealt with Escape, or with Enter and `isDone` then says so, the plane gets the keyboard back, so
/// that Space, G and the other plain keys are commands again. It does nothing in a window that has no plane.
void returnKeysToPlot(QWidget* field, std::function<bool()> isDone);

} // namespace parasol
