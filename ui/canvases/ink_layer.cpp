#include "ui/canvases/ink_layer.h"

#include <QApplication>
#include <QMouseEvent>
#include <QScrollBar>
#include <QTextBrowser>

namespace parasol {
namespace {

constexpr double haloRadius = 13;

/// The text that this widget is the viewport of, or null.
const QTextBrowser* textOf(const QWidget& widget) {
    const auto* text = qobject_cast<const QTextBrowser*>(widget.parentWidget());
    return text && text->viewport() == &widget ? text : nullptr;
}

QPointF scrollOf(const QWidget& surface) {
    const QTextBrowser* text = textOf(surface);
    return text ? QPointF(text->horizontalScrollBar()->value(), text->verticalScrollBar()->value()) : QPointF();
}

std::optional<Frame> frameOf(QWidget& surface, std::size_t panel) {
    auto* canvas = qobject_cast<Canvas*>(&surface);
    const std::vector<Frame> frames = canvas ? canvas->frames() : std::vector<Frame>();
    return panel < frames.size() ? std::optional(frames[panel]) : std::nullopt;
}

std::size_t panelAt(QWidget& surface, QPointF pixel) {
    for (std::size_t panel = 0; const std::optional<Frame> frame = frameOf(surface, panel); ++panel)
        if (frame->rect.contains(pixel))
            return panel;
    return 0;
}

} // namespace

InkLayer::InkLayer(QWidget& content, Workspace& workspace) : QWidget(&content), workspace_(workspace) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    content.installEventFilter(this);
    connect(&workspace, &Workspace::inkErased, this, &InkLayer::erase);
    connect(&workspace.document, &Document::opened, this, &InkLayer::erase);
    connect(&workspace.document, &Document::changed, this, [this] {
        if (std::exchange(pane_, workspace_.view().pane) != workspace_.view().pane)
            std::erase_if(strokes_, [](const InkStroke& stroke) {
                const auto* canvas = qobject_cast<const Canvas*>(stroke.surface);
                return canvas && canvas->plotName() != planePlot;
            });
        // A stroke may reach beyond the plot that has moved.
        if (isVisible())
            update();
    });
    // Text in another size breaks into other lines, where the ink would mark the wrong words.
    connect(&workspace, &Workspace::appearanceChanged, this, [this] {
        std::erase_if(strokes_, [](const InkStroke& stroke) { return !qobject_cast<const Canvas*>(stroke.surface); });
        refresh();
    });
    connect(&workspace, &Workspace::toolChanged, this, [this] {
        // Only the application sees the pointer over every widget, so it is watched just while that is needed.
        if (workspace_.tool() == Tool::Pen || workspace_.tool() == Tool::Pointer)
            qApp->installEventFilter(this);
        else
            qApp->removeEventFilter(this);
        for (Canvas* canvas : parentWidget()->findChildren<Canvas*>())
            canvas->setCursor(Qt::CrossCursor);
        pointer_.reset();
        drawing_ = false;
        refresh();
    });
}

void InkLayer::erase() {
    strokes_.clear();
    drawing_ = false;
    refresh();
}

void InkLayer::refresh() {
    setGeometry(parentWidget()->rect());
    setVisible(!strokes_.empty() || workspace_.tool() == Tool::Pointer);
    raise();
    update();
}

void InkLayer::movePointer(std::optional<QPointF> place) {
    const double reach = (haloRadius + 2) * workspace_.zoom();
    for (const std::optional<QPointF>& dot : {std::exchange(pointer_, place), place})
        if (dot)
            update(QRectF(*dot - QPointF(reach, reach), *dot + QPointF(reach, reach)).toAlignedRect());
}

bool InkLayer::eventFilter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (watched == parentWidget() && (type == QEvent::Resize || type == QEvent::Leave)) {
        pointer_.reset();
        refresh();
    }
    if (type != QEvent::MouseMove && type != QEvent::MouseButtonPress && type != QEvent::MouseButtonRelease &&
        type != QEvent::MouseButtonDblClick)
        return false;
    auto* target = qobject_cast<QWidget*>(watched);
    if (!target || !parentWidget()->isAncestorOf(target))
        return false;
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    if (workspace_.tool() == Tool::Pointer)
        movePointer(target->mapTo(parentWidget(), mouse.position()));
    return workspace_.tool() == Tool::Pen && draw(*target, mouse);
}

bool InkLayer::draw(QWidget& target, const QMouseEvent& event) {
    const bool pressed = event.button() == Qt::LeftButton && event.type() != QEvent::MouseButtonRelease;
    // The controls stay usable.
    if (pressed && (qobject_cast<Canvas*>(&target) || textOf(target))) {
        strokes_.push_back({&target, panelAt(target, event.position() / workspace_.zoom()), {}});
        drawing_ = true;
    }
    if (!drawing_ || strokes_.empty() || strokes_.back().surface != &target)
        return false;
    InkStroke& stroke = strokes_.back();
    const std::optional<Frame> frame = frameOf(target, stroke.panel);
    stroke.points << (frame ? frame->toData(event.position() / workspace_.zoom())
                            : event.position() + scrollOf(target));
    drawing_ = event.type() != QEvent::MouseButtonRelease;
    refresh();
    return true;
}

void InkLayer::paintEvent(QPaintEvent*) {
    const double zoom = workspace_.zoom();
    QColor red(0xe8192cU);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(red, 2.6 * zoom, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    for (const auto& [surface, panel, points] : strokes_) {
        if (!surface || !surface->isVisible())
            continue;
        const std::optional<Frame> frame = frameOf(*surface, panel);
        if (!frame && !textOf(*surface))
            continue;
        QPolygonF pixels;
        for (const QPointF point : points)
            if (const QPointF pixel = frame ? frame->toPixel(point) * zoom : point - scrollOf(*surface);
                pixel.manhattanLength() < 1e5)
                pixels << surface->mapTo(parentWidget(), pixel);
        painter.drawPolyline(pixels);
        painter.drawPoints(pixels.mid(0, 1));
    }
    if (!pointer_)
        return;
    painter.setPen(Qt::NoPen);
    for (const auto& [radius, opacity] : {std::pair(haloRadius, 0.25F), std::pair(6.0, 0.9F)}) {
        red.setAlphaF(opacity);
        painter.setBrush(red);
        painter.drawEllipse(*pointer_, radius * zoom, radius * zoom);
    }
}

} // namespace parasol
