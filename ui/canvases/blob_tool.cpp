#include "ui/canvases/blob_tool.h"

#include "ui/charts/bodies.h"
#include "ui/studies/blob_study.h"
#include "ui/view/words.h"

#include <QMenu>

namespace parasol {
namespace {

/// These are in pixels.
constexpr double smallestRadius = 3;
constexpr double reachOfRim = 5;
constexpr double keyStep = 6;

/// From the order of the system's variables to that of the axes.
QPointF onAxes(const std::array<double, 2>& values, const View& view) {
    return {values.at(view.xVariable), values.at(view.yVariable)};
}

std::array<double, 2> inVariables(QPointF point, const View& view) {
    return view.xVariable == 0 ? std::array{point.x(), point.y()} : std::array{point.y(), point.x()};
}

/// What one pixel is worth along each axis.
QPointF unitAt(const Spot& spot) {
    return spot.frame.toData(spot.pixel + QPointF(0.5, -0.5)) - spot.frame.toData(spot.pixel - QPointF(0.5, -0.5));
}

double usualRadius(const Frame& frame) {
    return std::min(frame.rect.width(), frame.rect.height()) / 11;
}

/// The pointer's distance from the centre, in radii and in pixels.
std::pair<double, double> distanceOf(const Spot& spot, const Blob& blob, const Scene& scene, const View& view) {
    const QPointF offset = wrapped(spot.data() - onAxes(blob.centre, view), planeWraps(scene, view));
    const QPointF radii = onAxes(blob.radii, view);
    const QPointF unit = unitAt(spot);
    return {std::hypot(offset.x() / radii.x(), offset.y() / radii.y()),
            std::hypot(offset.x() / unit.x(), offset.y() / unit.y())};
}

Blob scaled(Blob blob, double factor) {
    for (double& radius : blob.radii)
        radius = roundedToStep(radius * factor, radius * factor / 200);
    return blob;
}

/// By a vector in the plane, to no more digits than a pixel is worth.
Blob shifted(Blob blob, QPointF shift, QPointF unit, const View& view) {
    const QPointF centre = onAxes(blob.centre, view) + shift;
    blob.centre = inVariables({roundedToStep(centre.x(), unit.x()), roundedToStep(centre.y(), unit.y())}, view);
    return blob;
}

std::optional<QPointF> directionOf(int key) {
    switch (key) {
    case Qt::Key_Left: return QPointF(-1, 0);
    case Qt::Key_Right: return QPointF(1, 0);
    case Qt::Key_Down: return QPointF(0, -1);
    case Qt::Key_Up: return QPointF(0, 1);
    default: return std::nullopt;
    }
}

} // namespace

std::optional<BlobTool::Target> BlobTool::targetAt(const Spot& spot) const {
    const Tool tool = workspace_.tool();
    if (tool == Tool::Blob)
        return Target::NewBlob;
    const Blob* blob = blobOf(workspace_.scene(), workspace_.view());
    if (!blob || (tool != Tool::Edit && tool != Tool::Pointer))
        return std::nullopt;
    const auto [radii, pixels] = distanceOf(spot, *blob, workspace_.scene(), workspace_.view());
    // Even a small blob keeps a middle by which it can be moved.
    if (radii > 0.6 && std::abs(pixels - pixels / radii) <= reachOfRim)
        return Target::Rim;
    return radii <= 1 ? std::optional(Target::Inside) : std::nullopt;
}

void BlobTool::takeHold(Target target, const Spot& spot) {
    target_ = target;
    pressed_ = spot;
    moved_ = false;
    before_ = workspace_.view().additions.blob.value_or(Blob());
}

void BlobTool::drag(const Spot& spot) {
    const Spot pressed = pressed_.value();
    const View& view = workspace_.view();
    const double length = QLineF(pressed.pixel, spot.pixel).length();
    // A shaky click is still a click.
    moved_ = moved_ || length > smallestRadius;
    if (!moved_)
        return;
    if (target_ == Target::NewBlob)
        return drop(pressed, std::max(length, smallestRadius));
    const QRectF& rect = spot.frame.rect;
    const Spot inside{
        spot.panel,
        spot.frame,
        {std::clamp(spot.pixel.x(), rect.left(), rect.right()), std::clamp(spot.pixel.y(), rect.top(), rect.bottom())}};
    if (target_ == Target::Inside) {
        const QPointF unit = unitAt(inside) * (view.snap ? 30 : 1);
        return put("Move Blob", shifted(before_, inside.data() - pressed.data(), unit, view), spot.frame);
    }
    if (const auto [radii, pixels] = distanceOf(inside, before_, workspace_.scene(), view); pixels >= smallestRadius)
        put("Resize Blob", scaled(before_, radii), spot.frame);
}

bool BlobTool::letGo() {
    const Spot pressed = std::exchange(pressed_, std::nullopt).value();
    if (target_ != Target::NewBlob)
        return moved_;
    if (!moved_)
        drop(pressed, usualRadius(pressed.frame));
    playFromStart();
    workspace_.finishTool();
    return true;
}

bool BlobTool::isPossible() {
    const SystemDefinition& system = workspace_.scene().system;
    const std::string why = whyNoBlob(system);
    if (!why.empty())
        emit workspace_.message(sentenceOf(why) +
                                (kindOf(system).inducedFlow ? " Tracers show how the fluid moves (C)." : ""));
    return why.empty();
}

void BlobTool::toggle() {
    if (workspace_.tool() == Tool::Blob)
        workspace_.finishTool();
    else if (isPossible())
        workspace_.setTool(Tool::Blob);
}

void BlobTool::drop(const Spot& centre, double pixels) {
    const View& view = workspace_.view();
    const Blob round{inVariables(centre.rounded(view.snap ? 30 : 1), view), inVariables(unitAt(centre), view)};
    put("Drop Blob", scaled(round, pixels), centre.frame);
}

void BlobTool::put(const QString& name, const Blob& blob, const Frame& frame, Document::Merge merge) {
    if (!isDrawable(blob))
        return;
    const auto change = [&](Scene&, View& view) {
        view.additions.blob = blob;
        // If the axes moved, the blob would leave the pointer and lose its roundness.
        view.region = view.region.value_or(frame.region());
    };
    workspace_.document.edit(name, change, merge);
}

/// A paused picture stays at its time, where it shows the new blob's image.
void BlobTool::playFromStart() {
    if (workspace_.playback.playing())
        workspace_.playback.seek(0);
}

void BlobTool::remove() {
    workspace_.document.editAdditions("Remove Blob", [](Additions& own) { own.blob.reset(); });
}

void BlobTool::addActions(QMenu& menu, const Spot& spot) {
    menu.addAction("Drop a Blob Here", this, [this, spot] {
        if (!isPossible())
            return;
        drop(spot, usualRadius(spot.frame));
        playFromStart();
    });
    if (workspace_.view().additions.blob)
        menu.addAction("Remove Blob", this, &BlobTool::remove);
}

bool BlobTool::takesKey(int key) const {
    static const QList<int> others{Qt::Key_Plus,      Qt::Key_Equal,  Qt::Key_Minus, Qt::Key_Delete,
                                   Qt::Key_Backspace, Qt::Key_Return, Qt::Key_Enter, Qt::Key_Escape};
    return workspace_.tool() == Tool::Blob && (directionOf(key) || others.contains(key));
}

void BlobTool::press(int key, const Frame& frame) {
    const View& view = workspace_.view();
    const Spot middle{0, frame, frame.rect.center()};
    const bool removes = key == Qt::Key_Delete || key == Qt::Key_Backspace;
    if (removes)
        remove();
    else if (key != Qt::Key_Escape && !view.additions.blob)
        drop(middle, usualRadius(frame));
    if (removes || key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter)
        return workspace_.finishTool();
    const std::optional<Blob> blob = view.additions.blob;
    if (!blob)
        return;
    const QPointF unit = unitAt(middle);
    if (const std::optional<QPointF> way = directionOf(key))
        put("Move Blob", shifted(*blob, keyStep * QPointF(way->x() * unit.x(), way->y() * unit.y()), unit, view), frame,
            Document::Merge::Typing);
    else
        put("Resize Blob", scaled(*blob, key == Qt::Key_Minus ? 0.8 : 1.25), frame, Document::Merge::Typing);
}

} // namespace parasol
