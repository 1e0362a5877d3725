#pragma once

// Puts notes together, as Markdown, LaTeX and HTML each open and close their own constructs.

#include "ui/math/notes.h"

namespace parasol::tex {

/// The constructs of one language nest. Those of two may overlap.
enum class Language { Markdown, Latex, Html };

class NotesBuilder {
public:
    /// Runs of spaces shrink to one, but for code.
    void addWords(QStringView words);
    void addLineBreak();
    void add(Inline part);
    void addUnreadable(const QString& typed, const QString& problem);

    /// What follows is of this kind until the paragraph ends. Text begins by itself.
    void beginParagraph(Paragraph paragraph);
    void endParagraph();

    void openStyle(Language language, TextStyle style);
    void closeStyle(Language language);

    void enter(Language language, Container::Kind kind);
    void leave(Language language);

    /// An empty marker stands for a bullet.
    void beginItem(const QString& marker);

    /// There are as many paragraphs as the window can lay out, and nothing more is taken.
    bool isFull() const;

    Notes finished();

private:
    bool isIn(Paragraph::Kind kind) const { return open_ && notes_.paragraphs.back().kind == kind; }
    std::vector<Inline>& parts();
    TextStyle style() const;
    void endEmptyItem();

    Notes notes_;
    bool open_ = false; ///< The last paragraph.
    QString marker_;    ///< For the next paragraph.
    std::vector<std::pair<Language, TextStyle>> styles_;
    std::vector<std::pair<Language, std::size_t>> containers_;
};

} // namespace parasol::tex
