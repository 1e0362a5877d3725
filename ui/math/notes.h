#pragma once

// Notes as a plain value: Markdown with TeX, parsed once for the window, the handout and the copying of pictures.
// Nothing here needs a font or the GUI thread.

#include "ui/math/typesetter.h"

#include <QStringList>

namespace parasol::tex {

/// In characters. Laying out more would freeze the window.
constexpr qsizetype longestNotes = 100'000;

struct TextStyle {
    enum Trait { Bold = 1, Italic = 2, Code = 4, Underlined = 8, Struck = 16, Raised = 32, Lowered = 64 };

    QFlags<Trait> traits{};
    QString link{};
    std::optional<QRgb> colour{};

    bool operator==(const TextStyle&) const = default;
};

/// A part of a paragraph.
struct Inline {
    enum class Kind { Words, Formula, Picture, Unreadable };

    Kind kind = Kind::Words;
    QString text{};   ///< The words; a picture's description; otherwise what was typed.
    QString detail{}; ///< A formula's TeX; a picture's address; why something is unreadable.
    Mode mode = Mode::Inline;
    TextStyle style{};
};

/// What paragraphs stand in.
struct Container {
    enum class Kind { List, Quotation, Centred };

    Kind kind;
    QString longestMarker{};
};

struct Paragraph {
    enum class Kind { Text, Heading, Display, Code, Rule, Cell };

    Kind kind = Kind::Text;
    int level = 0; ///< Of a heading, from 1.
    int row = 0;   ///< A table is its cells, row by row.
    int column = 0;
    Qt::Alignment alignment = Qt::AlignLeft;
    std::vector<std::size_t> containers{}; ///< Indices into those of the notes, the outermost first.
    QString marker{};                      ///< The bullet or the number, if it begins an item of a list.
    std::vector<Inline> parts{};
};

struct Notes {
    std::vector<Paragraph> paragraphs;
    std::vector<Container> containers;
    QStringList hints; ///< Only those that belong to no one part.
};

Notes parseNotes(const QString& markdown);

/// The file that a picture's address names, decoded and relative to the lesson's folder. Empty for an address
/// elsewhere: on the network, absolute, or above the folder.
QString pictureFileOf(const QString& address);

/// Those of all pictures in the notes, each once.
QStringList pictureFilesIn(const QString& markdown);

} // namespace parasol::tex
