#include "ui/math/typesetter.h"

#include "ui/math/constructs.h"
#include "ui/math/math_font.h"
#include "ui/math/scanner.h"

#include <QRegularExpression>
#include <QScopeGuard>

#include <map>

namespace parasol::tex {
namespace {

struct Style {
    Size size;
    Alphabet alphabet = Alphabet::Usual;

    Style at(Size other) const { return {other, alphabet}; }
};

Box letter(char32_t character, Style style) {
    return glyph(inAlphabet(character, style.alphabet)).scaled(scaleOf(style.size), scaleOf(style.size));
}

/// Within a word the letters lean into each other's room.
void appendLetter(Box& word, char32_t character, Style style) {
    const Box own = letter(character, style);
    word.append(own);
    word.width -= own.overhang;
}

Box uprightWord(QStringView text, Size size) {
    Box word;
    for (const QChar character : text)
        appendLetter(word, character.unicode(), {size, Alphabet::Upright});
    return word;
}

Scripts scriptsAt(Size size, Scripts inDisplay) {
    return size == Size::Display ? inDisplay : Scripts::Beside;
}

class Reader {
public:
    explicit Reader(QStringView source) : in_(source) {}

    std::vector<Box> whole(Size size) {
        const Scanner start = in_;
        std::vector<Atom> atoms = row({size});
        // Lines that are typed with no environment round them.
        if (in_.peek() == u"&" || in_.peek() == u"\\\\") {
            const bool aligned = in_.peek() == u"&";
            in_ = start;
            atoms = {{cells({size}, {aligned ? "rl" : "c", 2, 0.35, aligned})}};
        }
        if (!in_.peek().empty())
            throw Unreadable{in_.peek().toString() + " closes nothing"};
        return piecesOf(std::move(atoms), size);
    }

private:
    using Construct = Atom (Reader::*)(QStringView name, Style);

    static bool endsRow(QStringView token) {
        static const QStringList ends{"", "}", "&", "$", "\\\\", "\\right", "\\middle", "\\end"};
        return ends.contains(token);
    }

    std::vector<Atom> row(Style style, QStringView otherEnd = {}) {
        static const std::map<QString, Size> sizes{
            {"\\displaystyle", Size::Display}, {"\\textstyle", Size::Text}, {"\\scriptstyle", Size::Script}};
        static const std::map<QString, Alphabet> alphabets{{"\\rm", Alphabet::Upright},
                                                           {"\\bf", Alphabet::Bold},
                                                           {"\\it", Alphabet::Italic},
                                                           {"\\cal", Alphabet::Script}};
        std::vector<Atom> atoms;
        while (!endsRow(in_.peek()) && in_.peek() != otherEnd) {
            const QString next = in_.peek().toString();
            if (sizes.contains(next))
                style.size = sizes.at(in_.take().toString());
            else if (alphabets.contains(next))
                style.alphabet = alphabets.at(in_.take().toString());
            else
                atoms.push_back(scripted(next == u"^" || next == u"_" || next == u"'" ? Atom() : atom(style), style));
        }
        return atoms;
    }

    Atom scripted(Atom base, Style style) {
        std::optional<Box> below;
        std::optional<Box> above;
        while (true) {
            const QStringView next = in_.peek();
            if (next == u"^" || next == u"_") {
                std::optional<Box>& script = in_.take() == u"^" ? above : below;
                if (script)
                    throw Unreadable{QString("a second %1 needs braces, as in a%1{b%1c}").arg(next)};
                script = argument(style.at(inScript(style.size)));
            } else if (in_.skip(u"'")) {
                // The font's prime is raised already.
                const Box prime = letter(U'′', style);
                base.box.append(prime, -std::max(0.0, base.box.ascent - 0.75 * scaleOf(style.size)));
                base.box.overhang += prime.width;
            } else if (next == u"\\limits" || next == u"\\nolimits") {
                base.scripts = in_.take() == u"\\limits" ? Scripts::AboveAndBelow : Scripts::Beside;
            } else if (next.size() == 1 && next.front().isMark()) {
                base.box = withAccent(base.box, {characterOf(in_.take())}, style.size);
            } else {
                return below || above ? Atom{withScripts(base, below, above, style.size), base.role} : base;
            }
        }
    }

    Box argument(Style style) {
        if (endsRow(in_.peek()) || in_.peek() == u"^" || in_.peek() == u"_")
            in_.expect(u"{");
        return atom(style).box;
    }

    Atom atom(Style style) {
        if (++depth_ > deepestNesting)
            throw Unreadable{QString("it is nested beyond the limit of %1 levels").arg(deepestNesting)};
        const auto leave = qScopeGuard([this] { --depth_; });
        const QStringView token = in_.take();
        if (isCommand(token))
            return command(token.mid(1), style);
        if (token == u"\\")
            throw Unreadable{"a command is missing after \\"};
        if (token == u"~")
            return command(u" ", style);
        if (token != u"{")
            return symbol(symbolFor(characterOf(token)), style);
        Box group = rowOf(row(style), style.size);
        in_.expect(u"}");
        return {std::move(group)};
    }

    static Atom symbol(const Symbol& known, Style style) {
        if (known.role != Role::Operator)
            return {letter(known.character, style), known.role};
        const bool integral = known.character >= U'∫' && known.character <= U'∮';
        return {largeOperator(known.character, style.size), Role::Operator,
                scriptsAt(style.size, integral ? Scripts::Beside : Scripts::AboveAndBelow)};
    }

    Atom command(QStringView name, Style style) {
        if (const std::optional<Symbol> known = symbolNamed(name))
            return symbol(*known, style);
        if (const std::optional<double> width = spaceNamed(name.front().isSpace() ? u" " : name))
            return {{.width = *width * scaleOf(style.size)}, Role::Space};
        if (const std::optional<Scripts> scripts = functionNamed(name))
            return {uprightWord(name, style.size), Role::Operator, scriptsAt(style.size, *scripts)};
        if (const std::optional<Alphabet> alphabet = alphabetNamed(name))
            return {argument({style.size, *alphabet})};
        if (const std::optional<Accent> accent = accentNamed(name))
            return {withAccent(argument(style), *accent, style.size)};
        static const std::pair<QRegularExpression, Construct> constructs[]{
            {QRegularExpression("^[cdt]?(frac|binom)$"), &Reader::fractionOf},
            {QRegularExpression("^sqrt$"), &Reader::rootOf},
            {QRegularExpression("^left$"), &Reader::growingBrackets},
            {QRegularExpression("^[bB]igg?[lrm]?$"), &Reader::largeBracket},
            {QRegularExpression("^(text(rm|bf|it|sf|tt|normal)?|mbox)$"), &Reader::text},
            {QRegularExpression("^(operatorname|[bp]mod)$"), &Reader::namedOperator},
            {QRegularExpression("^((over|under)(line|brace)|boxed|phantom|not)$"), &Reader::decorated},
            {QRegularExpression("^((over|under)set|stackrel)$"), &Reader::annotated},
            {QRegularExpression("^substack$"), &Reader::stack},
            {QRegularExpression("^begin$"), &Reader::environment}};
        for (const auto& [names, construct] : constructs)
            if (names.match(name.toString()).hasMatch())
                return (this->*construct)(name, style);
        throw Unreadable{QString("the command \\%1 is unknown").arg(name)};
    }

    Atom fractionOf(QStringView name, Style style) {
        const Size size = name.front() == u't'                           ? Size::Text
                          : name.front() == u'd' || name.front() == u'c' ? Size::Display
                                                                         : style.size;
        const Box numerator = argument(style.at(inFraction(size)));
        const Box denominator = argument(style.at(inFraction(size)));
        if (name.endsWith(u"frac"))
            return {fraction(numerator, denominator, Bar::Yes, size)};
        return {inBrackets(U'(', fraction(numerator, denominator, Bar::No, size), U')', size)};
    }

    Atom rootOf(QStringView, Style style) {
        Box index;
        if (in_.skip(u"[")) {
            index = rowOf(row(style.at(Size::Smallest), u"]"), Size::Smallest);
            in_.expect(u"]");
        }
        return {root(argument(style), index, style.size)};
    }

    char32_t bracketCharacter() {
        const QStringView token = in_.take();
        const char32_t character =
            isCommand(token) ? symbolNamed(token.mid(1)).value_or(Symbol{}).character : characterOf(token);
        if (std::u32string_view(U"()[]{}⟨⟩⌊⌋⌈⌉|‖/\\<>.↑↓").find(character) == std::u32string_view::npos)
            throw Unreadable{"a bracket is missing after \\left, \\right or \\big; a full stop stands for none"};
        return character == U'.' ? 0 : character == U'<' ? U'⟨' : character == U'>' ? U'⟩' : character;
    }

    Atom growingBrackets(QStringView, Style style) {
        std::vector<std::pair<char32_t, Box>> parts;
        Box extent;
        for (bool more = true; more; more = in_.skip(u"\\middle")) {
            const char32_t before = bracketCharacter();
            extent.append(parts.emplace_back(before, rowOf(row(style), style.size)).second);
        }
        in_.expect(u"\\right");
        parts.emplace_back(bracketCharacter(), Box());
        Box box;
        for (const auto& [before, part] : parts) {
            box.append(bracketFor(before, extent, style.size));
            box.append(part);
        }
        return {std::move(box), Role::Inner};
    }

    Atom largeBracket(QStringView name, Style style) {
        const double height = 1.15 + (name.front() == u'B' ? 0.6 : 0) + (name.contains(u"gg") ? 1.2 : 0);
        const QChar side = name.back();
        return {bracket(bracketCharacter(), height * scaleOf(style.size), style.size), side == u'l'   ? Role::Opening
                                                                                       : side == u'r' ? Role::Closing
                                                                                       : side == u'm' ? Role::Relation
                                                                                                      : Role::Ordinary};
    }

    Atom text(QStringView name, Style style) {
        const Style own{style.size, alphabetNamed(QString("math%1").arg(name.mid(4))).value_or(Alphabet::Upright)};
        Box words;
        in_.expect(u"{");
        for (int open = 1; open > 0;) {
            if (in_.peekRaw().empty())
                in_.expect(u"}");
            const QStringView token = in_.takeRaw();
            if (token == u"{" || token == u"}") {
                open += token == u"{" ? 1 : -1;
            } else if (token == u"$") {
                words.append(rowOf(row({style.size}), style.size));
                in_.expect(u"$");
            } else if (isCommand(token)) {
                words.append(textCommand(token.mid(1), own));
            } else {
                appendLetter(words, token.front().isSpace() || token == u"~" ? U' ' : characterOf(token), own);
            }
        }
        return {std::move(words)};
    }

    static Box textCommand(QStringView name, Style style) {
        if (const std::optional<Symbol> known = symbolNamed(name))
            return letter(known->character, style);
        if (const std::optional<double> width = spaceNamed(name))
            return {.width = *width * scaleOf(style.size)};
        throw Unreadable{QString("the command \\%1 is unknown within text").arg(name)};
    }

    Atom namedOperator(QStringView name, Style style) {
        if (name == u"bmod")
            return {uprightWord(u"mod", style.size), Role::Binary};
        if (name == u"pmod") {
            Box box = uprightWord(u" (mod ", style.size);
            box.append(argument(style));
            box.append(uprightWord(u")", style.size));
            return {std::move(box)};
        }
        const Scripts scripts = in_.skip(u"*") ? Scripts::AboveAndBelow : Scripts::Beside;
        return {argument({style.size, Alphabet::Upright}), Role::Operator, scriptsAt(style.size, scripts)};
    }

    Atom decorated(QStringView name, Style style) {
        Box base = argument(style);
        const Side side = name.startsWith(u"over") ? Side::Above : Side::Below;
        if (name.endsWith(u"line"))
            return {withLine(base, side, style.size)};
        if (name.endsWith(u"brace"))
            return {withBrace(base, side, style.size), Role::Ordinary, Scripts::AboveAndBelow};
        if (name == u"boxed")
            return {framed(base, style.size)};
        if (name == u"phantom")
            return {{base.width, base.ascent, base.descent}};
        const Box stroke = letter(U'/', style);
        base.place(stroke, (base.width - stroke.width) / 2);
        return {std::move(base), Role::Relation};
    }

    Atom annotated(QStringView name, Style style) {
        std::optional<Box> above = argument(style.at(inScript(style.size)));
        std::optional<Box> below;
        if (name == u"underset")
            std::swap(above, below);
        Scanner ahead = in_;
        ahead.skip(u"{");
        const QStringView first = ahead.take();
        const Role role =
            isCommand(first) ? symbolNamed(first.mid(1)).value_or(Symbol{}).role : symbolFor(characterOf(first)).role;
        return {withScripts({argument(style), role, Scripts::AboveAndBelow}, below, above, style.size),
                role == Role::Relation || role == Role::Binary ? role : Role::Ordinary};
    }

    Atom stack(QStringView, Style style) {
        in_.expect(u"{");
        Box box = cells(style, {"c", 1, 0});
        in_.expect(u"}");
        return {std::move(box)};
    }

    Atom environment(QStringView, Style style) {
        in_.expect(u"{");
        const QString name = in_.wordUntil(u"}");
        const std::optional<Grid> kind = gridNamed(name);
        if (!kind)
            throw Unreadable{QString("the environment %1 is unknown").arg(name)};
        const bool inPairs = kind->alignments == std::string_view("rl");
        GridLook look{kind->alignments, inPairs ? 2.0 : 1.0, kind->isDisplay ? 0.35 : 0.25, inPairs};
        if (name == u"array") {
            in_.expect(u"{");
            look.alignments = in_.wordUntil(u"}");
            if (look.alignments.isEmpty() || look.alignments.contains(QRegularExpression("[^lcr]")))
                throw Unreadable{"an array's columns are each l, c or r"};
        }
        const Size size = name == u"smallmatrix" ? Size::Script : kind->isDisplay ? Size::Display : Size::Text;
        Box box = cells(style.at(style.size >= Size::Script ? std::max(size, style.size) : size), look);
        in_.expect(u"\\end");
        in_.expect(u"{");
        if (in_.wordUntil(u"}") != name)
            throw Unreadable{QString("\\end{%1} is missing").arg(name)};
        return {kind->left ? inBrackets(kind->left, box, kind->right, style.size) : box, Role::Inner};
    }

    Box cells(Style style, const GridLook& look) {
        std::vector<std::vector<Box>> rows(1);
        while (true) {
            std::vector<Atom> atoms = row(style);
            // The sign after & joins what stands before that.
            if (look.inPairs && rows.back().size() % 2 == 1)
                atoms.insert(atoms.begin(), Atom());
            rows.back().push_back(rowOf(std::move(atoms), style.size));
            if (in_.skip(u"&"))
                continue;
            if (!in_.skip(u"\\\\"))
                break;
            // Extra room, as in \\[2pt], is left to the grid.
            if (in_.peekRaw() == u"[")
                in_.wordUntil(u"]");
            rows.emplace_back();
        }
        if (rows.size() > 1 && rows.back().size() == 1 && rows.back().front().shapes.empty())
            rows.pop_back();
        return grid(rows, look, style.size);
    }

    Scanner in_;
    int depth_ = 0;
};

} // namespace

Box Formula::whole() const {
    Box box;
    for (const Box& piece : pieces)
        box.append(piece);
    return box;
}

Formula typeset(QStringView source, Mode mode) {
    if (!hasMathFont())
        return {{}, "the font Latin Modern Math is not installed; on Debian it is in fonts-lmodern"};
    if (source.size() > longestFormula)
        return {{}, QString("it is longer than the limit of %1 characters").arg(longestFormula)};
    try {
        return {Reader(source).whole(mode == Mode::Display ? Size::Display : Size::Text)};
    } catch (const Unreadable& failure) {
        return {{}, failure.hint};
    }
}

} // namespace parasol::tex
