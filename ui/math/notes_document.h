#pragma once

// Notes as a text document.

#include "ui/math/inline_pictures.h"
#include "ui/math/notes.h"

#include <QPalette>
#include <QTextDocument>

namespace parasol::tex {

class NotesDocument : public QTextDocument {
public:
    using QTextDocument::QTextDocument;

    /// Indents and spaces are measured in the default font, so a new one needs a new call. Pictures come from within
    /// the folder alone. The title is no Markdown. Returns a hint for each thing that cannot be shown.
    QStringList setNotes(const Notes& notes, const QString& folder, const QString& title = {});
    QStringList setNotes(const QString& markdown, const QString& folder, const QString& title = {});

    /// For the notes that are set next. No picture or formula is then taller than a page, or wider than the text.
    void setPageHeight(double height) { pageHeight_ = height; }

    /// For the notes that are set next. It gives the colour of links, and says whether the ground is dark.
    void setPalette(const QPalette& palette) { palette_ = palette; }

    /// The lines beside quotations, which Qt's layout does not draw.
    void paintQuotationBars(QPainter& painter) const;

private:
    PictureFolder pictures_;
    std::optional<double> pageHeight_;
    QPalette palette_;
};

} // namespace parasol::tex
