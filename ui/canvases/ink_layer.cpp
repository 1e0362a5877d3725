#include "ui/canvases/ink_layer.h"

#include <QMouseEvent>

namespace parasol {

InkLayer::InkLayer(Canvas& canvas, Workspace& workspace) : QWidget(&canvas), canvas_(canvas), workspace_(workspace) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
    canvas.installEventFilter(this);
    connect(&workspace, &Workspace::inkErased, this, &InkLayer::erase);
    connect(&workspace.document, &Document::opened, this, &InkLayer::erase);
    connect(&workspace.document, &Document::changed, this, [this] {
        if (std::exchange(pane_, workspace_.view().pane) != workspace_.view().pane && canvas_.plotName() != planePlot)
            erase();
    });
    connect(&workspace, &Workspace::toolChanged, this, [this] {
        canvas_.setCursor(Qt::CrossCursor);
        refresh();
    });
}

void InkLayer::erase() {
    strokes_.clear();
    drawing_ = false;
    refresh();
}

void InkLayer::refresh() {
    setGeometry(canvas_.rect());
    setVisible(!strokes_.empty() || (pointer_ && workspace_.tool() == Tool::Pointer));
    update();
}

bool InkLayer::eventFilter(QObject*, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize || type == QEvent::Leave) {
        pointer_.reset();
        refresh();
    }
    if (type != QEvent::MouseMove && type != QEvent::MouseButtonPress && type != QEvent::MouseButtonRelease &&
        type != QEvent::MouseButtonDblClick)
        return false;
    const auto& mouse = *static_cast<QMouseEvent*>(event);
    pointer_ = mouse.position();
    const bool taken = workspace_.tool() == Tool::Pen && draw(mouse);
    if (taken || workspace_.tool() == Tool::Pointer)
        refresh();
    return taken;
}

bool InkLayer::draw(const QMouseEvent& event) {
    const std::vector<Frame> frames = canvas_.frames();
    const QPointF pixel = event.position() / workspace_.zoom();
    if (event.button() == Qt::LeftButton && event.type() != QEvent::MouseButtonRelease && !frames.empty()) {
        const auto under = std::ranges::find_if(frames, [&](const Frame& frame) { return frame.rect.contains(pixel); });
        strokes_.push_back({under == frames.end() ? 0 : std::size_t(under - frames.begin()), {}});
        drawing_ = true;
    }
    if (!drawing_)
        return false;
    if (InkStroke& stroke = strokes_.back(); stroke.panel < frames.size())
        stroke.points << frames[stroke.panel].toData(pixel);
    drawing_ = event.type() != QEvent::MouseButtonRelease;
    return true;
}

void InkLayer::paintEvent(QPaintEvent*) {
    QColor red(0xe8192cU);
    const std::vector<Frame> frames = canvas_.frames();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(workspace_.zoom(), workspace_.zoom());
    painter.setPen(QPen(red, 2.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    for (const auto& [panel, points] : strokes_) {
        QPolygonF pixels;
        for (qsizetype i = 0; panel < frames.size() && i < points.size(); ++i)
            if (const QPointF pixel = frames[panel].toPixel(points[i]); pixel.manhattanLength() < 1e5)
                pixels << pixel;
        painter.drawPolyline(pixels);
        painter.drawPoints(pixels.mid(0, 1));
    }
    if (!pointer_ || workspace_.tool() != Tool::Pointer)
        return;
    painter.setPen(Qt::NoPen);
    for (const auto& [radius, opacity] : {std::pair(13.0, 0.25F), std::pair(6.0, 0.9F)}) {
        red.setAlphaF(opacity);
        painter.setBrush(red);
        painter.drawEllipse(*pointer_ / workspace_.zoom(), radius, radius);
    }
}

} // namespace parasol
