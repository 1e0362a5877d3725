// Lets the pointer place and drag the probe, the tracers and the second point.
#pragma once

#include "ui/canvases/canvas.h"

class QMenu;

namespace parasol {

class PlaneTools : public QObject {
public:
    explicit PlaneTools(Workspace& workspace) : workspace_(workspace) {}

    /// What the pointer is on. An initial point may lie under any of these, and wins if yieldsToStart().
    enum class Target { Closer, Link, Card, Probe, KickTag, SecondPoint, NewProbe, NewTracers };
    std::optional<Target> targetAt(const Spot& spot, const ChartInput& input) const;
    static bool yieldsToStart(Target target) { return target == Target::SecondPoint || target == Target::NewProbe; }

    void takeHold(Target target, const Spot& spot, const ChartInput& input);
    void drag(const Spot& spot);
    void letGo();
    void addActions(QMenu& menu, const Spot& spot);

private:
    void placeProbe(const Spot& spot);
    void setKick(const Spot& spot);
    void dropTracers(const Frame& frame, const std::vector<QPointF>& pixels);
    void dropCloud(const Spot& spot);

    Workspace& workspace_;
    Target target_ = Target::Card;
    std::optional<Spot> pressed_;
    bool moved_ = false;
    QPointF lastDrop_;
    State kickBefore_;
    std::complex<double> turn_; ///< The rotation of the frame of reference at the second point's time.
};

} // namespace parasol
