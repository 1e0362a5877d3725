#pragma once

// One window's document, clock, results and style.

#include "ui/workspace/live_results.h"

namespace parasol {

/// What the left button does in a plot.
enum class Tool { Edit, Pointer, Pen, Arrow, Label, Inset, Probe, Tracers, Blob };

/// A button beside a message.
struct Offer {
    QString text;
    QString tooltip;
    std::function<void()> take;
};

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

    /// The scene as it is shown, with its view and the time at which it is paused.
    Scene snapshot() const { return document.snapshot(playback.pausedAt()); }
    /// The scene as it would be saved, which is without what has only been tried.
    Scene work() const { return document.beforeTrial() ? *document.beforeTrial() : snapshot(); }

    /// Opens the scene in the document, and tells its warnings.
    void show(const LoadedScene& loaded, const KnownFile& file, const QString& pictureFolder,
              Document::History history = Document::newHistory());
    void markSaved(const KnownFile& file, const QString& pictureFolder);

    /// Where the pictures in the notes are. A scene may have such a folder before it has a file.
    const QString& pictureFolder() const { return pictureFolder_; }

    /// The scene as it was when it was opened or saved, or when its words were last written; or before the trial.
    const Scene& baseline() const { return document.beforeTrial() ? *document.beforeTrial() : baseline_; }

    /// Changes to the other scene with its view and its time, as one step to undo. The title and the notes stay.
    void changeTo(const QString& name, const Scene& other);
    void endTrial();

    /// Whether the scene has changed since its notes were written, so that they may be untrue.
    bool notesAreStale() const;
    /// Goes back to the scene that the notes were written for.
    void resetToNotes();

    Tool tool() const { return tool_; }
    void setTool(Tool tool);
    /// Goes back from a tool that places one thing to the one before it.
    void finishTool() { setTool(lastingTool_); }

    bool isProbing() const { return tool_ == Tool::Probe || view().additions.probe; }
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

    /// Makes an edit. If that is refused, it shows the reason as a message and returns false.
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
    void message(const QString& text, const parasol::Offer& offer = {});

private:
    void takeBaseline();
    const Scene& sceneOfNotes() const;
    void goToTimeOfView();

    QString pictureFolder_;
    Scene baseline_;
    Words baselineWords_;
    PlotStyle style_{.editingAids = true};
    double zoom_ = 1;
    Tool tool_ = Tool::Edit;
    Tool lastingTool_ = Tool::Edit;
    std::optional<std::size_t> editedMethod_;
};

} // namespace parasol
