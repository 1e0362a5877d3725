#include "ui/math/notes_builder.h"

#include <algorithm>
#include <utility>

namespace parasol::tex {
namespace {

constexpr std::size_t mostParagraphs = 5000;

/// Anything deeper adds nothing to how the text looks.
constexpr std::size_t deepestShown = 8;

template <class Value>
void eraseLast(std::vector<std::pair<Language, Value>>& stack, Language language) {
    for (auto entry = stack.end(); entry != stack.begin();)
        if ((--entry)->first == language) {
            stack.erase(entry);
            return;
        }
}

bool endsInSpace(const std::vector<Inline>& parts) {
    return parts.empty() || (parts.back().kind == Inline::Kind::Words &&
                             (parts.back().text.endsWith(u' ') || parts.back().text.endsWith(QChar::LineSeparator)));
}

} // namespace

bool NotesBuilder::isFull() const {
    return notes_.paragraphs.size() >= mostParagraphs;
}

std::vector<Inline>& NotesBuilder::parts() {
    if (!open_)
        beginParagraph({});
    return notes_.paragraphs.back().parts;
}

TextStyle NotesBuilder::style() const {
    TextStyle all;
    for (std::size_t i = 0; i < std::min(styles_.size(), deepestShown); ++i) {
        const TextStyle& own = styles_[i].second;
        all = {all.traits | own.traits, own.link.isEmpty() ? all.link : own.link, own.colour ? own.colour : all.colour};
    }
    return all;
}

void NotesBuilder::addWords(QStringView words) {
    Inline part{.style = style()};
    const bool verbatim = isIn(Paragraph::Kind::Code) || (open_ && part.style.traits.testFlag(TextStyle::Code));
    bool afterSpace = !open_ || endsInSpace(parts());
    for (const QChar character : words) {
        const bool isSpace = character == u' ' || character == u'\t' || character == u'\n';
        if (verbatim)
            part.text += character == u'\n' ? QChar(QChar::LineSeparator) : character;
        else if (!isSpace || !afterSpace)
            part.text += isSpace ? QChar(u' ') : character;
        afterSpace = isSpace;
    }
    if (part.text.isEmpty())
        return;
    std::vector<Inline>& all = parts();
    if (!all.empty() && all.back().kind == Inline::Kind::Words && all.back().style == part.style)
        all.back().text += part.text;
    else if (!isFull())
        all.push_back(std::move(part));
}

void NotesBuilder::addLineBreak() {
    if (open_)
        addWords(QString(QChar::LineSeparator));
}

void NotesBuilder::add(Inline part) {
    const bool apart = part.mode == Mode::Display && !isIn(Paragraph::Kind::Cell) && !isIn(Paragraph::Kind::Heading);
    if (apart)
        beginParagraph({.kind = Paragraph::Kind::Display, .alignment = Qt::AlignHCenter});
    part.style = style();
    if (std::vector<Inline>& all = parts(); !isFull())
        all.push_back(std::move(part));
    if (apart)
        endParagraph();
}

void NotesBuilder::addUnreadable(const QString& typed, const QString& problem) {
    add({Inline::Kind::Unreadable, typed, problem});
}

void NotesBuilder::beginParagraph(Paragraph paragraph) {
    endParagraph();
    if (isFull())
        return;
    const bool canBeMarked = paragraph.kind != Paragraph::Kind::Cell && paragraph.kind != Paragraph::Kind::Code &&
                             paragraph.kind != Paragraph::Kind::Rule;
    if (!canBeMarked)
        endEmptyItem();
    for (std::size_t i = 0; i < std::min(containers_.size(), deepestShown); ++i) {
        paragraph.containers.push_back(containers_[i].second);
        if (notes_.containers[containers_[i].second].kind == Container::Kind::Centred && canBeMarked)
            paragraph.alignment = Qt::AlignHCenter;
    }
    paragraph.marker = std::exchange(marker_, {});
    notes_.paragraphs.push_back(std::move(paragraph));
    open_ = true;
}

void NotesBuilder::endParagraph() {
    if (!std::exchange(open_, false))
        return;
    for (std::vector<Inline>& all = notes_.paragraphs.back().parts; !all.empty() && endsInSpace(all);) {
        all.back().text.chop(1);
        if (all.back().text.isEmpty())
            all.pop_back();
    }
}

void NotesBuilder::openStyle(Language language, TextStyle style) {
    styles_.emplace_back(language, std::move(style));
}

void NotesBuilder::closeStyle(Language language) {
    eraseLast(styles_, language);
}

void NotesBuilder::endEmptyItem() {
    if (!marker_.isEmpty())
        beginParagraph({});
    endParagraph();
}

void NotesBuilder::enter(Language language, Container::Kind kind) {
    endEmptyItem();
    containers_.emplace_back(language, notes_.containers.size());
    notes_.containers.push_back({kind});
}

void NotesBuilder::leave(Language language) {
    endEmptyItem();
    eraseLast(containers_, language);
}

void NotesBuilder::beginItem(const QString& marker) {
    endEmptyItem();
    Container* list = nullptr;
    qsizetype depth = 0;
    for (std::size_t i = 0; i < std::min(containers_.size(), deepestShown); ++i)
        if (Container& container = notes_.containers[containers_[i].second]; container.kind == Container::Kind::List) {
            list = &container;
            ++depth;
        }
    marker_ = !marker.isEmpty() ? marker : depth % 2 == 1 ? QString("•") : QString("–");
    if (list && marker_.size() > list->longestMarker.size())
        list->longestMarker = marker_;
}

Notes NotesBuilder::finished() {
    endEmptyItem();
    return std::move(notes_);
}

} // namespace parasol::tex
