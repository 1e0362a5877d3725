#include "app/figure_options.h"

#include "app/arguments.h"
#include "core/formula/text.h"
#include "core/scene/limits.h"
#include "core/scene/values.h"
#include "ui/charts/author_choices.h"
#include "ui/charts/legend_names.h"
#include "ui/export/lengths.h"
#include "ui/panes/pane.h"
#include "ui/view/angles.h"

#include <QRegularExpression>

namespace parasol {
namespace {

using Content = FigureSettings::Content;

std::string plotNames() {
    std::vector<std::string> names{"plane (the default)"};
    for (const Pane* pane : plotPanes())
        names.push_back(pane->name.text);
    return text::listOf(names, "or");
}

QString textOf(const Invocation& call, const char* option) {
    return QString::fromStdString(call.text(option));
}

template <class Enum>
std::optional<Enum> choiceOf(const Invocation& call, const char* option, const QStringList& names) {
    std::vector<std::string> plain(names.size());
    std::ranges::transform(names, plain.begin(), &QString::toStdString);
    const std::optional<std::size_t> index = call.choice(option, plain);
    return index ? std::optional(Enum(*index)) : std::nullopt;
}

/// From an option and its opposite, which has "no-" before it.
std::optional<bool> switchOf(const Invocation& call, const std::string& option) {
    if (call.has(option.c_str()) && call.has(("no-" + option).c_str()))
        throw InputError({"--" + option, "cannot go with --no-" + option});
    return call.has(option.c_str())             ? std::optional(true)
           : call.has(("no-" + option).c_str()) ? std::optional(false)
                                                : std::nullopt;
}

/// With two plots, the options are for the plane.
std::string plotOf(const FigureSettings& settings, const View& view) {
    return settings.content == Content::Pane ? view.pane.text : planePlot;
}

void chooseSize(const Invocation& call, FigureSettings& settings) {
    const QString size = textOf(call, "size").trimmed().toLower();
    const auto* unit =
        std::ranges::find_if(lengthUnits, [&](const LengthUnit& each) { return size.endsWith(each.name); });
    settings.onPaper = unit != lengthUnits.end();
    settings.dpi = call.number("dpi", 10, 4800).value_or(settings.onPaper ? 300 : 150);
    settings.fontPoints = call.number("font-size", 2, 200);
    constexpr int smallest = 16;
    if (!settings.onPaper) {
        if (size.contains(QRegularExpression("\\d\\s*[a-z]{2,}$")))
            throw InputError({"--size", "is in pixels, or ends in cm, mm, in or pt, as in 85x55mm"});
        settings.pixels = call.size("size", settings.pixels, smallest, limits::pictureSide);
        return;
    }
    const QStringList sides = QString(size).remove(unit->name).split(QRegularExpression("[x×]"));
    if (sides.size() != 2)
        throw InputError({"--size", "must be a width and a height, as in 16x9cm"});
    const auto pixels = [&](const QString& side) {
        const double count = std::round(numberFrom(side.toStdString(), "--size") / unit->perInch * settings.dpi);
        return int(wholeNumberFrom(count, smallest, limits::pictureSide, "--size, in pixels at this --dpi"));
    };
    settings.pixels = {pixels(sides[0]), pixels(sides[1])};
}

void chooseInset(const Invocation& call, Additions& own) {
    if (!call.has("inset"))
        return;
    own.inset.reset();
    if (call.text("inset") == "none")
        return;
    const QStringList ranges = textOf(call, "inset").split(u',');
    if (ranges.size() != 2)
        throw InputError({"--inset", "must be a range of x and one of y, as in 1:2,0.5:1, or none"});
    const auto [left, right] = intervalFrom(ranges.front(), "--inset");
    const auto [bottom, top] = intervalFrom(ranges.back(), "--inset");
    own.inset = {left, right, bottom, top};
}

/// Each name with its new words.
std::map<QString, QString> legendEntriesOf(const Invocation& call) {
    std::map<QString, QString> entries;
    for (const QString& entry : call.values("legend-entry")) {
        // The program's own words may hold " = ".
        const qsizetype split = entry.indexOf(QRegularExpression("(?<! )="));
        if (split < 0)
            throw InputError({"--legend-entry",
                              "must be an entry and its new words, as in exact=solution; with none, it is left out"});
        entries[entry.left(split)] = entry.mid(split + 1).left(longestLabel);
    }
    return entries;
}

void chooseAdditions(const Invocation& call, const std::string& plot, Additions& own) {
    for (const std::size_t axis : {0U, 1U})
        if (const char* label = axis == 0 ? "x-label" : "y-label"; call.has(label))
            setValueFor(own.labels, plot, axis, textOf(call, label).left(longestLabel));
    if (call.has("legend"))
        own.legend = choiceOf<LegendPlace>(call, "legend", legendPlaceNames());
    const std::map<QString, QString> entries = legendEntriesOf(call);
    for (const auto& [name, words] : entries)
        forgetSynonyms(own, name);
    for (const auto& [name, words] : entries)
        own.legendEntries[name] = words;
    if (call.has("font")) {
        own.font = textOf(call, "font").trimmed();
        if (const QString why = whyNoFont(own.font); !why.isEmpty())
            throw InputError({"--font", why.toStdString()});
    }
    if (call.has("colour-range"))
        own.colourRange = intervalFrom(textOf(call, "colour-range"), "--colour-range");
    own.markerSize = call.number("marker-size", 0.1, 10).value_or(own.markerSize);
    own.sharedAxes = switchOf(call, "shared-axes").value_or(own.sharedAxes);
    own.letters = switchOf(call, "letters").value_or(own.letters);
    if (const std::optional<bool> equal = switchOf(call, "equal-scales"))
        own.equalScales = equal;
    if (const std::optional<bool> optional = switchOf(call, "optional-panels"))
        own.optionalPanels = optional;
    chooseInset(call, own);
}

void chooseFrameAndLayers(const Invocation& call, View& view) {
    if (call.has("frame"))
        setFrame(view, *choiceOf<FrameKind>(call, "frame", frameNames()));
    if (!call.has("layers"))
        return;
    std::vector<std::string> names;
    for (const QString& name : layerNames())
        names.push_back(name.toStdString());
    view.layers.clear();
    for (const std::string& name : partsOf(call.all("layers"), ','))
        view.layers.insert(Layer(choiceFrom(name, names, "--layers")));
}

} // namespace

QList<QCommandLineOption> figureOptions() {
    return {
        {"plot", QString::fromStdString(plotNames() + "; plane+energy and so on give two."), "NAME"},
        {"size", "In pixels, as in 1600x900, or in cm, mm, in or pt, as in 85x55mm; for a map's CSV, in grid points.",
         "SIZE"},
        {"dpi", "Pixels to the inch; 150 by default, and 300 with a length.", "N"},
        {"font", "serif, sans or a family; serif by default where the size is a length.", "FONT"},
        {"font-size", "In points; by default the type grows with the figure, from 8 on paper.", "PT"},
        {"x-range", "Of the horizontal axis, as in --x-range=-3:3.", "FROM:TO"},
        {"y-range", "Of the vertical axis.", "FROM:TO"},
        {"x-label", "With TeX between dollar signs.", "TEXT"},
        {"y-label", "The same for the vertical axis.", "TEXT"},
        {"x-scale", "linear or log.", "SCALE"},
        {"y-scale", "linear or log.", "SCALE"},
        {"equal-scales", "Give both axes of the plane one scale."},
        {"no-equal-scales", "Let each fill its room."},
        {"wrap", "Bring every angle into −π to π."},
        {"no-wrap", "Do not, whatever the scene says."},
        {"angles", "The variables that are angles, as in theta,phi, or none; by default the formulas tell.", "LIST"},
        {"legend", "below, right or inside.", "PLACE"},
        {"legend-entry", "Other words for an entry, as in exact=solution; with none, it is left out.", "OLD=NEW"},
        {"no-legend", "Leave out the legend."},
        {"no-title", "Leave out the scene's title."},
        {"letters", "Letter the panels (a), (b), …"},
        {"no-letters", "Do not, whatever the scene says."},
        {"shared-axes", "In a plot against time, draw all methods on one pair of axes."},
        {"no-shared-axes", "Give each a panel, whatever the scene says."},
        {"marker-size", "A factor on the size of marks, from 0.1 to 10.", "N"},
        {"optional-panels", "Keep the panels of the eigenvalues and the orders even in a small figure."},
        {"no-optional-panels", "Leave them out."},
        {"inset", "A part of the plane to enlarge, as in 1:2,0.5:1, or none.", "X,Y"},
        {"blob", "A disc of initial points, as in 1,0,0.3, with a second radius for an ellipse; or none.", "X,Y,R"},
        {"map", "The map behind the plane: local, predicted, measured or none.", "KIND"},
        {"frame", "For vortices: fixed, moving or rotating.", "FRAME"},
        {"layers", "What the plane shows, such as modified,bullets,equilibria,separatrices.", "LIST"},
        {"colour-range", "Of a map.", "FROM:TO"},
        {"time", "Stop at this time, or show all; by default, as the scene was saved.", "T"},
        {"transparent", "Leave the background transparent."},
        {"greyscale", "Tell the curves apart without colour."},
        {"dark", "Use the dark theme."}};
}

void choosePlot(const Invocation& call, FigureSettings& settings, View& view) {
    std::vector<std::string> names{"plane"};
    const std::vector<const Pane*> plots = plotPanes();
    for (const char* prefix : {"", "plane+"})
        for (const Pane* pane : plots)
            names.push_back(prefix + pane->name.text);
    const std::size_t index = call.choice("plot", names).value_or(0);
    if (index == 0)
        return;
    settings.content = index <= plots.size() ? Content::Pane : Content::PlaneAndPane;
    view.pane = plots.at((index - 1) % plots.size())->name;
}

void chooseRanges(const Invocation& call, const FigureSettings& settings, View& view) {
    const std::string plot = plotOf(settings, view);
    for (const std::size_t axis : {0U, 1U}) {
        const char* range = axis == 0 ? "x-range" : "y-range";
        const char* scale = axis == 0 ? "x-scale" : "y-scale";
        const std::string key = std::string("--") + range;
        if (call.has(scale))
            setValueFor(view.additions.scales, plot, axis, choiceOf<Scale>(call, scale, scaleNames()));
        if (!call.has(range))
            continue;
        const Interval chosen = intervalFrom(textOf(call, range), key);
        if (chosen.first <= 0 && valueFor(view.additions.scales, plot, axis) == Scale::Log)
            throw InputError({key, "a logarithmic axis needs a range above zero"});
        setValueFor(view.ranges, plot, axis, chosen);
    }
}

void chooseMap(const Invocation& call, View& view) {
    if (const auto map = call.choice("map", {"local", "predicted", "measured", "none"})) {
        view.map = *map <= std::size_t(MapKind::Measured) ? std::optional(MapKind(*map)) : std::nullopt;
        view.mapPane.kind = view.map.value_or(view.mapPane.kind);
    }
}

void chooseBlob(const Invocation& call, const Scene& scene, View& view) {
    if (!call.has("blob"))
        return;
    view.additions.blob.reset();
    if (call.text("blob") == "none")
        return;
    if (const std::string why = whyNoBlob(scene.system); !why.empty())
        throw InputError({"--blob", why});
    State numbers;
    for (const std::string& part : partsOf(call.text("blob"), ','))
        numbers.push_back(numberFrom(part, "--blob"));
    if (numbers.size() != 3 && numbers.size() != 4)
        throw InputError({"--blob", "must be a centre and one or two radii, as in 1,0,0.3, or none"});
    const Blob blob{{numbers[0], numbers[1]}, {numbers[2], numbers.back()}};
    if (!isDrawable(blob))
        throw InputError({"--blob", "a radius must be positive, and neither too small nor too large for an axis"});
    view.additions.blob = blob;
}

void chooseAngles(const Invocation& call, const Scene& scene, View& view) {
    for (const char* option : {"wrap", "angles"})
        if (call.has(option) && hasBodies(scene))
            throw InputError({std::string("--") + option, "the variables of vortices are places, and no angles"});
    view.wrapAngle = switchOf(call, "wrap").value_or(view.wrapAngle);
    if (!call.has("angles"))
        return;
    const std::vector<std::string> names = variableNames(scene.system);
    const std::vector<std::string> chosen =
        call.text("angles") == "none" ? std::vector<std::string>() : partsOf(call.all("angles"), ',');
    for (const std::string& name : chosen)
        if (std::ranges::count(names, name) == 0)
            throw InputError(
                {"--angles", text::inQuotes(name) + " is no variable; they are " + text::listOf(names, "and")});
    for (std::size_t variable = 0; variable < names.size(); ++variable)
        markAngle(scene, view, variable, std::ranges::count(chosen, names[variable]) > 0);
}

QStringList legendWarnings(const Invocation& call, const Figure& figure) {
    const std::vector<LegendEntry> entries = figure.legendEntries();
    QStringList keys;
    for (const LegendEntry& entry : entries)
        keys << u'"' + keyOf(entry) + u'"';
    keys.removeDuplicates();
    QStringList warnings;
    for (const auto& chosen : legendEntriesOf(call))
        if (std::ranges::none_of(entries, [&](const LegendEntry& entry) { return isNameOf(chosen.first, entry); }))
            warnings << "--legend-entry: this figure's legend has no entry \"" + chosen.first + u'"' +
                            (keys.empty() ? QString() : "; it has " + keys.join(", "));
    return warnings;
}

FigureSettings settingsFrom(const Invocation& call, QSize usualPixels, View& view) {
    FigureSettings settings;
    settings.pixels = usualPixels;
    choosePlot(call, settings, view);
    chooseSize(call, settings);
    if (settings.fontPoints && std::min(settings.pixels.width(), settings.pixels.height()) < 100 * settings.scale())
        throw InputError({"--font-size", "type this large leaves no room for the axes; choose a smaller one"});
    settings.title = !call.has("no-title");
    settings.style = {.theme = call.has("dark") ? Theme::Dark : Theme::Light,
                      .greyscale = call.has("greyscale"),
                      .transparent = call.has("transparent"),
                      .legend = !call.has("no-legend")};
    chooseFrameAndLayers(call, view);
    chooseRanges(call, settings, view);
    chooseAdditions(call, plotOf(settings, view), view.additions);
    chooseMap(call, view);
    if (call.has("time"))
        view.time = call.text("time") == "all" ? std::nullopt : call.number("time", 0, 1e300);
    return settings;
}

} // namespace parasol
