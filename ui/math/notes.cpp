#include "ui/math/notes.h"

#include "ui/math/html.h"
#include "ui/math/lexer.h"
#include "ui/math/macros.h"

#include <QDir>
#include <QUrl>
#include <md4c.h>

namespace parasol::tex {
namespace {

/// Hands what md4c finds to the builder, and with it the tokens of TeX that stand in its text.
class MarkdownReader {
public:
    MarkdownReader(const Lexer& lexer, NotesBuilder& notes)
        : lexer_(lexer), notes_(notes), html_(notes, lexer.markdown()) {}

    void read() {
        // Formulas and bare addresses are the lexer's, since md4c's rules for them differ from release to release.
        const unsigned flags = MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH | MD_FLAG_TASKLISTS | MD_FLAG_NOHTMLBLOCKS |
                               (lexer_.isLatex() ? MD_FLAG_NOINDENTEDCODEBLOCKS : 0);
        const MD_PARSER parser{0,
                               flags,
                               callback<&MarkdownReader::enterBlock>,
                               callback<&MarkdownReader::leaveBlock>,
                               callback<&MarkdownReader::enterSpan>,
                               callback<&MarkdownReader::leaveSpan>,
                               callback<&MarkdownReader::text>,
                               nullptr,
                               nullptr};
        const QByteArray bytes = lexer_.markdown().toUtf8() + '\n';
        md_parse(bytes.constData(), MD_SIZE(bytes.size()), &parser, this);
        if (failure_)
            std::rethrow_exception(failure_);
    }

private:
    /// No exception may pass through a library in C.
    template <class Action>
    int guarded(Action action) noexcept {
        try {
            if (!failure_ && !notes_.isFull())
                action();
        } catch (...) {
            failure_ = std::current_exception();
        }
        return failure_ || notes_.isFull() ? -1 : 0;
    }

    template <auto member, class Type>
    static int callback(Type type, void* detail, void* self) {
        auto& reader = *static_cast<MarkdownReader*>(self);
        return reader.guarded([&] { (reader.*member)(type, detail); });
    }

    template <auto member>
    static int callback(MD_TEXTTYPE type, const MD_CHAR* text, MD_SIZE size, void* self) {
        auto& reader = *static_cast<MarkdownReader*>(self);
        return reader.guarded([&] { (reader.*member)(type, QString::fromUtf8(text, size)); });
    }

    void enterBlock(MD_BLOCKTYPE type, void* detail) {
        switch (type) {
        case MD_BLOCK_QUOTE: return notes_.enter(Language::Markdown, Container::Kind::Quotation);
        case MD_BLOCK_UL:
        case MD_BLOCK_OL:
            numbers_.push_back(type == MD_BLOCK_OL ? std::optional(*static_cast<MD_BLOCK_OL_DETAIL*>(detail))
                                                   : std::nullopt);
            return notes_.enter(Language::Markdown, Container::Kind::List);
        case MD_BLOCK_LI: return notes_.beginItem(markerOf(*static_cast<MD_BLOCK_LI_DETAIL*>(detail)));
        case MD_BLOCK_HR: return notes_.beginParagraph({.kind = Paragraph::Kind::Rule});
        case MD_BLOCK_H:
            return notes_.beginParagraph(
                {Paragraph::Kind::Heading, int(static_cast<MD_BLOCK_H_DETAIL*>(detail)->level)});
        case MD_BLOCK_CODE:
            if (textOf(static_cast<MD_BLOCK_CODE_DETAIL*>(detail)->lang) == u"math")
                gathered_ = {.kind = Inline::Kind::Formula, .mode = Mode::Display};
            else
                notes_.beginParagraph({.kind = Paragraph::Kind::Code});
            return;
        case MD_BLOCK_TABLE: cell_ = {.kind = Paragraph::Kind::Cell}; return;
        case MD_BLOCK_TH: notes_.openStyle(Language::Markdown, {TextStyle::Bold}); [[fallthrough]];
        case MD_BLOCK_TD: {
            const MD_ALIGN side = static_cast<MD_BLOCK_TD_DETAIL*>(detail)->align;
            cell_.alignment = side == MD_ALIGN_CENTER  ? Qt::AlignHCenter
                              : side == MD_ALIGN_RIGHT ? Qt::AlignRight
                                                       : Qt::AlignLeft;
            notes_.beginParagraph(cell_);
            ++cell_.column;
            return;
        }
        default: return;
        }
    }

    void leaveBlock(MD_BLOCKTYPE type, void* /*detail*/) {
        if (type == MD_BLOCK_CODE && gathered_) {
            gathered_->detail = gathered_->text;
            notes_.add(*std::exchange(gathered_, {}));
        }
        notes_.endParagraph();
        if (type == MD_BLOCK_UL || type == MD_BLOCK_OL)
            numbers_.pop_back();
        if (type == MD_BLOCK_UL || type == MD_BLOCK_OL || type == MD_BLOCK_QUOTE)
            notes_.leave(Language::Markdown);
        if (type == MD_BLOCK_TH)
            notes_.closeStyle(Language::Markdown);
        if (type == MD_BLOCK_TR)
            cell_ = {.kind = Paragraph::Kind::Cell, .row = cell_.row + 1};
    }

    QString markerOf(const MD_BLOCK_LI_DETAIL& item) {
        if (item.is_task)
            return item.task_mark == ' ' ? "☐" : "☑";
        if (numbers_.empty() || !numbers_.back())
            return {};
        MD_BLOCK_OL_DETAIL& list = *numbers_.back();
        return QString::number(list.start++) + list.mark_delimiter;
    }

    void enterSpan(MD_SPANTYPE type, void* detail) {
        // A picture's description is plain words, whatever stands in it.
        if (gathered_) {
            ++spansInPicture_;
        } else if (type == MD_SPAN_IMG) {
            gathered_ = {.kind = Inline::Kind::Picture,
                         .detail = textOf(static_cast<MD_SPAN_IMG_DETAIL*>(detail)->src)};
        } else if (type == MD_SPAN_A) {
            notes_.openStyle(Language::Markdown, {.link = textOf(static_cast<MD_SPAN_A_DETAIL*>(detail)->href)});
        } else {
            notes_.openStyle(Language::Markdown, {type == MD_SPAN_EM       ? TextStyle::Italic
                                                  : type == MD_SPAN_STRONG ? TextStyle::Bold
                                                  : type == MD_SPAN_DEL    ? TextStyle::Struck
                                                                           : TextStyle::Code});
        }
    }

    void leaveSpan(MD_SPANTYPE /*type*/, void* /*detail*/) {
        if (spansInPicture_ > 0)
            --spansInPicture_;
        else if (gathered_)
            notes_.add(*std::exchange(gathered_, {}));
        else
            notes_.closeStyle(Language::Markdown);
    }

    void text(MD_TEXTTYPE type, const QString& text) {
        if (gathered_) {
            gathered_->text += type == MD_TEXT_ENTITY ? entityText(text) : asTyped(text);
            return;
        }
        switch (type) {
        case MD_TEXT_NORMAL: return addText(text);
        case MD_TEXT_BR: return notes_.addLineBreak();
        case MD_TEXT_ENTITY: return notes_.addWords(entityText(text));
        case MD_TEXT_NULLCHAR: return notes_.addWords(QString(QChar::ReplacementCharacter));
        case MD_TEXT_HTML: return html_.add(asTyped(text));
        // Within a table a bar needs its backslash even in code.
        case MD_TEXT_CODE: return notes_.addWords(cell_.column > 0 ? asTyped(text).replace("\\|", "|") : asTyped(text));
        default: return notes_.addWords(asTyped(text));
        }
    }

    template <class OnWords, class OnToken>
    void split(QStringView text, OnWords onWords, OnToken onToken) const {
        qsizetype from = 0;
        for (qsizetype at = 0; at + 1 < text.size(); ++at)
            if (const Token* token = text[at].isHighSurrogate()
                                         ? lexer_.tokenFor(QChar::surrogateToUcs4(text[at], text[at + 1]))
                                         : nullptr) {
                onWords(text.sliced(from, at - from));
                onToken(*token);
                from = ++at + 1;
            }
        onWords(text.sliced(from));
    }

    void addText(QStringView text) {
        split(
            text, [this](QStringView words) { notes_.addWords(words); },
            [this](const Token& token) {
                if (token.effect && !notes_.isFull())
                    token.effect(notes_);
            });
    }

    QString asTyped(QStringView text) const {
        QString typed;
        split(
            text, [&](QStringView words) { typed += words; }, [&](const Token& token) { typed += token.typed; });
        return typed;
    }

    QString textOf(const MD_ATTRIBUTE& attribute) const {
        QString all;
        for (std::size_t i = 0; attribute.size > 0 && attribute.substr_offsets[i] < attribute.size; ++i) {
            const MD_OFFSET from = attribute.substr_offsets[i];
            const QString part = QString::fromUtf8(attribute.text + from, attribute.substr_offsets[i + 1] - from);
            all += attribute.substr_types[i] == MD_TEXT_ENTITY ? entityText(part) : asTyped(part);
        }
        return all;
    }

    const Lexer& lexer_;
    NotesBuilder& notes_;
    std::vector<std::optional<MD_BLOCK_OL_DETAIL>> numbers_; ///< Of each open list; `start` is that of its next item.
    Paragraph cell_;                                         ///< The next one.
    std::optional<Inline> gathered_; ///< A picture, or a formula in a fence, while its text comes.
    int spansInPicture_ = 0;
    HtmlReader html_;
    std::exception_ptr failure_;
};

} // namespace

Notes parseNotes(const QString& markdown) {
    const Expanded source = withMacrosExpanded(markdown.left(longestNotes).replace("\r\n", "\n").replace(u'\r', u'\n'));
    const Lexer lexer(QStringView(source.text).left(longestNotes));
    NotesBuilder builder;
    MarkdownReader(lexer, builder).read();
    const bool cut = builder.isFull() || std::max(markdown.size(), source.text.size()) > longestNotes;
    Notes notes = builder.finished();
    for (const QString& macro : source.endless)
        notes.hints << hintFor(macro, "its definition leads to a text without end");
    if (cut) {
        notes.hints << "The notes are too long, and their end is not shown";
        notes.paragraphs.push_back(
            {.parts = {{.text = "… " + notes.hints.back() + ".", .style = {TextStyle::Italic}}}});
    }
    return notes;
}

QString pictureFileOf(const QString& address) {
    const QUrl url(address);
    const QString name = QDir::cleanPath(url.path());
    const bool within = url.isRelative() && url.authority().isEmpty() && QDir::isRelativePath(name) && name != u"." &&
                        name != u".." && !name.startsWith(u"../") && !name.contains(QChar::Null);
    return within ? name : QString();
}

QStringList pictureFilesIn(const QString& markdown) {
    QStringList files;
    for (const Paragraph& paragraph : parseNotes(markdown).paragraphs)
        for (const Inline& part : paragraph.parts)
            if (part.kind == Inline::Kind::Picture)
                files << pictureFileOf(part.detail);
    files.removeAll(QString());
    files.removeDuplicates();
    return files;
}

} // namespace parasol::tex
