#include "ui/charts/method_labels.h"
#include "ui/charts/variable_axes.h"
#include "ui/math/italics.h"
#include "ui/panes/pane.h"
#include "ui/studies/section_study.h"
#include "ui/view/angles.h"

namespace parasol {
namespace {

constexpr auto plotName = "section";

bool hasSection(const Scene& scene) {
    return whyNoSection(scene.system).empty();
}

/// The even and the odd steps of a one-step method lie on one curve, so the even ones stand for all.
bool hasCurve(const Method& method, SectionCurve curve) {
    return curve != SectionCurve::Odd || offers(method, Capability::SecondPoint);
}

Mark markOf(SectionCurve curve, std::size_t colour, const PlotStyle& style) {
    if (curve == SectionCurve::Exact)
        return {Shape::Circle, 1.1, style.faded(style.ink(), 0.5), style.faded(style.ink(), 0.5)};
    if (curve == SectionCurve::Modified)
        return {Shape::Plus, 2.6, style.faded(style.colour(colour), 0.55), style.faded(style.colour(colour), 0.55)};
    Mark bullet = style.bullet(colour, curve == SectionCurve::Even ? 0 : 1);
    bullet.radius = curve == SectionCurve::Even ? 1.5 : 2.1;
    return bullet;
}

/// The two variables that are drawn at each crossing.
struct Plotted {
    std::array<std::size_t, 2> variables;
    Wraps wraps;
};

Trace traceOf(const Rows& rows, const Plotted& plotted, const Mark& mark, std::size_t panel, int group) {
    const auto pointAt = [&rows, plotted](std::size_t i) {
        return wrapped({rows[i][1 + plotted.variables[0]], rows[i][1 + plotted.variables[1]]}, plotted.wraps);
    };
    Trace trace = markTrace(0, rows.size(), pointAt, [mark](std::size_t) { return mark; });
    trace.panel = panel;
    trace.group = group;
    trace.depth = Depth::Under;
    return trace;
}

void addPinned(Chart& chart, const ChartInput& input, const Section& pinned, const Plotted& plotted) {
    for (std::size_t panel = 0; panel < chart.scenery.panels.size(); ++panel) {
        const std::size_t method = counterpartIn(pinned.scene, input.scene, panel);
        for (const auto& curves : pinned.crossings.at(method))
            for (const SectionCurve curve : {SectionCurve::Even, SectionCurve::Odd}) {
                Mark mark = input.style.pinnedMark(curve == SectionCurve::Even ? 0 : 1);
                mark.radius = 2.2;
                if (hasCurve(methodsOf(pinned.scene).at(method), curve))
                    chart.traces.push_back(
                        traceOf(curves.at(std::size_t(curve)).rows, plotted, mark, panel, int(sectionCurves.size())));
            }
    }
    chart.scenery.legend.push_back(pinnedEntry(input, {"pinned", {}, input.style.pinnedMark(0)}));
}

void addCrossings(Chart& chart, const ChartInput& input, const Section& section, const Plotted& plotted) {
    for (std::size_t panel = 0; panel < chart.scenery.panels.size(); ++panel) {
        const std::size_t method = counterpartIn(section.scene, input.scene, panel);
        const auto isDrawn = [&, own = methodsOf(section.scene).at(method)](SectionCurve curve) {
            return showsCrossings(input.view, curve) && hasCurve(own, curve);
        };
        std::optional<Failure> first;
        for (const SectionCurve curve :
             {SectionCurve::Exact, SectionCurve::Modified, SectionCurve::Odd, SectionCurve::Even})
            for (std::size_t orbit = 0; orbit < section.scene.orbits.size() && isDrawn(curve); ++orbit) {
                const auto& [rows, outcome] = section.of(method, orbit, curve);
                const Mark mark =
                    markOf(curve, hasBodies(input.scene) ? orbit : colourOf(input.view.colours, orbit), input.style);
                Trace& trace = chart.traces.emplace_back(traceOf(rows, plotted, mark, panel, int(curve)));
                trace.depth = curve == SectionCurve::Even  ? Depth::Marks
                              : curve == SectionCurve::Odd ? Depth::Lines
                                                           : Depth::Under;
                if (outcome.failed() && !first && curve == SectionCurve::Even)
                    first = {orbit, " stops at t = " + numberLabel(outcome.time).toStdString() + ": " +
                                        whyDiscreteStopped(section, method, orbit)};
            }
        if (first)
            chart.scenery.panels[panel].remark =
                sentenceOf("orbit " + std::to_string(first->orbit + 1) + first->message);
    }
}

void addFirstDoubt(Scenery& scenery, const Section& section) {
    for (std::size_t orbit = 0; orbit < section.scene.orbits.size(); ++orbit)
        if (const std::optional<double> time = section.diagnostics.at(0).at(orbit).exactInDoubtFrom)
            return addNotice(scenery, "the exact crossings of orbit " + std::to_string(orbit + 1) +
                                          " are in doubt from t = " + numberLabel(*time).toStdString());
}

void addCurveEntries(std::vector<LegendEntry>& legend, const ChartInput& input) {
    const bool hasOdd = std::ranges::any_of(methodsOf(input.scene),
                                            [](const Method& method) { return hasCurve(method, SectionCurve::Odd); });
    for (const SectionCurve curve : sectionCurves) {
        if (!showsCrossings(input.view, curve) || (curve == SectionCurve::Odd && !hasOdd))
            continue;
        Mark mark = markOf(curve, 0, input.style);
        mark.radius *= 1.6;
        const QString name = QString::fromUtf8(nameOf(curve));
        legend.push_back({curve < SectionCurve::Even ? name : hasOdd ? name + " steps" : QString("steps"), {}, mark});
    }
}

Chart sectionChart(const SharedInput& input) {
    const Scene& scene = input->scene;
    const PlotStyle& style = input->style;
    Chart chart{.scenery = {.style = style, .legendPlace = LegendPlace::Beside}, .data = input};
    if (!hasSection(scene)) {
        chart.scenery.panels = {{}};
        addNotice(chart.scenery,
                  whyNoSection(scene.system) + (hasBodies(scene) ? "" : "; the plane above shows all of its motion"));
        return chart;
    }
    const std::vector<std::string> names = variableNames(scene.system);
    const SectionSetup setup = sectionSetupOf(scene, input->view);
    const SectionPicture* section = input->results.of(sectionStudy).get();
    if (section && (section->ranges.size() != names.size() || section->plane.variable != setup.plane.variable))
        section = nullptr;
    const View& view = input->view;
    const Plotted plotted{setup.plotted,
                          {wrapOf(scene, view, setup.plotted[0]), wrapOf(scene, view, setup.plotted[1])}};
    const auto axisOf = [&](std::size_t variable) {
        const Range range =
            (section ? section->ranges[variable] : Range()).shownWith(wrapOf(scene, view, variable)).padded(0.07);
        return variableAxis(scene, view, names[variable], range.least, range.most);
    };
    chart.scenery.panels = methodPanels(scene, axisOf(setup.plotted[0]), axisOf(setup.plotted[1]));
    for (Panel& panel : chart.scenery.panels)
        panel.equalScales =
            isLengthAxis(scene, view, names[setup.plotted[0]]) && isLengthAxis(scene, view, names[setup.plotted[1]]);
    std::vector<LegendEntry>& legend = chart.scenery.legend;
    const QString variable = QString::fromStdString(names[setup.plane.variable]);
    const QString place = " = " + numberLabel(setup.plane.value) + (setup.plane.period ? " mod 2π" : "");
    legend.push_back(keyed("section", {variable + place, {}, {}, tex::variable(variable) + place}));
    addCurveEntries(legend, *input);
    if (const Section* pinned = input->results.of(sectionStudy, Subject::Pinned).get();
        pinned && variableNames(pinned->scene.system) == names)
        addPinned(chart, *input, *pinned, plotted);
    if (section)
        addCrossings(chart, *input, *section, plotted);
    for (std::size_t panel = 0;
         section && section->finished && !hasCrossings(*section) && panel < chart.scenery.panels.size(); ++panel)
        addNotice(chart.scenery, whyNoCrossings(*section) + "; try another variable or value", panel);
    // An export warns of it on the command line, and keeps the figure clean.
    if (section && style.editingAids && showsCrossings(input->view, SectionCurve::Exact))
        addFirstDoubt(chart.scenery, *section);
    return chart;
}

Table sectionTable(const TableRequest& request) {
    if (!hasSection(request.scene))
        throw InputError({"system", whyNoSection(request.scene.system)});
    const SectionSetup setup = sectionSetupOf(request.scene, request.view);
    const Section section = studySection(sceneOfSection(request.scene, setup), setup.plane, request.control);
    return {[section](const TextSink& sink) { writeCsv(section, sink); }, failuresOf(section), doubtsOf(section),
            columnWarningsOf(section)};
}

/// The options are hidden for a scene without a section, but are still asked.
SectionSetup setupOrAny(const Scene& scene, const View& view) {
    return hasSection(scene) ? sectionSetupOf(scene, view) : SectionSetup{};
}

/// The view's section, to be changed. What was left open is settled first, so that the rest stays as it is shown.
SectionView& edited(const Scene& scene, View& view) {
    view.ranges.erase(plotName);
    const SectionPlane plane = sectionSetupOf(scene, view).plane;
    SectionView& section = view.additions.section;
    section.variable = variableNames(scene.system).at(plane.variable);
    section.value = plane.value;
    return section;
}

QStringList variablesOf(const Scene& scene, const View& /*view*/) {
    return listOf(variableNames(scene.system));
}

PaneOption axisOption(const char* name, std::size_t axis, const QString& caption) {
    // The section's own variable has one value at every crossing, so the list leaves it out.
    const auto items = [](const Scene& scene, const View& view) {
        QStringList names = variablesOf(scene, view);
        if (const auto own = qsizetype(setupOrAny(scene, view).plane.variable); own < names.size())
            names.removeAt(own);
        return names;
    };
    const auto current = [axis](const Scene& scene, const View& view) {
        const auto setup = setupOrAny(scene, view);
        return int(setup.plotted.at(axis)) - (setup.plotted.at(axis) > setup.plane.variable ? 1 : 0);
    };
    const auto choose = [axis](const Scene& scene, View& view, int index) {
        const auto setup = sectionSetupOf(scene, view);
        const std::size_t chosen = std::size_t(index) + (std::size_t(index) >= setup.plane.variable ? 1 : 0);
        std::array<std::size_t, 2> plotted = setup.plotted;
        if (plotted.at(1 - axis) == chosen)
            plotted.at(1 - axis) = plotted.at(axis);
        plotted.at(axis) = chosen;
        SectionView& section = edited(scene, view);
        section.x = variableNames(scene.system).at(plotted[0]);
        section.y = variableNames(scene.system).at(plotted[1]);
    };
    return {name,   "The two variables that are plotted at each crossing, across and up.", items, current, choose,
            caption};
}

std::vector<PaneOption> sectionOptions() {
    const auto chooseVariable = [](const Scene& scene, View& view, int index) {
        SectionView& section = edited(scene, view);
        section.variable = variableNames(scene.system).at(index);
        section.x = section.y = {};
    };
    const auto chooseCrossings = [](const Scene& scene, View& view, int index) {
        SectionView& section = edited(scene, view);
        section.bothWays = index % 2 == 1;
        section.isAngle = index >= 2;
    };
    const auto setUntil = [](const Scene& scene, View& view, double until) {
        if (until <= 0)
            throw InputError({"", "the section's end time must be above zero"});
        view.additions.section.until = until;
        if (const double most = sectionSetupOf(scene, view).until; most < until)
            throw InputError({"", "at this h the section can run until t = " + numberLabel(most, 3).toStdString()});
    };
    return {
        {.name = "section variable",
         .tooltip = "A point is plotted each time that this variable passes the value.",
         .items = variablesOf,
         .current = [](const Scene& scene, const View& view) { return int(setupOrAny(scene, view).plane.variable); },
         .choose = chooseVariable},
        {.name = "section value",
         .tooltip = "The value at which the orbits are cut.",
         .caption = "=",
         .number = [](const Scene& scene, const View& view) { return setupOrAny(scene, view).plane.value; },
         .setNumber = [](const Scene& scene, View& view, double value) { edited(scene, view).value = value; }},
        {.name = "section crossings",
         .tooltip = "Which crossings count: where the variable rises, or also where it falls. For an angle, also at "
                    "the value plus any multiple of 2π.",
         .items =
             [](const Scene&, const View&) {
                 return QStringList{"rising", "both ways", "rising, mod 2π", "both, mod 2π"};
             },
         .current =
             [](const Scene&, const View& view) {
                 return int(view.additions.section.bothWays) + 2 * int(view.additions.section.isAngle);
             },
         .choose = chooseCrossings},
        axisOption("section x", 0, "plot"),
        axisOption("section y", 1, {}),
        {.name = "section until",
         .tooltip = "The section's own end time. It needs many more laps than the plane does.",
         .caption = "until",
         .number = [](const Scene& scene, const View& view) { return setupOrAny(scene, view).until; },
         .setNumber = setUntil}};
}

void showRegion(const Scene&, View& view, const Results&, const Region& region) {
    view.ranges[plotName] = {Interval(region.left, region.right), Interval(region.bottom, region.top)};
}

QString describe(const ChartInput& input, const PanePoint& point) {
    if (!hasSection(input.scene) || input.scene.orbits.empty())
        return {};
    return QString("%1 = %2, %3 = %4\nClick to start here, at the same energy.")
        .arg(point.frame.x.label, numberLabel(point.rounded.x(), 12), point.frame.y.label,
             numberLabel(point.rounded.y(), 12));
}

SlowEdit startOrbit(const Scene& shown, const View& view, const PanePoint& point) {
    if (!hasSection(shown))
        return {};
    return [scene = mathematicsOf(shown), setup = sectionSetupOf(shown, view), orbit = selectedOrbit(shown, view),
            at = point.rounded](const Control& control) {
        if (scene.orbits.empty())
            throw InputError({"", "a click here takes the energy of the selected orbit; start one in the plane first"});
        const std::optional<State> start =
            startOnSection(scene, setup.plane, scene.orbits[orbit], setup.plotted, {at.x(), at.y()}, control);
        if (!start)
            throw InputError({"", "no orbit of this energy crosses the section there"});
        return [start = *start](Scene& own, View& chosen) {
            // The window edits one orbit of bodies.
            if (hasBodies(own)) {
                own.orbits.front() = start;
                return;
            }
            chosen.selected = own.orbits.size();
            chosen.alsoSelected.clear();
            own.orbits.push_back(start);
        };
    };
}

} // namespace

Pane sectionPane() {
    return {.name = {plotName},
            .title = "Section",
            .tooltip = "A Poincaré section, for four variables or more. For a two-step method, the gap between the "
                       "crossings of the even and "
                       "of the odd steps is the parasite.",
            .heightPercent = 58,
            .needs = {.studies = {&sectionStudy}},
            .chart = sectionChart,
            .table = sectionTable,
            .tableRows = "A row for each crossing of each curve.",
            .options = sectionOptions(),
            .followsLayers = true,
            .showRegion = showRegion,
            .describe = describe,
            .takePointSlowly = startOrbit,
            .suits = hasSection};
}

} // namespace parasol
