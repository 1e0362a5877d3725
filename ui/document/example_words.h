#pragma once

// A built-in example's title and notes, kept only while they are true.

#include "core/scene/scene.h"

namespace parasol {

/// Keeps a built-in example's title and notes from staying on a scene that they no longer describe. A text counts as
/// the example's only while it is the same letter for letter, so whatever the user has touched stays.
class ExampleWords {
public:
    /// Removes from the edited scene what the edit has made untrue. A change of the kind of system starts from another
    /// example, whose words it takes if the user has none.
    void follow(const Scene& before, Scene& edited);

    bool known() const { return example_ != nullptr; }

private:
    const Scene* example_ = nullptr;
};

} // namespace parasol
