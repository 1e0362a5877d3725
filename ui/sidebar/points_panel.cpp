#include "ui/sidebar/points_panel.h"

#include "core/numbers/number_text.h"
#include "core/scene/point_table.h"
#include "ui/edits/group_edits.h"
#include "ui/files/scene_source.h"
#include "ui/sidebar/failure_line.h"
#include "ui/sidebar/points_model.h"
#include "ui/widgets/key_return.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>

namespace parasol {
namespace {

constexpr int usualColumnWidth = 54;

/// A cell that is cut short may lose some digits, but never its exponent.
int widthForExponents(const QAbstractItemModel& model, const QFontMetrics& metrics) {
    constexpr int mostLookedAt = 16;
    int width = usualColumnWidth;
    for (int row = 0; row < std::min(model.rowCount(), mostLookedAt); ++row)
        for (int column = 0; column < std::min(model.columnCount(), mostLookedAt); ++column)
            if (const QString text = model.index(row, column).data().toString(); text.contains(u'e'))
                width = std::max(width, metrics.horizontalAdvance(text) + 10);
    return width;
}

/// Typing begins to edit a cell, also with a key that is a shortcut of the window, as the dot of ".7" is.
class TypingTable : public QTableView {
protected:
    bool event(QEvent* event) override {
        if (event->type() != QEvent::ShortcutOverride)
            return QTableView::event(event);
        const auto* key = static_cast<QKeyEvent*>(event);
        const QChar typed = key->text().isEmpty() ? QChar() : key->text().front();
        if (!typed.isPrint() || typed.isSpace() || key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))
            return QTableView::event(event);
        event->accept();
        return true;
    }
};

} // namespace

PointsPanel::PointsPanel(Workspace& workspace)
    : workspace_(workspace), table_(new TypingTable), problem_(new ProblemLabel) {
    auto* model = new PointsModel(workspace, this);
    table_->setObjectName("points");
    table_->setModel(model);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    table_->setWordWrap(false);
    table_->setTabKeyNavigation(false);
    table_->setCornerButtonEnabled(false);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table_->verticalHeader()->setMinimumSectionSize(10);
    table_->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    explain(table_,
            "The state at t = 0, with a row for each orbit or vortex. Type a number to change it, or paste rows "
            "from a spreadsheet.");
    returnKeysToPlot(table_, [] { return false; });
    connect(model, &PointsModel::entered, problem_, &ProblemLabel::report);
    connect(table_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this](const QModelIndex& index) {
        if (index.isValid() && table_->hasFocus())
            workspace_.document.changeView([&](View& view) { select(view, {std::size_t(index.row())}); });
    });

    connect(table_->verticalHeader(), &QHeaderView::sectionClicked, this, [this](int row) {
        workspace_.document.changeView([row](View& view) { select(view, {std::size_t(row)}); });
    });
    const auto paste = [this] { takeRows(QGuiApplication::clipboard()->text().toUtf8(), OldRows::Keep); };
    const auto addAction = [this](const QString& text, QKeySequence::StandardKey key,
                                  const std::function<void()>& action) {
        table_->addAction(text, key, this, action)->setShortcutContext(Qt::WidgetShortcut);
    };
    addAction("Copy All Rows", QKeySequence::Copy, [this] { copyRows(); });
    addAction("Paste Rows", QKeySequence::Paste, paste);
    addAction("Remove Row", QKeySequence::Delete, [this] { removeSelected(); });
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(textButton("Add", "Add a point beside the selected one.", [this] { addNearSelected(); }));
    buttons->addWidget(textButton("Remove", "Remove the selected points.", [this] { removeSelected(); }));
    buttons->addWidget(textButton("Paste", "Add the rows that were copied from a spreadsheet.", paste));
    buttons->addWidget(textButton("Open CSV…", "Replace the points by the rows of a file.", [this] { openFile(); }));
    buttons->addStretch();
    columnIn(this, {table_, problem_, new FailureLine(workspace), buttons}, {}, 3);
    follow(workspace, this, [this] { followScene(); });
    connect(&workspace, &Workspace::appearanceChanged, this, &PointsPanel::followScene);
}

void PointsPanel::followScene() {
    const QAbstractItemModel& model = *table_->model();
    const int columnWidth = widthForExponents(model, fontMetrics());
    table_->horizontalHeader()->setMinimumSectionSize(columnWidth);
    const int scrollBar = model.columnCount() * columnWidth > 4 * usualColumnWidth
                              ? table_->horizontalScrollBar()->sizeHint().height()
                              : 0;
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    table_->setFixedHeight(std::clamp(model.rowCount(), 2, 5) * table_->verticalHeader()->defaultSectionSize() +
                           table_->horizontalHeader()->sizeHint().height() + 2 * table_->frameWidth() + scrollBar);
    const int selected = int(workspace_.view().selected);
    if (table_->currentIndex().row() != selected)
        table_->setCurrentIndex(model.index(selected, std::max(0, table_->currentIndex().column())));
    problem_->say({});
}

void PointsPanel::addNearSelected() {
    const Region region = workspace_.view().region.value_or(workspace_.live.results().fit);
    const double step = (region.right - region.left) / 16;
    problem_->report(workspace_.document.edit("Add Point", [&](Scene& scene, View& view) {
        const QPointF near = pointCount(scene) > 0 ? pointPosition(scene, view, view.selected) : QPointF();
        addPoint(scene, view, {roundedToStep(near.x() + step, step / 2), near.y()});
    }));
}

void PointsPanel::removeSelected() {
    if (pointCount(workspace_.scene()) > 0)
        workspace_.document.edit("Remove Point", removeSelection);
}

void PointsPanel::copyRows() const {
    QStringList lines{listOf(pointColumns(workspace_.scene())).join(u'\t')};
    for (std::size_t point = 0; point < pointCount(workspace_.scene()); ++point) {
        QStringList cells;
        for (const double value : pointRow(workspace_.scene(), point))
            cells << QString::fromStdString(exactText(value));
        lines << cells.join(u'\t');
    }
    QGuiApplication::clipboard()->setText(lines.join(u'\n') + u'\n');
}

void PointsPanel::takeRows(const QByteArray& bytes, OldRows old) {
    try {
        const auto rows = readPointTable(bytes.toStdString(), pointColumns(workspace_.scene()));
        problem_->report(workspace_.document.edit("Take Rows", [&](Scene& scene, View& view) {
            if (old == OldRows::Replace) {
                removeAllPoints(scene);
                view.colours.clear();
            }
            appendPointRows(scene, rows);
        }));
    } catch (const InputError& error) {
        problem_->say(sentenceOf(error.what()));
    }
}

void PointsPanel::openFile() {
    const QString path =
        QFileDialog::getOpenFileName(this, "Open Points", {}, "Tables (*.csv *.tsv *.txt);;All files (*)");
    try {
        if (!path.isEmpty())
            takeRows(readLimited(path), OldRows::Replace);
    } catch (const InputError& error) {
        problem_->say(QFileInfo(path).fileName() + " " + error.what());
    }
}

} // namespace parasol
