#include "ui/math/dollars.h"

namespace parasol::tex {

std::optional<Span> formulaAtStartOf(QStringView text) {
    const bool display = text.startsWith(u"$$");
    if (!text.startsWith(u'$') || text.size() < 3 || (!display && text[1].isSpace()))
        return std::nullopt;
    bool lineIsEmpty = false;
    for (qsizetype at = display ? 2 : 1; at < text.size(); ++at) {
        if (text[at] == u'\n' && lineIsEmpty)
            break;
        lineIsEmpty = text[at] == u'\n' || (lineIsEmpty && text[at].isSpace());
        if (text[at] == u'\\') {
            ++at;
        } else if (display && text.sliced(at).startsWith(u"$$")) {
            return at > 2 ? std::optional(Span{text.first(at + 2), Mode::Display}) : std::nullopt;
        } else if (!display && text[at] == u'$') {
            const bool closes = !text[at - 1].isSpace() && (at + 1 == text.size() || !text[at + 1].isDigit());
            return closes ? std::optional(Span{text.first(at + 1), Mode::Inline}) : std::nullopt;
        }
    }
    return std::nullopt;
}

std::vector<Run> runsOf(QStringView text) {
    std::vector<Run> runs(1);
    while (!text.empty()) {
        if (const std::optional<Span> span = formulaAtStartOf(text)) {
            Formula formula = typeset(span->source(), Mode::Inline);
            if (formula.problem.isEmpty())
                runs.push_back({span->typed.toString(), std::move(formula)});
            else
                runs.push_back({span->typed.toString(), {}, hintFor(*span, formula)});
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

QString hintFor(const Span& span, const Formula& formula) {
    constexpr qsizetype longest = 40;
    const QString typed = span.typed.left(longest).toString().simplified() + (span.typed.size() > longest ? "…" : "");
    return typed + " is shown as typed: " + formula.problem;
}

QStringList hintsIn(QStringView text) {
    QStringList hints;
    for (const Run& run : runsOf(text))
        if (!run.hint.isEmpty())
            hints << run.hint;
    return hints;
}

} // namespace parasol::tex
