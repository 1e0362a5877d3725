#pragma once

#include "ui/math/dollars.h"
#include "ui/math/notes_document.h"

#include <algorithm>
#include <cmath>

namespace parasol::test {

/// Any bytes give finite boxes or a hint, as a formula and within notes. It needs a QGuiApplication.
inline bool texReaderHolds(std::string_view bytes) {
    const QString text = QString::fromUtf8(bytes);
    const tex::Formula formula = tex::typeset(text, bytes.size() % 2 == 0 ? tex::Mode::Inline : tex::Mode::Display);
    const auto isFinite = [](const tex::Box& box) {
        const QRectF bounds = box.outline().controlPointRect();
        return std::isfinite(box.width + box.height() + bounds.left() + bounds.top() + bounds.width() +
                             bounds.height());
    };
    tex::NotesDocument notes;
    notes.setNotes(text, {}, text);
    return formula.pieces.empty() != formula.problem.isEmpty() && std::ranges::all_of(formula.pieces, isFinite);
}

} // namespace parasol::test
