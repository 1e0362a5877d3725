#include "ui/math/scanner.h"

#include <QList>

#include <algorithm>

namespace parasol::tex {

QStringView Scanner::peekRaw() const {
    const auto isLetterAt = [this](qsizetype at) {
        return at < rest_.size() && rest_[at].unicode() < 128 && rest_[at].isLetter();
    };
    qsizetype length = rest_.startsWith(u'\\') || (!rest_.empty() && rest_.front().isHighSurrogate()) ? 2 : 1;
    if (rest_.startsWith(u'\\') && isLetterAt(1))
        while (isLetterAt(length))
            ++length;
    return rest_.left(length);
}

QStringView Scanner::takeRaw() {
    const QStringView token = peekRaw();
    rest_ = rest_.mid(token.size());
    return token;
}

QStringView Scanner::peek() {
    while (!rest_.empty()) {
        // A comment ends with its line. On the last line, as in $5%$, the sign means per cent.
        const qsizetype blank = rest_.front() == u'%' ? rest_.indexOf(u'\n') + 1 : rest_.front().isSpace() ? 1 : 0;
        if (blank == 0)
            break;
        rest_ = rest_.mid(blank);
    }
    return peekRaw();
}

QStringView Scanner::take() {
    peek();
    return takeRaw();
}

bool Scanner::skip(QStringView token) {
    if (peek() != token)
        return false;
    takeRaw();
    return true;
}

void Scanner::expect(QStringView token) {
    if (!skip(token))
        throw Unreadable{
            QString("%1 is missing%2").arg(token, peek().empty() ? " at the end" : " before " + peek().toString())};
}

QString Scanner::wordUntil(QStringView end) {
    QString word;
    while (!peek().empty() && peek() != end)
        word += take();
    expect(end);
    return word;
}

std::optional<QStringView> Scanner::group() {
    return enclosed(u'{', u'}');
}

std::optional<QStringView> Scanner::option() {
    return enclosed(u'[', u']');
}

QStringView Scanner::argument() {
    const std::optional<QStringView> braced = group();
    return braced ? *braced : take();
}

std::optional<QStringView> Scanner::enclosed(QChar opening, QChar closing) {
    // The limits keep a text of many brackets that never close from being searched over and over.
    const QStringView text = rest_.left(opening == u'[' ? 500 : longestFormula);
    const qsizetype start = std::ranges::find_if(text, [](QChar each) { return !each.isSpace(); }) - text.begin();
    if (start == text.size() || text[start] != opening || text.first(start).count(u'\n') > 1)
        return std::nullopt;
    int depth = 0;
    for (qsizetype at = start + 1; at < text.size() && depth >= 0 && depth < 2 * deepestNesting;
         at += text[at] == u'\\' ? 2 : 1) {
        if (depth == 0 && text[at] == closing) {
            rest_ = rest_.sliced(at + 1);
            return text.sliced(start + 1, at - start - 1);
        }
        depth += text[at] == u'{' ? 1 : text[at] == u'}' ? -1 : 0;
    }
    return std::nullopt;
}

char32_t characterOf(QStringView token) {
    return token.toUcs4().value(0);
}

} // namespace parasol::tex
