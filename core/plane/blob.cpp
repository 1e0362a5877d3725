#include "core/plane/blob.h"

#include "core/integrators/diagnosis.h"
#include "core/numbers/number_text.h"
#include "core/scene/method_names.h"
#include "core/scene/validation.h"
#include "core/simulation/discrete_run.h"
#include "core/tables/csv.h"

#include <atomic>
#include <deque>
#include <numbers>

namespace parasol {
namespace {

/// The rim is made of arcs. Each has this many chords, between points that began at equal angles.
constexpr std::size_t chords = 4;
constexpr std::size_t firstArcs = 16;
constexpr std::size_t mostRimPoints = 16'384;

/// Of one method's stored rims together, which is 16 MB.
constexpr std::size_t mostStoredPoints = 1'000'000;

/// Moves one point on by a step, and gives its new place.
using Motion = std::function<Status(State& place)>;
using MotionFrom = std::function<Motion(const State& start)>;

/// The rim of a blob as it moves. Where an arc gets too bent or too long, new points are put between its own, and are
/// brought from the first rim to the present step.
class Rim {
public:
    Rim(const System& system, const Blob& blob, MotionFrom motionFrom)
        : system_(system), blob_(blob), motionFrom_(std::move(motionFrom)),
          alphaAt_(system.compile(2, [system](const auto& q) { return system.alpha(q); })) {
        for (std::size_t i = 0; i < firstArcs * chords; ++i)
            points_.push_back(pointAt(static_cast<double>(i) / (firstArcs * chords)));
        refine();
    }

    /// Running, or why a point of the rim has stopped.
    Status status() const { return status_; }
    bool isResolved() const { return points_.size() <= mostRimPoints; }
    double area() const { return area_; }

    Polyline outline() const {
        Polyline line(points_.size());
        std::ranges::transform(points_, line.begin(), [](const Point& point) {
            return std::array{point.place[0], point.place[1]};
        });
        return line;
    }

    void advance() {
        ++step_;
        for (Point& point : points_)
            move(point, 1);
        refine();
    }

private:
    struct Point {
        double turn; ///< Its angle on the first rim, as a share of the full turn.
        Motion motion;
        State place;
        State alpha = State(2);
    };

    struct Arc {
        double area;
        double error;
        double sag; ///< How far the drawn chords are from the curve, in radii.
    };

    Point pointAt(double turn) {
        const double angle = 2 * std::numbers::pi * turn;
        const State start{blob_.centre[0] + blob_.radii[0] * std::cos(angle),
                          blob_.centre[1] + blob_.radii[1] * std::sin(angle)};
        if (status_ == Status::Running)
            status_ = statusAt(system_, start);
        Point point{turn, motionFrom_(start), start};
        move(point, step_);
        return point;
    }

    void move(Point& point, std::size_t steps) {
        for (; steps > 0 && status_ == Status::Running; --steps) {
            throwIfStopped(system_.stop());
            status_ = point.motion(point.place);
        }
        alphaAt_(point.place, point.alpha);
    }

    /// The trapezoidal sums over one, two and four chords, extrapolated by Romberg's method.
    Arc arcFrom(std::size_t first) const {
        const auto at = [&](std::size_t i) -> const Point& { return points_[(first + i) % points_.size()]; };
        const auto sum = [&](std::size_t stride) {
            double total = 0;
            for (std::size_t i = 0; i < chords; i += stride)
                for (const std::size_t k : {0U, 1U})
                    total +=
                        (at(i).alpha[k] + at(i + stride).alpha[k]) / 2 * (at(i + stride).place[k] - at(i).place[k]);
            return total;
        };
        const double coarse = (4 * sum(2) - sum(4)) / 3;
        const double fine = (4 * sum(1) - sum(2)) / 3;
        double sag = 0;
        for (std::size_t i = 1; i < chords; ++i)
            for (const std::size_t k : {0U, 1U})
                sag = std::max(sag, std::abs(at(i - 1).place[k] - 2 * at(i).place[k] + at(i + 1).place[k]) / 8 /
                                        blob_.radii.at(k));
        return {fine + (fine - coarse) / 15, std::abs(fine - coarse) / 15, sag};
    }

    /// In radii, and at least 1.
    double extent() const {
        double largest = 1;
        for (const Point& point : points_)
            for (const std::size_t k : {0U, 1U})
                largest =
                    std::max(largest, std::abs(point.place[k] - points_.front().place[k]) / 2 / blob_.radii.at(k));
        return largest;
    }

    void refine() {
        for (std::size_t before = 0; before != points_.size() && status_ == Status::Running && isResolved();) {
            before = points_.size();
            std::vector<Arc> arcs;
            area_ = 0;
            for (std::size_t first = 0; first < before; first += chords)
                area_ += arcs.emplace_back(arcFrom(first)).area;
            if (step_ == 0)
                firstArea_ = area_;
            const double allowedError = 1e-8 * std::max(std::abs(firstArea_), std::abs(area_));
            const double allowedSag = 2e-3 * extent();
            const auto isCoarse = [&](const Arc& arc) { return arc.error > allowedError || arc.sag > allowedSag; };
            if (std::ranges::none_of(arcs, isCoarse))
                return;
            std::vector<Point> finer;
            for (std::size_t i = 0; i < before; ++i) {
                const double between = (points_[i].turn + (i + 1 < before ? points_[i + 1].turn : 1)) / 2;
                finer.push_back(std::move(points_[i]));
                if (isCoarse(arcs[i / chords]))
                    finer.push_back(pointAt(between));
            }
            points_ = std::move(finer);
        }
    }

    const System& system_;
    Blob blob_;
    MotionFrom motionFrom_;
    Evaluator alphaAt_;
    Status status_ = Status::Running;
    std::size_t step_ = 0;
    double firstArea_ = 0;
    double area_ = 0;
    std::vector<Point> points_;
};

void keepRim(BlobImages& images, std::size_t step, const Rim& rim, std::size_t& stored) {
    if (step % images.stride != 0)
        return;
    stored += images.rims.emplace_back(rim.outline()).size();
    if (stored <= mostStoredPoints)
        return;
    std::vector<Polyline> kept;
    stored = 0;
    for (std::size_t i = 0; i < images.rims.size(); i += 2)
        stored += kept.emplace_back(std::move(images.rims[i])).size();
    images.rims = std::move(kept);
    images.stride *= 2;
}

struct BlobRun {
    std::string phrase; ///< Names what moves the blob.
    MotionFrom motionFrom;
    double h;
    std::size_t steps;
    BlobImages* images;
};

void follow(const System& system, const Blob& blob, const BlobRun& run, BlobParts parts,
            std::atomic<std::size_t>& stepsDone) {
    BlobImages& images = *run.images;
    Outcome& outcome = images.area.outcome = {Status::Cancelled};
    for (const std::size_t k : {0U, 1U})
        if (blob.radii.at(k) < 1e-8 * std::abs(blob.centre.at(k))) {
            outcome.status = Status::LostDigits;
            images.whyItEnds =
                "the blob is so small that rounding would hide its area under " + run.phrase + "; make it larger";
            return;
        }
    Rim rim(system, blob, run.motionFrom);
    const double firstArea = rim.area();
    std::size_t stored = 0;
    for (std::size_t step = 0; step <= run.steps; ++step, ++stepsDone) {
        if (step > 0)
            rim.advance();
        const double ratio = rim.area() / firstArea;
        if (rim.status() != Status::Running || !rim.isResolved() || !std::isfinite(ratio)) {
            const bool stopped = rim.status() != Status::Running;
            outcome.status = stopped ? rim.status() : rim.isResolved() ? Status::Overflow : Status::TooFast;
            images.whyItEnds =
                "the blob under " + run.phrase + " ends at t = " + roundedText(outcome.time) + ": " +
                (stopped     ? "a point of its rim stops (" + causeText(rim.status()) + ")"
                 : step == 0 ? "its area cannot be measured at this size; try another radius"
                             : "its rim has grown too long to follow; try a smaller blob or a shorter duration");
            return;
        }
        outcome.time = static_cast<double>(step) * run.h;
        images.area.rows.append({&ratio, 1});
        if (parts == BlobParts::All)
            keepRim(images, step, rim, stored);
    }
    outcome.status = Status::Complete;
}

MotionFrom discreteMotion(const CompiledMethod& method, double h, const State& kick) {
    return [&method, h, kick](const State& start) -> Motion {
        return [run = DiscreteRun(method, start, h, kick)](State& place) mutable {
            const Status status = run.advance();
            place = run.state();
            return status;
        };
    };
}

MotionFrom exactMotion(const CompiledMethod& method, double h) {
    return [&method, h](const State& start) -> Motion {
        Flow flow(equationOf(method.system(), method.exactField()), start, h, 1e-11);
        flow.allowStrides();
        return [flow = std::move(flow)](State& place) mutable {
            const Status status = flow.advance();
            place = flow.state();
            return status;
        };
    };
}

} // namespace

std::string whyNoBlob(const SystemDefinition& system) {
    const std::size_t size = variableNames(system).size();
    return size == 2 ? "" : "a blob needs a system of two variables, and this one has " + std::to_string(size);
}

BlobStudy studyBlob(const Scene& scene, const Blob& blob, BlobParts parts, const Control& control) {
    if (const std::string why = whyNoBlob(scene.system); !why.empty())
        throw InputError({"system", why});
    if (!allFinite(blob.radii) || std::ranges::min(blob.radii) <= 0)
        throw InputError({"radius", "must be a positive number, such as 0.4"});
    Scene own = scene;
    // The units come from this point, since the centre may be an equilibrium at the origin.
    own.orbits = {{blob.centre[0] + blob.radii[0] / 2, blob.centre[1] + blob.radii[1] / 2}};
    validate(own);
    const System system = systemOf(own, control.stop);
    const std::vector<Method> methods = methodsOf(scene);
    const std::vector<std::string> phrases = methodPhrases(scene);

    const BlobImages none{{0, Rows(1), {}}};
    BlobStudy study{scene, blob, std::vector(methods.size(), none),
                    std::vector(parts == BlobParts::All ? methods.size() : 0, none)};
    const auto firstWithStepOf = [&](std::size_t index) {
        const auto stepOfMethod = [&](const Method& method) { return stepOf(scene, method); };
        return std::size_t(std::ranges::find(methods, stepOfMethod(methods[index]), stepOfMethod) - methods.begin());
    };
    std::deque<CompiledMethod> compiled;
    std::vector<BlobRun> runs;
    for (std::size_t i = 0; i < methods.size(); ++i) {
        const CompiledMethod& method = compiled.emplace_back(system, methods[i], scene);
        const double h = stepOf(scene, methods[i]);
        const std::size_t steps = stepCount(scene, methods[i]);
        if (parts == BlobParts::All && firstWithStepOf(i) == i)
            runs.push_back({"the exact flow", exactMotion(method, h), h, steps, &study.exact[i]});
        runs.push_back({phrases[i], discreteMotion(method, h, scene.kick), h, steps, &study.discrete[i]});
    }
    double allSteps = 0;
    for (const BlobRun& run : runs)
        allSteps += static_cast<double>(run.steps + 1);
    std::atomic<std::size_t> stepsDone = 0;
    runJobs(
        runs.size(), [&](std::size_t i) { follow(system, blob, runs[i], parts, stepsDone); }, control.stop,
        [&] {
            if (control.progress)
                control.progress(static_cast<double>(stepsDone) / allSteps);
        });
    for (std::size_t i = 0; i < study.exact.size(); ++i)
        study.exact[i] = study.exact[firstWithStepOf(i)];
    study.finished = !control.stop.stop_requested();
    return study;
}

void writeCsv(const BlobStudy& study, const TextSink& sink) {
    CsvWriter csv(sink);
    csv.text("method,rule,variant,step,t,area");
    bool taken = csv.endRow();
    const std::vector<Method> methods = methodsOf(study.scene);
    for (std::size_t index = 0; index < methods.size(); ++index)
        for (std::size_t step = 0; taken && step <= stepCount(study.scene, methods[index]); ++step) {
            const Track& area = study.discrete.at(index).area;
            csv.method(methods[index], index);
            csv.count(step);
            csv.number(static_cast<double>(step) * stepOf(study.scene, methods[index]));
            csv.number(area.has(step) ? area.at(step)[0] : notANumber);
            taken = csv.endRow();
        }
    csv.flush();
}

} // namespace parasol
