// The commands that take arguments.

#include "ui/math/colours.h"
#include "ui/math/reader.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace parasol::tex {
namespace {

/// A sign keeps its spaces when it is coloured, or has something set over it.
Role roleAhead(Scanner ahead) {
    Scanner inside(ahead.argument());
    const QStringView first = inside.take();
    const Role role =
        isCommand(first) ? symbolNamed(first.mid(1)).value_or(Symbol{}).role : symbolFor(characterOf(first)).role;
    return inside.peek().empty() && (role == Role::Relation || role == Role::Binary) ? role : Role::Ordinary;
}

/// Takes a number with its unit, and gives it in ems of type at ten points.
double takeLength(Scanner& in) {
    static const std::map<QString, double> units{{"em", 1},     {"ex", 0.431}, {"mu", 1 / 18.0}, {"pt", 0.1},
                                                 {"bp", 0.1},   {"px", 0.075}, {"pc", 1.2},      {"mm", 0.2845},
                                                 {"cm", 2.845}, {"in", 7.227}};
    QString number;
    while (in.peek().size() == 1 && QStringView(u"+-.,0123456789").contains(in.peek()))
        number += in.take();
    QString unit = in.take().toString();
    unit += in.take();
    bool isNumber = false;
    const double value = number.replace(u',', u'.').toDouble(&isNumber);
    if (!isNumber || !units.contains(unit))
        throw Unreadable{"a length is a number and a unit, as in 2em or 5mm"};
    constexpr double longest = 100;
    return std::clamp(value * units.at(unit), -longest, longest);
}

} // namespace

Atom Reader::construct(QStringView name, Style style) {
    using Construct = Atom (Reader::*)(QStringView name, Style);
    static const std::pair<QRegularExpression, Construct> constructs[]{
        {QRegularExpression("^[cdt]?(frac|binom)$"), &Reader::fractionOf},
        {QRegularExpression("^sqrt$"), &Reader::rootOf},
        {QRegularExpression("^left$"), &Reader::growingBrackets},
        {QRegularExpression("^[bB]igg?[lrm]?$"), &Reader::largeBracket},
        {QRegularExpression("^(text(rm|bf|it|sf|tt|up|normal)?|emph|[mh]box)$"), &Reader::text},
        {QRegularExpression("^(operatorname|[bp]?mod)$"), &Reader::namedOperator},
        {QRegularExpression("^((over|under)(line|brace)|boxed|[bx]?cancel|not)$"), &Reader::decorated},
        {QRegularExpression("^((over|under)set|stackrel)$"), &Reader::annotated},
        {QRegularExpression("^substack$"), &Reader::stack},
        {QRegularExpression("^begin$"), &Reader::environment},
        {QRegularExpression("^(math(op|bin|rel|ord|open|close|punct|inner)|ensuremath)$"), &Reader::inRole},
        {QRegularExpression("^([hv]?phantom|smash|(math)?strut|(math)?[lcr]lap)$"), &Reader::resized},
        {QRegularExpression("^([hmv]space|m?kern|[hm]skip)$"), &Reader::space},
        {QRegularExpression("^x((left|right|leftright|Left|Right)arrow|mapsto)$"), &Reader::arrow},
        {QRegularExpression("^(text|math)color$"), &Reader::inColour}};
    for (const auto& [names, read] : constructs)
        if (names.match(name.toString()).hasMatch())
            return (this->*read)(name, style);
    if (name == u"hline")
        throw Unreadable{"\\hline belongs at the start of a row of an array"};
    if (name == u"ref" || name == u"eqref")
        throw Unreadable{QString("nothing here has the label %1").arg(rawArgument())};
    throw Unreadable{QString("the command \\%1 is unknown").arg(name)};
}

Atom Reader::fractionOf(QStringView name, Style style) {
    const Size size = name.front() == u't'                           ? Size::Text
                      : name.front() == u'd' || name.front() == u'c' ? Size::Display
                                                                     : style.size;
    const Box numerator = argument(style.at(inFraction(size)));
    const Box denominator = argument(style.at(inFraction(size)));
    if (name.endsWith(u"frac"))
        return {fraction(numerator, denominator, Bar::Yes, size)};
    return {inBrackets(U'(', fraction(numerator, denominator, Bar::No, size), U')', size)};
}

Atom Reader::rootOf(QStringView, Style style) {
    const Box index = optionalArgument(style.at(Size::Smallest));
    return {root(argument(style), index, style.size)};
}

char32_t Reader::bracketCharacter() {
    const QStringView token = in_.take();
    const char32_t character =
        isCommand(token) ? symbolNamed(token.mid(1)).value_or(Symbol{}).character : characterOf(token);
    if (std::u32string_view(U"()[]{}⟨⟩⌊⌋⌈⌉|‖/\\<>.↑↓⟦⟧⌜⌝⌞⌟").find(character) == std::u32string_view::npos)
        throw Unreadable{"a bracket is missing after \\left, \\right or \\big; a full stop stands for none"};
    return character == U'.' ? 0 : character == U'<' ? U'⟨' : character == U'>' ? U'⟩' : character;
}

Atom Reader::growingBrackets(QStringView, Style style) {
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

Atom Reader::largeBracket(QStringView name, Style style) {
    const double height = 1.15 + (name.front() == u'B' ? 0.6 : 0) + (name.contains(u"gg") ? 1.2 : 0);
    const QChar side = name.back();
    return {bracket(bracketCharacter(), height * scaleOf(style.size), style.size), side == u'l'   ? Role::Opening
                                                                                   : side == u'r' ? Role::Closing
                                                                                   : side == u'm' ? Role::Relation
                                                                                                  : Role::Ordinary};
}

Atom Reader::text(QStringView name, Style style) {
    const QString alphabet = name == u"emph" ? QString("mathit") : QString("math%1").arg(name.mid(4));
    const Alphabet named = alphabetNamed(alphabet).value_or(Alphabet::Usual);
    const Style own{style.size, named == Alphabet::Usual ? Alphabet::Upright : named};
    Box words;
    in_.expect(u"{");
    for (int open = 1; open > 0;) {
        if (in_.peekRaw().empty())
            in_.expect(u"}");
        const QStringView token = in_.takeRaw();
        if (token == u"{" || token == u"}") {
            open += token == u"{" ? 1 : -1;
        } else if (token == u"$" || token == u"\\(") {
            const QStringView end = token == u"$" ? token : QStringView(u"\\)");
            words.append(rowOf(row({style.size}, end), style.size));
            in_.expect(end);
        } else if (isCommand(token)) {
            words.append(textCommand(token.mid(1), own));
        } else {
            appendLetter(words, token.front().isSpace() || token == u"~" ? U' ' : characterOf(token), own);
        }
    }
    return {std::move(words)};
}

Box Reader::textCommand(QStringView name, Style style) {
    const Deeper deeper(depth_);
    Scanner ahead = in_;
    if (const std::optional<QChar> accented = accentedLetter(name, ahead.argument())) {
        in_ = ahead;
        return letter(accented->unicode(), style);
    }
    return command(name, style).box;
}

void Reader::readTag(Style style) {
    const Deeper deeper(depth_);
    const bool bare = in_.skip(u"*");
    Box tag = uprightWord(bare ? u"" : u"(", style.size);
    tag.append(text(u"text", style).box);
    tag.append(uprightWord(bare ? u"" : u")", style.size));
    tag_ = std::move(tag);
}

Atom Reader::namedOperator(QStringView name, Style style) {
    if (name == u"bmod")
        return {uprightWord(u"mod", style.size), Role::Binary};
    if (name == u"mod") {
        Box box{.width = (style.size >= Size::Script ? 0 : 0.67) * scaleOf(style.size)};
        box.append(uprightWord(u"mod ", style.size));
        return {std::move(box), Role::Opening};
    }
    if (name == u"pmod") {
        Box box = uprightWord(u" (mod ", style.size);
        box.append(argument(style));
        box.append(uprightWord(u")", style.size));
        return {std::move(box)};
    }
    const Scripts scripts = in_.skip(u"*") ? Scripts::AboveAndBelow : Scripts::Beside;
    return {argument({style.size, Alphabet::Upright}), Role::Operator, scriptsAt(style.size, scripts)};
}

Atom Reader::decorated(QStringView name, Style style) {
    Box base = argument(style);
    const Side side = name.startsWith(u"over") ? Side::Above : Side::Below;
    if (name.endsWith(u"line"))
        return {withLine(base, side, style.size)};
    if (name.endsWith(u"brace"))
        return {withBrace(base, side, style.size), Role::Ordinary, Scripts::AboveAndBelow};
    if (name == u"boxed")
        return {framed(base, style.size)};
    if (name.endsWith(u"cancel")) {
        const Box once = struckOut(base, name == u"bcancel" ? Slope::Falling : Slope::Rising, style.size);
        return {name == u"xcancel" ? struckOut(once, Slope::Falling, style.size) : once};
    }
    const Box stroke = letter(U'/', style);
    base.place(stroke, (base.width - stroke.width) / 2);
    return {std::move(base), Role::Relation};
}

Atom Reader::annotated(QStringView name, Style style) {
    std::optional<Box> above = argument(style.at(inScript(style.size)));
    std::optional<Box> below;
    if (name == u"underset")
        std::swap(above, below);
    const Role role = roleAhead(in_);
    return {withScripts({argument(style), role, Scripts::AboveAndBelow}, below, above, style.size), role};
}

Atom Reader::inRole(QStringView name, Style style) {
    static const std::map<QString, Role> roles{{"mathop", Role::Operator},   {"mathbin", Role::Binary},
                                               {"mathrel", Role::Relation},  {"mathopen", Role::Opening},
                                               {"mathclose", Role::Closing}, {"mathpunct", Role::Punctuation},
                                               {"mathinner", Role::Inner}};
    const auto found = roles.find(name.toString());
    const Role role = found == roles.end() ? Role::Ordinary : found->second;
    return {argument(style), role,
            scriptsAt(style.size, role == Role::Operator ? Scripts::AboveAndBelow : Scripts::Beside)};
}

Atom Reader::resized(QStringView name, Style style) {
    const QStringView side = name == u"smash" ? in_.option().value_or(QStringView()) : QStringView();
    const bool strut = name.endsWith(u"strut");
    const Box base = strut ? letter(U'(', style) : argument(style);
    if (name == u"smash")
        return {{.width = base.width,
                 .ascent = side == u"b" ? base.ascent : 0,
                 .descent = side == u"t" ? base.descent : 0,
                 .shapes = base.shapes}};
    if (name.endsWith(u"lap")) {
        Box box;
        box.place(base, name.endsWith(u"llap") ? -base.width : name.endsWith(u"clap") ? -base.width / 2 : 0);
        box.width = 0;
        return {std::move(box)};
    }
    if (name == u"hphantom")
        return {{.width = base.width}};
    return {{strut || name == u"vphantom" ? 0 : base.width, base.ascent, base.descent}};
}

Atom Reader::space(QStringView name, Style style) {
    in_.skip(u"*");
    std::optional<Scanner> braced;
    if (const std::optional<QStringView> group = in_.group())
        braced.emplace(*group);
    const double length = takeLength(braced ? *braced : in_);
    return {{.width = name == u"vspace" ? 0 : length * scaleOf(style.size)}, Role::Space};
}

Atom Reader::arrow(QStringView name, Style style) {
    const Style small = style.at(inScript(style.size));
    const Box below = optionalArgument(small);
    const Box above = argument(small);
    return {longArrow(symbolNamed(name.sliced(1)).value().character, below, above, style.size), Role::Relation};
}

QRgb Reader::colourArgument() {
    const QStringView model = in_.option().value_or(QStringView());
    const QStringView name = rawArgument();
    if (const std::optional<QRgb> colour = colourNamed(name, model))
        return *colour;
    throw Unreadable{QString("the colour %1 is unknown").arg(name)};
}

Atom Reader::inColour(QStringView, Style style) {
    const QRgb colour = colourArgument();
    const Role role = roleAhead(in_);
    return {argument(style).coloured(colour), role};
}

} // namespace parasol::tex
