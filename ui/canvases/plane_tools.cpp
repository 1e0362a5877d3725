#include "ui/canvases/plane_tools.h"

#include "ui/charts/ellipse_layer.h"
#include "ui/charts/probe_card.h"

#include <QMenu>

namespace parasol {
namespace {

constexpr double tracerSpacing = 3;

} // namespace

std::optional<PlaneTools::Target> PlaneTools::targetAt(const Spot& spot, const ChartInput& input) const {
    const Tool tool = workspace_.tool();
    const auto isNear = [&spot](QPointF pixel, double reach) { return QLineF(pixel, spot.pixel).length() <= reach; };
    if (tool == Tool::Tracers)
        return Target::NewTracers;
    if (tool != Tool::Edit && tool != Tool::Pointer && tool != Tool::Probe)
        return std::nullopt;
    if (const std::optional<QPointF>& probe = input.view.additions.probe) {
        const ProbeCard card(input, spot.panel, spot.frame);
        if (card.rect().contains(spot.pixel))
            return card.closer().contains(spot.pixel)                         ? Target::Closer
                   : card.link().adjusted(-6, -2, 12, 6).contains(spot.pixel) ? Target::Link
                   : tool == Tool::Probe                                      ? Target::NewProbe
                                                                              : Target::Card;
        if (isNear(spot.frame.toPixel(*probe), 13))
            return Target::Probe;
    }
    const std::optional<SecondPoint> second = secondPointOf(input, spot.panel, spot.frame);
    if (second && second->tag && isNear(*second->tag, 12))
        return Target::KickTag;
    if (tool == Tool::Probe)
        return Target::NewProbe;
    if (second && input.view.shows(Layer::Bullets) && isNear(second->at, 5))
        return Target::SecondPoint;
    return std::nullopt;
}

void PlaneTools::takeHold(Target target, const Spot& spot, const ChartInput& input) {
    target_ = target;
    pressed_ = spot;
    moved_ = false;
    lastDrop_ = spot.pixel;
    kickBefore_ = workspace_.scene().kick;
    turn_ =
        poseAt(input.results, input.scene, spot.panel, stepOf(input.scene, methodsOf(input.scene).at(spot.panel))).turn;
    if (target == Target::NewProbe) {
        workspace_.document.beginGesture();
        placeProbe(spot);
    }
}

void PlaneTools::drag(const Spot& spot) {
    const QRectF& rect = spot.frame.rect;
    const Spot inside{
        spot.panel,
        spot.frame,
        {std::clamp(spot.pixel.x(), rect.left(), rect.right()), std::clamp(spot.pixel.y(), rect.top(), rect.bottom())}};
    moved_ = true;
    if (target_ == Target::Probe || target_ == Target::NewProbe)
        placeProbe(inside);
    if (target_ == Target::KickTag || target_ == Target::SecondPoint)
        setKick(inside);
    if (target_ != Target::NewTracers)
        return;
    std::vector<QPointF> pixels;
    for (QLineF way(lastDrop_, inside.pixel); way.length() >= tracerSpacing; way.setP1(lastDrop_))
        pixels.push_back(lastDrop_ = way.pointAt(tracerSpacing / way.length()));
    dropTracers(spot.frame, pixels);
}

void PlaneTools::letGo() {
    const Spot spot = *std::exchange(pressed_, std::nullopt);
    if (target_ == Target::Closer)
        workspace_.stopProbing();
    if (target_ == Target::Link)
        emit workspace_.matrixAsked(spot.panel);
    if (target_ == Target::NewProbe)
        workspace_.document.endGesture();
    if (target_ == Target::NewTracers && !moved_)
        dropCloud(spot);
}

void PlaneTools::placeProbe(const Spot& spot) {
    workspace_.document.editAdditions("Move Probe", [&](Additions& own) { own.probe = spot.rounded(); });
}

void PlaneTools::setKick(const Spot& spot) {
    const QPointF shift = spot.data() - pressed_->data();
    const std::complex<double> added = std::complex(shift.x(), shift.y()) / turn_;
    const QPointF step = spot.frame.toData(spot.pixel + QPointF(1, -1)) - spot.data();
    workspace_.attempt("Change Kick", [&](Scene& scene, View& view) {
        const auto [x, y] = plottedVariables(scene, view, view.selected);
        State kick = kickBefore_;
        kick.resize(variableNames(scene.system).size());
        kick[x] = roundedToStep(kick[x] + added.real(), step.x()) + 0.0;
        kick[y] = roundedToStep(kick[y] + added.imag(), step.y()) + 0.0;
        scene.kick = kick == State(kick.size()) ? State() : kick;
        view.region = view.region.value_or(spot.frame.region());
    });
}

void PlaneTools::dropTracers(const Frame& frame, const std::vector<QPointF>& pixels) {
    if (pixels.empty())
        return;
    if (workspace_.view().additions.tracers.size() + pixels.size() > mostTracers) {
        emit workspace_.message(
            QString("There is room for %1 tracers. Edit → Remove Tracers clears them.").arg(mostTracers));
        return;
    }
    workspace_.attempt("Drop Tracers", [&](Scene&, View& view) {
        for (const QPointF pixel : pixels) {
            const QPointF place = Spot{0, frame, pixel}.rounded(0.1);
            view.additions.tracers.push_back({place.x(), place.y()});
        }
        view.region = view.region.value_or(frame.region());
    });
    // They are dropped among the starts, and so that is the time to see.
    workspace_.playback.seek(0);
}

void PlaneTools::dropCloud(const Spot& spot) {
    constexpr int count = 80;
    constexpr double goldenAngle = 2.39996;
    std::vector<QPointF> pixels;
    pixels.reserve(count);
    for (int i = 0; i < count; ++i)
        pixels.push_back(spot.pixel + 0.55 * tracerSpacing * std::sqrt(i) *
                                          QPointF(std::cos(goldenAngle * i), std::sin(goldenAngle * i)));
    dropTracers(spot.frame, pixels);
}

void PlaneTools::addActions(QMenu& menu, const Spot& spot) {
    menu.addAction("Why Here?", this, [this, spot] { workspace_.startProbing(spot.rounded()); });
    if (kindOf(workspace_.scene().system).inducedFlow)
        menu.addAction("Drop Tracers Here", this, [this, spot] { dropCloud(spot); });
    if (!workspace_.view().additions.tracers.empty())
        menu.addAction("Remove Tracers", this, [this] {
            workspace_.document.editAdditions("Remove Tracers", [](Additions& own) { own.tracers.clear(); });
        });
    if (!workspace_.scene().kick.empty())
        menu.addAction("Remove Kick", this,
                       [this] { workspace_.attempt("Remove Kick", [](Scene& scene, View&) { scene.kick.clear(); }); });
}

} // namespace parasol
