#include "ui/canvases/plane_canvas.h"

#include "core/scene/method_names.h"
#include "ui/canvases/plane_hits.h"
#include "ui/charts/annotations.h"
#include "ui/charts/bodies.h"
#include "ui/charts/plane_chart.h"
#include "ui/view/words.h"

#include <QContextMenuEvent>
#include <QMenu>

namespace parasol {

PlaneCanvas::PlaneCanvas(Workspace& shared) : Canvas(shared, planeChart) {
    setObjectName("plane");
    setAccessibleName("The plane of the orbits");
    setFocusPolicy(Qt::StrongFocus);
    band_->hide();
}

Results PlaneCanvas::resultsToShow() const {
    return inPlane(workspace.live.results(), workspace.view());
}

std::optional<std::size_t> PlaneCanvas::pointAt(const Spot& spot) {
    const std::optional<std::size_t> start = startAt(spot, workspace.scene(), workspace.view());
    return start ? start : movingBodyAt(spot, input(), workspace.playback.time());
}

std::optional<PlaneTools::Target> PlaneCanvas::toolTargetAt(const Spot& spot) {
    const std::optional<PlaneTools::Target> target = tools_.targetAt(spot, input());
    return target && PlaneTools::yieldsToStart(*target) && startAt(spot, workspace.scene(), workspace.view())
               ? std::nullopt
               : target;
}

std::optional<BlobTool::Target> PlaneCanvas::blobTargetAt(const Spot& spot) {
    const std::optional<BlobTool::Target> target = blobTool_.targetAt(spot);
    if (!target || target == BlobTool::Target::NewBlob)
        return target;
    const bool covered = toolTargetAt(spot) || pointAt(spot) ||
                         annotationAt(input(), spot.panel, spot.frame, spot.pixel) ||
                         spot.modifiers.testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
    return covered ? std::nullopt : target;
}

QString PlaneCanvas::describe(const Spot& spot) {
    using Target = PlaneTools::Target;
    const std::optional<Target> target = toolTargetAt(spot);
    if (target == Target::KickTag || target == Target::SecondPoint)
        return "The second point q₁. Drag it to set the kick.";
    const QString readout = target ? QString() : readoutAt(spot, input(), workspace.playback.time());
    return readout.isEmpty() && blobTargetAt(spot) ? "The blob at t = 0. Drag it, or drag its rim." : readout;
}

Qt::CursorShape PlaneCanvas::cursorAt(QPointF widgetPosition) {
    using Target = PlaneTools::Target;
    const std::optional<Spot> spot = spotAt(widgetPosition);
    if (!spot)
        return titleAt(widgetPosition) ? Qt::PointingHandCursor : Qt::ArrowCursor;
    if (const std::optional<BlobTool::Target> blob = blobTargetAt(*spot); blob && blob != BlobTool::Target::NewBlob)
        return blob == BlobTool::Target::Rim ? Qt::SizeFDiagCursor : Qt::OpenHandCursor;
    const std::optional<Target> target = toolTargetAt(*spot);
    if (target == Target::Closer || target == Target::Link)
        return Qt::PointingHandCursor;
    if (target == Target::Card)
        return Qt::ArrowCursor;
    const bool draggable =
        target ? target < Target::NewProbe : startAt(*spot, workspace.scene(), workspace.view()).has_value();
    return draggable ? Qt::OpenHandCursor : Qt::CrossCursor;
}

QPointF PlaneCanvas::placeFor(const Spot& spot) const {
    return spot.rounded(workspace.view().snap ? 30 : 1);
}

void PlaneCanvas::edit(const QString& name, const Frame& frame, const Document::Change& change) {
    workspace.attempt(name, [&](Scene& scene, View& view) {
        change(scene, view);
        view.region = view.region.value_or(frame.region());
    });
    emit pointEdited();
}

bool PlaneCanvas::takeHold(const Spot& spot) {
    const Tool tool = workspace.tool();
    const bool choosing = spot.modifiers.testAnyFlags(Qt::ControlModifier | Qt::ShiftModifier);
    held_ = spot;
    if (const std::optional<BlobTool::Target> target = blobTargetAt(spot)) {
        hold_ = Hold::Blob;
        blobTool_.takeHold(*target, spot);
        return true;
    }
    if (const std::optional<PlaneTools::Target> target = toolTargetAt(spot)) {
        hold_ = Hold::Tool;
        tools_.takeHold(*target, spot, input());
        return true;
    }
    // A start wins over the arrow that points at it.
    if (tool == Tool::Edit || tool == Tool::Pointer || tool == Tool::Probe) {
        if (const std::optional<std::size_t> point = pointAt(spot)) {
            takePoint(*point, spot, choosing);
            return true;
        }
    }
    hold_ = annotator_.takeHold(spot, input()) ? Hold::Annotation : Hold::Band;
    return hold_ == Hold::Annotation || (choosing && tool == Tool::Edit);
}

void PlaneCanvas::choosePoint(std::size_t point) {
    workspace.document.changeView([point](View& view) {
        if (point != view.selected && view.alsoSelected.erase(point) > 0)
            view.alsoSelected.insert(view.selected);
        else if (point != view.selected)
            view.alsoSelected.clear();
        view.selected = point;
    });
}

void PlaneCanvas::takePoint(std::size_t point, const Spot& spot, bool toggling) {
    // A moving disc is no handle, since the start is elsewhere.
    const bool onStart = startAt(spot, workspace.scene(), workspace.view()).has_value();
    hold_ = onStart && !toggling ? Hold::Starts : Hold::Nothing;
    grabOffset_ = spot.frame.toPixel(handlePosition(workspace.scene(), workspace.view(), point)) - spot.pixel;
    if (toggling)
        workspace.document.changeView([point](View& view) { toggleSelected(view, point); });
    else
        choosePoint(point);
}

void PlaneCanvas::drag(const Spot& spot) {
    const QRectF& rect = spot.frame.rect;
    const QPointF pixel = spot.pixel + grabOffset_;
    switch (hold_) {
    case Hold::Annotation: return annotator_.drag(spot);
    case Hold::Tool: return tools_.drag(spot);
    case Hold::Blob: return blobTool_.drag(spot);
    case Hold::Band: return selectWithin(QRectF(held_->pixel, spot.pixel).normalized() & rect, spot.frame);
    case Hold::Starts:
        dragged_ = true;
        return moveSelected(
            {spot.panel,
             spot.frame,
             {std::clamp(pixel.x(), rect.left(), rect.right()), std::clamp(pixel.y(), rect.top(), rect.bottom())}});
    case Hold::Nothing: break;
    }
}

void PlaneCanvas::selectWithin(const QRectF& box, const Frame& frame) {
    // A shaky click is still a click.
    if (band_->isHidden() && box.width() + box.height() < 5)
        return;
    band_->setGeometry(QRectF(box.topLeft() * workspace.zoom(), box.size() * workspace.zoom()).toRect());
    band_->show();
    std::vector<std::size_t> points;
    for (std::size_t point = 0; point < pointCount(workspace.scene()); ++point)
        if (box.contains(frame.toPixel(handlePosition(workspace.scene(), workspace.view(), point))))
            points.push_back(point);
    workspace.document.changeView([&](View& view) { select(view, points); });
}

void PlaneCanvas::letGo() {
    if (hold_ == Hold::Annotation)
        annotator_.letGo();
    else if (hold_ == Hold::Tool)
        tools_.letGo();
    else if (hold_ == Hold::Blob ? !blobTool_.letGo() : hold_ == Hold::Band && band_->isHidden())
        click(*held_, held_->modifiers);
    else if (hold_ == Hold::Starts && !dragged_)
        workspace.document.changeView([](View& view) { view.alsoSelected.clear(); });
    dragged_ = false;
    band_->hide();
}

bool PlaneCanvas::turnWheel(const Spot& spot, double notches) {
    // A disc that passes under the pointer must not take the wheel from a zoom.
    const std::optional<std::size_t> body =
        workspace.playback.playing() ? startAt(spot, workspace.scene(), workspace.view()) : pointAt(spot);
    if (!body || !hasBodies(workspace.scene()) || workspace.tool() == Tool::Pen)
        return false;
    wheelTurn_ += notches;
    const int places = int(wheelTurn_);
    wheelTurn_ -= places;
    const auto step = [&](Scene& scene, View& view) {
        setStrength(scene, view, *body, steppedStrength(scene.system.strengths.at(*body), places));
        view.region = view.region.value_or(spot.frame.region());
    };
    if (places != 0)
        workspace.document.edit("Change Strength", step, Document::Merge::Typing);
    return true;
}

void PlaneCanvas::addArrangementAt(Arrangement arrangement, const Spot& spot) {
    edit("Add " + arrangementNames().at(int(arrangement)), spot.frame, [&](Scene& scene, View& view) {
        addArrangement(scene, view, arrangement, placeFor(spot), spot.frame.region());
    });
}

void PlaneCanvas::addInMiddle(Arrangement arrangement) {
    const Frame frame = frames().front();
    addArrangementAt(arrangement, {0, frame, frame.rect.center()});
}

void PlaneCanvas::click(const Spot& spot, Qt::KeyboardModifiers modifiers) {
    const auto covers = [&spot](const std::optional<Frame>& inset) {
        return inset && inset->rect.contains(spot.pixel);
    };
    if (workspace.tool() != Tool::Edit || std::ranges::any_of(placement().insets, covers))
        return;
    // A map of bodies is over the selected one's position, so that is where a click starts an orbit.
    const bool onMapOfBody = hasBodies(workspace.scene()) && workspace.view().map && pointCount(workspace.scene()) > 0;
    if (onMapOfBody && modifiers == Qt::NoModifier)
        moveSelected(spot);
    else
        add(spot, modifiers.testFlag(Qt::ShiftModifier) ? -1 : 1);
}

void PlaneCanvas::add(const Spot& spot, double strength) {
    edit("Add Point", spot.frame, [&](Scene& scene, View& view) { addPoint(scene, view, placeFor(spot), strength); });
}

void PlaneCanvas::moveSelected(const Spot& spot) {
    if (pointCount(workspace.scene()) > 0)
        edit("Move Point", spot.frame, [&](Scene& scene, View& view) { moveSelection(scene, view, placeFor(spot)); });
}

void PlaneCanvas::removeSelected() {
    if (pointCount(workspace.scene()) > 0)
        edit("Remove Point", frames().front(), removeSelection);
}

void PlaneCanvas::showRegion(const Spot&, const Region& region) {
    workspace.document.changeView([&](View& view) {
        view.region = region;
        view.ranges.erase(planePlot);
    });
}

QString PlaneCanvas::explanationAt(QPointF widgetPosition) {
    const std::optional<std::size_t> title = titleAt(widgetPosition);
    if (!title)
        return Canvas::explanationAt(widgetPosition);
    return sentenceOf(methodPhrases(workspace.scene()).at(*title)) +
           QString(" Click to change its rule, variant or step, or to add a panel (Ctrl+%1).").arg(*title + 1);
}

bool PlaneCanvas::event(QEvent* event) {
    // Escape closes a method's editor, or puts a tool away, before it ends a presentation.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape &&
        (workspace.editedMethod() || workspace.tool() == Tool::Probe || workspace.tool() == Tool::Tracers)) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::ShortcutOverride && blobTool_.takesKey(static_cast<QKeyEvent*>(event)->key())) {
        event->accept();
        return true;
    }
    return Canvas::event(event);
}

void PlaneCanvas::mousePressEvent(QMouseEvent* event) {
    const std::optional<std::size_t> title = titleAt(event->position());
    if (title && event->buttons() == Qt::LeftButton)
        workspace.editMethod(workspace.editedMethod() == title ? std::nullopt : title);
    else
        Canvas::mousePressEvent(event);
}

void PlaneCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() == Qt::NoButton && workspace.tool() != Tool::Pen && workspace.tool() != Tool::Pointer)
        setCursor(cursorAt(event->position()));
    Canvas::mouseMoveEvent(event);
}

void PlaneCanvas::keyPressEvent(QKeyEvent* event) {
    if (blobTool_.takesKey(event->key()))
        blobTool_.press(event->key(), frames().front());
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        removeSelected();
    else if (event->key() == Qt::Key_Escape && workspace.editedMethod())
        workspace.editMethod({});
    else if (event->key() == Qt::Key_Escape && workspace.tool() == Tool::Tracers)
        workspace.finishTool();
    else if (event->key() == Qt::Key_Escape && workspace.isProbing())
        workspace.stopProbing();
    else if (event->key() == Qt::Key_Escape && !workspace.view().alsoSelected.empty())
        workspace.document.changeView([](View& view) { view.alsoSelected.clear(); });
    else
        Canvas::keyPressEvent(event);
}

} // namespace parasol
