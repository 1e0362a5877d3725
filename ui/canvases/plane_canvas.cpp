#include "ui/canvases/plane_canvas.h"

#include "core/scene/method_names.h"
#include "ui/charts/bodies.h"
#include "ui/charts/plane_chart.h"
#include "ui/document/words.h"

#include <QContextMenuEvent>
#include <QMenu>

namespace parasol {

PlaneCanvas::PlaneCanvas(Workspace& shared) : Canvas(shared, planeChart) {
    setObjectName("plane");
    setAccessibleName("The plane of the orbits");
    setFocusPolicy(Qt::StrongFocus);
}

std::optional<std::size_t> PlaneCanvas::handleAt(const Spot& spot) const {
    std::optional<std::size_t> nearest;
    double distance = 13;
    for (std::size_t point = 0; point < pointCount(workspace.scene()); ++point) {
        const QPointF handle = spot.frame.toPixel(handlePosition(workspace.scene(), workspace.view(), point));
        if (const double own = QLineF(handle, spot.pixel).length(); own <= distance) {
            distance = own;
            nearest = point;
        }
    }
    return nearest;
}

std::optional<PlaneCanvas::Bullet> PlaneCanvas::bulletAt(const Spot& spot) {
    // In a longer run the newest bullets lie on top, so only those are searched.
    constexpr std::size_t mostSearched = 60'000;
    const ChartInput& shown = input();
    const RuleRun* run = shown.run(spot.panel);
    const std::vector<Body> bodies = bodiesOf(shown.simulation(), run, shown.view);
    if (bodies.empty() || !shown.view.shows(Layer::Bullets))
        return std::nullopt;
    const std::size_t end = stepAt(shown.simulation()->scene, run->method, workspace.playback.time()) + 1;
    const auto trail = std::size_t(std::llround(double(shown.view.trail) * coarsestStep(shown.scene) / run->h));
    const std::size_t count = std::min(trail > 0 ? trail + 1 : end, mostSearched / bodies.size() + 1);
    std::optional<Bullet> nearest;
    double distance = 9;
    for (const Body& body : bodies)
        for (std::size_t step = end - std::min(end, count); step < std::min(end, body.orbit->discrete.endStep());
             ++step)
            if (const double own =
                    (spot.frame.toPixel(body.at(body.orbit->discrete, step)) - spot.pixel).manhattanLength();
                own <= distance) {
                distance = own;
                nearest = {body.index, step, body.unwrapped(body.orbit->discrete, step)};
            }
    return nearest;
}

QString PlaneCanvas::describe(const Spot& spot) {
    const std::optional<std::size_t> handle = handleAt(spot);
    setCursor(handle ? Qt::OpenHandCursor : Qt::CrossCursor);
    const auto named = [&](QPointF point, int digits) {
        return QString("%1 = %2, %3 = %4")
            .arg(spot.frame.x.label, numberLabel(point.x(), digits), spot.frame.y.label,
                 numberLabel(point.y(), digits));
    };
    const QString noun = pointNoun(workspace.scene());
    if (handle)
        return QString("start of %1 %2\n").arg(noun).arg(*handle + 1) +
               named(pointPosition(workspace.scene(), workspace.view(), *handle), 6);
    if (const std::optional<Bullet> bullet = bulletAt(spot))
        return QString("%1 %2, step %3, t = %4\n")
                   .arg(noun)
                   .arg(bullet->point + 1)
                   .arg(bullet->step)
                   .arg(numberLabel(double(bullet->step) * input().run(spot.panel)->h, 8)) +
               named(bullet->position, 8);
    const auto& map = input().results.planeMap;
    const QString value = map ? map->describe(workspace.scene(), spot.panel, spot.data()) : "";
    return value.isEmpty() ? value : value + u'\n' + named(spot.rounded(), 12);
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
    // A start wins over the arrow that points at it.
    const bool onStart = (workspace.tool() == Tool::Edit || workspace.tool() == Tool::Pointer) && takeHandle(spot);
    annotating_ = !onStart && annotator_.takeHold(spot, input());
    return onStart || annotating_;
}

bool PlaneCanvas::takeHandle(const Spot& spot) {
    const std::optional<std::size_t> handle = handleAt(spot);
    if (!handle)
        return false;
    grabOffset_ = spot.frame.toPixel(handlePosition(workspace.scene(), workspace.view(), *handle)) - spot.pixel;
    workspace.document.changeView([&](View& view) { view.selected = *handle; });
    return true;
}

void PlaneCanvas::drag(const Spot& spot) {
    if (annotating_)
        return annotator_.drag(spot);
    const QRectF& rect = spot.frame.rect;
    const QPointF pixel = spot.pixel + grabOffset_;
    moveSelected(
        {spot.panel,
         spot.frame,
         {std::clamp(pixel.x(), rect.left(), rect.right()), std::clamp(pixel.y(), rect.top(), rect.bottom())}});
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
        edit("Move Point", spot.frame,
             [&](Scene& scene, View& view) { movePoint(scene, view, view.selected, placeFor(spot)); });
}

void PlaneCanvas::removeSelected() {
    if (pointCount(workspace.scene()) > 0)
        edit("Remove Point", frames().front(),
             [](Scene& scene, View& view) { removePoint(scene, view, view.selected); });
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
    // Escape closes a method's editor before it ends a presentation.
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape &&
        workspace.editedMethod()) {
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
    if (event->buttons() == Qt::NoButton && !spotAt(event->position()))
        setCursor(titleAt(event->position()) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    Canvas::mouseMoveEvent(event);
}

void PlaneCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        removeSelected();
    else if (event->key() == Qt::Key_Escape && workspace.editedMethod())
        workspace.editMethod({});
    else
        Canvas::keyPressEvent(event);
}

void PlaneCanvas::addPointActions(QMenu& menu, const Spot& spot) {
    const std::optional<Bodies>& bodies = kindOf(workspace.scene().system).bodies;
    const QString noun = capitalised(pointNoun(workspace.scene()).toStdString());
    if (takeHandle(spot)) {
        menu.addAction("Remove " + noun, this, &PlaneCanvas::removeSelected);
        if (bodies)
            menu.addAction("Reverse " + noun, this, [this, spot, noun] {
                edit("Reverse " + noun, spot.frame, [](Scene& scene, View& view) {
                    setStrength(scene, view, view.selected, -scene.system.strengths.at(view.selected));
                });
            });
        return;
    }
    menu.addAction(bodies ? "Add " + capitalised(bodies->positive) + " " + noun : "Start an Orbit Here", this,
                   [this, spot] { add(spot, 1); });
    if (bodies)
        menu.addAction("Add " + capitalised(bodies->negative) + " " + noun, this, [this, spot] { add(spot, -1); });
    if (const std::optional<Bullet> bullet = bulletAt(spot))
        menu.addAction(QString("Anchor at Step %1").arg(bullet->step), this, [this, step = bullet->step] {
            workspace.document.edit("Anchor", [step](Scene& scene, View& view) { anchorAt(scene, view, step); });
        });
}

void PlaneCanvas::addMethodActions(QMenu& menu, std::size_t panel) {
    menu.addAction("Edit Method…", this, [this, panel] { workspace.editMethod(panel); });
    menu.addAction("Duplicate with Half the Step", this,
                   [this, panel] { workspace.duplicatePanel(panel, Workspace::CopyStep::Half); });
    if (methodsOf(workspace.scene()).size() > 1)
        menu.addAction("Remove Panel", this, [this, panel] { workspace.removePanel(panel); });
}

void PlaneCanvas::contextMenuEvent(QContextMenuEvent* event) {
    const std::optional<Spot> spot = spotAt(event->pos());
    const std::optional<std::size_t> panel = spot ? spot->panel : titleAt(event->pos());
    if (!panel || workspace.document.inGesture())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (spot) {
        addPointActions(*menu, *spot);
        menu->addSeparator();
        annotator_.addActions(*menu, *spot, input());
    }
    menu->addSeparator();
    addMethodActions(*menu, *panel);
    menu->addSeparator();
    menu->addAction("Fit", this, [this] {
        workspace.document.changeView([](View& view) {
            view.region.reset();
            view.ranges.erase(planePlot);
        });
    });
    menu->popup(event->globalPos());
}

} // namespace parasol
