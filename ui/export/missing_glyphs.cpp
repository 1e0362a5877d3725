#include "ui/export/missing_glyphs.h"

#include <QGlyphRun>
#include <QTextLayout>

#include <set>

namespace parasol {
namespace {

/// Only shaping tries every fallback font, and knows the characters that need no glyph.
bool isDrawnAsBox(const QString& character, const QFont& font) {
    QTextLayout layout(character, font);
    layout.beginLayout();
    layout.createLine();
    layout.endLayout();
    return std::ranges::any_of(layout.glyphRuns(), [](const QGlyphRun& run) { return run.glyphIndexes().contains(0); });
}

} // namespace

QStringList glyphWarnings(const QString& text, const QFont& font) {
    constexpr qsizetype mostNamed = 8;
    const std::u32string characters = text.toStdU32String();
    QStringList missing;
    for (const char32_t code : std::set(characters.begin(), characters.end())) {
        const QString character = QString::fromUcs4(&code, 1);
        // A label leaves these out.
        const bool dropped =
            QChar::category(code) == QChar::Other_Control || QChar::isSurrogate(code) || QChar::isNonCharacter(code);
        if (!dropped && !QChar::isSpace(code) && isDrawnAsBox(character, font))
            missing << QString("%1 (U+%2)").arg(character, QString::number(code, 16).toUpper().rightJustified(4, u'0'));
    }
    if (missing.empty())
        return {};
    return {"no installed font has " + missing.mid(0, mostNamed).join(", ") +
            (missing.size() > mostNamed ? " and more" : "") + "; install one that does, or use other characters"};
}

} // namespace parasol
