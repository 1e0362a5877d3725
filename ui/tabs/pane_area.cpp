#include "ui/tabs/pane_area.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/number_field.h"
#include "ui/widgets/wrapping_row.h"

#include <QAction>
#include <QApplication>
#include <QLabel>
#include <QProxyStyle>

namespace parasol {
namespace {

/// With the usual padding the tabs would scroll beside a lesson's notes, and so move under the pointer.
class NarrowTabStyle : public QProxyStyle {
public:
    explicit NarrowTabStyle(QObject* owner) : QProxyStyle(QApplication::style()->name()) { setParent(owner); }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        const int usual = QProxyStyle::pixelMetric(metric, option, widget);
        return metric == PM_TabBarTabHSpace ? usual * 3 / 4 : usual;
    }
};

/// The edit is refused as a whole if the change throws.
EntryField* fieldFor(Workspace& workspace, const Pane& pane, const PaneOption& option, ProblemLabel* problem) {
    EntryField* field = numberField(option.name, problem, [&](double value) {
        return workspace.document.edit("Change " + pane.title,
                                       [&](Scene& scene, View& view) { option.setNumber(scene, view, value); });
    });
    explain(field, option.tooltip);
    follow(workspace, field,
           [&, field] { field->display(fieldText(option.number(workspace.scene(), workspace.view()))); });
    return field;
}

QWidget* rowOfOptions(Workspace& workspace, const Pane& pane, ProblemLabel* problem) {
    auto* widget = new QWidget;
    QBoxLayout* row = rowIn(widget, {});
    for (const PaneOption& option : pane.options) {
        if (!option.caption.isEmpty())
            row->addWidget(new QLabel(option.caption));
        if (option.number) {
            row->addWidget(fieldFor(workspace, pane, option, problem));
            continue;
        }
        row->addWidget(choiceBox(
            workspace, option.name, option.tooltip, [&] { return option.items(workspace.scene(), workspace.view()); },
            [&] { return option.current(workspace.scene(), workspace.view()); },
            [&](int index) {
                workspace.attempt("Change " + pane.title,
                                  [&](Scene& scene, View& view) { option.choose(scene, view, index); });
            }));
    }
    return widget;
}

} // namespace

PaneArea::PaneArea(Workspace& workspace, NotesPanel* notes)
    : workspace_(workspace), notes_(notes), tabs_(new QTabBar), allOptions_(new QWidget), pages_(new QStackedWidget),
      plot_(new PaneCanvas(workspace)), derivation_(new DerivationPane(workspace)) {
    tabs_->setStyle(new NarrowTabStyle(tabs_));
    problem_ = new ProblemLabel;
    advice_ = new QLabel;
    advice_->setObjectName("advice");
    advice_->setWordWrap(true);
    advice_->setTextFormat(Qt::RichText);
    advice_->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    advice_->setFocusPolicy(Qt::TabFocus);
    advice_->setContentsMargins(10, 3, 6, 0);
    advice_->setBackgroundRole(QPalette::Base);
    advice_->setAutoFillBackground(true);
    connect(advice_, &QLabel::linkActivated, this, [this] {
        if (const PaneAdvice now = advice(); now.change)
            workspace_.attempt(now.offer, now.change);
    });
    connect(&workspace.live, &LiveResults::resultsChanged, this, &PaneArea::showAdvice);
    tabs_->setObjectName("panes");
    tabs_->setShape(QTabBar::RoundedSouth);
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    for (const Pane& pane : panes())
        tabs_->setTabToolTip(tabs_->addTab(pane.title), pane.tooltip);
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        workspace_.document.changeView([&](View& view) { view.pane = panes()[index].name; });
        if (holdsNotes_ && panes()[index].page != Pane::Page::Notes)
            notes_->editAction()->setChecked(false);
    });
    connect(notes->editAction(), &QAction::toggled, this, &PaneArea::refresh);

    QBoxLayout* row = rowIn(allOptions_, {}, {0, 0, 6, 0});
    options_.resize(panes().size());
    // The derivation has made its own already, and they need a parent.
    row->addWidget(derivation_->options());
    derivation_->options()->hide();
    connect(&workspace, &Workspace::appearanceChanged, this, &PaneArea::fitOptionsToFont);
    connect(&workspace, &Workspace::appearanceChanged, this, &PaneArea::refresh);

    pages_->addWidget(plot_);
    pages_->addWidget(derivation_);
    pages_->addWidget(notes);
    QBoxLayout* column = columnIn(this, {problem_, advice_, {pages_, 1}}, {}, 0);
    // Each pane has a height of its own, so only under the pane do the tabs hold still for the next click.
    column->addWidget(new WrappingRow(tabs_, allOptions_, WrappingRow::Wrap::Above));
    follow(workspace, this, [this] { refresh(); });
}

QWidget* PaneArea::optionsOf(const Pane& pane) {
    switch (pane.page) {
    case Pane::Page::Plot: return rowOfOptions(workspace_, pane, problem_);
    case Pane::Page::Derivation: return derivation_->options();
    case Pane::Page::Notes: {
        auto* edit = new QToolButton;
        edit->setDefaultAction(notes_->editAction());
        return edit;
    }
    }
    Q_UNREACHABLE();
}

QWidget* PaneArea::addOptionsOf(const Pane& pane) {
    QWidget* options = optionsOf(pane);
    allOptions_->layout()->addWidget(options);
    // A new widget is the window's last for the Tab key.
    QWidget* before = tabs_;
    QWidgetList controls = options->findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    controls << options;
    for (QWidget* control : controls)
        if (control->focusPolicy() != Qt::NoFocus)
            setTabOrder(std::exchange(before, control), control);
    fitOptionsToFont();
    return options;
}

/// Limits the width of the lists, since a variable's name can be very long.
void PaneArea::fitOptionsToFont() {
    for (QComboBox* box : allOptions_->findChildren<QComboBox*>())
        box->setMaximumWidth(fontMetrics().horizontalAdvance("Measured parasite") + 40);
}

QWidget* PaneArea::pageOf(const Pane& pane) const {
    switch (pane.page) {
    case Pane::Page::Plot: return plot_;
    case Pane::Page::Derivation: return derivation_;
    case Pane::Page::Notes: return holdsNotes_ ? notes_ : nullptr;
    }
    Q_UNREACHABLE();
}

void PaneArea::holdNotes(bool held) {
    if (std::exchange(holdsNotes_, held) == held)
        return;
    if (held)
        pages_->addWidget(notes_);
    else
        pages_->removeWidget(notes_);
    refresh();
}

PaneAdvice PaneArea::advice() const {
    const Pane& pane = paneOf(workspace_.view());
    return pane.advice
               ? pane.advice({workspace_.scene(), workspace_.view(), workspace_.live.results(), workspace_.style()})
               : PaneAdvice();
}

void PaneArea::showAdvice() {
    // A line that wrapped anew would move the plot under the pointer.
    if (workspace_.document.inGesture())
        return;
    const PaneAdvice now = advice();
    advice_->setText(now.text.toHtmlEscaped() +
                     (now.change ? " <a href='fit'>" + QString(now.offer).replace(u' ', "&nbsp;") + "</a>" : ""));
}

void PaneArea::refresh() {
    // Editing the notes shows them without changing the view's pane, which is saved with the scene.
    const Pane& notes = panes().front();
    const Pane& shown = holdsNotes_ && notes_->editAction()->isChecked() ? notes : paneOf(workspace_.view());
    const auto index = std::size_t(&shown - &notes);
    const QSignalBlocker quiet(tabs_);
    for (int i = 0; i < tabs_->count(); ++i) {
        const Pane& pane = panes()[i];
        const bool offered = &pane == &shown || missingFrom(pane, workspace_.scene(), workspace_.view()).empty();
        if (tabs_->isTabVisible(i) != offered)
            tabs_->setTabVisible(i, offered);
    }
    tabs_->setCurrentIndex(int(index));
    // Even the same text would have the window laid out anew, at every move of a drag.
    if (const QString title = holdsNotes_ ? notes.title : "No pane"; tabs_->tabText(0) != title)
        tabs_->setTabText(0, title);
    const bool empty = !pageOf(shown);
    if (!options_[index])
        options_[index] = addOptionsOf(shown);
    for (std::size_t i = 0; i < options_.size(); ++i)
        if (options_[i])
            options_[i]->setHidden(i != index || empty || (shown.suits && !shown.suits(workspace_.scene())));
    if (shown.options.empty())
        problem_->say({});
    if (!empty)
        pages_->setCurrentWidget(pageOf(shown));
    pages_->setHidden(empty);
    advice_->setHidden(!shown.advice);
    showAdvice();
    setMaximumHeight(!empty ? QWIDGETSIZE_MAX : tabs_->sizeHint().height());
}

} // namespace parasol
