#pragma once

// The little of HTML that Markdown is usually mixed with.

#include "ui/math/notes_builder.h"

namespace parasol::tex {

/// What an entity such as &nbsp; or &#945; stands for. One that is unknown stays as typed.
QString entityText(QStringView entity);

/// Acts on tags, or shows them as typed.
class HtmlReader {
public:
    HtmlReader(NotesBuilder& notes, QStringView source);

    /// A tag of several lines comes line by line.
    void add(const QString& piece);

private:
    void addTag(const QString& tag);

    NotesBuilder& notes_;
    QStringList closed_; ///< A tag that opens counts only if the notes close it somewhere.
    QString pieces_;
};

} // namespace parasol::tex
