#include "ui/export/figure.h"

#include "ui/charts/author_choices.h"
#include "ui/charts/legend_names.h"
#include "ui/charts/plane_chart.h"
#include "ui/charts/probe_card.h"
#include "ui/document/playback.h"
#include "ui/edits/example_words.h"
#include "ui/export/missing_glyphs.h"
#include "ui/math/dollars.h"
#include "ui/panes/pane.h"
#include "ui/rendering/chart_plot.h"
#include "ui/studies/blob_study.h"

namespace parasol {
namespace {

using Content = FigureSettings::Content;

/// One line of characters that every format can hold.
QString headingOf(const std::string& title) {
    std::u32string characters = QString::fromStdString(title).simplified().left(400).toStdU32String();
    std::erase_if(characters, [](char32_t character) { return !QChar::isPrint(character); });
    return QString::fromStdU32String(characters);
}

/// Lines and marks that suit the window would fill a small panel, whose type cannot shrink with it.
PlotStyle styleFor(const FigureSettings& settings, const Scene& scene) {
    PlotStyle style = settings.style;
    const QSizeF units = QSizeF(settings.pixels) / settings.scale();
    const double side = std::sqrt(units.width() * units.height() / double(methodsOf(scene).size()));
    style.weights.lines = style.weights.marks = std::clamp(side / 440, 0.5, 1.0);
    if (settings.onPaper)
        style.family = chosenFamily({.font = "serif"});
    return style;
}

} // namespace

double FigureSettings::scale() const {
    if (fontPoints)
        return *fontPoints / 72 * dpi / PlotStyle::fontUnits;
    const double natural = std::sqrt(double(pixels.width()) * pixels.height()) / 750;
    if (onPaper)
        return std::max(natural, std::min(8.0 / 72 * dpi / PlotStyle::fontUnits,
                                          std::min(pixels.width(), pixels.height()) / 100.0));
    // A small figure keeps readable type for as long as the axes have room.
    return std::max(natural, std::min({0.8, pixels.width() / 640.0, pixels.height() / 320.0}));
}

Figure::Figure(const Scene& scene, View view, const FigureSettings& settings, const Control& control)
    : settings_(settings), input_{scene, std::move(view), {}, styleFor(settings, scene)},
      graph_(paneOf(input_.view).needs.studies) {
    View& shown = input_.view;
    if (const QString family = chosenFamily(shown.additions); !family.isEmpty())
        input_.style.family = family;
    if (settings.content == Content::Plane)
        shown.pane = {};
    const Pane& pane = paneOf(shown);
    if (settings.content == Content::Pane) {
        std::erase_if(shown.layers, [&](Layer layer) { return !pane.followsLayers || layer > Layer::Bullets; });
        shown.additions.probe.reset();
        shown.additions.frame = FrameKind::Fixed;
        shown.additions.tracers.clear();
        if (std::ranges::count(pane.needs.studies, &blobStudy) == 0)
            shown.additions.blob.reset();
        shown.map.reset();
    }
    // A scene that is paused at its end is a picture of the whole run, and needs no heads.
    if (shown.time >= endTime(scene) - 1e-6 * finestStep(scene))
        shown.time = shown.trail > 0 ? std::optional(endTime(scene)) : std::nullopt;
    // Most studies need no layout, and the layout needs them.
    graph_.compute(scene, shown, pane.needs, {}, input_.results, control);
    fitPlane(input_.results, scene, shown);
    layOutParts();
    if (settings.content != Content::Pane)
        input_.planeFrame = parts_.front().frames.front();

    const double time = shown.time.value_or(endTime(scene));
    compute({.time = time}, control);
    // A map can add to the legend, and so move the axes: a coarse one settles the layout for the fine one.
    for (const int cell : {16, 1})
        compute({.time = time, .mapCell = cell}, control);
    const std::optional<Frame> inset = parts_.front().plot->placement().insets.front();
    compute({.inset = inset ? std::optional(viewportOf(*inset)) : std::nullopt, .time = time}, control);
}

Figure::~Figure() = default;

void Figure::moveTo(double time) {
    compute({.time = time}, {}, &Study::followsTime);
}

void Figure::compute(DisplayState display, const Control& control, const StudyGraph::Filter& filter) {
    display.plane = viewportOf(parts_.front().frames.front());
    display.pane = viewportOf(parts_.back().frames.front());
    graph_.compute(input_.scene, input_.view, paneOf(input_.view).needs, display, input_.results, control, filter);
    layOutParts();
}

Viewport Figure::viewportOf(const Frame& frame) const {
    // Print gains nothing from a finer map than this.
    constexpr QSize finest(1500, 1500);
    return {frame.region(), (frame.rect.size() * settings_.scale()).toSize().boundedTo(finest)};
}

std::vector<Chart> Figure::charts() const {
    ChartInput own = input_;
    if (omitted_ >= Omitted::OptionalPanels)
        own.view.additions.optionalPanels = own.view.additions.optionalPanels.value_or(false);
    own.style.legend = own.style.legend && omitted_ < Omitted::Legend;
    own.standsAlone = settings_.content == Content::Pane;
    std::vector<Chart> all;
    if (settings_.content != Content::Pane) {
        ChartInput plane = own;
        plane.results = inPlane(own.results, own.view);
        all.push_back(planeChart(std::make_shared<const ChartInput>(std::move(plane))));
        own.firstLetter = all.front().scenery.panels.size();
    }
    if (settings_.content != Content::Plane)
        all.push_back(paneChart(std::make_shared<const ChartInput>(own)));
    if (settings_.title && omitted_ < Omitted::Heading)
        all.front().scenery.heading = headingOf(titleForFigure(input_.scene));
    return all;
}

void Figure::layOutParts() {
    place(charts());
    while (omitted_ != Omitted::Legend && !hasRoom()) {
        omitted_ = Omitted(int(omitted_) + 1);
        place(charts());
    }
    lineUpParts();
}

void Figure::place(std::vector<Chart> charts) {
    const QRect whole({}, settings_.pixels);
    // The pane's text takes the same room at any size, so in a low figure its share is larger.
    const double paneShare = std::clamp(190 * settings_.scale() / whole.height(), 0.36, 0.48);
    const int split = charts.size() > 1 ? qRound((1 - paneShare) * whole.height()) : whole.height();
    parts_.resize(charts.size());
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        Part& part = parts_[i];
        if (!part.plot)
            part.plot = std::make_unique<ChartPlot>();
        part.pixels = i == 0 ? QRect(0, 0, whole.width(), split) : whole.adjusted(0, split, 0, 0);
        part.plot->setPage(part.pixels.size(), settings_.scale());
        part.plot->setChart(std::move(charts[i]), ChartPlot::Traces::Kept);
        part.frames = part.plot->frames();
    }
}

void Figure::lineUpParts() {
    if (parts_.size() < 2)
        return;
    const double left = std::max(parts_.front().frames.front().rect.left(), parts_.back().frames.front().rect.left());
    const double right = std::min(parts_.front().frames.back().rect.right(), parts_.back().frames.back().rect.right());
    std::vector<Chart> plain;
    std::vector<Chart> padded;
    for (const Part& part : parts_) {
        plain.push_back(part.plot->chart());
        padded.emplace_back(plain.back()).scenery.padding = {qRound(left - part.frames.front().rect.left()), 0,
                                                             qRound(part.frames.back().rect.right() - right), 0};
    }
    place(std::move(padded));
    if (!hasRoom())
        place(std::move(plain));
}

bool Figure::hasRoom() const {
    return std::ranges::all_of(parts_, [this](const Part& part) {
        const std::vector<Panel>& panels = part.plot->chart().scenery.panels;
        const bool optional = panels.back().isOptional && omitted_ == Omitted::Nothing;
        for (std::size_t i = 0; i < panels.size(); ++i) {
            const QSizeF size = part.frames[i].rect.size();
            const double least = !optional ? 30 : panels[i].isOptional ? 70 : 110;
            if (size.width() < least || size.height() < (panels[i].equalScales ? 20 : 30))
                return false;
        }
        return part.plot->placement().hasAllWords;
    });
}

QStringList Figure::warnings() const {
    const Additions& own = input_.view.additions;
    QStringList lacks;
    if (omitted_ >= Omitted::Heading && settings_.title && !titleForFigure(input_.scene).empty())
        lacks << "the title";
    if (omitted_ == Omitted::Legend && settings_.style.legend)
        lacks << "the legend";
    QStringList texts;
    QStringList all;
    for (const Part& part : parts_) {
        const Scenery& scenery = part.plot->chart().scenery;
        if (!part.plot->placement().hasAllWords)
            lacks << "some labels";
        all << scenery.notices;
        texts << scenery.heading;
        for (const Panel& panel : scenery.panels)
            texts << panel.title << panel.x.typeset.value_or(panel.x.label) << panel.y.typeset.value_or(panel.y.label);
        for (const LegendEntry& entry : scenery.legend)
            texts << entry.typeset.value_or(entry.text);
    }
    for (const Annotation& annotation : own.annotations)
        texts << annotation.text;
    if (settings_.content != Content::Pane) {
        const std::vector<Frame>& frames = parts_.front().frames;
        for (std::size_t panel = 0; panel < frames.size() && own.probe; ++panel)
            if (ProbeCard(input_, panel, frames[panel]).rect().isEmpty())
                lacks << "the probe's card";
        if (own.inset && !frames.front().rect.intersects(frames.front().toPixels(*own.inset)))
            all << "the inset is of a part that the plane does not show";
    }
    lacks.removeDuplicates();
    if (!lacks.empty())
        all << "there is no room for " + lacks.join(" and ") + "; choose a larger size or smaller type";
    if (const QString why = own.font.isEmpty() ? QString() : whyNoFont(own.font); !why.isEmpty())
        all << why;
    for (const QString& text : texts)
        all << tex::hintsIn(text);
    all << glyphWarnings(texts.join(u' '), input_.style.font());
    all.removeDuplicates();
    return all;
}

std::vector<LegendEntry> Figure::legendEntries() const {
    std::vector<LegendEntry> all;
    for (const Part& part : parts_)
        std::ranges::copy(allEntriesOf(part.plot->chart().scenery), std::back_inserter(all));
    return all;
}

void Figure::paint(QPaintDevice& device, double devicePixels) {
    QCPPainter painter(&device);
    painter.scale(devicePixels, devicePixels);
    paint(painter);
}

void Figure::paint(QCPPainter& painter) {
    for (const Part& part : parts_) {
        painter.save();
        painter.translate(part.pixels.topLeft());
        part.plot->setTime(input_.view.time);
        part.plot->print(painter);
        painter.restore();
    }
}

} // namespace parasol
