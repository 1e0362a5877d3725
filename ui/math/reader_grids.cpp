// The environments, which set their cells in grids.

#include "ui/math/columns.h"
#include "ui/math/reader.h"

#include <algorithm>
#include <utility>

namespace parasol::tex {

Atom Reader::stack(QStringView, Style style) {
    in_.expect(u"{");
    Box box = cells(style, {"c", 1, 0}, Rows::Entries);
    in_.expect(u"}");
    return {std::move(box)};
}

Atom Reader::environment(QStringView, Style style) {
    const QString name = rawArgument().trimmed().toString();
    const std::optional<Grid> kind = gridNamed(name);
    if (!kind)
        throw Unreadable{QString("the environment %1 is unknown").arg(name)};
    const bool inPairs = kind->alignments == std::string_view("rl");
    const double columnGap = inPairs ? 2.0 : name.startsWith(u"eqnarray") ? 0.3 : 1.0;
    GridLook look{kind->alignments, columnGap, kind->isDisplay ? 0.35 : 0.25, inPairs};
    // The option says how the grid stands to its line, or how a starred matrix aligns its entries.
    Scanner ahead = in_;
    if (const QStringView option = ahead.option().value_or(QStringView());
        option.size() == 1 && in_.peekRaw() == u"[" && QStringView(u"tbclr").contains(option)) {
        in_ = ahead;
        if (name.endsWith(u"matrix*"))
            look.alignments = option.toString();
    }
    if (name.startsWith(u"alignat") || name == u"alignedat")
        rawArgument();
    if (name == u"array" || name == u"subarray") {
        const std::optional<Columns> columns = columnsOf(rawArgument());
        if (!columns)
            throw Unreadable{"an array's columns are each l, c or r, with | for a line"};
        look.alignments = columns->alignments;
        look.rules = columns->rules;
    }
    const Size size = name == u"smallmatrix" ? Size::Script : kind->isDisplay ? Size::Display : Size::Text;
    const bool numbered = kind->isDisplay && !kind->left && !kind->right;
    const Box box = cells(style.at(style.size >= Size::Script ? std::max(size, style.size) : size), look,
                          numbered ? Rows::Equations : Rows::Entries);
    in_.expect(u"\\end");
    if (rawArgument().trimmed() != name)
        throw Unreadable{QString("\\end{%1} is missing").arg(name)};
    return {kind->left || kind->right ? inBrackets(kind->left, box, kind->right, style.size) : box, Role::Inner};
}

GridRow Reader::gridRow(Style style, const GridLook& look) {
    GridRow line;
    while (in_.skip(u"\\hline") || in_.skip(u"\\hdashline"))
        ++line.rulesAbove;
    if (in_.skip(u"\\intertext") || in_.skip(u"\\shortintertext"))
        line.wordsAbove = text(u"text", style).box;
    do {
        std::vector<Atom> atoms = row(style);
        // The sign after & joins what stands before that.
        if (look.inPairs && line.cells.size() % 2 == 1)
            atoms.insert(atoms.begin(), Atom());
        line.cells.push_back(rowOf(std::move(atoms), style.size));
    } while (in_.skip(u"&"));
    return line;
}

Box Reader::cells(Style style, const GridLook& look, Rows kind) {
    std::optional<Box> outerTag = kind == Rows::Equations ? std::exchange(tag_, {}) : std::nullopt;
    std::vector<GridRow> rows;
    while (true) {
        rows.push_back(gridRow(style, look));
        if (kind == Rows::Equations)
            rows.back().tag = std::exchange(tag_, {});
        if (!in_.skip(u"\\\\") && !in_.skip(u"\\cr"))
            break;
        // Extra room, as in \\[2pt], is left to the grid.
        if (in_.peekRaw() == u"*")
            in_.takeRaw();
        if (in_.peekRaw() == u"[")
            in_.wordUntil(u"]");
    }
    if (GridRow& last = rows.back();
        rows.size() > 1 && last.cells.size() == 1 && last.cells.front().shapes.empty() && !last.tag)
        last.cells.clear();
    if (outerTag)
        tag_ = std::move(outerTag);
    return grid(rows, look, style.size);
}

} // namespace parasol::tex
