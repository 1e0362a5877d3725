#pragma once

// The page of the Derivation pane.

#include "ui/background/derived_steps.h"
#include "ui/background/subcommand.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>
#include <QComboBox>
#include <QTextBrowser>

namespace parasol {

/// The way from a method's step to its modified equation, for the scene's system. They are derived in a child process,
/// and only while the pane is visible.
class DerivationPane : public QTextBrowser {
public:
    explicit DerivationPane(Workspace& workspace);

    /// The pane's own switches, which the caller puts into a layout.
    QWidget* options() const { return options_; }
    bool deriving() const { return child_.running() || delay_.isActive(); }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    using Request = std::pair<Scene, QStringList>;

    Method method() const;
    void listMethods();
    Request request() const;
    bool isGeneral() const;
    void refresh();
    void start();
    void cancel();
    void showMessage(const QString& text);
    void showSteps();
    void showMatrix(std::size_t method);
    void follow(const QUrl& link);

    Workspace& workspace_;
    QWidget* options_;
    QComboBox* rule_;
    QStringList methodLabels_;
    QComboBox* orderLimit_;
    QCheckBox* full_;
    QCheckBox* general_;
    Subcommand child_;
    QTimer delay_;
    std::optional<SystemKind> kind_;
    std::optional<Request> asked_;
    DerivedSteps derived_;
    bool opensAtMatrix_ = false;
};

} // namespace parasol
