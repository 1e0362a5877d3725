#include "ui/math/dollars.h"

#include "ui/math/symbols.h"

namespace parasol::tex {
namespace {

/// The argument of such a command is text, and may hold formulas of its own.
bool takesText(QStringView command) {
    return (command.startsWith(u"\\text") && command != u"\\textstyle") || command.endsWith(u"box") ||
           command == u"\\tag";
}

/// The length of the text up to the first `closing` after `opening`, and with it. Zero if the paragraph has none.
qsizetype lengthUntil(QStringView text, QStringView opening, QStringView closing) {
    bool lineIsEmpty = false;
    for (Scanner in(text.sliced(opening.size())); !in.rest().empty();) {
        if (in.rest().startsWith(closing))
            return text.size() - in.rest().size() + closing.size();
        const QStringView token = in.takeRaw();
        if (token == opening || (token == u"\n" && lineIsEmpty))
            break;
        lineIsEmpty = token.back() == u'\n' || (lineIsEmpty && token.front().isSpace());
        if (Scanner ahead = in; takesText(token) && ahead.group().value_or(QStringView()).count(u'$') % 2 == 0)
            in = ahead;
    }
    return 0;
}

std::optional<Span> environmentAtStartOf(QStringView text) {
    text = text.left(2 * longestFormula);
    Scanner in(text);
    const QStringView name = in.takeRaw() == u"\\begin" ? in.group().value_or(QStringView()) : QStringView();
    if (!gridNamed(name))
        return std::nullopt;
    for (int depth = 1; !in.rest().empty() && depth <= deepestNesting;) {
        const QStringView token = in.takeRaw();
        if ((token == u"\\begin" || token == u"\\end") && in.group() == name)
            depth += token == u"\\begin" ? 1 : -1;
        if (depth == 0)
            return Span{text.chopped(in.rest().size()), name == u"math" ? Mode::Inline : Mode::Display};
    }
    return std::nullopt;
}

} // namespace

QStringView Span::source() const {
    Scanner in(typed);
    if (in.takeRaw() != u"\\begin") {
        const qsizetype delimiter = typed.startsWith(u'$') && mode == Mode::Inline ? 1 : 2;
        return typed.sliced(delimiter).chopped(delimiter);
    }
    // With no grid round it, a long equation can break.
    const QStringView name = in.argument();
    const bool single = name.startsWith(u"equation") || name.endsWith(u"math");
    return single ? in.rest().left(in.rest().lastIndexOf(u"\\end")) : typed;
}

std::optional<Span> formulaAtStartOf(QStringView text) {
    const auto between = [text](QStringView opening, QStringView closing, Mode mode) {
        const qsizetype length = lengthUntil(text, opening, closing);
        return length > 2 * opening.size() ? std::optional(Span{text.first(length), mode}) : std::nullopt;
    };
    if (text.startsWith(u"$$"))
        return between(u"$$", u"$$", Mode::Display);
    if (text.startsWith(u"\\["))
        return between(u"\\[", u"\\]", Mode::Display);
    if (text.startsWith(u"\\("))
        return between(u"\\(", u"\\)", Mode::Inline);
    if (text.startsWith(u"\\begin"))
        return environmentAtStartOf(text);
    if (!text.startsWith(u'$') || text.size() < 3 || text[1].isSpace())
        return std::nullopt;
    const std::optional<Span> span = between(u"$", u"$", Mode::Inline);
    const qsizetype end = span ? span->typed.size() : 0;
    return span && !text[end - 2].isSpace() && (end == text.size() || !text[end].isDigit()) ? span : std::nullopt;
}

std::vector<Run> runsOf(QStringView text) {
    std::vector<Run> runs(1);
    while (!text.empty()) {
        if (const std::optional<Span> span = formulaAtStartOf(text)) {
            Formula formula = typeset(span->source(), Mode::Inline);
            if (formula.problem.isEmpty())
                runs.push_back({span->typed.toString(), std::move(formula)});
            else
                runs.push_back({span->typed.toString(), {}, hintFor(span->typed, formula.problem)});
            runs.emplace_back();
            text = text.sliced(span->typed.size());
            continue;
        }
        if (text.startsWith(u"\\$"))
            text = text.sliced(1);
        runs.back().text += text.front();
        text = text.sliced(1);
    }
    std::erase_if(runs, [](const Run& run) { return run.text.isEmpty(); });
    return runs;
}

QString hintFor(QStringView typed, const QString& problem) {
    constexpr qsizetype longest = 40;
    return typed.left(longest).toString().simplified() + (typed.size() > longest ? "…" : "") +
           " is shown as typed: " + problem;
}

QStringList hintsIn(QStringView text) {
    QStringList hints;
    for (const Run& run : runsOf(text))
        if (!run.hint.isEmpty())
            hints << run.hint;
    return hints;
}

} // namespace parasol::tex
