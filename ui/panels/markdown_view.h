#pragma once

// Markdown on screen, for notes and the manual.

#include <QTextBrowser>

namespace parasol {

/// Shows Markdown. It loads pictures from one folder alone, and nothing from the network.
class MarkdownView : public QTextBrowser {
public:
    MarkdownView();

    /// With no folder, no picture is loaded.
    void showMarkdown(const QString& text, const QString& folder, const QString& plainTitle = {});

    QVariant loadResource(int type, const QUrl& name) override;

private:
    QString folder_;
};

} // namespace parasol
