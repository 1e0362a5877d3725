#include "ui/math/italics.h"

#include "ui/math/symbols.h"

#include <QRegularExpression>

namespace parasol::tex {
namespace {

QString word(QString letters) {
    const std::optional<Symbol> symbol = letters.size() > 1 ? symbolNamed(letters) : std::nullopt;
    if (symbol && QChar::script(symbol->character) == QChar::Script_Greek)
        return "\\" + letters + " ";
    static const QRegularExpression number("^\\d*$");
    return letters.size() == 1 || number.match(letters).hasMatch() ? letters
                                                                   : "\\textit{" + letters.replace("_", "\\_") + "}";
}

} // namespace

QString variable(const QString& name) {
    static const QRegularExpression parts(R"(^([^_]+?)(?:_(.+)|(\d+))$)");
    const QRegularExpressionMatch match = parts.match(name);
    if (name.size() == 1 && name.front().unicode() < 128)
        return "$\\textit{" + name + "}$";
    if (!match.hasMatch())
        return "${" + word(name) + "}$";
    return "${" + word(match.captured(1)) + "}_{" + word(match.captured(2) + match.captured(3)) + "}$";
}

QString withItalics(QString phrase) {
    static const QRegularExpression alone(R"((?<![\w'’(])([hjstxyHP])(?![\w'’]))",
                                          QRegularExpression::UseUnicodePropertiesOption);
    if (phrase.contains(u'$'))
        return phrase;
    return phrase.replace(alone, R"($\textit{\1}$)").replace("θ", "$θ$").replace("ν", "$ν$");
}

} // namespace parasol::tex
