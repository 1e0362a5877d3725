#include "ui/math/constructs.h"

#include <algorithm>
#include <array>

namespace parasol::tex {
namespace {

constexpr double axisHeight = 0.25;
constexpr double xHeight = 0.431;
constexpr double thickness = 0.045;
constexpr double emptyBracket = 0.12;

/// In eighteenths of an em, by the role on the left and that on the right. A letter is a space that scripts leave out.
double spaceBetween(Role left, Role right, Size size) {
    constexpr std::array<std::string_view, 8> table{"03de000c", "330e000c", "dd00d00d", "ee00e00e",
                                                    "00000000", "03de000c", "cc0ccccc", "c3dec0cc"};
    const char entry = table.at(std::size_t(left)).at(std::size_t(right));
    const int eighteenths = entry <= '9' ? entry - '0' : size >= Size::Script ? 0 : entry - 'a' + 1;
    return eighteenths / 18.0 * scaleOf(size);
}

/// A sign with nothing to join on one side is part of its term.
void settleSigns(std::vector<Atom>& atoms) {
    Atom* before = nullptr;
    for (Atom& atom : atoms) {
        if (atom.role == Role::Space)
            continue;
        const bool afterTerm =
            before && (before->role == Role::Ordinary || before->role == Role::Closing || before->role == Role::Inner);
        if (atom.role == Role::Binary && !afterTerm)
            atom.role = Role::Ordinary;
        if (before && before->role == Role::Binary &&
            (atom.role == Role::Relation || atom.role == Role::Closing || atom.role == Role::Punctuation))
            before->role = Role::Ordinary;
        before = &atom;
    }
    if (before && before->role == Role::Binary)
        before->role = Role::Ordinary;
}

Box onAxis(const Box& box, Size size) {
    return box.lowered((box.ascent - box.descent) / 2 - axisHeight * scaleOf(size));
}

Box stacked(const Box& base, const std::optional<Box>& below, const std::optional<Box>& above, double gap) {
    Box box{.width = std::max({base.width, below ? below->width : 0, above ? above->width : 0})};
    const auto centred = [&box](const Box& part, double y) { box.place(part, (box.width - part.width) / 2, y); };
    centred(base, 0);
    if (below)
        centred(*below, base.descent + gap + below->ascent);
    if (above)
        centred(*above, -base.ascent - gap - above->descent);
    return box;
}

} // namespace

double scaleOf(Size size) {
    // A little larger than in print, since the same formula has to be read on a screen.
    return size == Size::Script ? 0.73 : size == Size::Smallest ? 0.58 : 1;
}

Size inScript(Size size) {
    return size >= Size::Script ? Size::Smallest : Size::Script;
}

Size inFraction(Size size) {
    return size == Size::Display ? Size::Text : inScript(size);
}

std::vector<Box> piecesOf(std::vector<Atom> atoms, Size size) {
    settleSigns(atoms);
    std::vector<Box> pieces(1);
    std::optional<Role> before;
    bool afterWideSpace = false;
    for (const Atom& atom : atoms) {
        if (atom.role == Role::Space) {
            pieces.back().width += atom.box.width;
            afterWideSpace = atom.box.width >= 1;
            continue;
        }
        if (before)
            pieces.back().width += spaceBetween(*before, atom.role, size);
        // A displayed line begins with its sign, and one within a sentence ends with it.
        const Role joint = size == Size::Display ? atom.role : before.value_or(Role::Ordinary);
        if (before && before != atom.role && (afterWideSpace || joint == Role::Binary || joint == Role::Relation))
            pieces.emplace_back();
        pieces.back().append(atom.box);
        before = atom.role;
        afterWideSpace = false;
    }
    return pieces;
}

Box rowOf(std::vector<Atom> atoms, Size size) {
    if (atoms.size() == 1)
        return std::move(atoms.front().box);
    Box row;
    for (const Box& piece : piecesOf(std::move(atoms), size))
        row.append(piece);
    return row;
}

Box withScripts(const Atom& base, const std::optional<Box>& below, const std::optional<Box>& above, Size size) {
    const double scale = scaleOf(size);
    if (base.scripts == Scripts::AboveAndBelow)
        return stacked(base.box, below, above, 0.16 * scale);
    const bool character = base.box.accentAt.has_value();
    double up =
        std::max(character ? 0 : base.box.ascent - 0.27 * scale, (size == Size::Display ? 0.413 : 0.363) * scale);
    double down = std::max(character ? 0 : base.box.descent + 0.035 * scale, (above ? 0.247 : 0.16) * scale);
    if (above)
        up = std::max(up, above->descent + xHeight / 4 * scale);
    if (below)
        down = std::max(down, above ? above->descent - up + below->ascent + 4 * thickness * scale
                                    : below->ascent - 0.8 * xHeight * scale);
    Box box;
    box.place(base.box, 0);
    if (below)
        box.place(*below, base.box.width - base.box.overhang, down);
    if (above)
        box.place(*above, base.box.width, -up);
    box.width += 0.05 * scale;
    return box;
}

Box fraction(const Box& numerator, const Box& denominator, Bar bar, Size size) {
    const double scale = scaleOf(size);
    const bool display = size == Size::Display;
    const double axis = axisHeight * scale;
    const double line = thickness * scale;
    const double clearance = (display ? 3.5 : 2) * line;
    const double inner = std::max(numerator.width, denominator.width) + 0.08 * scale;
    Box box{.width = inner + 2 * emptyBracket * scale};
    box.place(numerator, (box.width - numerator.width) / 2,
              -std::max((display ? 0.677 : 0.394) * scale, axis + clearance + numerator.descent));
    box.place(denominator, (box.width - denominator.width) / 2,
              std::max((display ? 0.686 : 0.345) * scale, denominator.ascent + clearance - axis));
    if (bar == Bar::Yes)
        box.place(rule(inner, line), emptyBracket * scale, line / 2 - axis);
    return box;
}

Box root(const Box& radicand, const Box& index, Size size) {
    const double scale = scaleOf(size);
    // That of the sign's own stroke, which the bar continues.
    const double line = 0.04 * scale;
    const double needed = radicand.height() + line + (size == Size::Display ? 0.15 : 0.07) * scale;
    const Box sign = glyphOfHeight(U'√', needed / scale).scaled(scale, scale);
    const double top = radicand.descent - needed - (sign.height() - needed) / 2;
    const double left = std::max(0.0, index.width - 0.45 * scale);
    Box box;
    box.place(sign, left, top + sign.ascent);
    box.place(index, left + 0.45 * scale - index.width, top + 0.4 * sign.height() - index.descent);
    box.place(rule(radicand.width + 0.06 * scale, line), left + sign.width - 0.01 * scale, top + line);
    box.place(radicand, left + sign.width);
    box.ascent += line;
    return box;
}

Box withAccent(const Box& base, const Accent& accent, Size size) {
    const double scale = scaleOf(size);
    Box mark =
        (accent.grows ? glyphOfWidth(accent.mark, 0.75 * base.width / scale) : glyph(accent.mark)).scaled(scale, scale);
    mark.width = 0;
    Box box = base;
    box.place(mark, base.accentAt.value_or(base.width / 2) - mark.outline().boundingRect().center().x(),
              -std::max(0.0, base.ascent - 0.45 * scale));
    box.width = base.width;
    return box;
}

Box withLine(const Box& base, Side side, Size size) {
    const double line = thickness * scaleOf(size);
    Box box;
    box.place(base, 0);
    box.place(rule(base.width, line), 0, side == Side::Above ? -base.ascent - 3 * line : base.descent + 4 * line);
    return box;
}

Box withBrace(const Box& base, Side side, Size size) {
    const double scale = scaleOf(size);
    const Box brace = glyphOfWidth(side == Side::Above ? U'⏞' : U'⏟', base.width / scale).scaled(scale, scale);
    return side == Side::Above ? stacked(base, {}, brace, 0.1 * scale) : stacked(base, brace, {}, 0.1 * scale);
}

Box framed(const Box& base, Size size) {
    const double line = thickness * scaleOf(size);
    const double padding = 6 * line;
    const Box across = rule(base.width + 2 * padding, line);
    const Box up = rule(line, base.height() + 2 * padding);
    Box box;
    box.place(base, padding);
    box.place(across, 0, base.descent + padding);
    box.place(across, 0, line - base.ascent - padding);
    box.place(up, 0, base.descent + padding);
    box.place(up, across.width - line, base.descent + padding);
    return box;
}

Box struckOut(const Box& base, Slope slope, Size size) {
    const double beyond = 0.1 * scaleOf(size);
    Box box;
    box.place(base, 0);
    box.place(diagonal(base.width, base.height() + 2 * beyond, thickness * scaleOf(size), slope), 0,
              base.descent + beyond);
    return box;
}

Box longArrow(char32_t arrow, const Box& below, const Box& above, Size size) {
    const double scale = scaleOf(size);
    // That of the sign's own shaft, which the rule continues.
    const double line = 0.04 * scale;
    const Box sign = glyph(arrow).scaled(scale, scale);
    const double extra = std::max(0.0, std::max(below.width, above.width) + 0.7 * scale - sign.width);
    const double middle = -axisHeight * scale;
    const bool doubled = arrow == U'⇒' || arrow == U'⇐';
    Box box;
    if (doubled || arrow == U'↔' || arrow == U'↦') {
        box = glyphOfWidth(arrow, (sign.width + extra) / scale).scaled(scale, scale);
    } else {
        box.place(sign, arrow == U'←' ? 0 : extra);
        box.place(rule(extra + sign.width / 4, line), arrow == U'←' ? 0.7 * sign.width : 0.05 * sign.width,
                  middle + line / 2);
        box.width = sign.width + extra;
    }
    return stacked(box, below, above, 0.05 * scale);
}

Box largeOperator(char32_t character, Size size) {
    Box sign = glyph(character);
    if (size == Size::Display)
        sign = glyphOfHeight(character, 1.2 * sign.height());
    // Unlike a letter's, an integral's own width holds its overhang.
    sign.width -= sign.overhang;
    return onAxis(sign.scaled(scaleOf(size), scaleOf(size)), size);
}

Box bracket(char32_t character, double height, Size size) {
    const double scale = scaleOf(size);
    if (character == 0)
        return {.width = emptyBracket * scale};
    return onAxis(glyphOfHeight(character, height / scale).scaled(scale, scale), size);
}

Box bracketFor(char32_t character, const Box& inner, Size size) {
    const double axis = axisHeight * scaleOf(size);
    const double height = 2 * std::max(inner.ascent - axis, inner.descent + axis);
    return bracket(character, std::max(0.9 * height, height - 0.4), size);
}

Box inBrackets(char32_t left, const Box& inner, char32_t right, Size size) {
    Box box;
    box.append(bracketFor(left, inner, size));
    box.append(inner);
    box.append(bracketFor(right, inner, size));
    return box;
}

Box grid(std::span<const GridRow> rows, const GridLook& look, Size size) {
    std::vector<double> widths;
    for (const GridRow& row : rows) {
        widths.resize(std::max(widths.size(), row.cells.size()));
        for (std::size_t column = 0; column < row.cells.size(); ++column)
            widths[column] = std::max(widths[column], row.cells[column].width);
    }
    const double scale = scaleOf(size);
    const double line = thickness * scale;
    const double gap = look.columnGap * scale;
    const bool ruled = !look.rules.empty() || std::ranges::any_of(rows, &GridRow::rulesAbove);
    std::vector<double> lefts{ruled ? gap / 2 : 0};
    for (std::size_t column = 0; column < widths.size(); ++column) {
        const bool joined = look.inPairs && column % 2 == 0 && column + 1 < widths.size();
        lefts.push_back(lefts.back() + widths[column] + (joined ? 0 : gap));
    }
    const double width = std::max(0.0, lefts.back() - gap + lefts.front());

    Box box{.width = width};
    const auto stack = [&](const Box& part) {
        box.place(part, 0, box.descent + part.ascent + (box.height() > 0 ? look.rowGap * scale : 0));
    };
    for (const GridRow& row : rows) {
        for (int i = 0; i < row.rulesAbove; ++i)
            stack(rule(width, line));
        if (row.wordsAbove)
            stack(*row.wordsAbove);
        Box cells{.ascent = 0.7 * scale, .descent = 0.25 * scale};
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            const QChar alignment = look.alignments.at(qsizetype(column) % look.alignments.size());
            const double spare = widths[column] - row.cells[column].width;
            cells.place(row.cells[column], lefts[column] + (alignment == u'l'   ? 0
                                                            : alignment == u'r' ? spare
                                                                                : spare / 2));
        }
        if (row.tag)
            cells.place(*row.tag, width + scale);
        if (!row.cells.empty())
            stack(cells);
    }
    for (std::size_t i = 0, repeats = 0; i < look.rules.size() && look.rules[i] < lefts.size(); ++i) {
        repeats = i > 0 && look.rules[i] == look.rules[i - 1] ? repeats + 1 : 0;
        box.place(rule(line, box.height()), lefts[look.rules[i]] - gap / 2 + 4 * line * double(repeats), box.descent);
    }
    return onAxis(box, size);
}

} // namespace parasol::tex
