#pragma once

// An animation as a GIF, with one palette for all frames.

#include "ui/export/animation.h"
#include "ui/files/safe_file.h"

namespace parasol {

/// Returns a message if the encoding failed. A failed write shows when the file is committed.
std::optional<QString> writeGif(Animation& animation, SafeFile& file);

} // namespace parasol
