#include "ui/charts/blob_layer.h"

#include "ui/charts/bodies.h"
#include "ui/edits/mesh_times.h"
#include "ui/math/italics.h"
#include "ui/rendering/polygons.h"
#include "ui/studies/blob_study.h"

#include <numbers>

namespace parasol {
namespace {

/// It stands out from the first two orbits, and from the orange of a map of the local rate.
QColor blobColour(const PlotStyle& style) {
    return style.colour(2);
}

Line blobLine(const PlotStyle& style) {
    return {mixed(blobColour(style), style.ink(), 0.3), 1.3};
}

QColor blobFill(const PlotStyle& style, float opacity) {
    QColor colour = blobColour(style);
    colour.setAlphaF(opacity);
    return colour;
}

Polyline firstRim(const Blob& blob) {
    constexpr int corners = 120;
    Polyline rim;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        rim.push_back(
            {blob.centre[0] + blob.radii[0] * std::cos(angle), blob.centre[1] + blob.radii[1] * std::sin(angle)});
    }
    return rim;
}

/// The images that go in one method's panel.
class PanelImages {
public:
    PanelImages(const BlobResult& result, const Scene& scene, std::size_t panel)
        : scene_(result.scene), index_(counterpartIn(result.scene, scene, panel)),
          method_(methodsOf(scene_).at(index_)), discrete_(result.discrete.at(index_)),
          exact_(result.exact.at(index_)) {}

    /// The last step up to this time at which both have kept a rim, or would have. Strides are powers of two.
    std::size_t keptStepAt(double time) const {
        const std::size_t stride = std::max(discrete_.stride, exact_.stride);
        return stepAt(scene_, method_, time) / stride * stride;
    }

    /// The same, but where the method's images end early it stays at their last. Empty if there is none at all.
    std::optional<std::size_t> shownStepAt(double time) const {
        if (discrete_.rims.empty())
            return std::nullopt;
        return std::min(keptStepAt(time), (discrete_.rims.size() - 1) * discrete_.stride);
    }

    /// These two are null beyond the last image.
    const Polyline* discreteAt(std::size_t step) const { return rimAt(discrete_, step); }
    const Polyline* exactAt(std::size_t step) const { return rimAt(exact_, step); }

    double areaAt(std::size_t step) const { return discrete_.area.at(step)[0]; }
    double timeOf(std::size_t step) const { return double(step) * stepOf(scene_, method_); }

private:
    static const Polyline* rimAt(const BlobImages& images, std::size_t step) {
        return step / images.stride < images.rims.size() ? &images.rims[step / images.stride] : nullptr;
    }

    const Scene& scene_;
    std::size_t index_;
    Method method_;
    const BlobImages& discrete_;
    const BlobImages& exact_;
};

/// How far apart two rims are at their nearest, in radii of the blob, judged from some points of each.
double gapBetween(const Polyline& a, const Polyline& b, const Blob& blob, const std::array<Wrap, 2>& wraps) {
    constexpr std::size_t samples = 48;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < a.size(); i += 1 + a.size() / samples)
        for (std::size_t j = 0; j < b.size(); j += 1 + b.size() / samples)
            least = std::min(least, std::hypot(wrapped(a[i][0] - b[j][0], wraps[0]) / blob.radii[0],
                                               wrapped(a[i][1] - b[j][1], wraps[1]) / blob.radii[1]));
    return least;
}

/// Evenly spaced times up to the end of the exact images, the same for all panels. There are as many as leave those
/// images clear of each other, or else three.
std::vector<double> timesOfStill(const BlobResult& result, const ChartInput& input) {
    constexpr int most = 7;
    constexpr int fewest = 3;
    constexpr double clear = 0.25;
    const PanelImages images(result, input.scene, 0);
    const double h = coarsestStep(result.scene);
    const double steps = std::floor(result.exact.front().area.outcome.time / h + 1e-6);
    const Wraps plane = planeWraps(input.scene, input.view);
    const std::array wraps = input.view.xVariable == 0 ? std::array{plane.x, plane.y} : std::array{plane.y, plane.x};
    std::vector<double> times;
    for (int count = most; count >= fewest; --count) {
        times.clear();
        std::vector<const Polyline*> rims{images.exactAt(0)};
        bool apart = true;
        for (int i = 1; i <= count; ++i) {
            times.push_back(h * std::ceil(steps * i / count));
            const Polyline* rim = images.exactAt(images.keptStepAt(times.back()));
            for (const Polyline* earlier : rims)
                apart = apart && (!rim || !earlier || gapBetween(*rim, *earlier, result.blob, wraps) > clear);
            rims.push_back(rim);
        }
        if (apart)
            break;
    }
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times;
}

void paintRim(FramePainter& inFrame, const ChartInput& input, const Polyline* rim, const PolygonLook& look) {
    if (!rim)
        return;
    std::vector<QPointF> corners;
    corners.reserve(rim->size());
    for (const std::array<double, 2>& point : *rim)
        corners.emplace_back(point.at(input.view.xVariable), point.at(input.view.yVariable));
    const Wraps wraps = planeWraps(input.scene, input.view);
    // These maps have every shade, so there an outline needs a margin of paper.
    if (input.view.map && input.view.map != MapKind::Local)
        drawPolygon(inFrame, corners, wraps, {.outline = Line{input.style.paper(), 3.4}});
    drawPolygon(inFrame, corners, wraps, look);
}

} // namespace

void addBlob(Scenery& scenery, const ChartInput& input) {
    if (!input.view.additions.blob)
        return;
    if (const std::string why = whyNoBlob(input.scene.system); !why.empty())
        return addNotice(scenery, why);
    const PlotStyle& style = input.style;
    scenery.legend.push_back(
        {"blob", {}, Mark{Shape::Circle, 6, blobLine(style).colour, style.faded(blobColour(style), 0.55)}});
    if (const std::shared_ptr<const BlobResult> result = input.results.of(blobStudy))
        for (const std::string& ending : result->endings)
            scenery.notices << QString::fromStdString(ending);
}

void paintBlob(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time) {
    const Blob* blob = blobOf(input.scene, input.view);
    if (!blob)
        return;
    const PlotStyle& style = input.style;
    // This one is the view's own, so it keeps up with the pointer however slow its images are.
    const Polyline first = firstRim(*blob);
    paintRim(inFrame, input, &first, {blobFill(style, 0.16F), blobLine(style)});
    const std::shared_ptr<const BlobResult> result = input.results.of(blobStudy);
    if (!result)
        return;
    const std::shared_ptr<const BlobResult> pinned = input.results.of(blobStudy, Subject::Pinned);
    const PanelImages images(*result, input.scene, method);
    const std::vector<double> times = time ? std::vector{*time} : timesOfStill(*result, input);
    std::optional<std::size_t> painted;
    for (const double now : times) {
        if (pinned) {
            const PanelImages earlier(*pinned, input.scene, method);
            paintRim(inFrame, input, earlier.discreteAt(earlier.keptStepAt(now)), {.outline = style.pinnedLine()});
        }
        if (const std::optional<std::size_t> step = images.shownStepAt(now); step && step != painted) {
            paintRim(inFrame, input, step == 0U ? &first : images.discreteAt(*step),
                     {blobFill(style, 0.5F), blobLine(style)});
            painted = step;
        }
    }
    for (const double now : times)
        if (const std::size_t step = images.keptStepAt(now); step > 0 && input.view.shows(Layer::Exact))
            paintRim(inFrame, input, images.exactAt(step), {.outline = style.exactLine()});
}

QString areaLabel(const ChartInput& input, std::size_t method, std::optional<double> time) {
    const std::shared_ptr<const BlobResult> result = input.results.of(blobStudy);
    if (!result || !blobOf(input.scene, input.view))
        return {};
    const PanelImages images(*result, input.scene, method);
    const double now = time ? *time : timesOfStill(*result, input).back();
    const std::optional<std::size_t> step = images.shownStepAt(now);
    if (!step)
        return {};
    const double area = images.areaAt(*step);
    // A fixed number of digits keeps the label still during playback.
    const QString number =
        area >= 0.01 && area < 1000 ? QString::number(area, 'f', area < 10 ? 4 : 2) : numberLabel(area, 3);
    const bool isPresent = time && *step == images.keptStepAt(now);
    return tex::withItalics("area ×" + number + (isPresent ? "" : " at t = " + numberLabel(images.timeOf(*step))));
}

} // namespace parasol
