#include "ui/window/help_window.h"

#include "ui/files/scene_source.h"
#include "ui/widgets/markdown_view.h"

#include <QAction>
#include <QHBoxLayout>
#include <QScreen>

namespace parasol {
namespace {

constexpr int nameRole = Qt::UserRole;
constexpr int textRole = Qt::UserRole + 1;

QString shortcutsOf(const QList<QAction*>& actions) {
    QString text =
        "# Shortcuts\n\n| in the plane | what it does |\n|---|---|\n"
        "| click | start an orbit or place a vortex; with Shift, a clockwise one |\n"
        "| drag a ring or a vortex | move it |\n| drag elsewhere | pan |\n| wheel | zoom |\n"
        "| wheel on a vortex | set its strength |\n| Ctrl-click a start, or Ctrl-drag a box | select several |\n"
        "| Delete | remove the selected points |\n| right click | a menu for what is there |\n"
        "| click a panel's title | edit its method; Esc closes the card |\n"
        "| double-click an axis, the legend or a label | change it |\n\n"
        "| keys | what they do |\n|---|---|\n";
    for (const QAction* action : actions)
        if (!action->shortcut().isEmpty())
            text +=
                "| `" + action->shortcut().toString(QKeySequence::NativeText) + "` | " + action->iconText() + " |\n";
    return text;
}

} // namespace

HelpWindow::HelpWindow(const QList<QAction*>& actions, QWidget* parent) : QDialog(parent), pages_(new QListWidget) {
    setWindowTitle("Manual");
    resize(QSize(1040, 640).boundedTo(screen()->availableSize() - QSize(20, 60)));
    for (const QString name :
         {"tour", shortcutsPage, "lessons", "notes", "saving", "figures", "methods", "why", "vortices", "mathematics",
          "maps", "scenes", "commands", "performance", "installing", "architecture"}) {
        const QString text = name == QLatin1String(shortcutsPage)
                                 ? shortcutsOf(actions)
                                 : QString::fromUtf8(readLimited(":/manual/" + name + ".md"));
        auto* item = new QListWidgetItem(text.section(u'\n', 0, 0).mid(2), pages_);
        item->setData(nameRole, name);
        item->setData(textRole, text);
    }
    pages_->setFixedWidth(pages_->sizeHintForColumn(0) + 30);
    pages_->setSpacing(2);
    auto* view = new MarkdownView;
    auto* row = new QHBoxLayout(this);
    row->addWidget(pages_);
    row->addWidget(view, 1);
    connect(pages_, &QListWidget::currentItemChanged, view,
            [view](const QListWidgetItem* item) { view->showMarkdown(item->data(textRole).toString(), ":/manual"); });
    connect(view, &QTextBrowser::anchorClicked, this,
            [this](const QUrl& url) { showPage(url.fileName().remove(".md")); });
}

void HelpWindow::showPage(const QString& name) {
    show();
    raise();
    for (int row = 0; row < pages_->count(); ++row)
        if (pages_->item(row)->data(nameRole) == name)
            pages_->setCurrentRow(row);
}

} // namespace parasol
