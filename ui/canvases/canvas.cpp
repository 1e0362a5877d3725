#include "ui/canvases/canvas.h"

#include "ui/charts/author_choices.h"
#include "ui/rendering/chart_plot.h"

#include <QMouseEvent>
#include <QToolTip>

namespace parasol {
namespace {

/// Whether the new picture's traces are the old one's, at most longer.
bool continues(const ChartInput& old, const ChartInput& now) {
    if (!old.simulation() || !now.simulation() || !now.results.continues(old.results))
        return false;
    const Extents& before = *old.results.extents();
    const Extents& after = *now.results.extents();
    return before.blownUp.size() == after.blownUp.size() && old.view == now.view && old.style == now.style &&
           methodsOf(old.scene) == methodsOf(now.scene) &&
           (!now.view.shows(Layer::RateColours) || old.simulation() == now.simulation() ||
            (before.largestRate == 0 && after.largestRate == 0));
}

} // namespace

QPointF Spot::rounded(double units) const {
    const QPointF step = frame.toData(pixel + QPointF(units, -units)) - data();
    return {roundedToStep(data().x(), step.x()), roundedToStep(data().y(), step.y())};
}

Canvas::Canvas(Workspace& shared, ChartMaker makeChart)
    : workspace(shared), makeChart_(makeChart), plot_(new ChartPlot(this)) {
    plot_->setAttribute(Qt::WA_TransparentForMouseEvents);
    plot_->setFocusPolicy(Qt::NoFocus);
    // Qt then paints the two together, the canvas first, which brings the plot up to date.
    plot_->setAttribute(Qt::WA_OpaquePaintEvent, false);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setMinimumSize(240, 120);
    repaintDelay_.setSingleShot(true);
    repaintDelay_.setInterval(30);
    connect(&repaintDelay_, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&workspace.document, &Document::changed, this, [this] {
        // In a drag the result is usually a few milliseconds away, and a frame without it would only delay it.
        if (!workspace.document.inGesture() || !input_ || sameMathematics(input_->scene, workspace.scene()))
            return invalidate();
        stale_ = true;
        if (!repaintDelay_.isActive())
            repaintDelay_.start();
    });
    connect(&workspace.document, &Document::opened, this, [this] { pressed_.reset(); });
    connect(&workspace.live, &LiveResults::resultsChanged, this, &Canvas::invalidate);
    connect(&workspace, &Workspace::appearanceChanged, this, &Canvas::invalidate);
    connect(&workspace, &Workspace::editedMethodChanged, this, &Canvas::invalidate);
    connect(&workspace.playback, &Playback::timeChanged, this, qOverload<>(&QWidget::update));
}

void Canvas::invalidate() {
    stale_ = true;
    update();
}

void Canvas::refresh() {
    const double ratio = devicePixelRatioF();
    plot_->setPage(QSize(qCeil(width() * ratio), qCeil(height() * ratio)), ratio * workspace.zoom());
    if (!std::exchange(stale_, false))
        return;
    PlotStyle style = workspace.style();
    style.family = chosenFamily(workspace.view().additions);
    const SharedInput old = std::exchange(
        input_, std::make_shared<ChartInput>(
                    ChartInput{workspace.scene(), workspace.view(), resultsToShow(), style, workspace.editedMethod()}));
    using Traces = ChartPlot::Traces;
    plot_->setChart(makeChart_(input_), old && continues(*old, *input_) ? Traces::Kept : Traces::New);
}

const ChartInput& Canvas::input() {
    refresh();
    return *input_;
}

void Canvas::showReadout(const Spot& spot, const QString& text) {
    hovered_ = spot;
    readout_ = text;
    update();
}

std::vector<Frame> Canvas::frames() {
    refresh();
    return plot_->frames();
}

const Placement& Canvas::placement() {
    refresh();
    return plot_->placement();
}

QPointF Canvas::toWidget(std::size_t panel, QPointF point) {
    return frames().at(panel).toPixel(point) * workspace.zoom();
}

std::optional<Spot> Canvas::spotAt(QPointF widgetPosition) {
    const QPointF pixel = widgetPosition / workspace.zoom();
    const std::vector<Frame> all = frames();
    for (std::size_t panel = 0; panel < all.size(); ++panel)
        if (all[panel].rect.contains(pixel))
            return Spot{panel, all[panel], pixel};
    return std::nullopt;
}

QRect Canvas::panelRect(std::size_t panel) {
    const QRectF axes = frames().at(panel).rect;
    return QRectF(axes.topLeft() * workspace.zoom(), axes.size() * workspace.zoom()).toRect();
}

QRect Canvas::titleRect(std::size_t panel) {
    const QRectF strip = placement().titles.at(panel);
    return QRectF(strip.topLeft() * workspace.zoom(), strip.size() * workspace.zoom()).toRect();
}

std::optional<std::size_t> Canvas::titleAt(QPointF widgetPosition) {
    for (std::size_t panel = 0; panel < scenery().panels.size(); ++panel)
        if (titleRect(panel).contains(widgetPosition.toPoint()))
            return panel;
    return std::nullopt;
}

std::optional<Canvas::Part> Canvas::partAt(QPointF widgetPosition) {
    const QPointF pixel = widgetPosition / workspace.zoom();
    const Placement& places = placement();
    if (places.legend.contains(pixel))
        return Part::Legend;
    if (places.colourBar.contains(pixel))
        return Part::ColourBar;
    if (spotAt(widgetPosition) || titleAt(widgetPosition))
        return std::nullopt;
    for (std::size_t i = 0; i < places.frames.size() && !scenery().panels.at(i).isOptional; ++i) {
        const QRectF& axes = places.frames[i].rect;
        if (QRectF(axes.bottomLeft(), QSizeF(axes.width(), 40)).contains(pixel))
            return Part::HorizontalAxis;
        if (QRectF(axes.topLeft() - QPointF(70, 0), axes.bottomLeft()).contains(pixel))
            return Part::VerticalAxis;
    }
    return std::nullopt;
}

const Scenery& Canvas::scenery() {
    refresh();
    return plot_->chart().scenery;
}

QString Canvas::explanationAt(QPointF widgetPosition) {
    // A narrow panel may have no room for its title.
    if (const std::optional<std::size_t> title = titleAt(widgetPosition))
        return scenery().panels.at(*title).title;
    if (const std::optional<Part> part = partAt(widgetPosition))
        return *part == Part::Legend      ? "Double-click to move the legend, or to change its entries."
               : *part == Part::ColourBar ? "Double-click to set the range of the colours."
                                          : "Double-click to set the range, the label and the scale.";
    const std::optional<Spot> spot = spotAt(widgetPosition);
    return spot && readout_.isEmpty() ? scenery().panels.at(spot->panel).explanation : QString();
}

bool Canvas::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = explanationAt(help->pos());
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : "<p>" + text.toHtmlEscaped() + "</p>", this,
                       QRect(help->pos() - QPoint(20, 10), QSize(40, 20)));
    return true;
}

void Canvas::paintEvent(QPaintEvent*) {
    const std::vector<Frame> all = frames();
    plot_->setTime(workspace.playback.time(), workspace.document.inGesture() ? Pace::Fleeting : Pace::Interactive);
    plot_->setReadout(hovered_ ? hovered_->pixel : QPointF(), readout_);
    shown_ = input_->results;
    repaintDelay_.stop();
    if (!all.empty())
        viewportChanged(
            {all.front().region(), (all.front().rect.size() * workspace.zoom() * devicePixelRatioF()).toSize()});
}

void Canvas::resizeEvent(QResizeEvent*) {
    plot_->setGeometry(rect());
}

void Canvas::mousePressEvent(QMouseEvent* event) {
    if (pressed_ || (event->button() != Qt::LeftButton && event->button() != Qt::MiddleButton))
        return;
    pressed_ = partAt(event->position()) ? std::nullopt : spotAt(event->position());
    gesture_ = Gesture::Undecided;
    if (pressed_)
        pressed_->modifiers = event->modifiers();
    grabbed_ = pressed_ && event->button() == Qt::LeftButton && takeHold(*pressed_);
    // Pointing changes nothing, unless it takes hold of a start.
    if (!grabbed_ && event->button() == Qt::LeftButton && workspace.tool() == Tool::Pointer)
        pressed_.reset();
    readout_.clear();
    update();
}

void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return mousePressEvent(event);
    const std::optional<Spot> spot = spotAt(event->position());
    if (const std::optional<Part> part = partAt(event->position()))
        emit editorAsked(*part, event->globalPosition().toPoint());
    else if (!spot || !doubleClick(*spot))
        mousePressEvent(event);
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    if (!pressed_) {
        hovered_ = workspace.tool() == Tool::Edit ? spotAt(event->position()) : std::nullopt;
        const QString before = std::exchange(readout_, hovered_ ? describe(*hovered_) : QString());
        if (!before.isEmpty() || !readout_.isEmpty())
            update();
        return;
    }
    const Spot now{pressed_->panel, pressed_->frame, event->position() / workspace.zoom()};
    if (gesture_ == Gesture::Undecided && (now.pixel - pressed_->pixel).manhattanLength() > (grabbed_ ? 1 : 4)) {
        gesture_ = grabbed_ ? Gesture::Dragging : Gesture::Panning;
        workspace.document.beginGesture();
    }
    if (gesture_ == Gesture::Dragging)
        drag(now);
    if (gesture_ == Gesture::Panning)
        showIfDrawable(now, now.frame.regionOf(now.frame.rect.translated(pressed_->pixel - now.pixel)));
}

void Canvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!pressed_ || event->buttons().testAnyFlags(Qt::LeftButton | Qt::MiddleButton))
        return;
    const Spot spot = *pressed_;
    endGesture();
    if (gesture_ == Gesture::Undecided && !grabbed_ && event->button() == Qt::LeftButton)
        click(spot, event->modifiers());
}

void Canvas::endGesture() {
    if (!std::exchange(pressed_, std::nullopt))
        return;
    if (grabbed_)
        letGo();
    if (gesture_ != Gesture::Undecided)
        workspace.document.endGesture();
}

void Canvas::wheelEvent(QWheelEvent* event) {
    const std::optional<Spot> spot = spotAt(event->position());
    if (!spot || pressed_)
        return;
    if (turnWheel(*spot, event->angleDelta().y() / 120.0)) {
        showReadout(*spot, describe(*spot));
        return;
    }
    const double factor = std::pow(0.8, event->angleDelta().y() / 120.0);
    const auto about = [&](QPointF corner) { return spot->pixel + factor * (corner - spot->pixel); };
    const Frame& frame = spot->frame;
    readout_.clear();
    showIfDrawable(*spot, frame.regionOf({about(frame.rect.topLeft()), about(frame.rect.bottomRight())}));
}

void Canvas::showIfDrawable(const Spot& spot, const Region& region) {
    if (isDrawable(region.left, region.right) && isDrawable(region.bottom, region.top))
        showRegion(spot, region);
}

void Canvas::leaveEvent(QEvent*) {
    readout_.clear();
    update();
}

void Canvas::hideEvent(QHideEvent*) {
    endGesture();
    // A hidden plot must not keep a long run in memory.
    input_.reset();
    shown_ = {};
    plot_->setChart({});
    stale_ = true;
}

} // namespace parasol
