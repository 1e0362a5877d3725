#include "app/export_command.h"

#include "core/formula/text.h"
#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "core/scene/png_scene.h"
#include "core/scene/values.h"
#include "ui/export/gif.h"
#include "ui/export/mp4.h"
#include "ui/export/stills.h"
#include "ui/panes/pane.h"

#include <QFileInfo>
#include <QFontDatabase>

namespace parasol {
namespace {

enum class Format { Png, Pdf, Svg, Gif, Mp4, Csv };
using Content = FigureSettings::Content;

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

std::string plotNames() {
    std::vector<std::string> names{"plane (the default)"};
    for (const Pane* pane : plotPanes())
        names.push_back(pane->name.text);
    return text::listOf(names, "or");
}

void chooseMap(const Invocation& call, View& view) {
    if (const auto map = call.choice("map", {"local", "predicted", "measured", "none"})) {
        view.map = *map <= std::size_t(MapKind::Measured) ? std::optional(MapKind(*map)) : std::nullopt;
        view.mapPane.kind = view.map.value_or(view.mapPane.kind);
    }
}

void chooseSize(const Invocation& call, Format format, FigureSettings& settings) {
    const QString size = QString::fromStdString(call.text("size")).trimmed();
    const bool centimetres = size.endsWith(u"cm");
    settings.dpi = call.number("dpi", 10, 4800).value_or(centimetres ? 300 : 150);
    settings.fontPoints = call.number("font-size", 2, 200);
    constexpr int smallest = 16;
    if (!centimetres) {
        const bool moving = format == Format::Gif || format == Format::Mp4;
        settings.pixels = call.size("size", moving ? QSize(1280, 720) : settings.pixels, smallest, limits::pictureSide);
        return;
    }
    const QStringList sides = QString(size).remove("cm").split(u'x');
    if (sides.size() != 2)
        throw InputError({"--size", "must be a width and a height, as in 16x9cm"});
    const auto pixels = [&](const QString& side) {
        const double count = std::round(numberFrom(side.toStdString(), "--size") / 2.54 * settings.dpi);
        return int(wholeNumberFrom(count, smallest, limits::pictureSide, "--size, in pixels at this --dpi"));
    };
    settings.pixels = {pixels(sides[0]), pixels(sides[1])};
}

FigureSettings settingsFrom(const Invocation& call, Format format, View& view) {
    FigureSettings settings;
    choosePlot(call, settings, view);
    chooseSize(call, format, settings);
    if (settings.fontPoints && std::min(settings.pixels.width(), settings.pixels.height()) < 100 * settings.scale())
        throw InputError({"--font-size", "type this large leaves no room for the axes; choose a smaller one"});
    settings.title = !call.has("no-title");
    settings.style = {.theme = call.has("dark") ? Theme::Dark : Theme::Light,
                      .greyscale = call.has("greyscale"),
                      .transparent = call.has("transparent"),
                      .legend = !call.has("no-legend")};
    if (settings.style.transparent && (format == Format::Gif || format == Format::Mp4))
        throw InputError({"--transparent", "an animation cannot have a transparent background"});
    chooseMap(call, view);
    if (call.has("time"))
        view.time = call.text("time") == "all" ? std::nullopt : call.number("time", 0, 1e300);
    return settings;
}

Format formatFrom(const Invocation& call, const QString& path) {
    const std::vector<std::string> names{"png", "pdf", "svg", "gif", "mp4", "csv"};
    if (const auto chosen = call.choice("format", names))
        return Format(*chosen);
    const std::string ending = QFileInfo(path).suffix().toStdString();
    return Format(
        choiceFrom(ending, names, ending.empty() ? "--out has no ending, so --format" : "--out, in its ending"));
}

/// The window shows stopped curves itself, and asks only whether the file is there.
Exit exitAfter(const Invocation& call, Exit written, const std::vector<Failure>& failures,
               const std::vector<Failure>& doubts) {
    return call.has("report") ? written : worseOf(written, Invocation::report(failures, doubts));
}

/// With a pane under the plane, the numbers are the pane's.
Exit exportNumbers(const Invocation& call, const Scene& scene, View view) {
    FigureSettings settings;
    choosePlot(call, settings, view);
    chooseMap(call, view);
    const auto grid = [&call] { return call.size("size", {256, 256}, 1, limits::mapSide); };
    const auto tableOf = settings.content == Content::Plane ? runTable : paneOf(view).table;
    const Table table = tableOf({scene, view, grid, call.control()});
    for (const std::string& omission : table.omissions)
        complain("warning: " + omission);
    return exitAfter(call, call.write(table.write), table.failures, table.doubts);
}

Exit exportScene(const Invocation& call) {
    const QString path = QString::fromStdString(call.required("out", "figure.png"));
    const Format format = formatFrom(call, path);
    Scene scene = call.scene();
    QStringList warnings;
    View view = fittedTo(readView(scene.view, &warnings), scene);
    for (const QString& warning : warnings + paneWarnings(view))
        complain("warning: " + warning.toStdString());
    if (format == Format::Csv)
        return exportNumbers(call, scene, view);
    const FigureSettings settings = settingsFrom(call, format, view);
    const std::optional<double> frames = call.number("frames", 2, 100'000);
    scene.view = writeView(view, scene.view);
    const std::optional<std::string> sceneText = format == Format::Png ? readableSceneText(scene) : std::nullopt;
    if (format == Format::Png && !sceneText)
        throw InputError({"--out", "a PNG carries its scene, and this one would pass the limit of 10 MB and could not "
                                   "be opened again; shorten its notes, or export a PDF or an SVG"});
    const Control control = call.control();

    SafeFile file(path);
    std::optional<QString> error;
    Simulation simulation;
    if (format == Format::Mp4 && ffmpegPath().isEmpty()) {
        error = "An MP4 needs ffmpeg, which is not installed; install it, or export a GIF.";
    } else if (QFontDatabase::families().empty()) {
        error = "No font is installed, so the labels would be boxes; install one, such as fonts-dejavu-core.";
    } else if (file.write("")) {
        Figure figure(scene, view, settings, control);
        simulation = *figure.input().results.simulation;
        if (format == Format::Gif || format == Format::Mp4) {
            Animation animation(figure, frames ? std::optional(int(*frames)) : std::nullopt, control);
            error = format == Format::Gif ? writeGif(animation, file) : writeMp4(animation, file);
        } else {
            const QByteArray bytes = format == Format::Png   ? pngOf(figure, *sceneText)
                                     : format == Format::Pdf ? pdfOf(figure)
                                                             : svgOf(figure);
            file.write({bytes.data(), std::size_t(bytes.size())});
        }
    }
    if (error = error ? error : file.commit(); error) {
        complain(error->toStdString());
        return Exit::Failure;
    }
    return exitAfter(call, Exit::Success, failuresOf(simulation), doubtsOf(simulation));
}

} // namespace

Command exportCommand() {
    return {"export",
            "SCENE",
            "A figure or an animation; --out ends in png, pdf, svg, gif, mp4 or csv.",
            {{"plot", QString::fromStdString(plotNames() + "; plane+energy and so on give two."), "NAME"},
             {"format", "png, pdf, svg, gif, mp4 or csv, for an --out with no such ending.", "FORMAT"},
             {"size", "In pixels, as in 1600x900, or in centimetres, as in 16x9cm; for a map's CSV, in grid points.",
              "SIZE"},
             {"dpi", "Pixels to the inch; 150 by default, and 300 with centimetres.", "N"},
             {"font-size", "In points; by default the type grows with the figure.", "PT"},
             {"map", "The map behind the plane: local, predicted, measured or none.", "KIND"},
             {"time", "Stop at this time, or show all; by default, as the scene was saved.", "T"},
             {"frames", "The number of frames of an animation, at 25 a second.", "N"},
             {"no-legend", "Leave out the legend."},
             {"no-title", "Leave out the scene's title."},
             {"transparent", "Leave the background transparent."},
             {"greyscale", "Tell the curves apart without colour."},
             {"dark", "Use the dark theme."}},
            exportScene};
}

} // namespace parasol
