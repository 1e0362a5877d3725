#pragma once

// Markdown with mathematics, as a text document.

#include <QTextDocument>

namespace parasol::tex {

/// It loads bitmaps from one folder alone, and nothing from the network.
class NotesDocument : public QTextDocument {
public:
    using QTextDocument::QTextDocument;

    /// With no folder, no picture is loaded. The title is no Markdown. Returns a hint for each formula that is shown
    /// as typed.
    QStringList setNotes(const QString& markdown, const QString& folder, const QString& title = {});

protected:
    QVariant loadResource(int type, const QUrl& name) override;

private:
    void spaceBlocks();

    QString folder_;
};

} // namespace parasol::tex
