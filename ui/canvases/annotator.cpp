#include "ui/canvases/annotator.h"

#include "ui/math/dollars.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>

namespace parasol {
namespace {

/// It ends with Enter or with a click elsewhere, and Escape drops what was typed.
class WordsField : public QLineEdit {
public:
    using QLineEdit::QLineEdit;

protected:
    bool event(QEvent* event) override {
        const bool key = event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress;
        if (!key || static_cast<QKeyEvent*>(event)->key() != Qt::Key_Escape)
            return QLineEdit::event(event);
        if (event->type() == QEvent::KeyPress) {
            blockSignals(true);
            parentWidget()->setFocus();
            hide();
            deleteLater();
        }
        event->accept();
        return true;
    }

    void focusOutEvent(QFocusEvent* event) override {
        QLineEdit::focusOutEvent(event);
        if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason)
            emit returnPressed();
    }
};

} // namespace

Annotator::Annotator(Canvas& canvas, Workspace& workspace)
    : canvas_(canvas), workspace_(workspace), box_(new QRubberBand(QRubberBand::Rectangle, &canvas)) {
    box_->hide();
}

bool Annotator::mayAdd() {
    if (workspace_.view().additions.annotations.size() < mostAnnotations)
        return true;
    emit workspace_.message(QString("There is room for %1 labels and arrows.").arg(mostAnnotations));
    return false;
}

bool Annotator::takeHold(const Spot& spot, const ChartInput& input) {
    const Tool tool = workspace_.tool();
    grip_ = tool == Tool::Edit ? annotationAt(input, spot.panel, spot.frame, spot.pixel) : std::nullopt;
    if (grip_)
        before_ = input.view.additions.annotations.at(grip_->index);
    const bool taken = grip_ || tool == Tool::Inset || ((tool == Tool::Arrow || tool == Tool::Label) && mayAdd());
    pressed_ = taken ? std::optional(spot) : std::nullopt;
    return taken;
}

void Annotator::drag(const Spot& spot) {
    using Part = AnnotationGrip::Part;
    if (!pressed_ || workspace_.tool() == Tool::Label)
        return;
    const Spot from = *pressed_;
    if (workspace_.tool() == Tool::Inset) {
        const QRectF box = QRectF(from.pixel, spot.pixel).normalized() & from.frame.rect;
        box_->setGeometry(QRectF(box.topLeft() * workspace_.zoom(), box.size() * workspace_.zoom()).toRect());
        box_->show();
        return;
    }
    if (!grip_) {
        before_ = {{}, from.rounded(), from.rounded(), from.panel};
        grip_ = {workspace_.view().additions.annotations.size(), Part::Tip};
    }
    const AnnotationGrip grip = *grip_;
    const auto moved = [&](QPointF point) {
        return Spot{from.panel, from.frame, from.frame.toPixel(point) + spot.pixel - from.pixel}.rounded();
    };
    Annotation now = before_;
    if (grip.part != Part::Tip)
        now.at = moved(now.at);
    if (grip.part != Part::Tail && now.tip)
        now.tip = moved(*now.tip);
    const QString name = workspace_.tool() == Tool::Arrow ? "Add Arrow" : now.tip ? "Move Arrow" : "Move Label";
    workspace_.document.editAdditions(name, [&](Additions& own) {
        own.annotations.resize(std::max(own.annotations.size(), grip.index + 1));
        own.annotations[grip.index] = now;
    });
}

void Annotator::letGo() {
    const std::optional<Spot> spot = std::exchange(pressed_, std::nullopt);
    const Tool tool = workspace_.tool();
    if (!spot || tool == Tool::Edit)
        return;
    if (tool == Tool::Label)
        askForWords(*spot, {});
    if (tool == Tool::Inset && !box_->isHidden() && std::min(box_->width(), box_->height()) > 3) {
        const QRectF box(QPointF(box_->pos()) / workspace_.zoom(), QSizeF(box_->size()) / workspace_.zoom());
        const QPointF low = Spot{spot->panel, spot->frame, box.bottomLeft()}.rounded();
        const QPointF high = Spot{spot->panel, spot->frame, box.topRight()}.rounded();
        if (isDrawable(low.x(), high.x()) && isDrawable(low.y(), high.y()))
            workspace_.document.editAdditions("Add Inset", [&](Additions& own) {
                own.inset = {low.x(), high.x(), low.y(), high.y()};
            });
    }
    box_->hide();
    workspace_.finishTool();
}

bool Annotator::editLabelAt(const Spot& spot, const ChartInput& input) {
    const std::optional<AnnotationGrip> grip = annotationAt(input, spot.panel, spot.frame, spot.pixel);
    if (!grip || input.view.additions.annotations.at(grip->index).tip)
        return false;
    askForWords(spot, grip->index);
    return true;
}

void Annotator::askForWords(const Spot& spot, std::optional<std::size_t> index) {
    const std::vector<Annotation> before = workspace_.view().additions.annotations;
    auto* field = new WordsField(index ? before.at(*index).text : QString(), &canvas_);
    field->setObjectName("label words");
    field->setPlaceholderText("Words, or TeX such as $q_0$");
    field->setMaxLength(longestLabel);
    field->resize(std::min(canvas_.width(), qRound(220 * workspace_.zoom())), field->sizeHint().height());
    const QPoint middle = (spot.pixel * workspace_.zoom()).toPoint();
    field->move(std::clamp(middle.x() - field->width() / 2, 0, canvas_.width() - field->width()),
                middle.y() - field->height() / 2);
    connect(&workspace_.document, &Document::opened, field, [field] {
        field->blockSignals(true);
        field->deleteLater();
    });
    connect(field, &QLineEdit::returnPressed, this, [this, field, spot, index, before] {
        field->blockSignals(true);
        const QString words = field->text().trimmed();
        if (field->hasFocus())
            canvas_.setFocus();
        field->hide();
        field->deleteLater();
        workspace_.document.editAdditions(index ? "Change Label" : "Add Label", [&](Additions& own) {
            if (!index)
                own.annotations.push_back({words, spot.rounded(), {}, spot.panel});
            else if (own.annotations == before)
                own.annotations[*index].text = words;
            std::erase_if(own.annotations, [](const Annotation& each) { return !each.tip && each.text.isEmpty(); });
        });
        if (const QStringList hints = tex::hintsIn(words); !hints.empty())
            emit workspace_.message(hints.front());
    });
    field->show();
    field->setFocus();
    field->selectAll();
}

void Annotator::addActions(QMenu& menu, const Spot& spot, const ChartInput& input) {
    Document& document = workspace_.document;
    if (const std::optional<AnnotationGrip> grip = annotationAt(input, spot.panel, spot.frame, spot.pixel)) {
        const std::size_t index = grip->index;
        const bool arrow = input.view.additions.annotations.at(index).tip.has_value();
        if (!arrow)
            menu.addAction("Change Label…", this, [this, spot, index] { askForWords(spot, index); });
        const QString name = arrow ? "Remove Arrow" : "Remove Label";
        menu.addAction(name, this, [&document, name, index] {
            document.editAdditions(name,
                                   [index](Additions& own) { own.annotations.erase(own.annotations.begin() + index); });
        });
    } else {
        menu.addAction("Add Label Here…", this, [this, spot] {
            if (mayAdd())
                askForWords(spot, {});
        });
    }
    if (input.view.additions.inset)
        menu.addAction("Remove Inset", this, [&document] {
            document.editAdditions("Remove Inset", [](Additions& own) { own.inset.reset(); });
        });
}

} // namespace parasol
