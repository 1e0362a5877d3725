#include "ui/dialogs/method_description.h"

#include "ui/edits/rule_choices.h"
#include "ui/math/plain_text.h"
#include "ui/widgets/controls.h"

#include <QEvent>

namespace parasol {
namespace {

constexpr int gap = 4;

QStringList definitionOf(const Method& method) {
    if (method.tableau)
        return {R"(With the exact velocity $f$, a step from $q$ ends at ${q + h \sum_i b_i k_i}$, where )"
                R"(${k_i = f(q + h \sum_j a_{ij} k_j)}$.)"};
    if (isStaggered(method))
        return {R"(The positions move by $d$ from $x$, while the momenta are held at $Y$. The action is )"
                R"(${S = \sum_i w_i\,[\langle \alpha, d\rangle - hH](x + c_i d, Y)}$.)"};
    return {R"(The action of a step from $q$ to ${q + d}$ is ${S = h \sum_i w_i\,L(q + c_i d,\; d/h)}$.)",
            "“Midpoint” and “trapezoidal” name this sum. They are not the one-step rules of those names."};
}

} // namespace

MethodDescription::MethodDescription() {
    setAccessibleName("method description");
    explain(this, accessibleName(),
            "The error of a method of order p falls as hᵖ. A two-step method needs two earlier points, and can have "
            "parasites, which are errors that zigzag from step to step. A symplectic method keeps area.\nThe "
            "Derivation pane has the step for this system.");
}

void MethodDescription::describe(const Method& method) {
    const QStringList paragraphs = QStringList{capitalised(summaryOf(method)) + "."} + definitionOf(method);
    if (std::exchange(paragraphs_, paragraphs) == paragraphs)
        return;
    setAccessibleDescription(tex::plainTextOf(paragraphs.join(u' ')));
    layOut();
}

void MethodDescription::layOut() {
    labels_.clear();
    double height = 0;
    for (const QString& paragraph : std::as_const(paragraphs_))
        height += labels_.emplace_back(paragraph, font(), width()).size().height() + gap;
    setFixedHeight(qCeil(height) + gap);
    update();
}

bool MethodDescription::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange)
        QMetaObject::invokeMethod(this, &MethodDescription::layOut, Qt::QueuedConnection);
    return QWidget::event(event);
}

void MethodDescription::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    double top = gap;
    for (const tex::Label& label : labels_) {
        label.paint(painter, {0, top}, palette().color(QPalette::WindowText), Qt::AlignLeft);
        top += label.size().height() + gap;
    }
}

} // namespace parasol
