#pragma once

// The scene's own Lagrangian, and the difference equation of each of its methods.

#include "ui/background/derived_steps.h"
#include "ui/background/subcommand.h"
#include "ui/workspace/workspace.h"

#include <QTextBrowser>

namespace parasol {

/// The view is as high as its text. It derives in a child process, and only while it is visible.
class EquationsView : public QTextBrowser {
    Q_OBJECT

public:
    explicit EquationsView(Workspace& workspace);

    bool deriving() const { return child_.running() || delay_.isActive(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void deriveNext();
    void showEquations();

    Workspace& workspace_;
    std::vector<Scene> asked_; ///< One for each method that has equations of its own.
    std::vector<DerivedSteps> derived_;
    Subcommand child_;
    QTimer delay_;
};

} // namespace parasol
