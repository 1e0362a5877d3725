#pragma once

// The manual and the list of shortcuts, in a window of their own.

#include <QDialog>
#include <QListWidget>

namespace parasol {

/// The manual, and a page of the shortcuts that the given actions have.
class HelpWindow : public QDialog {
public:
    static constexpr auto shortcutsPage = "shortcuts";

    HelpWindow(const QList<QAction*>& actions, QWidget* parent);

    /// A page is named like its file, without ".md".
    void showPage(const QString& name);

private:
    QListWidget* pages_;
};

} // namespace parasol
