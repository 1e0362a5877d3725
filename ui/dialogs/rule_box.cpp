#include "ui/dialogs/rule_box.h"

#include <QAbstractItemView>
#include <QPainter>
#include <QStandardItemModel>
#include <QStyledItemDelegate>

namespace parasol {
namespace {

/// An entry's summary. A heading has none.
constexpr int summaryRole = Qt::AccessibleDescriptionRole;

class RuleDelegate : public QStyledItemDelegate {
public:
    explicit RuleDelegate(QComboBox* box) : QStyledItemDelegate(box) {
        const QFontMetrics metrics = box->fontMetrics();
        int summaries = 0;
        int names = 0;
        for (const RuleEntry& entry : ruleEntries()) {
            names = std::max(names, metrics.horizontalAdvance(entry.name));
            summaries = std::max(summaries, metrics.horizontalAdvance(entry.summary));
        }
        summaryLeft_ = names + 5 * margin;
        rowSize_ = {summaryLeft_ + summaries + 2 * margin, metrics.height() + 5};
    }

    QSize rowSize() const { return rowSize_; }
    QSize sizeHint(const QStyleOptionViewItem&, const QModelIndex&) const override { return rowSize_; }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const QString summary = index.data(summaryRole).toString();
        const bool isHeading = summary.isEmpty();
        const bool selected = !isHeading && option.state.testFlag(QStyle::State_Selected);
        const auto colourOf = [&](QPalette::ColorRole role) { return option.palette.color(QPalette::Active, role); };
        QColor ink = colourOf(selected ? QPalette::HighlightedText : QPalette::Text);
        QFont font = option.font;
        font.setBold(isHeading);
        painter->save();
        painter->fillRect(option.rect, colourOf(selected    ? QPalette::Highlight
                                                : isHeading ? QPalette::Window
                                                            : QPalette::Base));
        painter->setFont(font);
        painter->setPen(ink);
        painter->drawText(option.rect.adjusted(isHeading ? margin : 3 * margin, 0, 0, 0), Qt::AlignVCenter,
                          index.data().toString());
        ink.setAlphaF(selected ? 1 : 0.7F);
        painter->setPen(ink);
        painter->drawText(option.rect.adjusted(summaryLeft_, 0, 0, 0), Qt::AlignVCenter, summary);
        painter->restore();
    }

private:
    static constexpr int margin = 6;

    int summaryLeft_;
    QSize rowSize_;
};

} // namespace

QComboBox* ruleBox(Workspace& workspace, const std::function<Method()>& method,
                   const std::function<void(const RuleEntry&)>& choose) {
    QStringList texts;
    QList<const RuleEntry*> rows; // Null for a heading.
    for (const RuleEntry& entry : ruleEntries()) {
        if (rows.empty() || rows.back()->family != entry.family) {
            texts << headingOf(entry.family);
            rows << nullptr;
        }
        texts << entry.name;
        rows << &entry;
    }
    const auto current = [rows, method] { return int(rows.indexOf(&ruleEntries()[entryOf(method())])); };
    QComboBox* box = choiceBox(workspace, "method rule",
                               "How a step is taken. The list gives each rule's order, whether it needs one earlier "
                               "point or two, and whether it is symplectic, which means that it keeps area.",
                               texts, current, [rows, current, choose](int row) {
                                   if (row != current() && rows.value(row))
                                       choose(*rows[row]);
                               });
    const auto* model = static_cast<QStandardItemModel*>(box->model());
    for (int row = 0; row < box->count(); ++row) {
        if (rows[row])
            model->item(row)->setData(rows[row]->summary, summaryRole);
        else
            model->item(row)->setFlags({});
    }
    auto* delegate = new RuleDelegate(box);
    box->setItemDelegate(delegate);
    box->view()->setMinimumWidth(delegate->rowSize().width());
    box->setMaxVisibleItems(box->count());
    // Otherwise the longest heading would set the width of the closed box.
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return box;
}

} // namespace parasol
