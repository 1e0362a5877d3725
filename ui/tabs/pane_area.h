#pragma once

// The room under the plane, where one pane at a time is shown.

#include "ui/canvases/pane_canvas.h"
#include "ui/tabs/derivation_pane.h"
#include "ui/tabs/notes_panel.h"

#include <QStackedWidget>
#include <QTabBar>

class QLabel;

namespace parasol {

class ProblemLabel;

/// The shown pane above the tabs of all panes, with its own few options beside those.
class PaneArea : public QWidget {
public:
    PaneArea(Workspace& workspace, NotesPanel* notes);

    /// Chooses whether the notes are one of the panes here, or are shown beside the plots.
    void holdNotes(bool held);

private:
    QWidget* optionsOf(const Pane& pane);
    QWidget* addOptionsOf(const Pane& pane);
    void fitOptionsToFont();
    QWidget* pageOf(const Pane& pane) const;
    void refresh();
    PaneAdvice advice() const;
    void showAdvice();

    Workspace& workspace_;
    NotesPanel* notes_;
    bool holdsNotes_ = true;
    QTabBar* tabs_;
    QWidget* allOptions_;
    QStackedWidget* pages_;
    PaneCanvas* plot_;
    DerivationPane* derivation_;
    ProblemLabel* problem_ = nullptr;
    QLabel* advice_ = nullptr;
    std::vector<QWidget*> options_; ///< For each of panes(), once it has been shown.
};

} // namespace parasol
