// The commands of LaTeX's text.

#include "ui/math/colours.h"
#include "ui/math/lexer.h"
#include "ui/math/symbols.h"

#include <QFileInfo>
#include <QUrl>

namespace parasol::tex {
namespace {

using Traits = QFlags<TextStyle::Trait>;

template <class Value>
const Value* entryOf(const std::map<QString, Value>& table, QStringView name) {
    const auto found = table.find(name.toString());
    return found == table.end() ? nullptr : &found->second;
}

/// The commands that change nothing on a slide, with the number of their arguments.
const int* silentArguments(QStringView name) {
    static const std::map<QString, int> table = [] {
        const QStringList lists{
            "relax protect xspace noindent indent centering raggedright raggedleft maketitle titlepage tableofcontents "
            "appendix pause newpage clearpage pagebreak nopagebreak smallskip medskip bigskip vfill sloppy qedhere "
            "tiny "
            "scriptsize footnotesize small normalsize large Large LARGE huge Huge normalfont rm rmfamily sf sffamily "
            "sc "
            "scshape upshape allowdisplaybreaks hline toprule midrule bottomrule",
            "documentclass usepackage usetheme usetikzlibrary vspace index pagestyle thispagestyle theoremstyle "
            "bibliographystyle graphicspath geometry hypersetup cline",
            "setlength addtolength setcounter numberwithin"};
        std::map<QString, int> all;
        for (int count = 0; count < 3; ++count)
            for (const QString& word : lists[count].split(u' '))
                all.emplace(word, count);
        return all;
    }();
    return entryOf(table, name);
}

bool isMathematics(QStringView name) {
    return symbolNamed(name) || functionNamed(name) || accentNamed(name) || alphabetNamed(name) ||
           QStringList{"frac", "dfrac", "tfrac", "sqrt", "left", "right", "overline", "operatorname"}.contains(name);
}

} // namespace

bool Lexer::readCommand() {
    Scanner in(rest());
    const QStringView command = in.takeRaw();
    if (!isCommand(command))
        return false;
    const QStringView name = command.sliced(1);
    const bool isWord = name.front().unicode() < 128 && name.front().isLetter();
    if (readTableMark(command, in) || readSymbol(name, in) || readStyle(name, in) || readStructure(name, in) ||
        readReference(name, in) || readSilent(name, in)) {
        // A definition leaves \relax behind, and is common in Markdown too.
        if (isWord && name != u"relax")
            noteLatex();
        return true;
    }
    // An escape of Markdown's, or a part of a path such as C:\Users.
    const QChar before = pass_.at > 0 ? text_[pass_.at - 1] : QChar(u' ');
    if (!isWord || (!isLatex_ && (before.isLetterOrNumber() || before == u':') && in.peekRaw() != u"{")) {
        keep(placeOf(in));
        return true;
    }
    unreadable(placeOf(in), isMathematics(name) ? "it belongs in a formula, between dollar signs"
                            : in.peekRaw() == u"{" && !Scanner(in).group()
                                ? "} is missing"
                                : QString("the command %1 is unknown").arg(command));
    // Its arguments keep their braces, which shows how far it reaches.
    if (in.peekRaw() == u"{")
        keep(pass_.at + 1);
    return true;
}

bool Lexer::readSymbol(QStringView name, Scanner in) {
    static const std::map<QString, QString> letters{{"ss", "ß"}, {"o", "ø"},  {"O", "Ø"}, {"ae", "æ"}, {"oe", "œ"},
                                                    {"aa", "å"}, {"AA", "Å"}, {"l", "ł"}, {"L", "Ł"}};
    static const std::map<QString, QString> symbols{{"ldots", "…"},      {"dots", "…"},       {"LaTeX", "LaTeX"},
                                                    {"TeX", "TeX"},      {"S", "§"},          {"textbackslash", "\\"},
                                                    {"textendash", "–"}, {"textemdash", "—"}, {"textdegree", "°"},
                                                    {"copyright", "©"},  {"quad", "\u2003"},  {"qquad", "\u2003\u2003"},
                                                    {"hfill", "\u2003"}, {"qed", " ∎"},       {"and", ", "}};
    static const std::map<QString, QString> spaces{{",", "\u202F"}, {";", " "}, {":", " "}, {" ", " "},
                                                   {"/", ""},       {"-", ""},  {"@", ""}};
    // In Markdown \" is an escape, but hardly within a word.
    const bool mayAccent = isLatex_ || in.peekRaw() == u"{" || (pass_.at > 0 && text_[pass_.at - 1].isLetter());
    if (Scanner after = in;
        name.size() == 1 && mayAccent && (name.front().isLetter() || !in.peekRaw().trimmed().empty()))
        if (const std::optional<QChar> letter = accentedLetter(name, after.argument())) {
            words(placeOf(after), *letter);
            return true;
        }
    const bool breaks = name == u"newline" || name == u"linebreak" || (isLatex_ && name == u"\\");
    const QString* letter = isLatex_ || in.rest().startsWith(u"{}") ? entryOf(letters, name) : nullptr;
    const QString* text = letter                                         ? letter
                          : isLatex_ && name.size() == 1 && name != u"S" ? entryOf(spaces, name)
                                                                         : entryOf(symbols, name);
    if (breaks && in.peekRaw() == u"[")
        in.option();
    if (letter && in.peekRaw() == u" ")
        in.takeRaw();
    if (breaks)
        token(placeOf(in), &NotesBuilder::addLineBreak);
    else if (text)
        words(placeOf(in), *text);
    else if (name == u"hspace" && (in.skip(u"*"), in.group()))
        words(placeOf(in), "\u2003");
    else
        return false;
    return true;
}

bool Lexer::readStyle(QStringView name, Scanner in) {
    using enum TextStyle::Trait;
    static const std::map<QString, Traits> commands{{"emph", Italic},
                                                    {"textit", Italic},
                                                    {"textsl", Italic},
                                                    {"textbf", Bold},
                                                    {"alert", Bold},
                                                    {"texttt", Code},
                                                    {"sout", Struck},
                                                    {"underline", Underlined},
                                                    {"uline", Underlined},
                                                    {"textsuperscript", Raised},
                                                    {"textsubscript", Lowered},
                                                    {"textrm", {}},
                                                    {"textsf", {}},
                                                    {"textsc", {}},
                                                    {"textup", {}},
                                                    {"textnormal", {}},
                                                    {"text", {}},
                                                    {"mbox", {}},
                                                    {"fbox", {}},
                                                    {"centerline", {}}};
    static const std::map<QString, Traits> declarations{{"em", Italic}, {"it", Italic},    {"itshape", Italic},
                                                        {"sl", Italic}, {"bf", Bold},      {"bfseries", Bold},
                                                        {"tt", Code},   {"ttfamily", Code}};
    const Traits* declared = entryOf(declarations, name);
    const Traits* traits = declared ? declared : entryOf(commands, name);
    TextStyle style{traits ? *traits : Traits()};
    if (name == u"color" || name == u"textcolor") {
        const QStringView model = in.option().value_or(QStringView());
        const QStringView colour = in.argument();
        style.colour = colourNamed(colour, model);
        if (!style.colour) {
            unreadable(placeOf(in), QString("the colour %1 is unknown").arg(colour));
            return true;
        }
    } else if (name == u"href") {
        style.link = in.argument().toString().remove(u'\\');
    } else if (!traits && name != u"footnote" && name != u"thanks" && name != u"enquote") {
        return false;
    }
    if (declared || name == u"color") {
        if (in.peekRaw() == u" ")
            in.takeRaw();
        ++pass_.styles;
        token(placeOf(in), [style](NotesBuilder& notes) { notes.openStyle(Language::Latex, style); });
        return true;
    }
    const std::optional<QStringView> inside = in.group();
    const bool aside = name == u"footnote" || name == u"thanks";
    const bool quoted = name == u"enquote";
    if (inside)
        styled(*inside, in, style, aside ? " (" : quoted ? "“" : "", aside ? ")" : quoted ? "”" : "");
    return inside.has_value();
}

bool Lexer::readStructure(QStringView name, Scanner in) {
    if (name == u"begin" || name == u"end")
        return name == u"begin" ? readBegin(in) : readEnd(in);
    if (name == u"item" || name == u"bibitem")
        return readItem(in);
    if (name == u"par") {
        token(placeOf(in), &NotesBuilder::endParagraph);
        return true;
    }
    static const std::map<QString, int> levels{{"title", 1},         {"chapter", 1},    {"section", 2},
                                               {"frametitle", 2},    {"subsection", 3}, {"framesubtitle", 3},
                                               {"subsubsection", 4}, {"paragraph", 0},  {"author", 0},
                                               {"date", 0},          {"caption", 0}};
    const int* level = entryOf(levels, name);
    const bool starred = level && in.skip(u"*");
    const std::optional<QStringView> inside = level ? (in.option(), in.group()) : std::nullopt;
    if (!inside)
        return false;
    QString number;
    if (!starred && name.endsWith(u"section")) {
        const QStringList counters{"section", "subsection", "subsubsection"};
        QStringList parts;
        for (int i = 0; i < counters.size(); ++i) {
            int& count = pass_.counters[counters[i]];
            count = i > *level - 2 ? 0 : i == *level - 2 ? count + 1 : count;
            if (count > 0)
                parts << QString::number(count);
        }
        pass_.lastNumber = parts.join(u'.');
        number = pass_.lastNumber + QChar(0x2002);
    } else if (!starred && name == u"caption") {
        const bool ofTable = std::ranges::any_of(
            pass_.environments, [](const Environment& open) { return open.name.startsWith(u"table"); });
        const QString title = ofTable ? "Table" : "Figure";
        pass_.lastNumber = QString::number(++pass_.counters[title]);
        number = title + u' ' + pass_.lastNumber + ": ";
    }
    if (name == u"paragraph") {
        token(pass_.at, &NotesBuilder::endParagraph);
        styled(*inside, in, {TextStyle::Bold}, {}, " ");
        return true;
    }
    const Paragraph paragraph{.kind = *level > 0 ? Paragraph::Kind::Heading : Paragraph::Kind::Text, .level = *level};
    argument(
        *inside, in,
        [paragraph, number](NotesBuilder& notes) {
            notes.beginParagraph(paragraph);
            notes.addWords(number);
        },
        &NotesBuilder::endParagraph);
    return true;
}

bool Lexer::readReference(QStringView name, Scanner in) {
    static const QStringList names{"label", "ref", "eqref",           "cite",      "citep",
                                   "citet", "url", "includegraphics", "ensuremath"};
    if (!names.contains(name))
        return false;
    const QStringView option = in.option().value_or(QStringView());
    const std::optional<QStringView> group = in.group();
    if (!group)
        return false;
    const QString key = group->trimmed().toString();
    const qsizetype to = placeOf(in);
    const QString typed = text_.sliced(pass_.at, to - pass_.at).toString();
    if (name == u"label") {
        if (!pass_.lastNumber.isEmpty())
            pass_.labels.emplace(key, pass_.lastNumber);
        token(to);
    } else if (name.endsWith(u"ref")) {
        referenced_.insert(key);
        token(to, [this, key, typed, bracketed = name == u"eqref"](NotesBuilder& notes) {
            if (const QString* number = entryOf(pass_.labels, key))
                notes.addWords(bracketed ? u'(' + *number + u')' : *number);
            else
                notes.addUnreadable(typed, "nothing here has the label " + key);
        });
    } else if (name.startsWith(u"cite")) {
        words(to, u'[' + key + (option.empty() ? "" : ", ") + option.toString().replace(u'~', u' ') + u']');
    } else if (name == u"url") {
        token(to, [key](NotesBuilder& notes) {
            notes.openStyle(Language::Latex, {.link = key});
            notes.addWords(key);
            notes.closeStyle(Language::Latex);
        });
    } else if (name == u"ensuremath") {
        token(to, [key, typed](NotesBuilder& notes) { notes.add({Inline::Kind::Formula, typed, key}); });
    } else {
        const QString file = !key.isEmpty() && QFileInfo(key).suffix().isEmpty() ? key + ".png" : key;
        token(to, [address = QString::fromLatin1(QUrl::toPercentEncoding(file, "/"))](NotesBuilder& notes) {
            notes.add({Inline::Kind::Picture, {}, address});
        });
    }
    return true;
}

bool Lexer::readSilent(QStringView name, Scanner in) {
    if (name == u"newtheorem") {
        in.skip(u"*");
        const QString environment = in.argument().toString();
        in.option();
        pass_.theorems[environment] = in.argument().toString();
        in.option();
    } else if (const int* arguments = silentArguments(name)) {
        if (*arguments > 0) {
            in.skip(u"*");
            in.option();
        }
        for (int i = 0; i < *arguments; ++i)
            in.argument();
        if (in.rest().startsWith(u"{}"))
            in.group();
    } else {
        return false;
    }
    token(placeOf(in));
    return true;
}

QString Lexer::withNumbers(QStringView source) {
    QString numbered;
    std::optional<QString> number;
    QStringList labels;
    const auto endEquation = [&] {
        if (!number && std::ranges::any_of(labels, [this](const QString& key) { return referenced_.contains(key); })) {
            number = QString::number(++pass_.counters["equation"]);
            numbered += "\\tag{" + *number + "}";
        }
        for (const QString& key : number ? labels : QStringList())
            pass_.labels.emplace(key, *number);
        number.reset();
        labels.clear();
    };
    // The lines of the outermost environment are equations. Those of a matrix or a split within it are not.
    const QStringView outermost = source.trimmed();
    const bool hasLines =
        outermost.startsWith(u"\\begin{") &&
        QStringList{"align", "align*", "alignat", "flalign", "gather", "gather*", "eqnarray"}.contains(
            Scanner(outermost.sliced(6)).argument());
    int depth = 0;
    for (Scanner in(source); !in.rest().empty();) {
        if (in.rest().startsWith(u'%') && in.rest().contains(u'\n'))
            in.peek();
        const QStringView token = in.takeRaw();
        if (hasLines && depth == 1 && (token == u"\\\\" || token == u"\\end"))
            endEquation();
        depth += token == u"\\begin" || token == u"{" ? 1 : token == u"\\end" || token == u"}" ? -1 : 0;
        if (Scanner ahead = in; token == u"\\label")
            labels << ahead.argument().trimmed().toString();
        else if (token == u"\\tag")
            number = (ahead.skip(u"*"), ahead.argument().toString());
        else if (token == u"\\ref" || token == u"\\eqref")
            referenced_.insert(ahead.argument().trimmed().toString());
        numbered += token;
    }
    endEquation();
    return numbered;
}

QString Lexer::withReferences(QStringView source) const {
    QString resolved;
    for (Scanner in(source); !in.rest().empty();) {
        const QStringView token = in.takeRaw();
        Scanner ahead = in;
        const QString* number =
            token == u"\\ref" || token == u"\\eqref" ? entryOf(pass_.labels, ahead.argument().trimmed()) : nullptr;
        if (number) {
            resolved += QString(token == u"\\ref" ? "\\text{%1}" : "\\text{(%1)}").arg(number->left(40));
            in = ahead;
        } else {
            resolved += token;
        }
    }
    return resolved;
}

} // namespace parasol::tex
