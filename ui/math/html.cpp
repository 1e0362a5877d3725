#include "ui/math/html.h"

#include "ui/math/symbols.h"

#include <QRegularExpression>

#include <map>
#include <utility>

namespace parasol::tex {
namespace {

QString attributeOf(const QString& tag, QStringView name) {
    static const QRegularExpression attribute(R"re(\s([\w-]+)\s*=\s*(?|"([^"]*)"|'([^']*)'|([^\s>]+)))re");
    for (const QRegularExpressionMatch& match : attribute.globalMatch(tag))
        if (match.captured(1).compare(name, Qt::CaseInsensitive) == 0)
            return match.captured(2).replace("&amp;", "&");
    return {};
}

const std::map<QString, QFlags<TextStyle::Trait>>& stylesByTag() {
    using enum TextStyle::Trait;
    static const std::map<QString, QFlags<TextStyle::Trait>> styles{
        {"b", Bold},     {"strong", Bold}, {"i", Italic},  {"em", Italic}, {"u", Underlined},
        {"s", Struck},   {"del", Struck},  {"code", Code}, {"kbd", Code},  {"tt", Code},
        {"sup", Raised}, {"sub", Lowered}, {"a", {}}};
    return styles;
}

} // namespace

QString entityText(QStringView entity) {
    static const std::map<QString, char16_t> named{
        {"amp", u'&'},      {"quot", u'"'},  {"apos", u'\''},  {"nbsp", 0xA0},   {"ensp", 0x2002}, {"emsp", 0x2003},
        {"thinsp", 0x2009}, {"ndash", u'–'}, {"mdash", u'—'},  {"hellip", u'…'}, {"lsquo", u'‘'},  {"rsquo", u'’'},
        {"ldquo", u'“'},    {"rdquo", u'”'}, {"laquo", u'«'},  {"raquo", u'»'},  {"copy", u'©'},   {"deg", u'°'},
        {"plusmn", u'±'},   {"minus", u'−'}, {"middot", u'·'}, {"bull", u'•'},   {"sect", u'§'},   {"szlig", u'ß'},
        {"sup2", u'²'},     {"sup3", u'³'},  {"frac12", u'½'}, {"infin", u'∞'},  {"part", u'∂'},   {"asymp", u'≈'},
        {"larr", u'←'},     {"rarr", u'→'},  {"harr", u'↔'},   {"rArr", u'⇒'},   {"hArr", u'⇔'},   {"euro", u'€'}};
    static const std::map<QString, QString> accents{{"acute", "'"}, {"grave", "`"}, {"circ", "^"}, {"uml", "\""},
                                                    {"tilde", "~"}, {"cedil", "c"}, {"ring", "r"}, {"caron", "v"}};
    const QStringView name = entity.mid(1, entity.size() - 2);
    if (name.startsWith(u'#')) {
        const bool hexadecimal = name.startsWith(u"#x", Qt::CaseInsensitive);
        const char32_t code = name.sliced(hexadecimal ? 2 : 1).toUInt(nullptr, hexadecimal ? 16 : 10);
        const bool valid = code > 0 && code <= QChar::LastValidCodePoint && !QChar::isSurrogate(code);
        return valid ? QString::fromUcs4(&code, 1) : QString(QChar::ReplacementCharacter);
    }
    if (const auto found = named.find(name.toString()); found != named.end())
        return QChar(found->second);
    if (const auto accent = accents.find(name.mid(1).toString()); accent != accents.end())
        if (const std::optional<QChar> letter = accentedLetter(accent->second, name.first(1)))
            return *letter;
    // The Greek letters and the usual signs have the same names as in TeX.
    const std::optional<Symbol> symbol = symbolNamed(name);
    return symbol ? QString::fromUcs4(&symbol->character, 1) : entity.toString();
}

HtmlReader::HtmlReader(NotesBuilder& notes, QStringView source) : notes_(notes) {
    for (const auto& [name, traits] : stylesByTag())
        if (source.contains(u"</") && source.contains(QString("</%1>").arg(name), Qt::CaseInsensitive))
            closed_ << name;
}

void HtmlReader::add(const QString& piece) {
    pieces_ += piece;
    if (pieces_.endsWith(u'>'))
        addTag(std::exchange(pieces_, {}));
}

void HtmlReader::addTag(const QString& tag) {
    static const QStringList others =
        QString("p div span center font small big mark details summary table thead tbody tr td th ul ol "
                "li h1 h2 h3 h4 h5 h6 hr pre blockquote figure figcaption video audio iframe script style svg")
            .split(u' ');
    // In "a<b and c>d" there is no tag, though Markdown sees one.
    static const QRegularExpression form(R"(^<(/?)(\w+)(?:\s*/?>|\s[^=>]*=))");
    const QRegularExpressionMatch match = form.match(tag);
    const QString name = match.captured(2).toLower();
    const auto style = stylesByTag().find(name);
    if (name == u"br")
        notes_.addLineBreak();
    else if (name == u"img")
        notes_.add({Inline::Kind::Picture, attributeOf(tag, u"alt"), attributeOf(tag, u"src")});
    else if (style != stylesByTag().end() && match.capturedLength(1) > 0)
        notes_.closeStyle(Language::Html);
    else if (style != stylesByTag().end() && closed_.contains(name))
        notes_.openStyle(Language::Html, {style->second, attributeOf(tag, u"href")});
    else if (others.contains(name))
        notes_.addUnreadable(tag, "notes take Markdown in place of this HTML");
    else
        notes_.addWords(tag);
}

} // namespace parasol::tex
