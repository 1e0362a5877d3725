#include "ui/view/words.h"

namespace parasol {

QStringList listOf(const std::vector<std::string>& names) {
    QStringList list;
    for (const std::string& name : names)
        list << QString::fromStdString(name);
    return list;
}

QString sentenceOf(const std::string& message) {
    QString text = QString::fromStdString(message);
    // A message may start with a name, such as h or sin, whose case matters.
    const QString first = text.section(u' ', 0, 0);
    static const QStringList words{"a",       "an",    "the",        "this", "there",     "must",       "has",
                                   "unknown", "every", "leave",      "line", "no",        "too",        "some",
                                   "at",      "orbit", "equilibria", "real", "imaginary", "eigenvalues"};
    if (words.contains(first))
        text[0] = text[0].toUpper();
    return text.endsWith(u'?') || text.endsWith(u'.') ? text : text + u'.';
}

QString capitalised(const std::string& word) {
    const QString text = QString::fromStdString(word);
    return text.left(1).toUpper() + text.mid(1);
}

} // namespace parasol
