#include "ui/math/verbatim.h"

#include "ui/math/scanner.h"

#include <QStringList>

#include <algorithm>

namespace parasol::tex {
namespace {

qsizetype runLength(QStringView text) {
    return std::ranges::find_if(text, [&](QChar each) { return each != text.front(); }) - text.begin();
}

QStringView firstLineOf(QStringView text) {
    return text.left(text.indexOf(u'\n'));
}

qsizetype fenceLength(QStringView text, QStringView fence) {
    for (qsizetype at = firstLineOf(text).size(); (at = text.indexOf(fence, at)) >= 0;) {
        const qsizetype end = at + runLength(text.sliced(at));
        if (beginsLine(text, at) && firstLineOf(text.sliced(end)).trimmed().empty())
            return end;
        at = end;
    }
    return text.size();
}

qsizetype latexCodeLength(QStringView text) {
    Scanner in(text);
    const QStringView command = in.takeRaw();
    if (command == u"\\verb" && !in.rest().empty()) {
        const qsizetype start = command.size() + (text[command.size()] == u'*' ? 1 : 0);
        return start < text.size() ? firstLineOf(text).indexOf(text[start], start + 1) + 1 : 0;
    }
    const QStringView name = command == u"\\begin" ? in.group().value_or(QStringView()) : QStringView();
    if (!isVerbatimEnvironment(name))
        return 0;
    const QString end = QString("\\end{%1}").arg(name);
    const qsizetype found = text.indexOf(end);
    return found < 0 ? 0 : found + end.size();
}

} // namespace

qsizetype codeLength(QStringView text, qsizetype at) {
    const QStringView rest = text.sliced(at);
    if (rest.startsWith(u'\\'))
        return latexCodeLength(rest);
    if (!rest.startsWith(u'`') && !rest.startsWith(u"~~~"))
        return 0;
    const QStringView marks = rest.first(runLength(rest));
    if (marks.size() >= 3 && beginsLine(text, at) &&
        (marks.front() == u'~' || !firstLineOf(rest).sliced(marks.size()).contains(u'`')))
        return fenceLength(rest, marks);
    if (quotationLength(rest) > 0)
        return 0;
    for (qsizetype end = marks.size(); marks.front() == u'`' && (end = rest.indexOf(marks, end)) >= 0;) {
        const qsizetype length = runLength(rest.sliced(end));
        end += length;
        if (length == marks.size())
            return firstParagraphOf(rest.first(end)).size() == end ? end : marks.size();
    }
    return marks.size();
}

qsizetype quotationLength(QStringView text) {
    const qsizetype marks = text.startsWith(u'`') ? runLength(text) : 0;
    if (marks != 1 && marks != 2)
        return 0;
    // The next backtick would close code, unless it stands where only a quotation begins.
    const qsizetype next = text.indexOf(u'`', marks);
    const QStringView within = firstParagraphOf(text.left(next));
    if (within.size() == next && !text[next - 1].isSpace() && text[next - 1] != u'(')
        return 0;
    const QStringView closing = QStringView(u"''").first(marks);
    for (qsizetype at = marks + 1; (at = within.indexOf(closing, at)) >= 0; ++at)
        if (const qsizetype end = at + marks;
            end == within.size() || !(within[end].isLetterOrNumber() || QStringView(u"($'").contains(within[end])))
            return end;
    return 0;
}

qsizetype commentLength(QStringView text, qsizetype at) {
    if (text[at] != u'%')
        return 0;
    const QStringView before = text.first(at > 0 && text[at - 1] == u' ' ? at - 1 : at);
    const bool perCent = !before.empty() && before.back().isDigit();
    const bool withinWord = at > 0 && !text[at - 1].isSpace() && at + 1 < text.size() && text[at + 1].isDigit();
    return perCent || withinWord ? 0 : firstLineOf(text.sliced(at)).size();
}

bool isVerbatimEnvironment(QStringView name) {
    static const QStringList names{"verbatim", "verbatim*",   "Verbatim", "lstlisting", "minted",
                                   "comment",  "tikzpicture", "tikzcd",   "picture",    "algorithmic"};
    return names.contains(name);
}

QStringView firstParagraphOf(QStringView text) {
    for (qsizetype at = 0; (at = text.indexOf(u'\n', at)) >= 0; ++at)
        if (firstLineOf(text.sliced(at + 1)).trimmed().empty() && text.indexOf(u'\n', at + 1) >= 0)
            return text.first(at);
    return text;
}

bool beginsLine(QStringView text, qsizetype at) {
    while (at > 0 && (text[at - 1].isDigit() || QStringView(u" \t>-+*.)").contains(text[at - 1])))
        --at;
    return at == 0 || text[at - 1] == u'\n';
}

} // namespace parasol::tex
