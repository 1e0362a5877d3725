#pragma once

// An animation as an H.264 film, which ffmpeg encodes.

#include "ui/export/animation.h"
#include "ui/files/safe_file.h"

namespace parasol {

/// Returns a message if the encoding failed. A failed write shows when the file is committed.
std::optional<QString> writeMp4(Animation& animation, SafeFile& file);

/// Empty where ffmpeg is not installed.
QString ffmpegPath();

} // namespace parasol
