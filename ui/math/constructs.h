#pragma once

// How boxes are put together. The measures are those of TeX, from appendix G of D. E. Knuth's The TeXbook.

#include "ui/math/math_font.h"
#include "ui/math/symbols.h"

#include <span>

namespace parasol::tex {

enum class Size { Display, Text, Script, Smallest };

/// Of the type, in ems.
double scaleOf(Size size);
Size inScript(Size size);
Size inFraction(Size size);

struct Atom {
    Box box;
    Role role = Role::Ordinary;
    Scripts scripts = Scripts::Beside;
};

/// The atoms side by side with the spaces that their roles ask for, cut where a line may break.
std::vector<Box> piecesOf(std::vector<Atom> atoms, Size size);
Box rowOf(std::vector<Atom> atoms, Size size);

Box withScripts(const Atom& base, const std::optional<Box>& below, const std::optional<Box>& above, Size size);

enum class Bar { No, Yes };
Box fraction(const Box& numerator, const Box& denominator, Bar bar, Size size);
Box root(const Box& radicand, const Box& index, Size size);
Box withAccent(const Box& base, const Accent& accent, Size size);

enum class Side { Above, Below };
Box withLine(const Box& base, Side side, Size size);
Box withBrace(const Box& base, Side side, Size size);
Box framed(const Box& base, Size size);
Box struckOut(const Box& base, Slope slope, Size size);

/// An arrow that is long enough for what stands above and below it.
Box longArrow(char32_t arrow, const Box& below, const Box& above, Size size);

Box largeOperator(char32_t character, Size size);

/// A bracket about the axis, of a given height or for what it encloses. Zero gives an empty one.
Box bracket(char32_t character, double height, Size size);
Box bracketFor(char32_t character, const Box& inner, Size size);
Box inBrackets(char32_t left, const Box& inner, char32_t right, Size size);

struct GridLook {
    QString alignments;
    double columnGap;
    double rowGap;
    bool inPairs = false;             ///< The second column of each pair follows the first with no gap.
    std::vector<std::size_t> rules{}; ///< For each upright line, the number of columns on its left.
};

struct GridRow {
    std::vector<Box> cells{};
    std::optional<Box> tag{};        ///< The number of an equation.
    std::optional<Box> wordsAbove{}; ///< They begin at the left, whatever the columns are.
    int rulesAbove = 0;
};

/// Centred on the axis. A row with no cells only adds its rules.
Box grid(std::span<const GridRow> rows, const GridLook& look, Size size);

} // namespace parasol::tex
