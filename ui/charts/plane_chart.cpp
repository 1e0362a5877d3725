#include "ui/charts/plane_chart.h"

#include "ui/charts/author_choices.h"
#include "ui/charts/blob_layer.h"
#include "ui/charts/body_marks.h"
#include "ui/charts/ellipse_layer.h"
#include "ui/charts/map_layer.h"
#include "ui/charts/method_labels.h"
#include "ui/charts/phase_portrait_layer.h"
#include "ui/charts/plane_overlay.h"
#include "ui/charts/variable_axes.h"
#include "ui/edits/mesh_times.h"
#include "ui/math/italics.h"

namespace parasol {
namespace {

/// Traces of one kind skip what they have already covered.
enum Group { Pinned, Ahead, Halo, HaloMarks, Exact, Modified, Envelope, Segments, Bullets, Prediction };

/// The faint path ahead of the heads ends here, so that a long run does not draw itself twice.
constexpr double piecesAhead = 4000;

QColor rateColour(double fraction, const PlotStyle& style) {
    constexpr std::array<QRgb, 3> ramp{0x2c7bb6, 0xf0a530, 0xc2181d};
    // Few levels keep the cache of sprites small.
    fraction = std::ceil(32 * std::clamp(fraction, 0.0, 1.0)) / 32;
    return style.greyscale ? style.faded(style.ink(), 0.3 + 0.7 * fraction) : alongRamp(ramp, fraction);
}

/// Lengths in plot units, which only a figure looks at: they take a pass over the data.
struct OnPaper {
    double usualSpacing = 0; ///< From one bullet to the next.
    double longestSegment = 0;
};

OnPaper measureOnPaper(const ChartInput& input) {
    if (!input.planeFrame)
        return {};
    const Frame& frame = *input.planeFrame;
    const auto lengthOf = [&frame](QPointF a, QPointF b) {
        return QLineF(frame.toPixel(a), frame.toPixel(b)).length();
    };
    OnPaper lengths;
    std::vector<double> spacings{0};
    for (std::size_t method = 0; method < methodsOf(input.scene).size(); ++method)
        for (const Body& body : bodiesOf(input.simulation(), input.run(method), input)) {
            const Track& points = body.orbit->discrete;
            for (std::size_t step = 1; step < points.endStep(); step += (points.endStep() / 300) | 1U) {
                spacings.push_back(lengthOf(body.unwrapped(points, step - 1), body.unwrapped(points, step)));
                if (body.orbit->modified.mesh.has(step))
                    lengths.longestSegment =
                        std::max(lengths.longestSegment, lengthOf(body.unwrapped(points, step),
                                                                  body.unwrapped(body.orbit->modified.mesh, step)));
            }
        }
    std::ranges::sort(spacings);
    // Lap after lap fills a curve with bullets, however far apart the steps are.
    const auto count = double(stepCount(input.scene) * pointCount(input.scene) + 1);
    lengths.usualSpacing =
        std::min(spacings[spacings.size() / 2], 0.9 * std::sqrt(frame.rect.width() * frame.rect.height() / count));
    return lengths;
}

class PlaneBuilder {
public:
    explicit PlaneBuilder(const SharedInput& input)
        : input_(*input), view_(input->view), style_(input->style),
          methods_(methodsOf(input->scene)), chart_{.scenery = {.style = style_}, .data = input} {}

    Chart build() {
        addPanels();
        addLegend();
        addBackground();
        addPhasePortrait(chart_.scenery, input_);
        addFrameAndTracers();
        for (panel_ = 0; panel_ < methods_.size(); ++panel_) {
            const RuleRun* pinned = input_.pinnedRun(panel_);
            for (const Body& body : bodiesOf(input_.results.simulation(Subject::Pinned), pinned, input_))
                addPinned(body, *pinned);
            const RuleRun* run = input_.run(panel_);
            for (const Body& body : bodiesOf(input_.simulation(), run, input_))
                addBody(body, run->h);
        }
        chart_.trailTime = double(view_.trail) * coarsestStep(input_.scene);
        chart_.overlay = [&input = input_](FramePainter& inFrame, std::size_t panel, std::optional<double> time) {
            paintPlaneOverlay(inFrame, input, panel, time);
        };
        applyChoices(chart_, input_, planePlot);
        return std::move(chart_);
    }

private:
    QColor colour(std::size_t index) const { return style_.colour(input_.colourOfBody(index)); }
    Mark bullet(std::size_t index, std::size_t step) const { return style_.bullet(input_.colourOfBody(index), step); }
    Line modifiedLine(std::size_t index) const { return {colour(index), 2}; }
    Line envelopeLine(std::size_t index) const { return {colour(index), 1.5, Dash::Dotted}; }
    Line segmentLine() const { return {style_.segmentColour(), style_.greyscale ? 0.8 : 1.4}; }
    Mark predictionMark() const { return {Shape::Cross, 5.5, style_.ink(), style_.ink()}; }
    bool onDarkMap() const { return view_.map && view_.map != MapKind::Local; }
    double largestRate() const {
        return input_.results.extents() && input_.results.extents()->largestRate > 1e-100
                   ? input_.results.extents()->largestRate
                   : 1;
    }

    void addPanels() {
        const std::vector<std::string> names = pointColumns(input_.scene);
        const Region region = view_.region.value_or(input_.results.fit);
        std::vector<Panel>& panels = chart_.scenery.panels = methodPanels(
            input_.scene, variableAxis(input_.scene, view_, names.at(view_.xVariable), region.left, region.right),
            variableAxis(input_.scene, view_, names.at(view_.yVariable), region.bottom, region.top));
        for (std::size_t i = 0; i < panels.size(); ++i) {
            panels[i].equalScales = hasEqualScales(input_.scene, view_);
            panels[i].x.origin = input_.results.origin.x();
            panels[i].y.origin = input_.results.origin.y();
            panels[i].inset = view_.additions.inset;
            if (style_.editingAids)
                panels[i].titleLook = input_.editedMethod == i ? TitleLook::PressedButton : TitleLook::Button;
            explainLacks(panels[i], methods_[i]);
        }
        if (panels.size() == 1)
            panels.front().title += ", h = " + numberLabel(finestStep(input_.scene), 6);
    }

    /// What the layers about parasites would show.
    QStringList thingsOfParasites() const {
        QStringList things;
        if (view_.shows(Layer::RateColours))
            things << "local rate";
        if (view_.shows(Layer::Ellipse))
            things << "ellipse";
        if (view_.shows(Layer::Prediction) || view_.shows(Layer::Envelope))
            things << "full system";
        return things;
    }

    void explainLacks(Panel& panel, const Method& method) {
        for (const QString& thing : thingsOfParasites())
            remarkOnLack(panel, method, thing);
        if (view_.shows(Layer::Ellipse) && !hasAction(method))
            chart_.scenery.notices << QString::fromStdString(whyItLacks(method, "ellipse"));
        // The legend speaks for the one-step methods, and the tooltip stays.
        if (!offers(method, Capability::SecondPoint))
            panel.remark.clear();
    }

    /// Empty if the orders differ, since then they are in the titles.
    std::optional<int> sharedOrder() const {
        std::set<int> chosen;
        std::set<int> kept;
        for (const Method& method : methods_) {
            chosen.insert(orderOf(input_.scene, method));
            kept.insert(keptOrder(method, orderOf(input_.scene, method)));
        }
        // Where a method has no terms of an odd order, its curve is right to that order too.
        return chosen.size() == 1 || kept.size() == 1 ? std::optional(*kept.rbegin()) : std::nullopt;
    }

    void addEntry(Layer layer, const LegendEntry& entry) {
        if (view_.shows(layer))
            chart_.scenery.legend.push_back(entry);
    }

    void addEntriesOfOrbits() {
        // A figure has little room, and a caption to say more.
        const auto inFigure = [this](const QString& words) {
            return style_.editingAids ? std::nullopt : std::optional(tex::withItalics(words));
        };
        const QString magnified = view_.magnification > 1 ? " ×" + numberLabel(view_.magnification) : "";
        const std::optional<int> order = sharedOrder();
        addEntry(Layer::Modified, keyed("modified", {order ? QString("modified, order %1").arg(*order) : "modified",
                                                     modifiedLine(0),
                                                     {},
                                                     order == 2 ? inFigure("modified") : std::nullopt}));
        if (anyMethodOffers(input_.scene, Capability::SecondPoint)) {
            addEntry(Layer::Bullets, {"even step", {}, bullet(0, 0), inFigure("even j")});
            addEntry(Layer::Bullets, {"odd step", {}, bullet(0, 1), inFigure("odd j")});
        } else {
            // It has the mark of an even step, and scenes of release 2 name it so.
            addEntry(Layer::Bullets, {.text = "step", .mark = bullet(0, 0), .key = "even step"});
        }
        if (!input_.planeFrame || onPaper_.longestSegment * view_.magnification > 1.5)
            addEntry(Layer::Segments, {"discrete − modified", segmentLine(), {}, inFigure("deviation" + magnified)});
        if (std::ranges::any_of(methods_, hasAction)) {
            addEntry(
                Layer::Prediction,
                keyed("predicted", {QString("predicted from step %1").arg(input_.scene.anchor), {}, predictionMark()}));
            addEntry(Layer::Envelope, {"x ± y", envelopeLine(0)});
            addEntry(Layer::Ellipse, {"parasite's ellipse", ellipseLine(style_)});
        }
        const auto isOneStep = [](const Method& method) { return !offers(method, Capability::SecondPoint); };
        if (style_.editingAids && !thingsOfParasites().empty() && std::ranges::any_of(methods_, isOneStep))
            chart_.scenery.legend.push_back({"a one-step method has no parasite to show"});
    }

    void addLegend() {
        addEntry(Layer::Exact, {"exact", style_.exactLine()});
        if (pointCount(input_.scene) > 0 || !view_.additions.blob)
            addEntriesOfOrbits();
        addBlob(chart_.scenery, input_);
        if (view_.mirror && style_.editingAids)
            chart_.scenery.legend.push_back({"mirror: edits act on both sides", mirrorLine(style_)});
        if (view_.pinned)
            chart_.scenery.legend.push_back(keyed("pinned", {"pinned" + pinnedDifferences(input_.scene, *view_.pinned),
                                                             style_.pinnedLine(), style_.pinnedMark(0)}));
        if (methods_.size() > 1)
            addSharedEntry(chart_.scenery, input_.scene, WithStep::Yes);
    }

    void addBackground() {
        Scenery& scenery = chart_.scenery;
        const bool flow = kindOf(input_.scene.system).inducedFlow.has_value();
        if (flow ? view_.shows(Layer::Streamlines) : view_.shows(Layer::Levels) && !hasBodies(input_.scene)) {
            const Line line{onDarkMap() ? QColor(150, 150, 150) : style_.faded(style_.ink(), flow ? 0.3 : 0.22), 0.8};
            const auto curvesIn = [this, flow](std::size_t panel) -> std::shared_ptr<const Polylines> {
                const auto& all = input_.results.of(streamlinesStudy);
                if (!flow)
                    return input_.results.of(levelsStudy);
                return {all, all && !all->empty() ? &all->at(std::min(panel, all->size() - 1)) : nullptr};
            };
            if (style_.editingAids || (curvesIn(0) && !curvesIn(0)->empty()))
                scenery.legend.push_back({flow ? "streamlines" : "levels of H", line});
            for (std::size_t panel = 0; panel < scenery.panels.size(); ++panel)
                if (curvesIn(panel))
                    scenery.panels[panel].contours.push_back({curvesIn(panel), line});
        }
        if (const std::optional<MapJob> job = planeMapJob(input_.scene, view_, {}))
            addMap(scenery, input_.scene, input_.results.of(planeMapStudy).get(), job->kind, job->x, job->y);
        for (std::size_t panel = 0; input_.results.of(insetMapStudy) && panel < scenery.panels.size(); ++panel)
            scenery.panels[panel].insetRaster = input_.results.of(insetMapStudy)->inPanel(input_.scene, panel).raster;
        if (view_.shows(Layer::RateColours) && anyMethodOffers(input_.scene, Capability::FullSystem)) {
            ColourBar& bar =
                scenery.colourBars.emplace_back(ColourBar{{"local rate at the bullets", 0, largestRate()}, {}});
            for (int level = 0; level < ColourBar::levels; ++level)
                bar.colours << rateColour(level / (ColourBar::levels - 1.0), style_).rgb();
        }
    }

    void addFrameAndTracers() {
        Scenery& scenery = chart_.scenery;
        if (const FrameKind frame = view_.additions.frame; frame != FrameKind::Fixed) {
            const QString name = frameNames().at(int(frame)) + " frame";
            if (style_.legend)
                scenery.legend.insert(scenery.legend.begin(), keyed("frame", {name}));
            else
                scenery.panels.front().title += ", " + name;
        }
        if (!view_.additions.tracers.empty())
            scenery.legend.push_back({"tracers", {}, tracerMark(style_)});
        const MovingFrameResult* moving = input_.results.of(movingFrameStudy).get();
        const Tracers* tracers = input_.results.of(tracersStudy).get();
        for (std::size_t panel = 0; panel < methods_.size(); ++panel) {
            if (const auto end =
                    moving ? moving->motions.at(counterpartIn(moving->simulation->scene, input_.scene, panel)).stopsAt()
                           : std::nullopt)
                addNotice(scenery,
                          "the frame stops with the modified solution, at t = " + numberLabel(*end).toStdString(),
                          panel);
            const auto hasEnded = [](const Curve& path) { return path.mesh.outcome.failed(); };
            if (const auto ended =
                    tracers ? std::ranges::count_if(
                                  tracers->paths.at(counterpartIn(tracers->scene, input_.scene, panel)), hasEnded)
                            : 0)
                addNotice(scenery,
                          "too close to a " + pointNoun(input_.scene).toStdString() +
                              " to be followed to the end: " + std::to_string(ended) + " of the tracers",
                          panel);
        }
    }

    void add(Trace trace, Group group, std::optional<double> h, std::optional<Depth> depth = {}) {
        trace.panel = panel_;
        trace.group = group;
        trace.stepTime = h;
        trace.depth = depth.value_or(trace.depth);
        chart_.traces.push_back(std::move(trace));
    }

    static Trace curveOf(const Body& body, const Curve& curve, double h, const Line& line) {
        const auto pointAt = [body, &curve](std::size_t knot, double time) { return body.on(curve, knot, time); };
        return curveTrace(curve, h, pointAt, line, body.wraps);
    }

    static Trace bulletsOf(const Body& body, std::size_t endStep, std::function<Mark(std::size_t)> markAt) {
        const auto pointAt = [body](std::size_t step) { return body.at(body.orbit->discrete, step); };
        return markTrace(0, endStep, pointAt, std::move(markAt));
    }

    void addPinned(const Body& body, const RuleRun& run) {
        const double h = run.h;
        const std::array marks{style_.pinnedMark(0), style_.pinnedMark(markParity(run.method, 1))};
        if (view_.shows(Layer::Modified))
            add(curveOf(body, body.orbit->modified, h, style_.pinnedLine()), Pinned, h, Depth::Under);
        add(bulletsOf(body, body.orbit->discrete.endStep(), [marks](std::size_t step) { return marks[step % 2]; }),
            Pinned, h, Depth::Under);
    }

    void addBody(const Body& body, double h) {
        const Orbit& orbit = *body.orbit;
        const bool modified = view_.shows(Layer::Modified);
        const Curve& leading = modified ? orbit.modified : orbit.exact;
        if (modified || view_.shows(Layer::Exact)) {
            if (style_.editingAids && view_.trail == 0) {
                Trace ahead = curveOf(body, leading, h, {style_.faded(colour(body.index), 0.3), 1});
                ahead.endStep = std::min(ahead.endStep, std::size_t(piecesAhead / ahead.piecesPerStep));
                ahead.coveredByStep = modified ? std::optional(h) : std::nullopt;
                add(std::move(ahead), Ahead, {}, Depth::Under);
            }
            if (onDarkMap())
                add(curveOf(body, leading, h, {style_.paper(), 4.5}), Halo, h, Depth::Under);
        }
        if (modified)
            add(curveOf(body, orbit.modified, h, modifiedLine(body.index)), Modified, h);
        if (view_.shows(Layer::Exact))
            add(curveOf(body, orbit.exact, h, style_.exactLine()), Exact, h);
        if (view_.shows(Layer::Segments))
            addSegments(body, h);
        if (view_.shows(Layer::Bullets))
            addBullets(body, h);
        addFullSystem(body, h);
    }

    void addSegments(const Body& body, double h) {
        const Orbit& orbit = *body.orbit;
        const auto segmentAt = [body, &orbit](std::size_t step) {
            const QPointF onCurve = body.at(orbit.modified.mesh, step);
            return QLineF(onCurve,
                          onCurve + (body.unwrapped(orbit.discrete, step) - body.unwrapped(orbit.modified.mesh, step)));
        };
        const Overhang overhang = input_.blownUp(panel_, body.orbitIndex) ? Overhang::Omit : Overhang::Cut;
        const std::size_t end = std::min(orbit.discrete.endStep(), orbit.modified.mesh.endStep());
        if (onDarkMap())
            add(segmentTrace(0, end, segmentAt, view_.magnification, overhang, {style_.paper(), 3.4}), Halo, h,
                Depth::Under);
        add(segmentTrace(0, end, segmentAt, view_.magnification, overhang, segmentLine()), Segments, h);
    }

    void addBullets(const Body& body, double h) {
        const Track& rates = body.orbit->localRate;
        const bool coloured = view_.shows(Layer::RateColours);
        const std::size_t end = body.orbit->discrete.endStep();
        // Many bullets would merge into a blot at their full size.
        double radius = stepCount(input_.scene, methods_[panel_]) * pointCount(input_.scene) > 1500 ? 2.6
                        : hasBodies(input_.scene)                                                   ? 3.1
                                                                                                    : 3.9;
        if (input_.planeFrame)
            radius = std::clamp(0.45 * onPaper_.usualSpacing / style_.weights.marks, 1.9, radius);
        std::array marks{bullet(body.index, 0), bullet(body.index, markParity(input_.run(panel_)->method, 1))};
        marks[0].radius = marks[1].radius = radius;
        const auto markAt = [marks, coloured, &rates, &style = style_, largest = largestRate()](std::size_t step) {
            Mark mark = marks[step % 2];
            if (coloured && rates.has(step)) {
                mark.rim = rateColour(rates.at(step)[0] / largest, style);
                mark.fill = step % 2 == 0 ? mark.rim : mark.fill;
            }
            return mark;
        };
        const Mark halo{marks[0].shape, radius + 1.3, style_.paper(), style_.paper()};
        if (onDarkMap())
            add(bulletsOf(body, end, [halo](std::size_t) { return halo; }), HaloMarks, h, Depth::Under);
        add(bulletsOf(body, end, markAt), Bullets, h);
    }

    void addFullSystem(const Body& body, double h) {
        const Curve& full = body.orbit->full;
        const Body y = body.parasite();
        for (const double sign : {1, -1}) {
            const auto pointAt = [body, y, &full, sign](std::size_t knot, double time) {
                return body.on(full, knot, time) + sign * y.on(full, knot, time);
            };
            if (view_.shows(Layer::Envelope))
                add(curveTrace(full, h, pointAt, envelopeLine(body.index), body.wraps), Envelope, h);
        }
        const auto predicted = [body, y, &full](std::size_t step) {
            return body.shown(body.unwrapped(full.mesh, step) +
                              (step % 2 == 0 ? 1 : -1) * y.unwrapped(full.mesh, step));
        };
        if (view_.shows(Layer::Prediction))
            add(markTrace(full.mesh.firstStep, full.mesh.endStep(), predicted,
                          [mark = predictionMark()](std::size_t) { return mark; }),
                Prediction, h);
    }

    const ChartInput& input_;
    const View& view_;
    const PlotStyle& style_;
    std::vector<Method> methods_;
    Chart chart_;
    OnPaper onPaper_ = measureOnPaper(input_);
    std::size_t panel_ = 0;
};

} // namespace

Chart planeChart(const SharedInput& input) {
    return PlaneBuilder(input).build();
}

} // namespace parasol
