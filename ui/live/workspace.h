#pragma once

// One window's document, clock, results and style.

#include "ui/live/live_results.h"

namespace parasol {

/// What the left button does in a plot.
enum class Tool { Edit, Pointer, Pen, Arrow, Label, Inset, Probe, Tracers };

/// What the widgets of one window share. Data flows one way: an edit changes the document, the live results follow it,
/// and the canvases draw them.
class Workspace : public QObject {
    Q_OBJECT

public:
    Workspace();

    Document document;
    Playback playback{document};
    LiveResults live{document, playback};

    const Scene& scene() const { return document.scene(); }
    const View& view() const { return document.view(); }

    /// The scene as it would be saved now.
    Scene snapshot() const { return document.snapshot(playback.pausedAt()); }

    /// Opens the scene in the document, and tells its warnings.
    void show(const LoadedScene& loaded, const QString& savingPath, Document::Saved state);

    /// Where the pictures in the notes of a slide are, even before that has a file.
    QString lessonFolder;

    Tool tool() const { return tool_; }
    void setTool(Tool tool);
    /// Goes back from a tool that places one thing to the one before it.
    void finishTool() { setTool(lastingTool_); }

    bool isProbing() const { return tool_ == Tool::Probe || view().inquiry().probe; }
    /// Puts the probe here, or else on the selected start, and lets the pointer move it.
    void startProbing(std::optional<QPointF> place = {});
    void stopProbing();

    const PlotStyle& style() const { return style_; }

    /// How many times enlarged the plots are.
    double zoom() const { return zoom_; }

    void setAppearance(Theme theme, double zoom) {
        style_.theme = theme;
        zoom_ = zoom;
        emit appearanceChanged();
    }

    /// An edit that has no field for its problem to stand beside, and so tells it as a message. False if refused.
    bool attempt(const QString& name, const Document::Change& change);

    /// The method whose editor is open.
    std::optional<std::size_t> editedMethod() const { return editedMethod_; }
    void editMethod(std::optional<std::size_t> index);

    /// Adds a panel with a copy of this method, or says why not. An open editor moves on to the copy.
    enum class CopyStep { Same, Half };
    void duplicatePanel(std::size_t index, CopyStep step);
    void removePanel(std::size_t index);

signals:
    void editedMethodChanged();
    void appearanceChanged();
    void toolChanged();
    void inkErased();
    /// The user wants to see the formula of this method's P.
    void matrixAsked(std::size_t method);

    /// Something that the user should read, and that has no field to stand beside.
    void message(const QString& text);

private:
    PlotStyle style_{.editingAids = true};
    double zoom_ = 1;
    Tool tool_ = Tool::Edit;
    Tool lastingTool_ = Tool::Edit;
    std::optional<std::size_t> editedMethod_;
};

} // namespace parasol
