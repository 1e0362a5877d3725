#pragma once

// One window's document, clock, results and style.

#include "ui/live/live_results.h"

namespace parasol {

/// What the widgets of one window share. Data flows one way: an edit changes the document, the live results follow it,
/// and the canvases draw them.
class Workspace : public QObject {
    Q_OBJECT

public:
    Document document;
    Playback playback{document};
    LiveResults live{document, playback};

    const Scene& scene() const { return document.scene(); }
    const View& view() const { return document.view(); }

    const PlotStyle& style() const { return style_; }

    /// How many times enlarged the plots are.
    double zoom() const { return zoom_; }

    void setAppearance(Theme theme, double zoom) {
        style_.theme = theme;
        zoom_ = zoom;
        emit appearanceChanged();
    }

signals:
    void appearanceChanged();

    /// Something that the user should read, and that has no field to stand beside.
    void message(const QString& text);

private:
    PlotStyle style_{.editingAids = true};
    double zoom_ = 1;
};

} // namespace parasol
