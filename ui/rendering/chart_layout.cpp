#include "ui/rendering/chart_layout.h"

#include "ui/rendering/colour_scale.h"
#include "ui/rendering/free_corner.h"
#include "ui/rendering/legend.h"
#include "ui/rendering/panel_grid.h"

namespace parasol {
namespace {

/// On the right, each element brings its own gap. A figure gets its white space from the page that it goes on.
QMargins pageMarginsFor(const PlotStyle& style) {
    return style.editingAids || style.weights.lines > 0.9 ? QMargins(6, 3, 0, 2) : QMargins(1, 0, 0, 1);
}

template <class Element>
Element* appendRow(QCPLayoutGrid& grid, Element* element) {
    grid.addElement(grid.rowCount(), 0, element);
    return element;
}

template <class Element>
Element* appendColumn(QCPLayoutGrid& grid, Element* element) {
    grid.addElement(0, grid.columnCount(), element);
    return element;
}

LegendPlace legendPlaceFor(const Scenery& scenery, int width) {
    constexpr int usualLegendWidth = 150;
    constexpr int narrowestPanel = 160;
    constexpr int colourBarWidth = 80;
    const int panels = int(scenery.panels.size());
    const int left = width - usualLegendWidth - colourBarWidth * int(scenery.colourBars.size());
    const bool inWindow = scenery.style.editingAids && scenery.legendPlace == LegendPlace::Beside;
    return inWindow && panels > 1 && left < panels * narrowestPanel ? LegendPlace::Below : scenery.legendPlace;
}

/// As large as hides nothing, while it still magnifies, and with the shape that the region has in the panel.
QRectF insetPlace(const Chart& chart, std::size_t panel, const Frame& frame, const std::vector<QRectF>& taken) {
    const QSizeF source = taken.back().size().expandedTo({1e-6, 1e-6});
    const QSizeF most = source.scaled(0.45 * frame.rect.width(), 0.6 * frame.rect.height(), Qt::KeepAspectRatio);
    const auto cornerAt = [&](double share) {
        return freeCorner(chart, panel, frame, (share * most).expandedTo(smallestAxes), taken);
    };
    for (const double share : {1.0, 0.85, 0.7, 0.55})
        if (const Corner corner = cornerAt(share); corner.isFree && share * most.width() > 1.5 * source.width())
            return corner.box;
    return cornerAt(1).box;
}

} // namespace

ChartLayout::ChartLayout(QCustomPlot& plot, const Chart& chart) : plot_(plot) {
    if (chart.scenery.panels.empty())
        return;
    text_ = std::make_unique<TextLayer>(plot, chart.scenery.style);
    build(chart.scenery);
    placeElements();
    for (ColourScale* scale : colourScales_)
        if (scale->fit())
            placeElements();
    panels_->stackIfLarger();
    for (ColourScale* scale : colourScales_)
        panels_->lineUp(*scale);
    settle();
    if (const QSize spare = panels_->surplus(); spare.width() > 1 || spare.height() > 1) {
        const QSize half = spare / 2;
        body_->setMargins(body_->margins() + QMargins(half.width(), half.height(), spare.width() - half.width(),
                                                      spare.height() - half.height()));
        settle();
    }
    for (const PanelRect* panel : panels_->panels()) {
        placement_.frames.push_back(panel->frame());
        placement_.titles.push_back(panel->titleRect());
    }
    placeInside(chart);
    placeText();
}

ChartLayout::~ChartLayout() {
    plot_.plotLayout()->clear();
}

void ChartLayout::build(const Scenery& scenery) {
    QCPLayoutGrid& page = *plot_.plotLayout();
    QMargins margins = pageMarginsFor(scenery.style);
    if (!scenery.heading.isEmpty()) {
        QFont font = scenery.style.font();
        font.setPixelSize(PlotStyle::fontUnits + (scenery.style.weights.lines > 0.7 ? 2 : 0));
        font.setBold(true);
        const double width = plot_.viewport().width();
        const tex::Label heading(scenery.heading, font, width - 8);
        placement_.hasAllWords = text_->place(heading, {width / 2, margins.top() + 1.0}, {0.5, 0});
        margins += QMargins(0, qCeil(heading.size().height()) + 3, 0, 0);
    }
    page.setAutoMargins(QCP::msNone);
    page.setMargins(margins);
    page.setRowSpacing(1);
    const QSize room = plot_.viewport().size().shrunkBy(margins);

    body_ = appendRow(page, new QCPLayoutGrid);
    body_->setColumnSpacing(0);
    body_->setAutoMargins(QCP::msNone);
    body_->setMargins(scenery.padding);
    panels_ = appendColumn(*body_, new PanelGrid);
    panels_->addPanels(scenery);
    for (const ColourBar& bar : scenery.colourBars)
        colourScales_.push_back(appendColumn(*body_, new ColourScale(plot_, bar, scenery.style)));

    const LegendPlace place = legendPlaceFor(scenery, room.width());
    if (!scenery.style.legend || scenery.legend.empty() || place == LegendPlace::Inside)
        return;
    legend_ =
        place == LegendPlace::Below ? appendRow(page, new Legend(plot_)) : appendColumn(*body_, new Legend(plot_));
    legend_->fill(scenery, place, room);
}

void ChartLayout::placeElements() {
    for (const auto phase : {QCPLayoutElement::upPreparation, QCPLayoutElement::upMargins, QCPLayoutElement::upLayout})
        plot_.plotLayout()->update(phase);
}

void ChartLayout::settle() {
    // The margins depend on the text, and that on the room that the margins leave. One to three rounds settle it.
    constexpr int mostRounds = 12;
    bool changed = true;
    for (int round = 0; changed && round < mostRounds; ++round) {
        placeElements();
        changed = false;
        for (PanelRect* panel : panels_->panels())
            changed = panel->fit() || changed;
        for (ColourScale* scale : colourScales_)
            changed = scale->fit() || changed;
    }
}

void ChartLayout::placeInside(const Chart& chart) {
    const Scenery& scenery = chart.scenery;
    std::vector<QRectF> taken;
    for (std::size_t i = 0; i < scenery.panels.size(); ++i) {
        std::optional<Frame>& inset = placement_.insets.emplace_back();
        const Frame& frame = placement_.frames[i];
        if (const std::optional<Region>& region = scenery.panels[i].inset) {
            taken.push_back(frame.toPixels(*region));
            const QRectF place = insetPlace(chart, i, frame, taken);
            inset = Frame{place,
                          {{}, region->left, region->right, frame.x.scale},
                          {{}, region->bottom, region->top, frame.y.scale},
                          frame.weights,
                          true};
            taken.push_back(place);
        }
    }
    if (!scenery.style.legend || scenery.legend.empty() || scenery.legendPlace != LegendPlace::Inside)
        return;
    const Frame& first = placement_.frames.front();
    const QSize room = first.rect.size().toSize() - QSize(8, 8);
    legendInside_ = std::make_unique<Legend>(plot_);
    legend_ = legendInside_.get();
    legend_->fill(scenery, LegendPlace::Inside, room);
    const QSize size = legend_->wantedSize();
    legend_->moveTo(freeCorner(chart, 0, first, size, taken).box.topLeft().toPoint());
    placement_.hasAllWords =
        placement_.hasAllWords && size.width() <= room.width() + 2 && size.height() <= room.height() + 2;
}

void ChartLayout::placeText() {
    bool all = !legend_ || legend_->reserveIn(*text_);
    for (const PanelRect* panel : panels_->panels())
        all = panel->placeWords(*text_) && all;
    for (const ColourScale* scale : colourScales_)
        all = scale->placeWords(*text_) && all;
    // Numbers come last, since they are what can be spared.
    for (const PanelRect* panel : panels_->panels())
        panel->placeNumbers(*text_);
    for (const ColourScale* scale : colourScales_)
        scale->placeNumbers(*text_);
    placement_.hasAllWords = placement_.hasAllWords && all;
    placement_.texts = text_->boxes();
    placement_.legend = legend_ ? legend_->bounds() : QRectF();
    placement_.colourBar = colourScales_.empty() ? QRect() : colourScales_.front()->outerRect();
}

} // namespace parasol
