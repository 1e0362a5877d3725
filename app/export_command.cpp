#include "app/command.h"

#include "app/figure_options.h"
#include "core/scene/limits.h"
#include "core/scene/png_scene.h"
#include "core/scene/values.h"
#include "ui/export/gif.h"
#include "ui/export/handout.h"
#include "ui/export/mp4.h"
#include "ui/export/stills.h"
#include "ui/panes/pane.h"
#include "ui/studies/section_study.h"

#include <QFileInfo>
#include <QFontDatabase>

namespace parasol {
namespace {

enum class Format { Png, Pdf, Svg, Gif, Mp4, Csv };
using Content = FigureSettings::Content;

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
    chooseRanges(call, settings, view);
    chooseMap(call, view);
    const auto grid = [&call] { return call.size("size", {256, 256}, 1, limits::mapSide); };
    const auto tableOf = settings.content == Content::Plane ? runTable : paneOf(view).table;
    const Table table = tableOf({scene, view, grid, call.control()});
    warnOf(listOf(table.omissions));
    return exitAfter(call, call.write(table.write), table.failures, table.doubts);
}

constexpr auto noFont = "No font is installed, so the labels would be boxes; install one, such as fonts-dejavu-core.";

/// Empty if the operand is none.
QString lessonFolderOf(const Invocation& call) {
    const QString source = call.operands().size() == 1 ? call.operands().front() : QString();
    if (source == u"course" && !QFile::exists(source))
        return Lesson::course;
    // An example wins over a folder of its name, unless that is written as a path.
    const bool example = !source.contains(u'/') && QFile::exists(":/examples/" + source + ".json");
    return QFileInfo(source).isDir() && !example ? source : QString();
}

Exit exportHandout(const Invocation& call, const QString& folder, Format format) {
    if (format != Format::Pdf)
        throw InputError({"--out", "a lesson's handout is a PDF; for another format, name one of its scenes"});
    if (QFontDatabase::families().empty()) {
        complain(noFont);
        return Exit::Failure;
    }
    const Handout handout = handoutOf(
        Lesson(folder), {.greyscale = call.has("greyscale"), .legend = !call.has("no-legend")}, call.control());
    warnOf(handout.warnings);
    return call.write(handout.pdf.toStdString());
}

Exit exportScene(const Invocation& call) {
    const QString path = QString::fromStdString(call.required("out", "figure.png"));
    const Format format = formatFrom(call, path);
    if (const QString folder = lessonFolderOf(call); !folder.isEmpty())
        return exportHandout(call, folder, format);
    Scene scene = call.scene();
    QStringList warnings;
    View view = fittedTo(readView(scene.view, &warnings), scene);
    warnOf(warnings + paneWarnings(view));
    if (call.has("duration"))
        view.additions.section.until = scene.duration;
    chooseBlob(call, scene, view);
    if (format == Format::Csv)
        return exportNumbers(call, scene, view);
    const bool moving = format == Format::Gif || format == Format::Mp4;
    const FigureSettings settings = settingsFrom(call, moving ? QSize(1280, 720) : FigureSettings().pixels, view);
    chooseAngles(call, scene, view);
    if (view.additions.frame != FrameKind::Fixed && !hasBodies(scene))
        throw InputError({"--frame", "only vortices have a moving or a rotating frame"});
    if (std::optional<Region>& inset = view.additions.inset;
        inset && call.has("inset") && view.additions.frame != FrameKind::Fixed) {
        // It was typed in the numbers on the axes.
        const std::complex<double> origin = centreOfStarts(scene);
        inset = {inset->left + origin.real(), inset->right + origin.real(), inset->bottom + origin.imag(),
                 inset->top + origin.imag()};
    }
    if (const std::string missing = missingFrom(paneOf(view), scene, view);
        settings.content != Content::Plane && !missing.empty())
        throw InputError({"--plot", missing});
    const bool showsSection =
        settings.content != Content::Plane && std::ranges::count(paneOf(view).needs.studies, &sectionStudy) > 0;
    if (const std::string why = showsSection ? whyNoSection(scene.system) : ""; !why.empty())
        throw InputError({"--plot", why});
    if (settings.style.transparent && moving)
        throw InputError({"--transparent", "an animation cannot have a transparent background"});
    const std::optional<double> frames = call.number("frames", 2, 100'000);
    scene.view = writeView(view, scene.view);
    const std::optional<std::string> sceneText = format == Format::Png ? readableSceneText(scene) : std::nullopt;
    if (format == Format::Png && !sceneText)
        throw InputError({"--out", "a PNG carries its scene, and this one would pass the limit of 10 MB and could not "
                                   "be opened again; shorten its notes, or export a PDF or an SVG"});
    const Control control = call.control();

    SafeFile file(path);
    std::optional<QString> error;
    std::vector<Failure> failures;
    std::vector<Failure> doubts;
    if (format == Format::Mp4 && ffmpegPath().isEmpty()) {
        error = "An MP4 needs ffmpeg, which is not installed; install it, or export a GIF.";
    } else if (QFontDatabase::families().empty()) {
        error = noFont;
    } else if (file.write("")) {
        Figure figure(scene, view, settings, control);
        const Results& results = figure.input().results;
        // A section mostly runs for longer than the plane does.
        const bool longer = showsSection && results.of(sectionStudy)->scene.duration >= scene.duration;
        failures = longer ? failuresOf(*results.of(sectionStudy)) : failuresOf(*results.simulation());
        if (!longer)
            doubts = doubtsOf(*results.simulation());
        else if (showsCrossings(view, SectionCurve::Exact))
            doubts = doubtsOf(*results.of(sectionStudy));
        warnOf(figure.warnings() + legendWarnings(call, figure));
        if (moving) {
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
    return exitAfter(call, Exit::Success, failures, doubts);
}

} // namespace

Command exportCommand() {
    return {
        "export", "SCENE",
        "A figure or an animation; --out ends in png, pdf, svg, gif, mp4 or csv. For a lesson's folder, its handout.",
        figureOptions() +
            QList<QCommandLineOption>{
                {"format", "png, pdf, svg, gif, mp4 or csv, for an --out with no such ending.", "FORMAT"},
                {"frames", "The number of frames of an animation, at 25 a second.", "N"}},
        exportScene};
}

} // namespace parasol
