// The environments of LaTeX's text: lists, theorems, tables and the like.

#include "ui/math/columns.h"
#include "ui/math/lexer.h"
#include "ui/math/symbols.h"
#include "ui/math/verbatim.h"

#include <algorithm>

namespace parasol::tex {
namespace {

QString romanNumber(int number) {
    static const QStringList units = QString(",i,ii,iii,iv,v,vi,vii,viii,ix").split(u',');
    return number < 40 ? QString(number / 10, u'x') + units[number % 10] : QString::number(number);
}

/// The pattern is the list's first number: 1., (a) or I.
QString markerFor(QString pattern, int number) {
    for (qsizetype at = 0; at < pattern.size(); ++at) {
        const QChar kind = pattern[at].toLower();
        const QString own = kind == u'i'                   ? romanNumber(number)
                            : kind == u'a' && number <= 26 ? QString(QChar(u'a' + number - 1))
                                                           : QString::number(number);
        if (QStringView(u"1ai").contains(kind))
            return pattern.replace(at, 1, pattern[at].isUpper() ? own.toUpper() : own);
    }
    return pattern;
}

/// From the option of the package enumerate, as in [(a)], or of enumitem, as in [label=(\alph*)].
QString patternFor(QStringView option, qsizetype depth) {
    const qsizetype key = option.indexOf(u"label=");
    QString pattern =
        option.sliced(key < 0 ? 0 : key + 6).toString().section(u',', 0, 0).remove(u'{').remove(u'}').trimmed();
    for (const auto& [counter, first] :
         {std::pair("\\arabic*", "1"), {"\\alph*", "a"}, {"\\Alph*", "A"}, {"\\roman*", "i"}, {"\\Roman*", "I"}})
        pattern.replace(counter, first);
    if (!pattern.isEmpty() && pattern.size() <= 4 && markerFor(pattern, 2) != pattern)
        return pattern;
    return QStringList{"1.", "(a)", "i."}.at(depth % 3);
}

QString theoremTitleOf(QStringView name) {
    static const QStringList names = QString("theorem lemma proposition corollary definition example remark exercise "
                                             "problem solution note claim conjecture question assumption")
                                         .split(u' ');
    static const std::map<QString, QString> shortened{
        {"thm", "theorem"},     {"lem", "lemma"},       {"prop", "proposition"}, {"cor", "corollary"},
        {"defn", "definition"}, {"defi", "definition"}, {"rem", "remark"}};
    const auto found = shortened.find(name.toString());
    const QString full = found == shortened.end() ? name.toString() : found->second;
    return names.contains(full) ? full.front().toUpper() + full.sliced(1) : QString();
}

/// An option that holds square brackets has braces round it.
QStringView withoutBraces(QStringView option) {
    Scanner in(option);
    const std::optional<QStringView> inside = in.group();
    return inside && in.rest().empty() ? *inside : option;
}

Token::Effect entering(Container::Kind kind) {
    return [kind](NotesBuilder& notes) { notes.enter(Language::Latex, kind); };
}

} // namespace

bool Lexer::isIn(Environment::Kind kind) const {
    return !pass_.environments.empty() && pass_.environments.back().kind == kind;
}

void Lexer::readLatexCode(qsizetype length) {
    noteLatex();
    const qsizetype to = pass_.at + length;
    Scanner in(rest().first(length));
    if (in.takeRaw() == u"\\verb") {
        const QStringView marked = in.rest().sliced(in.rest().startsWith(u'*') ? 1 : 0);
        return token(to, [code = marked.sliced(1).chopped(1).toString()](NotesBuilder& notes) {
            notes.openStyle(Language::Latex, {TextStyle::Code});
            notes.addWords(code);
            notes.closeStyle(Language::Latex);
        });
    }
    const QStringView name = in.argument();
    if (name == u"comment")
        return token(to);
    if (!name.contains(u"erbatim") && name != u"lstlisting" && name != u"minted")
        return unreadable(to, QString("the environment %1 cannot be drawn; show it as a picture").arg(name));
    // What follows \begin on its line are options.
    const QStringView body = in.rest().left(std::max<qsizetype>(0, in.rest().lastIndexOf(u"\\end")));
    token(to, [code = body.sliced(body.indexOf(u'\n') + 1).toString()](NotesBuilder& notes) {
        notes.beginParagraph({.kind = Paragraph::Kind::Code});
        notes.addWords(code);
        notes.endParagraph();
    });
}

bool Lexer::readBegin(Scanner in) {
    using Kind = Environment::Kind;
    const std::optional<QStringView> typed = in.group();
    if (!typed)
        return false;
    if (gridNamed(*typed) || isVerbatimEnvironment(*typed) || pass_.environments.size() == deepestNesting) {
        unreadable(placeOf(in), QString("\\end{%1} is missing").arg(*typed));
        return true;
    }
    const bool starred = typed->endsWith(u'*');
    const QStringView name = typed->chopped(starred ? 1 : 0);
    const auto among = [name](const char* names) { return QString(names).split(u' ').contains(name); };
    const auto defined = pass_.theorems.find(name.toString());
    const QString theorem = defined == pass_.theorems.end() ? theoremTitleOf(name) : defined->second;
    const auto depth = std::ranges::count(pass_.environments, Kind::Numbers, &Environment::kind);
    Environment& opened =
        pass_.environments.emplace_back(Environment{.name = typed->toString(), .styles = pass_.styles});
    if (name == u"proof") {
        opened.kind = Kind::Proof;
        beginTheorem("Proof", in);
        return true;
    }
    if (!theorem.isEmpty()) {
        if (!starred)
            pass_.lastNumber = QString::number(++pass_.counters[theorem]);
        beginTheorem(starred ? theorem : theorem + u' ' + pass_.lastNumber, in);
        return true;
    }
    const Scanner afterName = in;
    const QStringView option = in.option().value_or(QStringView());
    if (among("itemize description enumerate thebibliography")) {
        opened.kind = name == u"enumerate" ? Kind::Numbers : Kind::Bullets;
        opened.pattern = patternFor(option, depth);
        if (name == u"thebibliography")
            in.group();
        token(placeOf(in), entering(Container::Kind::List));
    } else if (among("quote quotation verse abstract center figure table")) {
        opened.kind = Kind::Container;
        token(placeOf(in),
              entering(among("center figure table") ? Container::Kind::Centred : Container::Kind::Quotation));
    } else if (const std::optional<Columns> columns = name == u"tabular" ? columnsOf(in.argument()) : std::nullopt) {
        opened.kind = Kind::Table;
        opened.pattern = columns->alignments;
        nextCell(placeOf(in));
    } else if (among("frame block alertblock exampleblock")) {
        const std::optional<QStringView> title = in.group();
        const Paragraph heading{.kind = Paragraph::Kind::Heading, .level = name == u"frame" ? 2 : 4};
        if (title)
            argument(
                *title, in, [heading](NotesBuilder& notes) { notes.beginParagraph(heading); },
                &NotesBuilder::endParagraph);
        else
            token(placeOf(in), &NotesBuilder::endParagraph);
    } else if (among(
                   "document subequations flushleft flushright small footnotesize minipage columns column multicols")) {
        if (among("minipage column multicols"))
            in.group();
        token(placeOf(in), &NotesBuilder::endParagraph);
    } else {
        token(pass_.at, &NotesBuilder::endParagraph);
        unreadable(placeOf(afterName), name == u"tabular" ? QString("a table's columns are each l, c, r or p{…}")
                                                          : QString("the environment %1 is unknown").arg(*typed));
    }
    return true;
}

void Lexer::beginTheorem(const QString& title, Scanner in) {
    const TextStyle style{isIn(Environment::Kind::Proof) ? TextStyle::Italic : TextStyle::Bold};
    const qsizetype afterName = placeOf(in);
    const std::optional<QStringView> name = in.option();
    token(afterName, [style, words = name ? title : title + ". "](NotesBuilder& notes) {
        notes.endParagraph();
        notes.openStyle(Language::Latex, style);
        notes.addWords(words);
        notes.closeStyle(Language::Latex);
    });
    if (name)
        styled(withoutBraces(*name), in, {}, " (", "). ");
}

bool Lexer::readEnd(Scanner in) {
    using Kind = Environment::Kind;
    const std::optional<QStringView> name = in.group();
    if (!name)
        return false;
    const auto isNamed = [&](const Environment& open) { return open.name == *name; };
    if (std::ranges::none_of(pass_.environments, isNamed)) {
        *name == u"document" ? token(placeOf(in))
                             : unreadable(placeOf(in), QString("\\begin{%1} is missing").arg(*name));
        return true;
    }
    // Those within it that were left open end with it.
    for (bool found = false; !found; pass_.environments.pop_back()) {
        const Environment& open = pass_.environments.back();
        found = isNamed(open);
        closeStyles(open.styles);
        token(placeOf(in), [kind = open.kind](NotesBuilder& notes) {
            if (kind == Kind::Proof)
                notes.addWords(u" ∎");
            if (kind == Kind::Container || kind == Kind::Bullets || kind == Kind::Numbers)
                notes.leave(Language::Latex);
            notes.endParagraph();
        });
    }
    return true;
}

bool Lexer::readItem(Scanner in) {
    const bool cited = rest().startsWith(u"\\bibitem");
    // A part of a list may be pasted without its beginning.
    if (!isIn(Environment::Kind::Bullets) && !isIn(Environment::Kind::Numbers) &&
        pass_.environments.size() < deepestNesting) {
        pass_.environments.push_back({"itemize", Environment::Kind::Bullets, pass_.styles});
        token(pass_.at, entering(Container::Kind::List));
    }
    const std::optional<QStringView> label = in.option();
    const auto isPlain = [](QChar each) { return each.isLetterOrNumber() || QStringView(u"().").contains(each); };
    const bool isMarker = label && label->size() <= 5 && std::ranges::all_of(*label, isPlain);
    QString marker = isMarker ? label->toString() : label ? QString(QChar::Nbsp) : QString();
    if (Environment& list = pass_.environments.back(); !label && list.kind == Environment::Kind::Numbers) {
        marker = markerFor(list.pattern, ++list.count);
        pass_.lastNumber = marker.endsWith(u'.') ? marker.chopped(1) : marker;
    }
    token(label && !isMarker ? pass_.at : placeOf(in), [marker](NotesBuilder& notes) { notes.beginItem(marker); });
    if (label && !isMarker)
        styled(withoutBraces(*label), in, {TextStyle::Bold}, {}, " ");
    if (const std::optional<QStringView> key = cited ? in.group() : std::nullopt)
        words(placeOf(in), QString("[%1] ").arg(*key));
    return true;
}

void Lexer::nextCell(qsizetype to) {
    Environment& table = pass_.environments.back();
    const int columns = int(table.pattern.size());
    const QChar side = table.pattern.at(table.count % columns);
    const Paragraph cell{.kind = Paragraph::Kind::Cell,
                         .row = table.count / columns,
                         .column = table.count % columns,
                         .alignment = side == u'l'   ? Qt::AlignLeft
                                      : side == u'r' ? Qt::AlignRight
                                                     : Qt::AlignHCenter};
    ++table.count;
    closeStyles(table.styles);
    token(to, [cell](NotesBuilder& notes) { notes.beginParagraph(cell); });
}

bool Lexer::readTableMark(QStringView name, Scanner in) {
    if (!isIn(Environment::Kind::Table) || (name != u"&" && name != u"\\\\" && name != u"\\multicolumn"))
        return false;
    const Environment& table = pass_.environments.back();
    const int columns = int(table.pattern.size());
    if (name == u"\\multicolumn") {
        // Its words stand in the first of its columns.
        const int span = std::min(in.argument().toInt(), columns);
        const std::optional<QStringView> inside = (in.argument(), in.group());
        if (inside)
            argument(*inside, in, {}, {});
        for (int i = 1; inside && i < span && isIn(Environment::Kind::Table); ++i)
            nextCell(pass_.at);
        return inside.has_value();
    }
    if (name == u"&") {
        nextCell(placeOf(in));
        return true;
    }
    if (in.peekRaw() == u"[")
        in.option();
    while (table.count % columns != 0)
        nextCell(pass_.at);
    Scanner ahead = in;
    while (ahead.skip(u"\\hline") || ahead.skip(u"\\bottomrule"))
        ;
    ahead.peek() == u"\\end" ? token(placeOf(in)) : nextCell(placeOf(in));
    return true;
}

} // namespace parasol::tex
