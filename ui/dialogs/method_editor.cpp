#include "ui/dialogs/method_editor.h"

#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "ui/dialogs/coefficient_grid.h"
#include "ui/dialogs/method_description.h"
#include "ui/dialogs/rule_box.h"
#include "ui/edits/method_edits.h"
#include "ui/widgets/key_return.h"

#include <QGridLayout>
#include <QKeyEvent>
#include <QPainter>

namespace parasol {
namespace {

bool hasFilter(const Method& method) {
    return method.variant == Variant::Filtered;
}

} // namespace

MethodEditor::MethodEditor(Workspace& workspace, std::size_t index, QWidget* parent)
    : QFrame(parent), workspace_(workspace), index_(index), form_(new Form), ruleProblem_(new ProblemLabel),
      problem_(new ProblemLabel) {
    setObjectName("method editor");
    setAutoFillBackground(true);
    // A click between the controls must not reach what lies under the card.
    setAttribute(Qt::WA_NoMousePropagation);
    setFixedWidth(fontMetrics().averageCharWidth() * 44);

    QBoxLayout* column = columnIn(this, {headingRow(), form_}, {10, 5, 10, 10}, 4);
    addRuleRows();
    addVariantRows();
    form_->add(ruleProblem_);
    addDefinition();
    addStepRows();
    addLabelRow();
    form_->add(problem_);
    column->addLayout(buttonGrid());
    fitHeight();
}

bool MethodEditor::isOpen() const {
    return workspace_.editedMethod() == index_;
}

Method MethodEditor::method() const {
    const std::vector<Method> methods = methodsOf(workspace_.scene());
    return methods.at(std::min(index_, methods.size() - 1));
}

std::optional<Problem> MethodEditor::edit(const QString& name, const std::function<void(Method&)>& change,
                                          Document::Merge merge) {
    if (!isOpen())
        return std::nullopt;
    Method changed = method();
    change(changed);
    return workspace_.document.edit(
        name, [&](Scene& scene, View&) { replaceMethod(scene, index_, changed); }, merge);
}

template <class Value>
Setting<Value> MethodEditor::ownSetting(const QString& name, std::optional<Value> Method::*member,
                                        Value (*valueOf)(const Scene&, const Method&)) {
    return {[this, valueOf] { return valueOf(workspace_.scene(), method()); },
            [this, name, member](Value value) { return edit(name, [&](Method& own) { own.*member = value; }); }};
}

SliderField* MethodEditor::fractionSlider(const char* name, const QString& tooltip, const Setting<double>& setting) {
    const auto span = [] { return SliderField::Span{0, 1, Scale::Linear, 0.01}; };
    return new SliderField(workspace_, name, tooltip, ruleProblem_, span, setting.get, setting.set);
}

void MethodEditor::showWhen(QWidget* row, bool (*applies)(const Method&)) {
    follow(workspace_, row, [this, row, applies] { row->setHidden(!applies(method())); });
}

QLayout* MethodEditor::headingRow() {
    auto* heading = new QLabel(QString("<b>Method of panel %1</b>").arg(index_ + 1));
    QToolButton* close = textButton("×", "Close this card (Esc).", [this] { workspace_.editMethod({}); });
    close->setObjectName("close method");
    close->setAutoRaise(true);
    return rowIn(nullptr, {{heading, 1}, close});
}

void MethodEditor::addRuleRows() {
    const auto choose = [this](const RuleEntry& entry) {
        ruleProblem_->report(edit("Change Rule", [&](Method& own) { own = withEntry(own, entry); }));
    };
    QComboBox* box = ruleBox(
        workspace_, [this] { return method(); }, choose);
    form_->add("Rule", {box});
    setFocusProxy(box);
    // A refusal may have been for the system's sake, and any edit can end that.
    connect(&workspace_.document, &Document::historyChanged, ruleProblem_, [this] { ruleProblem_->say({}); });

    const auto setBlend = [this](double theta) -> std::optional<Problem> {
        // The field of a hidden row may still hand in its text.
        if (!isBlend(method()))
            return std::nullopt;
        return edit("Change Rule", [&](Method& own) { own = withRule(own, blendOf(theta)); });
    };
    SliderField* blend = fractionSlider(
        "blend",
        "The action is (1 − θ) times the midpoint rule's and θ times the trapezoidal rule's. θ = 1/3 is Simpson's "
        "rule. For a linear α, a parasite's local rate is proportional to θ.",
        {[this] { return spreadOf(method()).value(); }, setBlend});
    showWhen(form_->add("θ", {blend}), isBlend);
}

void MethodEditor::addVariantRows() {
    QStringList names;
    QStringList meanings;
    for (const VariantRow& row : variants()) {
        names << capitalised(std::string(row.name));
        meanings << names.back() + ": " + QString::fromUtf8(row.meaning);
    }
    const auto choose = [this](int index) {
        ruleProblem_->report(edit("Change Variant", [index](Method& own) { own = withVariant(own, Variant(index)); }));
    };
    QComboBox* box = choiceBox(
        workspace_, "variant", meanings.join(u'\n'), names, [this] { return int(method().variant); }, choose);
    showWhen(form_->add("Variant", {box}), hasVariants);

    const auto addFilterRow = [this](const QString& label, const char* name, double Filter::*number,
                                     const QString& tooltip) {
        const auto set = [this, label, number](double value) -> std::optional<Problem> {
            if (value < 0 || value > 1)
                return Problem{"", label.toStdString() + " must be from 0 to 1, not " + roundedText(value)};
            if (!hasFilter(method()))
                return std::nullopt;
            return edit("Change Filter", [&](Method& own) { own.filter.*number = value; });
        };
        QWidget* row = form_->add(
            label, {fractionSlider(name, tooltip, {[this, number] { return method().filter.*number; }, set})});
        showWhen(row, hasFilter);
    };
    addFilterRow("ν", "nu", &Filter::nu,
                 "The filter's strength. After a step from a and b to c, it takes d = (ν/2)(a − 2b + c). For a small "
                 "h, a parasite shrinks by 1 − ν in each step.");
    addFilterRow("s", "share", &Filter::share,
                 "The filter adds s·d to the middle point and (s − 1)·d to the newest. s = 1 is Robert and Asselin's "
                 "filter; near 1/2 the true motion is damped least.");
}

void MethodEditor::addDefinition() {
    auto* description = new MethodDescription;
    // Its height follows from its width, and the card needs that height before it is laid out.
    description->resize(width() - layout()->contentsMargins().left() - layout()->contentsMargins().right(), 0);
    follow(workspace_, description, [this, description] { description->describe(method()); });
    form_->add(description);
    form_->add(new CoefficientGrid(
        workspace_, [this] { return method(); },
        [this](const Method& typed) { return edit("Change Coefficients", [&](Method& own) { own = typed; }); }));
}

void MethodEditor::addStepRows() {
    const QString reach = "This is for this panel alone. With the scene's value, it follows the scene again.";
    form_->add("h", {stepSlider(workspace_, "method h", reach, problem_, ownSetting("Change h", &Method::h, stepOf))});
    form_->add("Order", {orderSlider(workspace_, "method order", reach, problem_,
                                     ownSetting("Change Order", &Method::order, orderOf),
                                     [this] { return std::vector{method()}; })});
    QComboBox* start = startBox(workspace_, "method start", reach, ownSetting("Change Start", &Method::start, startOf));
    showWhen(form_->add("Start", {start}), [](const Method& own) { return offers(own, Capability::SecondPoint); });
}

void MethodEditor::addLabelRow() {
    auto* field = new QLineEdit;
    field->setAccessibleName("method label");
    field->setPlaceholderText("automatic");
    explain(field, field->accessibleName(),
            "Your own name for this method in titles and legends. It takes TeX, as in Verlet, $h = 0.1$.");
    returnKeysToPlot(field, [] { return true; });
    const auto typed = [field] { return field->text().trimmed().toStdString(); };
    connect(field, &QLineEdit::textEdited, this, [this, typed] {
        problem_->report(edit(
            "Change Label", [&](Method& own) { own.title = typed(); }, Document::Merge::Typing));
    });
    follow(workspace_, field, [this, field, typed] {
        if (typed() != method().title)
            field->setText(QString::fromStdString(method().title));
    });
    form_->add("Label", {field});
}

QLayout* MethodEditor::buttonGrid() {
    using CopyStep = Workspace::CopyStep;
    const QString limit = QString(" There is room for %1 panels.").arg(limits::methods);
    QToolButton* copy = textButton("Duplicate", "Add a panel with the same method, to change and compare." + limit,
                                   [this] { workspace_.duplicatePanel(index_, CopyStep::Same); });
    QToolButton* half =
        textButton("Duplicate with half the step", "Add a panel with the same method and half the step." + limit,
                   [this] { workspace_.duplicatePanel(index_, CopyStep::Half); });
    QToolButton* remove = textButton("Remove", "Remove this panel, unless it is the only one.",
                                     [this] { workspace_.removePanel(index_); });
    remove->setObjectName("remove panel");
    follow(workspace_, this, [=, this] {
        const std::size_t count = methodsOf(workspace_.scene()).size();
        copy->setEnabled(count < limits::methods);
        half->setEnabled(count < limits::methods);
        remove->setEnabled(count > 1);
    });
    for (QToolButton* button : {copy, half, remove})
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    auto* grid = new QGridLayout;
    grid->setSpacing(3);
    grid->addWidget(half, 0, 0, 1, 2);
    grid->addWidget(copy, 1, 0);
    grid->addWidget(remove, 1, 1);
    return grid;
}

void MethodEditor::fitHeight() {
    resize(width(), layout()->hasHeightForWidth() ? layout()->totalHeightForWidth(width()) : sizeHint().height());
    move(x(), std::max(0, std::min(y(), parentWidget()->height() - height())));
}

bool MethodEditor::event(QEvent* event) {
    const bool isKey = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
    if (isKey && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        event->accept();
        if (event->type() == QEvent::KeyPress)
            workspace_.editMethod({});
        return true;
    }
    if (event->type() == QEvent::LayoutRequest)
        fitHeight();
    // A slider that goes away under the pointer is never released.
    if (event->type() == QEvent::Hide && std::ranges::any_of(findChildren<QSlider*>(), &QSlider::isSliderDown))
        workspace_.document.endGesture();
    return QFrame::event(event);
}

void MethodEditor::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setPen(QPen(workspace_.style().colour(0), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.drawRect(QRectF(rect()).adjusted(1, 1, -1, -1));
}

} // namespace parasol
