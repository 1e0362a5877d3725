#include "ui/widgets/number_field.h"

#include "core/numbers/number_text.h"
#include "ui/edits/edits.h"
#include "ui/widgets/key_return.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QRegularExpression>

namespace parasol {

namespace {

/// A number with an exponent gets more room, since without its end it would read as quite another.
void fitToNumber(QLineEdit& field) {
    const QFontMetrics metrics = field.fontMetrics();
    const int own = field.text().contains(u'e') ? metrics.horizontalAdvance(field.text().left(14)) + 2 : 0;
    field.setFixedWidth(std::max(own, metrics.horizontalAdvance("0.000000")) + 8);
}

} // namespace

EntryField::EntryField(const char* name, ProblemLabel* problem, Apply apply)
    : problem_(problem), apply_(std::move(apply)) {
    setObjectName(name);
    setAccessibleName(name);
    connect(this, &QLineEdit::editingFinished, this, &EntryField::commit);
    returnKeysToPlot(this, [this] { return !refused_; });
}

void EntryField::display(const QString& text) {
    if (std::exchange(displayed_, text) != text)
        revert();
}

void EntryField::revert() {
    setText(displayed_);
    setCursorPosition(0);
    if (minimumWidth() == maximumWidth())
        fitToNumber(*this);
    if (std::exchange(refused_, false))
        problem_->say({});
    setPalette({});
}

void EntryField::commit() {
    if (text() == displayed_)
        return revert();
    std::optional<Problem> problem;
    try {
        problem = apply_(text().toStdString());
    } catch (const InputError& error) {
        problem = error.problem();
    }
    if (!problem)
        return revert();
    refused_ = true;
    problem_->report(problem);
    QPalette marked;
    marked.setColor(QPalette::Text, marked.color(QPalette::BrightText));
    setPalette(marked);
}

bool EntryField::event(QEvent* event) {
    if (event->type() == QEvent::FontChange && minimumWidth() == maximumWidth())
        fitToNumber(*this);
    if (claimsUndo(event) && text() == displayed_)
        return false;
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape &&
        text() != displayed_) {
        revert();
        return true;
    }
    return QLineEdit::event(event);
}

EntryField* numberField(const char* name, ProblemLabel* problem,
                        const std::function<std::optional<Problem>(double)>& apply) {
    auto* field = new EntryField(name, problem, [apply](const std::string& text) { return apply(parseNumber(text)); });
    fitToNumber(*field);
    return field;
}

QString fieldText(double value) {
    // A field that cut off some zeros would show quite another number.
    if (std::abs(value) >= 1e7) {
        static const QRegularExpression padding(R"(\.?0*e\+0?)");
        return QString::number(value, 'e', 14).replace(padding, "e");
    }
    return QString::fromStdString(roundedText(value, 15));
}

SliderField::SliderField(Workspace& workspace, const char* name, const QString& tooltip, ProblemLabel* problem,
                         const std::function<Span()>& span, const std::function<double()>& value,
                         const std::function<std::optional<Problem>(double)>& apply)
    : slider_(new QSlider(Qt::Horizontal)) {
    EntryField* field = numberField(name, problem, apply);
    slider_->setObjectName(QString(name) + " slider");
    slider_->setAccessibleName(name);
    ignoreWheelUnlessFocused(slider_);
    explain(this, tooltip);
    setFocusProxy(slider_);
    rowIn(this, {{slider_, 1}, field});

    connect(slider_, &QSlider::sliderPressed, &workspace.document, &Document::beginGesture);
    connect(slider_, &QSlider::sliderReleased, &workspace.document, &Document::endGesture);
    connect(slider_, &QSlider::valueChanged, this,
            [=, this](int position) { problem->report(apply(valueAt(position))); });
    follow(workspace, this, [=, this] {
        field->display(fieldText(value()));
        // Under the pointer the slider stays as it is, and so it does where it already gives the value.
        if (slider_->isSliderDown() || (span_ == span() && valueAt(slider_->value()) == value()))
            return;
        span_ = span();
        const QSignalBlocker quiet(slider_);
        slider_->setRange(0, span_.step > 0 ? qRound((span_.to - span_.from) / span_.step) : 200);
        slider_->setPageStep(std::max(1, slider_->maximum() / 10));
        const double fraction = Axis{{}, span_.from, span_.to, span_.scale}.fractionOf(value());
        slider_->setValue(qRound(std::clamp(fraction, 0.0, 1.0) * slider_->maximum()));
    });
}

void SliderField::setUnderEnds(QWidget* left, QWidget* right) {
    auto* row = static_cast<QHBoxLayout*>(layout());
    row->removeWidget(slider_);
    for (int i = 0; i < row->count(); ++i)
        row->itemAt(i)->setAlignment(Qt::AlignTop);
    auto* grid = new QGridLayout;
    grid->setSpacing(0);
    grid->addWidget(slider_, 0, 0, 1, 2);
    grid->addWidget(left, 1, 0);
    grid->addWidget(right, 1, 1);
    row->insertLayout(0, grid, 1);
}

double SliderField::valueAt(int position) const {
    if (span_.step > 0)
        return roundedToStep(span_.from + position * span_.step, span_.step);
    const Axis axis{{}, span_.from, span_.to, span_.scale};
    const double value = axis.valueAt(double(position) / slider_->maximum());
    if (position == 0 || position == slider_->maximum())
        return position == 0 ? span_.from : span_.to;
    return roundedToStep(value, axis.valueAt((position + 1.0) / slider_->maximum()) - value);
}

} // namespace parasol
