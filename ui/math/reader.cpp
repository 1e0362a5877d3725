#include "ui/math/reader.h"

#include <QStringList>

#include <map>

namespace parasol::tex {
namespace {

bool endsRow(QStringView token) {
    static const QStringList ends{"", "}", "&", "$", "\\\\", "\\cr", "\\right", "\\middle", "\\end"};
    return ends.contains(token);
}

bool dividesRow(QStringView token) {
    return token == u"\\over" || token == u"\\atop" || token == u"\\choose";
}

/// Whether the row ahead is a fraction, as in {a \over b}. Its numerator is smaller, so this must be known first.
bool isDivided(Scanner ahead) {
    for (int depth = 0; !ahead.peek().empty();) {
        const QStringView token = ahead.take();
        if (depth == 0 && (endsRow(token) || dividesRow(token)))
            return dividesRow(token);
        if (token == u"{" || token == u"\\left" || token == u"\\begin")
            ++depth;
        else if (token == u"}" || token == u"\\right" || token == u"\\end")
            --depth;
    }
    return false;
}

/// Takes ^\prime or ^{\prime\prime}, which are other ways to type primes, and returns their number.
int takePrimes(Scanner& in) {
    if (in.skip(u"'"))
        return 1;
    Scanner ahead = in;
    if (!ahead.skip(u"^"))
        return 0;
    const bool braced = ahead.skip(u"{");
    int count = 0;
    while ((braced || count == 0) && ahead.skip(u"\\prime"))
        ++count;
    if (count == 0 || (braced && !ahead.skip(u"}")))
        return 0;
    in = ahead;
    return count;
}

} // namespace

Reader::Deeper::Deeper(int& depth) : depth_(depth) {
    if (++depth_ > deepestNesting)
        throw Unreadable{QString("it is nested beyond the limit of %1 levels").arg(deepestNesting)};
}

Reader::Reader(QStringView source)
    : in_(source),
      mayBeDivided_(source.contains(u"\\over") || source.contains(u"\\atop") || source.contains(u"\\choose")) {}

Box Reader::letter(char32_t character, Style style) {
    return glyph(inAlphabet(character, style.alphabet)).scaled(scaleOf(style.size), scaleOf(style.size));
}

void Reader::appendLetter(Box& word, char32_t character, Style style) {
    const Box own = letter(character, style);
    word.append(own);
    // Within a word the letters lean into each other's room.
    word.width -= own.overhang;
}

Box Reader::uprightWord(QStringView text, Size size) {
    Box word;
    for (const QChar character : text)
        appendLetter(word, character.unicode(), {size, Alphabet::Upright});
    return word;
}

Scripts Reader::scriptsAt(Size size, Scripts inDisplay) {
    return size == Size::Display ? inDisplay : Scripts::Beside;
}

std::vector<Box> Reader::whole(Size size) {
    const Scanner start = in_;
    std::vector<Atom> atoms = row({size});
    // Lines that are typed with no environment round them.
    if (in_.peek() == u"&" || in_.peek() == u"\\\\") {
        const bool aligned = in_.peek() == u"&";
        in_ = start;
        tag_.reset();
        atoms = {{cells({size}, {aligned ? "rl" : "c", 2, 0.35, aligned}, Rows::Equations)}};
    }
    if (!in_.peek().empty())
        throw Unreadable{in_.peek().toString() + " closes nothing"};
    if (tag_)
        atoms.insert(atoms.end(), {{{.width = 1}, Role::Space}, {*tag_, Role::Opening}});
    return piecesOf(std::move(atoms), size);
}

std::vector<Atom> Reader::row(Style style, QStringView otherEnd) {
    if (!mayBeDivided_ || !otherEnd.empty() || !isDivided(in_))
        return atomsOfRow(style, otherEnd);
    const Style part = style.at(inFraction(style.size));
    const Box numerator = rowOf(atomsOfRow(part, {}), part.size);
    const QStringView divider = dividesRow(in_.peek()) ? in_.take() : QStringView();
    const Box denominator = rowOf(atomsOfRow(part, {}), part.size);
    if (dividesRow(in_.peek()))
        throw Unreadable{QString("a second %1 needs braces").arg(in_.peek())};
    const Box box = fraction(numerator, denominator, divider == u"\\over" ? Bar::Yes : Bar::No, style.size);
    return {{divider == u"\\choose" ? inBrackets(U'(', box, U')', style.size) : box}};
}

std::vector<Atom> Reader::atomsOfRow(Style style, QStringView otherEnd) {
    static const std::map<QString, Size> sizes{{"\\displaystyle", Size::Display},
                                               {"\\textstyle", Size::Text},
                                               {"\\scriptstyle", Size::Script},
                                               {"\\scriptscriptstyle", Size::Smallest}};
    static const std::map<QString, Alphabet> alphabets{{"\\rm", Alphabet::Upright}, {"\\bf", Alphabet::Bold},
                                                       {"\\it", Alphabet::Italic},  {"\\cal", Alphabet::Script},
                                                       {"\\sf", Alphabet::Sans},    {"\\tt", Alphabet::Typewriter}};
    std::vector<Atom> atoms;
    std::optional<QRgb> colour;
    while (!endsRow(in_.peek()) && !dividesRow(in_.peek()) && in_.peek() != otherEnd) {
        const QString next = in_.peek().toString();
        if (sizes.contains(next)) {
            style.size = sizes.at(in_.take().toString());
        } else if (alphabets.contains(next)) {
            style.alphabet = alphabets.at(in_.take().toString());
        } else if (in_.skip(u"\\color")) {
            colour = colourArgument();
        } else if (in_.skip(u"\\label")) {
            rawArgument();
        } else if (in_.skip(u"\\tag")) {
            readTag(style);
        } else {
            atoms.push_back(scripted(next == u"^" || next == u"_" || next == u"'" ? Atom() : atom(style), style));
            if (colour)
                atoms.back().box = atoms.back().box.coloured(*colour);
        }
    }
    return atoms;
}

Atom Reader::scripted(Atom base, Style style) {
    std::optional<Box> below;
    std::optional<Box> above;
    while (true) {
        const QStringView next = in_.peek();
        if (int primes = takePrimes(in_); primes > 0) {
            // The font's prime is raised already.
            const Box prime = letter(U'′', style);
            const double raised = std::max(0.0, base.box.ascent - 0.75 * scaleOf(style.size));
            for (; primes > 0; --primes) {
                base.box.append(prime, -raised);
                base.box.overhang += prime.width;
            }
        } else if (next == u"^" || next == u"_") {
            std::optional<Box>& script = in_.take() == u"^" ? above : below;
            if (script)
                throw Unreadable{QString("a second %1 needs braces, as in a%1{b%1c}").arg(next)};
            script = argument(style.at(inScript(style.size)));
        } else if (next == u"\\limits" || next == u"\\nolimits") {
            base.scripts = in_.take() == u"\\limits" ? Scripts::AboveAndBelow : Scripts::Beside;
        } else if (next.size() == 1 && next.front().isMark()) {
            base.box = withAccent(base.box, {characterOf(in_.take())}, style.size);
        } else {
            return below || above ? Atom{withScripts(base, below, above, style.size), base.role} : base;
        }
    }
}

QStringView Reader::rawArgument() {
    if (const std::optional<QStringView> group = in_.group())
        return *group;
    in_.expect(u"{");
    throw Unreadable{"} is missing at the end"};
}

Box Reader::optionalArgument(Style style) {
    if (!in_.skip(u"["))
        return {};
    Box box = rowOf(row(style, u"]"), style.size);
    in_.expect(u"]");
    return box;
}

Box Reader::argument(Style style) {
    if (endsRow(in_.peek()) || in_.peek() == u"^" || in_.peek() == u"_")
        in_.expect(u"{");
    return atom(style).box;
}

Atom Reader::atom(Style style) {
    const Deeper deeper(depth_);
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

Atom Reader::symbol(const Symbol& known, Style style) {
    // The font's prime is raised already, and in a script must not be raised again.
    if (known.character == U'′' && style.size >= Size::Script) {
        const double scale = style.size == Size::Script ? 1 : scaleOf(Size::Script);
        return {glyph(U'′').lowered(0.363).scaled(scale, scale)};
    }
    // The font's lower corners hang below the line, and TeX's stand on it.
    if (known.character == U'⌞' || known.character == U'⌟') {
        const Box corner = letter(known.character, style);
        return {corner.lowered(-corner.descent)};
    }
    if (known.role != Role::Operator)
        return {letter(known.character, style), known.role};
    const bool integral = known.character >= U'∫' && known.character <= U'∯';
    return {largeOperator(known.character, style.size), Role::Operator,
            scriptsAt(style.size, integral ? Scripts::Beside : Scripts::AboveAndBelow)};
}

Atom Reader::command(QStringView name, Style style) {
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
    return construct(name, style);
}

} // namespace parasol::tex
