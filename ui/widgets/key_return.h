#pragma once

// Ends the typing in a field, and gives the keyboard focus back to the plane.

#include <QWidget>

#include <functional>

namespace parasol {

/// Once the field has dealt with Escape, or with Enter and `isDone` then says so, the plane gets the keyboard back, so
/// that Space, G and the other plain keys are commands again. It does nothing in a window that has no plane.
void returnKeysToPlot(QWidget* field, std::function<bool()> isDone);

/// Has the field in which the user is typing take its text, as it does when it is left. Otherwise that text would be
/// missing from a saved file, or would land in the next scene.
void finishTyping();

} // namespace parasol
