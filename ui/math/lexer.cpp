#include "ui/math/lexer.h"

#include "ui/math/verbatim.h"

#include <QRegularExpression>

#include <algorithm>
#include <utility>

namespace parasol::tex {
namespace {

/// Unicode's last two planes are for private use.
constexpr char32_t firstToken = 0xF0000;
constexpr std::size_t mostTokens = 0x20000;

/// The length of what the expression matches at the start of the text.
qsizetype matchLength(const QRegularExpression& expression, QStringView text) {
    constexpr qsizetype longest = 2000;
    const QStringView start = text.left(longest);
    const QString shared = QString::fromRawData(start.data(), start.size());
    return expression.match(shared, 0, QRegularExpression::NormalMatch, QRegularExpression::AnchorAtOffsetMatchOption)
        .capturedLength();
}

/// The lines after the first lose the marks of a quotation of this depth.
QString unquoted(QStringView text, qsizetype depth) {
    QString plain;
    qsizetype marks = 0;
    for (const QChar character : text) {
        if (character == u'>' && marks > 0) {
            --marks;
            continue;
        }
        marks = character == u'\n' ? depth : character.isSpace() ? marks : 0;
        plain += character;
    }
    return plain;
}

/// The spaces and the marks of quotations and lists with which the line begins.
QStringView prefixOf(QStringView line) {
    static const QRegularExpression prefix(R"((?:[ \t>]|(?:[-+*]|\d+[.)])[ \t])*)");
    return line.first(matchLength(prefix, line));
}

bool endsInBoldWord(QStringView markdown) {
    QStringView before = markdown.right(40);
    while (!before.empty() && before.back().isLetter())
        before.chop(1);
    return before.endsWith(u"**");
}

} // namespace

Lexer::Lexer(QStringView text) : text_(text), pass_{.end = text.size()} {
    read();
    // Whether the notes are LaTeX, and which labels they refer to, is known only at their end.
    if (!sawLatex_ && referenced_.empty())
        return;
    static const QRegularExpression markdown(R"((?m)^#{1,6} \w|(?:^|\s)\*\*\w|^\|.*\|$)");
    isLatex_ = sawLatex_;
    isMixed_ = text.toString().contains(markdown);
    pass_ = {.end = text.size()};
    read();
}

const Token* Lexer::tokenFor(char32_t character) const {
    return character >= firstToken && character - firstToken < pass_.tokens.size()
               ? &pass_.tokens[character - firstToken]
               : nullptr;
}

void Lexer::keep(qsizetype to) {
    while (pass_.at < to) {
        const QChar character = text_[pass_.at];
        if (character.isHighSurrogate() && character >= QChar(QChar::highSurrogate(firstToken)) &&
            pass_.at + 1 < pass_.end) {
            literal(pass_.at + 2);
            continue;
        }
        // To Markdown a table of LaTeX's is one line.
        pass_.markdown += character == u'\n' && isIn(Environment::Kind::Table) ? QChar(u' ') : character;
        ++pass_.at;
        if (character == u'\n')
            pass_.lineStart = pass_.at;
    }
}

void Lexer::token(qsizetype to, Token::Effect effect) {
    const QStringView typed = text_.sliced(pass_.at, to - pass_.at);
    pass_.at = to;
    if (pass_.tokens.size() == mostTokens)
        return;
    pass_.markdown += QChar::fromUcs4(firstToken + char32_t(pass_.tokens.size()));
    pass_.tokens.push_back({typed.toString(), std::move(effect)});
}

void Lexer::words(qsizetype to, const QString& words) {
    token(to, [words](NotesBuilder& notes) { notes.addWords(words); });
}

void Lexer::literal(qsizetype to) {
    const QString typed = text_.sliced(pass_.at, to - pass_.at).toString();
    // Equal text gets the same token, or a reference would not match its definition.
    const auto [known, isNew] = pass_.literals.try_emplace(typed, firstToken + char32_t(pass_.tokens.size()));
    if (isNew)
        return words(to, typed);
    if (tokenFor(known->second))
        pass_.markdown += QChar::fromUcs4(known->second);
    pass_.at = to;
}

void Lexer::unreadable(qsizetype to, const QString& problem) {
    token(to, [typed = text_.sliced(pass_.at, to - pass_.at).toString(), problem](NotesBuilder& notes) {
        notes.addUnreadable(typed, problem);
    });
}

void Lexer::argument(QStringView inside, const Scanner& after, Token::Effect open, Token::Effect close) {
    const qsizetype to = placeOf(after);
    if (pass_.depth == deepestNesting)
        return unreadable(to, QString("it is nested beyond the limit of %1 levels").arg(deepestNesting));
    token(placeOf(inside), std::move(open));
    const qsizetype end = std::exchange(pass_.end, pass_.at + inside.size());
    const int styles = pass_.styles;
    ++pass_.depth;
    read();
    closeStyles(styles);
    --pass_.depth;
    pass_.end = end;
    token(to, std::move(close));
}

void Lexer::styled(QStringView inside, const Scanner& after, const TextStyle& style, const QString& before,
                   const QString& behind) {
    argument(
        inside, after,
        [style, before](NotesBuilder& notes) {
            notes.openStyle(Language::Latex, style);
            notes.addWords(before);
        },
        [behind](NotesBuilder& notes) {
            notes.addWords(behind);
            notes.closeStyle(Language::Latex);
        });
}

void Lexer::closeStyles(int remaining) {
    for (; pass_.styles > remaining; --pass_.styles)
        token(pass_.at, [](NotesBuilder& notes) { notes.closeStyle(Language::Latex); });
}

void Lexer::read() {
    while (pass_.at < pass_.end) {
        const bool ordinary = !QStringView(u"`~$\\]<%*_{&[-|:hwm").contains(text_[pass_.at]);
        if (ordinary || !(readCode() || readFormula() || readAddress() || readComment() || readCommand() ||
                          readTableRule() || readPunctuation()))
            keep(pass_.at + 1);
    }
}

void Lexer::noteLatex() {
    // An indented line may be Markdown's code.
    const QStringView line = text_.sliced(pass_.lineStart);
    sawLatex_ = sawLatex_ || !(line.startsWith(u"    ") || line.startsWith(u'\t'));
}

bool Lexer::readCode() {
    const qsizetype length = codeLength(text_.first(pass_.end), pass_.at);
    if (length > 0 && rest().startsWith(u'\\'))
        readLatexCode(length);
    else
        keep(pass_.at + length);
    return length > 0;
}

bool Lexer::readFormula() {
    const QStringView text = rest();
    if (!text.startsWith(u'$') && !text.startsWith(u'\\'))
        return false;
    // Programs that write Markdown escape the brackets of a citation.
    static const QRegularExpression citation(R"(\\\[\d[\d, ]*\\\])");
    if (!isLatex_ && text.startsWith(u"\\[") && matchLength(citation, text) > 0)
        return false;
    // A backtick is no part of any formula, so the closing dollar sign stands in code.
    if (std::optional<Span> span = formulaAtStartOf(text);
        span && !(text.startsWith(u'$') && span->typed.contains(u'`'))) {
        const qsizetype to = pass_.at + span->typed.size();
        const bool quoted = span->typed.contains(u'\n') && span->typed.contains(u'>');
        const QString typed = unquoted(span->typed, quoted ? prefixOf(text_.sliced(pass_.lineStart)).count(u'>') : 0);
        if (span = formulaAtStartOf(typed); span && span->typed.size() == typed.size()) {
            if (text.startsWith(u"\\begin"))
                noteLatex();
            formula(to, *span);
            return true;
        }
    }
    static const QRegularExpression opening(R"(\$\$(?=\s*[^\s$])|\\\(|\\\[)");
    static const QRegularExpression spaced(
        R"(\$(?: [^$\n`]*[\\^_=][^$\n`]*|[^$\n`\d]?[^$\n`]*[\\^_=][^$\n`]* | [a-zA-Z] )\$(?![\w\\]))");
    if (!text.startsWith(u'$') && !text.startsWith(u"\\(") && !text.startsWith(u"\\["))
        return false;
    if (matchLength(opening, text) > 0)
        unreadable(pass_.at + 2, "nothing closes this formula before its paragraph ends");
    else if (const qsizetype length = matchLength(spaced, text.left(200)); length > 0)
        unreadable(pass_.at + length, "a formula has no space just inside its dollar signs");
    else
        return false;
    return true;
}

void Lexer::formula(qsizetype to, const Span& span) {
    token(to, [this, typed = span.typed.toString(), source = withNumbers(span.source()),
               mode = span.mode](NotesBuilder& notes) {
        if (!QString(source).remove("\\relax{}").trimmed().isEmpty())
            notes.add({Inline::Kind::Formula, typed, withReferences(source), mode});
    });
    // A display ends its paragraph, but Markdown does not know that, and would take a "2." after it for more words.
    static const QRegularExpression item(R"([ \t]*\n[ \t>]*(?=\d+[.)]\s))");
    if (const qsizetype length = span.mode == Mode::Display ? matchLength(item, rest()) : 0; length > 0)
        pass_.markdown += rest().first(length);
}

bool Lexer::readAddress() {
    static const QRegularExpression ofLink(
        R"(\]\([ \t]*(?:<[^<>\n]*>|(?:[^\s()\\]|\\.|\((?:[^\s()]|\([^\s()]*+\))*+\))*+)(?=[\s)])|<[a-zA-Z][\w+.-]+:[^\s<>]*>)");
    static const QRegularExpression bare(
        R"((?:https?://|www\.|mailto:)(?:[^\s<>()\[\]{}"`|\\]|\([^\s()]*\))*(?<![.,:;!?*_~']))");
    const QStringView text = rest();
    if (text.startsWith(u"](") || text.startsWith(u'<')) {
        const qsizetype length = matchLength(ofLink, text);
        keep(pass_.at + length);
        return length > 0;
    }
    const bool beginsWord = pass_.at == 0 || !text_[pass_.at - 1].isLetterOrNumber();
    const bool possible = text.startsWith(u"http") || text.startsWith(u"www.") || text.startsWith(u"mailto:");
    const qsizetype length = beginsWord && possible ? matchLength(bare, text) : 0;
    if (length == 0)
        return false;
    token(pass_.at + length, [address = text.first(length).toString()](NotesBuilder& notes) {
        notes.openStyle(Language::Latex, {.link = address.startsWith(u"www.") ? "http://" + address : address});
        notes.addWords(address);
        notes.closeStyle(Language::Latex);
    });
    return true;
}

bool Lexer::readComment() {
    if (const qsizetype close = rest().startsWith(u"<!--") ? rest().left(longestFormula).indexOf(u"-->") : -1;
        close >= 0) {
        token(pass_.at + close + 3);
        return true;
    }
    if (rest().startsWith(u'%') && pass_.at == pass_.lineStart)
        noteLatex();
    const qsizetype length = isLatex_ ? commentLength(text_.first(pass_.end), pass_.at) : 0;
    if (length == 0)
        return false;
    // A line that is all comment does not end its paragraph.
    const bool wholeLine = text_.sliced(pass_.lineStart, pass_.at - pass_.lineStart).trimmed().empty();
    if (wholeLine)
        pass_.lineStart = pass_.at = std::min(pass_.at + length + 1, pass_.end);
    else if (!isMixed_)
        token(pass_.at + length);
    return wholeLine || !isMixed_;
}

bool Lexer::readTableRule() {
    static const QRegularExpression rule(R"((?=.*\|)\|?(?:[ \t]*:?-+:?[ \t]*\|)*+(?:[ \t]*:?-+:?)?[ \t]*(?=\n|\z))");
    const QStringView prefix = text_.sliced(pass_.lineStart, pass_.at - pass_.lineStart);
    const bool first =
        prefix.size() < 40 && std::ranges::all_of(prefix, [](QChar each) { return each == u' ' || each == u'>'; });
    const qsizetype length = first && QStringView(u"|:-").contains(rest().front()) ? matchLength(rule, rest()) : 0;
    const qsizetype end = pass_.markdown.size() - prefix.size() - 1;
    if (length == 0 || end < 1 || prefix.startsWith(u"    "))
        return false;
    const qsizetype header = pass_.markdown.lastIndexOf(u'\n', end - 1);
    const QStringView above = QStringView(pass_.markdown).first(std::max<qsizetype>(header, 0));
    if (above.sliced(above.lastIndexOf(u'\n') + 1).contains(u'|') ||
        !pass_.markdown.sliced(header + 1).first(end - header).contains(u'|'))
        return false;
    // GitHub takes a table straight after a paragraph, and a rule of single dashes. md4c 0.4 takes neither.
    if (header >= 0)
        pass_.markdown.insert(header, u'\n' + prefix.toString());
    pass_.markdown += rest().first(length).toString().replace("-", "---");
    pass_.at += length;
    return true;
}

bool Lexer::readPunctuation() {
    const QStringView text = rest();
    const QChar sign = text.front();
    const QChar before = pass_.at > 0 ? text_[pass_.at - 1] : QChar(u'\n');
    const auto repeats = [sign](QChar each) {
        return each == sign || (sign == u'*' && each == u'_') || (sign == u'_' && each == u'*');
    };
    const qsizetype run =
        QStringView(u"*_~-").contains(sign) ? std::ranges::find_if_not(text, repeats) - text.begin() : 1;
    const QChar after = run < text.size() ? text[run] : QChar(u'\n');
    const qsizetype to = pass_.at + run;
    switch (sign.unicode()) {
    case u'*':
    case u'_': {
        // Within a term, such as p*p or (a + b)**2, these are no emphasis. In **P**arasite they end one.
        const bool inTerm =
            (before.isLetterOrNumber() || before == u')') && (after.isLetterOrNumber() || after == u'(');
        const bool endsBold = run == 2 && after.isLetter() && endsInBoldWord(pass_.markdown);
        inTerm && !endsBold ? literal(to) : keep(to);
        return true;
    }
    case u'~':
        // Only two strike out.
        if (run == 1 && isLatex_ && !before.isSpace() && !after.isSpace() && !(before.isDigit() && after.isDigit()))
            words(to, QChar(QChar::Nbsp));
        else
            run == 2 ? keep(to) : literal(to);
        return true;
    case u'-': {
        const bool afterWords = before.isLetterOrNumber() || QStringView(u"}$)'.,").contains(before) ||
                                (before == u' ' && after.isSpace() && pass_.at > 1 &&
                                 !QStringView(u"|-").contains(text_[pass_.at - 2]) && !beginsLine(text_, pass_.at));
        isLatex_&& afterWords && (run == 2 || run == 3) ? words(to, run == 2 ? "–" : "—") : keep(to);
        return true;
    }
    case u'`':
        if (const qsizetype length = quotationLength(text); length > 0) {
            const qsizetype marks = text[1] == u'`' ? 2 : 1;
            styled(text.first(length - marks).sliced(marks), Scanner(text.sliced(length)), {}, marks == 2 ? "“" : "‘",
                   marks == 2 ? "”" : "’");
            return true;
        }
        return false;
    case u'{':
        // Braces round plain words are meant to be seen.
        if (Scanner in(text); text.startsWith(u"{\\") || (isLatex_ && text.startsWith(u"{}")))
            if (const std::optional<QStringView> inside = in.group()) {
                argument(*inside, in, {}, {});
                return true;
            }
        return false;
    case u'[': {
        static const QRegularExpression footnote(R"(\[\^[\w-]+\])");
        const qsizetype length = text.startsWith(u"[^") ? matchLength(footnote, text) : 0;
        if (length > 0) {
            const bool defines = before == u'\n' && text.sliced(length).startsWith(u':');
            token(pass_.at + length + (defines ? 1 : 0),
                  [defines, mark = text.sliced(2, length - 3).toString()](NotesBuilder& notes) {
                      if (defines)
                          notes.endParagraph();
                      notes.openStyle(Language::Latex, {TextStyle::Raised});
                      notes.addWords(mark);
                      notes.closeStyle(Language::Latex);
                  });
        }
        return length > 0;
    }
    case u'&': return readTableMark(u"&", Scanner(text.sliced(1)));
    default: return false;
    }
}

} // namespace parasol::tex
