#include "ui/canvases/plane_canvas.h"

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
    const std::vector<Body> bodies = bodiesOf(shown.simulation(), methodsOf(shown.scene).at(spot.panel), shown.view);
    if (bodies.empty() || !shown.view.shows(Layer::Bullets))
        return std::nullopt;
    const std::size_t end = stepAt(shown.simulation()->scene, workspace.playback.time()) + 1;
    const std::size_t count =
        std::min(shown.view.trail > 0 ? shown.view.trail + 1 : end, mostSearched / bodies.size() + 1);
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
                   .arg(numberLabel(double(bullet->step) * input().simulation()->scene.h, 8)) +
               named(bullet->position, 8);
    const auto& map = input().results.planeMap;
    const QString value = map ? map->describe(methodsOf(workspace.scene()).at(spot.panel), spot.data()) : "";
    return value.isEmpty() ? value : value + u'\n' + named(spot.rounded(), 12);
}

QPointF PlaneCanvas::placeFor(const Spot& spot) const {
    return spot.rounded(workspace.view().snap ? 30 : 1);
}

void PlaneCanvas::edit(const QString& name, const Frame& frame, const Document::Change& change) {
    const std::optional<Problem> problem = workspace.document.edit(name, [&](Scene& scene, View& view) {
        change(scene, view);
        view.region = view.region.value_or(frame.region());
    });
    if (problem)
        emit workspace.message(QString::fromStdString(problem->text()));
    emit pointEdited();
}

bool PlaneCanvas::takeHold(const Spot& spot) {
    const std::optional<std::size_t> handle = handleAt(spot);
    if (!handle)
        return false;
    grabOffset_ = spot.frame.toPixel(handlePosition(workspace.scene(), workspace.view(), *handle)) - spot.pixel;
    workspace.document.changeView([&](View& view) { view.selected = *handle; });
    return true;
}

void PlaneCanvas::drag(const Spot& spot) {
    const QRectF& rect = spot.frame.rect;
    const QPointF pixel = spot.pixel + grabOffset_;
    moveSelected(
        {spot.panel,
         spot.frame,
         {std::clamp(pixel.x(), rect.left(), rect.right()), std::clamp(pixel.y(), rect.top(), rect.bottom())}});
}

void PlaneCanvas::click(const Spot& spot, Qt::KeyboardModifiers modifiers) {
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
    workspace.document.changeView([&](View& view) { view.region = region; });
}

void PlaneCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        removeSelected();
    else
        Canvas::keyPressEvent(event);
}

void PlaneCanvas::contextMenuEvent(QContextMenuEvent* event) {
    const std::optional<Spot> spot = spotAt(event->pos());
    if (!spot || workspace.document.inGesture())
        return;
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const std::optional<Bodies>& bodies = kindOf(workspace.scene().system).bodies;
    const QString noun = capitalised(pointNoun(workspace.scene()).toStdString());
    if (takeHold(*spot)) {
        menu->addAction("Remove " + noun, this, &PlaneCanvas::removeSelected);
        if (bodies)
            menu->addAction("Reverse " + noun, this, [this, spot, noun] {
                edit("Reverse " + noun, spot->frame, [](Scene& scene, View& view) {
                    setStrength(scene, view, view.selected, -scene.system.strengths.at(view.selected));
                });
            });
    } else {
        menu->addAction(bodies ? "Add " + capitalised(bodies->positive) + " " + noun : "Start an Orbit Here", this,
                        [this, spot] { add(*spot, 1); });
        if (bodies)
            menu->addAction("Add " + capitalised(bodies->negative) + " " + noun, this,
                            [this, spot] { add(*spot, -1); });
        if (const std::optional<Bullet> bullet = bulletAt(*spot))
            menu->addAction(QString("Anchor at Step %1").arg(bullet->step), this, [this, step = bullet->step] {
                workspace.document.edit("Anchor", [step](Scene& scene, View& view) { anchorAt(scene, view, step); });
            });
    }
    menu->addSeparator();
    menu->addAction("Fit", this, [this] { workspace.document.changeView([](View& view) { view.region.reset(); }); });
    menu->popup(event->globalPos());
}

} // namespace parasol
