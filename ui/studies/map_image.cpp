#include "ui/studies/map_image.h"

#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "core/systems/system.h"
#include "ui/edits/mesh_times.h"
#include "ui/edits/rule_choices.h"
#include "ui/studies/missing_map.h"
#include "ui/studies/results.h"

#include <QElapsedTimer>

namespace parasol {
namespace {

QSize gridOf(QSize pixels, int cell) {
    const auto side = [cell](int length) { return std::clamp((length + cell - 1) / cell, 2, limits::mapSide); };
    return {side(pixels.width()), side(pixels.height())};
}

double pointsIn(QSize grid) {
    return double(grid.width()) * grid.height();
}

/// The grid points are the centres of the cells.
MapAxis centres(const std::string& name, double from, double to, int points) {
    const double half = (to - from) / (2 * points);
    return {name, from + half, to - half, points};
}

/// From percentiles, so that a few points near a singularity do not take the whole scale.
Axis scaleOf(MapKind kind, const std::vector<MapImage::OfMethod>& methods) {
    std::vector<double> values;
    for (const MapImage::OfMethod& method : methods)
        for (std::size_t i = 0; i < method.map.values.size(); i += (method.map.values.size() / 20'000) | 1U)
            if (method.map.values[i] > (kind == MapKind::Predicted ? 1 : 0))
                values.push_back(method.map.values[i]);
    std::ranges::sort(values);
    const double low = values.empty() ? 1 : values[values.size() / 25];
    const double high = values.empty() ? 1 : values[values.size() * 97 / 100];
    const auto decadeAbove = [](double value) { return std::pow(10, std::ceil(std::log10(value))); };
    if (kind == MapKind::Local)
        return {"local growth rate", 0, std::clamp(high, 1e-100, 1e100)};
    // Where the variables differ much in size, as in SI units, even the smallest factor is far above 1.
    if (kind == MapKind::Predicted) {
        const double bottom = low > 1e4 ? decadeAbove(std::min(low, 1e100)) / 10 : 1;
        return {"predicted growth factor", bottom, std::clamp(high, 2 * bottom, 1e12 * bottom),
                high > 40 ? Scale::Log : Scale::Linear};
    }
    const bool ofParasites = std::ranges::any_of(methods, [](const MapImage::OfMethod& own) {
        return offers(methodOf(own.map.request), Capability::SecondPoint);
    });
    const QString label = ofParasites ? "measured parasite size" : "eighth difference";
    // On a scale of decades such a map would be all dark. Less of a difference than this may be mere rounding.
    if (high < 3 * low && high > 1.02 * low && low > 1e-100 && high < 1e100)
        return {label, low, std::max(high, 2 * low)};
    // Without parasites, the smallest values are mere rounding, far below the rest.
    const double least = ofParasites || values.empty() ? low : std::clamp(1e-5 * values[values.size() / 2], low, high);
    const double top = std::clamp(high, 1e-100, std::min(1e100, 1e10 * least));
    return {label, std::max(1e-110, decadeAbove(std::min(least, top / 10)) / 10), top, Scale::Log};
}

Raster rasterOf(const StabilityMap& map, const Axis& scale, const Region& region) {
    const int columns = map.request.x.points;
    const int rows = map.request.y.points;
    auto image = std::make_shared<QImage>(columns, rows, QImage::Format_Indexed8);
    auto value = map.values.begin();
    for (int row = rows - 1; row >= 0; --row)
        for (uchar& index : std::span(image->scanLine(row), columns)) {
            const double level =
                std::ceil(std::clamp(scale.fractionOf(*value), 0.0, 1.0) * (ColourBar::levels - 1) - 1e-4);
            index = static_cast<uchar>(std::isnan(*value++) ? ColourBar::failedIndex : std::max(0.0, level));
        }
    return {image, region};
}

bool hasBlendAxis(const MapJob& job) {
    return isBlendAxis(job.scene.system, job.x) || isBlendAxis(job.scene.system, job.y);
}

/// Takes from each method what the job's map does not depend on.
void simplifyMethods(MapJob& job) {
    std::vector<Method> methods = methodsOf(job.scene);
    const bool stepIsFree = job.x == "h" || job.y == "h";
    if (stepIsFree && job.kind != MapKind::Local)
        job.scene.h = finestStep(job.scene);
    bool usesOrder = false;
    for (Method& method : methods) {
        method.title.clear();
        if (hasBlendAxis(job) && hasVariants(method))
            method = withRule(method, Rule::Midpoint);
        if (job.kind == MapKind::Local || stepIsFree)
            method.h.reset();
        if (job.kind != MapKind::Measured)
            method.start.reset();
        if (startOf(job.scene, method) == Start::Modified)
            usesOrder = true;
        else
            method.order.reset();
    }
    setMethods(job.scene, std::move(methods));
    if (!usesOrder)
        job.scene.order = 0;
}

QString remarkOn(const MapJob& job, const StabilityMap& map) {
    const auto all = [&](auto test) { return std::ranges::all_of(map.values, test); };
    if (all([](double value) { return std::isnan(value); }))
        return job.kind == MapKind::Measured && stepCount(job.scene, methodOf(map.request)) < 8
                   ? "A measured map takes 8 steps or more."
                   : "The run fails at every point here.";
    const double trivial = job.kind == MapKind::Predicted ? 1 + 1e-6 : 1e-12 / job.scene.duration;
    if (job.kind == MapKind::Measured || !all([&](double value) { return !(value > trivial); }))
        return {};
    const QString start = job.kind == MapKind::Local ? "Rate 0 everywhere: " : "Factor 1 everywhere: ";
    if (!hasBlendAxis(job) && spreadOf(methodOf(map.request)) == 0 && System(job.scene.system).hasLinearAlpha())
        return start + "α is linear, so P = 0";
    return start +
           (job.kind == MapKind::Local ? "no eigenvalue of P has a positive real part" : "P lets no parasite grow");
}

/// For the part of a job that lies between these shares of its progress.
Control partOf(const Control& control, double from, double to) {
    if (!control.progress)
        return control;
    return {control.stop, [=](double fraction) { control.progress(std::lerp(from, to, fraction)); }};
}

/// With `seconds`, a draft that takes about so long. Null if stopped.
std::shared_ptr<MapImage> imageOn(const MapJob& job, QSize grid, std::optional<double> seconds,
                                  const Control& control) {
    auto image = std::make_shared<MapImage>(MapImage{job, {}, {}});
    const MapAxis x = centres(job.x, job.region.left, job.region.right, grid.width());
    const MapAxis y = centres(job.y, job.region.bottom, job.region.top, grid.height());
    const std::vector<Method> methods = methodsOf(job.scene);
    QElapsedTimer clock;
    clock.start();
    const auto compute = [&](const MapRequest& request) {
        const auto done = double(image->methods.size());
        const auto all = double(methods.size());
        const Control own = partOf(control, done / all, (done + 1) / all);
        if (!seconds)
            return computeMap(job.scene, request, own);
        const double left = std::max(1e-3, *seconds - 1e-9 * double(clock.nsecsElapsed()));
        return draftMap(job.scene, request, left / (all - done), own);
    };
    for (const Method& method : methods) {
        // Methods that differ only in what this map ignores have become equal, and share one computation.
        const auto first = std::size_t(std::ranges::find(methods, method) - methods.begin());
        const MapRequest request = requestFor(job, method, x, y);
        const bool exists = whyNoMapOver(job.scene.system, method, job.kind, job.x, job.y).empty();
        StabilityMap map = first < image->methods.size() ? image->methods[first].map
                           : exists                      ? compute(request)
                                                         : StabilityMap{request, {}, true, 1};
        if (!map.finished)
            return nullptr;
        image->methods.push_back({std::move(map), {}, {}, {}});
    }
    image->scale = job.scale ? *job.scale : scaleOf(job.kind, image->methods);
    const double smallestRate = 1e-6 * image->scale.to;
    if (job.colourRange) {
        const auto [from, to] = *job.colourRange;
        const bool logarithmic =
            from > 0 && job.kind != MapKind::Local && (job.kind == MapKind::Measured || to > 40 * from);
        image->scale = {image->scale.label, from, to, logarithmic ? Scale::Log : Scale::Linear};
    }
    for (MapImage::OfMethod& own : image->methods) {
        if (control.stop.stop_requested())
            return nullptr;
        if (own.map.values.empty())
            continue;
        own.raster = rasterOf(own.map, image->scale, job.region);
        own.remark = remarkOn(job, own.map);
        image->anyFailed |= std::ranges::any_of(own.map.values, [](double value) { return std::isnan(value); });
        if (job.kind == MapKind::Local)
            own.border = std::make_shared<Polylines>(
                contour(own.map.values, x.points, {x.from, x.to, y.from, y.to}, smallestRate));
    }
    return image;
}

double shareComputed(const MapImage& image) {
    const auto shareOf = [](const MapImage::OfMethod& own) { return own.map.computedShare; };
    return shareOf(std::ranges::min(image.methods, {}, shareOf));
}

struct Draft {
    std::shared_ptr<const MapImage> image; ///< Null if stopped.
    double sharePerSecond = 0;             ///< Of the points, if their runs are whole.
};

/// Too few points show nothing, and many short runs show where the growth begins. So the runs are shortened if the
/// draft before was too slow for whole ones.
Draft draftIn(double seconds, const MapJob& job, QSize grid, const Draft& before, const std::stop_token& stop) {
    constexpr double readableShare = 0.125;
    const double share = before.image ? before.sharePerSecond * seconds : 1;
    MapJob shorter = job;
    if (job.kind != MapKind::Local && share < readableShare) {
        const double h = job.x == "h" ? job.region.right : job.y == "h" ? job.region.top : coarsestStep(job.scene);
        const double steps = std::max(8.0, std::round(job.scene.duration / h * share / (2 * readableShare)));
        shorter.scene.duration = std::min(job.scene.duration, h * steps);
    }
    QElapsedTimer clock;
    clock.start();
    const std::shared_ptr<MapImage> image = imageOn(shorter, grid, seconds, {stop});
    if (!image)
        return {};
    image->job = job;
    const double part = shorter.scene.duration / job.scene.duration;
    if (part < 1)
        for (MapImage::OfMethod& own : image->methods)
            own.remark = "A draft, up to t = " + QString::fromStdString(roundedText(shorter.scene.duration, 3));
    return {image, shareComputed(*image) * part / (1e-9 * double(clock.nsecsElapsed()))};
}

} // namespace

MapJob mapJobFor(const Scene& scene, const View& view, MapKind kind, const std::string& x, const std::string& y,
                 const Region& region, QSize pixels) {
    Scene used = withSelectedFirst(mathematicsOf(scene), view);
    used.orbits.resize(std::min<std::size_t>(1, used.orbits.size()));
    used.anchor = 0;
    for (const std::string& axis : {x, y})
        if (axis != "h" && !isBlendAxis(scene.system, axis))
            used = withAxisValue(std::move(used), axis, 0);
    const MapFollowers followers = mirrorFollowers(scene, view, x, y);
    for (const std::optional<MapFollower>& follower : followers)
        if (follower)
            used.orbits.front().at(follower->variable) = 0;
    if (kind != MapKind::Measured) {
        used.start = Start::Exact;
        used.kick.clear();
    }
    // The local map needs only to know roughly what a long time is, to tell a rate from rounding.
    if (kind == MapKind::Local)
        used.h = used.duration = std::pow(1e6, std::round(std::log10(std::clamp(scene.duration, 1e-100, 1e100)) / 6));
    MapJob job{used, kind, x, y, region, pixels, followers, view.additions.colourRange};
    simplifyMethods(job);
    return job;
}

const MapImage::OfMethod& MapImage::inPanel(const Scene& scene, std::size_t method) const {
    return methods.at(counterpartIn(job.scene, scene, method));
}

QString MapImage::describe(const Scene& scene, std::size_t method, QPointF position) const {
    const OfMethod& own = inPanel(scene, method);
    const double across = (position.x() - job.region.left) / (job.region.right - job.region.left);
    const double up = (position.y() - job.region.bottom) / (job.region.top - job.region.bottom);
    if (!own.raster || std::floor(across) != 0 || std::floor(up) != 0)
        return {};
    const MapRequest& request = own.map.request;
    const double value =
        own.map.values.at(int(up * request.y.points) * request.x.points + int(across * request.x.points));
    return std::isnan(value) ? "the run from here fails"
                             : scale.label + " " + QString::fromStdString(roundedText(value, 3));
}

std::shared_ptr<const MapImage> computeMapImage(const MapJob& job, int cell, const Control& control) {
    return imageOn(job, gridOf(job.pixels, cell), std::nullopt, control);
}

JobFor<MapImage> mapImageJob(const MapJob& map, const DisplayState& display) {
    if (display.live)
        return {refineMapImage, map};
    if (!display.mapCell)
        return KeepLastJob();
    return {computeMapImage, map, *display.mapCell};
}

StudyOptions mapStudyOptions() {
    return {.activity = "Refining the map", .priority = Study::Priority::Refinement, .drawnAsTraces = false};
}

void refineMapImage(const MapJob& job, const Control& control, const Show<MapImage>& show) {
    const QSize draftGrid = gridOf(job.pixels, 1).boundedTo({draftSide, draftSide});
    std::vector<QSize> grids{gridOf(job.pixels, 1)};
    double allPoints = pointsIn(grids.front());
    for (int cell = 2; pointsIn(gridOf(job.pixels, cell)) > pointsIn(draftGrid); cell *= 2)
        allPoints += pointsIn(*grids.insert(grids.begin(), gridOf(job.pixels, cell)));

    QElapsedTimer clock;
    // Where the next picture is about to arrive, showing this one would only flicker.
    const auto nextTakesLong = [&](QSize grid, QSize next) {
        constexpr double unnoticedSeconds = 0.05;
        return 1e-9 * double(clock.nsecsElapsed()) * pointsIn(next) / pointsIn(grid) > unnoticedSeconds;
    };
    // The first draft is quick enough to follow a drag.
    clock.start();
    Draft draft = draftIn(0.04, job, draftGrid, {}, control.stop);
    const bool slow = draft.image && shareComputed(*draft.image) < 1;
    if (slow) {
        show(draft.image);
        draft = draftIn(0.75 - 1e-9 * double(clock.nsecsElapsed()), job, draftGrid, draft, control.stop);
    }
    // Where the first whole picture is far off, better drafts fill the wait, and add at most a third to it.
    for (double seconds = 3; slow && draft.image && 4 * seconds * draft.sharePerSecond < 1; seconds *= 4) {
        show(draft.image);
        draft = draftIn(seconds, job, draftGrid, draft, control.stop);
    }
    if (!draft.image)
        return;
    // The time of a predicted draft tells nothing of the next, which has all its digits.
    if (slow || job.kind == MapKind::Predicted || nextTakesLong(draftGrid, grids.front()))
        show(draft.image);
    double done = 0;
    for (std::size_t i = 0; i < grids.size(); ++i) {
        const double before = std::exchange(done, done + pointsIn(grids[i]));
        clock.start();
        auto image = imageOn(job, grids[i], std::nullopt, partOf(control, before / allPoints, done / allPoints));
        if (!image)
            return;
        if (i + 1 == grids.size() || nextTakesLong(grids[i], grids[i + 1]))
            show(std::move(image));
    }
}

} // namespace parasol
