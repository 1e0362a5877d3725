#include "ui/math/plain_text.h"

#include "ui/math/dollars.h"
#include "ui/math/symbols.h"

#include <algorithm>

namespace parasol::tex {
namespace {

QString bracketed(const QString& term) {
    const auto isPartOfWord = [](QChar each) {
        return each.isLetterOrNumber() || each.isMark() || each == u'∂' || each == u'.';
    };
    return term.size() == 1 || std::ranges::all_of(term, isPartOfWord) ? term : u'(' + term + u')';
}

/// In Unicode's raised or lowered characters if it has them all, and else behind its sign.
QString script(QChar sign, QString text) {
    const QStringView plain =
        sign == u'^' ? u"0123456789+−=()abcdefghijklmnoprstuvwxyzT′∘∗" : u"0123456789+−=()aehijklmnoprstuvx";
    const QStringView small =
        sign == u'^' ? u"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ′°*" : u"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
    text.remove(u' ');
    if (!std::ranges::all_of(text, [plain](QChar each) { return plain.contains(each); }))
        return sign + bracketed(text);
    for (QChar& each : text)
        each = small[plain.indexOf(each)];
    return text;
}

QString plainFormula(QStringView source, int depth);

QString plainCommand(QStringView name, Scanner& in, int depth) {
    const auto argument = [&] { return plainFormula(in.argument(), depth + 1); };
    if (const std::optional<Symbol> symbol = symbolNamed(name)) {
        // The space that ends the name of a letter is not meant to be seen.
        if (Scanner ahead = in; symbol->role == Role::Ordinary && !ahead.peek().empty() &&
                                (ahead.peek().front().isLetterOrNumber() || accentNamed(ahead.peek().mid(1))))
            in = ahead;
        return QString::fromUcs4(&symbol->character, 1);
    }
    if (const std::optional<double> width = spaceNamed(name))
        return *width > 0 ? " " : "";
    if (const std::optional<Accent> accent = accentNamed(name))
        return argument() + QChar(accent->mark);
    if (name.endsWith(u"frac")) {
        const QString numerator = bracketed(argument());
        return numerator + u'/' + bracketed(argument());
    }
    if (name == u"sqrt") {
        const QString index = script(u'^', plainFormula(in.option().value_or(QStringView()), depth + 1));
        return index + u'√' + bracketed(argument());
    }
    if (name == u"mathbb" && in.peek().size() == 1) {
        const QString letters = argument();
        const char32_t letter = inAlphabet(characterOf(letters), Alphabet::Blackboard);
        return letters.size() == 1 ? QString::fromUcs4(&letter, 1) : letters;
    }
    if (name == u"label" || name.endsWith(u"color") || name.endsWith(u"phantom") || name == u"hspace" ||
        name == u"begin" || name == u"end") {
        in.argument();
        return {};
    }
    if (name == u"left" || name == u"right")
        in.skip(u".");
    if (name == u"over" || name == u"\\")
        return name == u"over" ? "/" : "; ";
    const bool onlyForm =
        alphabetNamed(name) || name.startsWith(u"text") || name.endsWith(u"style") ||
        name.startsWith(u"big", Qt::CaseInsensitive) ||
        QStringList{"left", "right", "middle", "operatorname", "mbox", "rm", "bf", "it", "cal", "limits", "boxed"}
            .contains(name);
    if (onlyForm && name.startsWith(u"math"))
        in.peek();
    return onlyForm ? QString() : name == u"overline" ? argument() + QChar(0x305) : name.toString();
}

QString plainFormula(QStringView source, int depth) {
    if (depth > deepestNesting)
        return source.toString();
    QString text;
    for (Scanner in(source); !in.rest().empty();) {
        const QStringView token = in.takeRaw();
        if (isCommand(token)) {
            text += plainCommand(token.sliced(1), in, depth);
        } else if (token == u"^" || token == u"_") {
            // In x_\mathrm{d} the script is the command with its argument.
            if (isCommand(in.peek()) && (alphabetNamed(in.peek().sliced(1)) || in.peek().startsWith(u"\\text")))
                in.take();
            text += script(token.front(), plainFormula(in.argument(), depth + 1));
        } else if (!QStringView(u"{}$&").contains(token)) {
            text += token == u"-" ? u"−" : token == u"'" ? u"′" : token == u"~" ? u" " : token;
        }
    }
    return text.simplified();
}

} // namespace

QString plainTextOf(QStringView title) {
    QString text;
    while (!title.empty()) {
        const std::optional<Span> span = formulaAtStartOf(title);
        const qsizetype length = span ? span->typed.size() : title.startsWith(u"\\$") ? 2 : 1;
        text += span ? plainFormula(span->source(), 0) : title[length - 1];
        title = title.sliced(length);
    }
    return text.simplified();
}

} // namespace parasol::tex
