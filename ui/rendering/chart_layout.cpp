#include "ui/rendering/chart_layout.h"

#include "ui/rendering/colour_scale.h"
#include "ui/rendering/legend.h"
#include "ui/rendering/panel_grid.h"

namespace parasol {
namespace {

/// On the right, each element brings its own gap.
constexpr QMargins pageMargins(6, 3, 0, 2);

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

/// Wrapped to the width, on three lines at most.
QCPTextElement* newHeading(QCustomPlot& plot, const Scenery& scenery, int width) {
    constexpr QMargins margins(0, 3, pageMargins.left(), 2);
    constexpr int flags = Qt::AlignHCenter | Qt::TextWordWrap;
    QFont font = scenery.style.font();
    font.setPixelSize(PlotStyle::fontUnits + 2);
    font.setBold(true);
    const QFontMetricsF metrics(font);
    const QRectF text = metrics.boundingRect(QRectF(0, 0, width - margins.right(), 0), flags, scenery.heading);
    const int height = qCeil(std::min(3 * metrics.lineSpacing(), text.height()));

    auto* heading = new QCPTextElement(&plot, scenery.heading, font);
    heading->setTextColor(scenery.style.ink());
    heading->setTextFlags(flags);
    heading->setAutoMargins(QCP::msNone);
    heading->setMargins(margins);
    heading->setMinimumSize(1, height);
    heading->setMaximumSize(QWIDGETSIZE_MAX, height);
    return heading;
}

LegendPlace legendPlaceFor(const Scenery& scenery, int width) {
    constexpr int usualLegendWidth = 150;
    constexpr int narrowestPanel = 160;
    constexpr int colourBarWidth = 80;
    const int panels = int(scenery.panels.size());
    const int left = width - usualLegendWidth - colourBarWidth * int(scenery.colourBars.size());
    return panels > 1 && left < panels * narrowestPanel ? LegendPlace::Below : scenery.legendPlace;
}

} // namespace

ChartLayout::ChartLayout(QCustomPlot& plot, const Scenery& scenery) : plot_(plot) {
    if (scenery.panels.empty())
        return;
    build(scenery);
    if (scenery.mayStack) {
        placeElements();
        panels_->stackIfLarger();
    }
    for (ColourScale* scale : colourScales_)
        panels_->lineUp(*scale);

    // The margins depend on the ticks, and the ticks on the room that the margins leave. Two or three rounds settle it.
    constexpr int mostRounds = 6;
    for (int round = 0; round < mostRounds; ++round) {
        placeElements();
        if (!fitPanels())
            break;
    }
    for (ColourScale* scale : colourScales_)
        scale->fit();
}

ChartLayout::~ChartLayout() {
    plot_.plotLayout()->clear();
}

void ChartLayout::build(const Scenery& scenery) {
    QCPLayoutGrid& page = *plot_.plotLayout();
    page.setAutoMargins(QCP::msNone);
    page.setMargins(pageMargins);
    page.setRowSpacing(0);
    QSize room = page.rect().size();
    if (!scenery.heading.isEmpty()) {
        const QCPTextElement* heading = appendRow(page, newHeading(plot_, scenery, room.width()));
        room.rheight() -= heading->minimumSize().grownBy(heading->margins()).height();
    }

    QCPLayoutGrid& body = *appendRow(page, new QCPLayoutGrid);
    body.setColumnSpacing(0);
    panels_ = appendColumn(body, new PanelGrid);
    panels_->addPanels(scenery);
    for (const ColourBar& bar : scenery.colourBars)
        colourScales_.push_back(appendColumn(body, new ColourScale(plot_, bar, scenery.style)));

    if (!scenery.style.legend || scenery.legend.empty())
        return;
    const LegendPlace place = legendPlaceFor(scenery, room.width());
    Legend* legend = place == LegendPlace::Below ? appendRow(page, new Legend) : appendColumn(body, new Legend);
    legend->fill(scenery, place, room);
}

void ChartLayout::placeElements() {
    for (const auto phase : {QCPLayoutElement::upPreparation, QCPLayoutElement::upMargins, QCPLayoutElement::upLayout})
        plot_.plotLayout()->update(phase);
}

bool ChartLayout::fitPanels() {
    bool changed = false;
    for (PanelRect* panel : panels_->panels())
        changed = panel->fit() || changed;
    return changed;
}

std::vector<Frame> ChartLayout::frames() const {
    std::vector<Frame> result;
    for (std::size_t i = 0; panels_ && i < panels_->panels().size(); ++i)
        result.push_back(panels_->panels()[i]->frame());
    return result;
}

} // namespace parasol
