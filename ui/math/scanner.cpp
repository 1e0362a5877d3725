#include "ui/math/scanner.h"

#include <QList>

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
    while (!rest_.empty() && rest_.front().isSpace())
        rest_ = rest_.mid(1);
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

char32_t characterOf(QStringView token) {
    return token.toUcs4().value(0);
}

} // namespace parasol::tex
