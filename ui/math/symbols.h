#pragma once

// What the typesetter knows by name, as data.

#include <QString>

#include <optional>

namespace parasol::tex {

/// What a piece is to its neighbours, which decides the space between them.
enum class Role { Ordinary, Operator, Binary, Relation, Opening, Closing, Punctuation, Inner, Space };

enum class Alphabet { Usual, Upright, Italic, Bold, BoldItalic, Script, Blackboard, Fraktur, Sans, Typewriter };

struct Symbol {
    char32_t character;
    Role role;
};

/// Names are given without their backslash.
std::optional<Symbol> symbolNamed(QStringView name);

/// A character as it is typed: a hyphen is a minus.
Symbol symbolFor(char32_t character);

/// The letter or digit of that alphabet in Unicode's mathematical blocks, or else the character itself.
char32_t inAlphabet(char32_t character, Alphabet alphabet);
std::optional<Alphabet> alphabetNamed(QStringView name);

struct Accent {
    char32_t mark; ///< A combining character.
    bool grows = false;
};

std::optional<Accent> accentNamed(QStringView name);

/// An accent of text, as in Poincar\'e, on its letter.
std::optional<QChar> accentedLetter(QStringView accent, QStringView letter);

/// In ems.
std::optional<double> spaceNamed(QStringView name);

/// Where an operator takes its scripts in a display.
enum class Scripts { Beside, AboveAndBelow };

std::optional<Scripts> functionNamed(QStringView name);

/// An environment that sets its cells in a grid.
struct Grid {
    const char* alignments; ///< One of l, c and r for each column; the list repeats.
    char32_t left = 0;
    char32_t right = 0;
    bool isDisplay = false; ///< Its cells are parts of displayed equations, and not entries.
};

std::optional<Grid> gridNamed(QStringView name);

} // namespace parasol::tex
