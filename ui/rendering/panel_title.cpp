#include "ui/rendering/panel_title.h"

#include "ui/rendering/axes.h"

namespace parasol {
namespace {

constexpr int padding = 7;
constexpr int arrowRoom = 13;
constexpr double twoLinesApart = 10;

/// The space at which the longer of two lines is shortest, though never within "h = 0.35". Negative if there is none.
qsizetype bestBreak(const QString& text) {
    qsizetype best = -1;
    for (qsizetype i = 1; i + 1 < text.size(); ++i)
        if (text[i] == u' ' && text[i - 1] != u'=' && text[i + 1] != u'=' &&
            std::abs(2 * i - text.size()) < std::abs(2 * best - text.size()))
            best = i;
    return best;
}

} // namespace

PanelTitle::PanelTitle(QCustomPlot& plot, const PlotStyle& style, TitleLook look)
    : QCPTextElement(&plot), style_(style), look_(look) {}

void PanelTitle::place(const QString& title, const QRect& room) {
    const int width = room.width() - (look_ == TitleLook::Text ? 0 : 2 * padding + arrowRoom);
    FittedText fitting = fitted(title, width, style_);
    if (const qsizetype space = bestBreak(title); fitting.text != title && space > 0) {
        const QFontMetricsF metrics(fitting.font);
        fitting.text = metrics.elidedText(title.left(space), Qt::ElideRight, width) + u'\n' +
                       metrics.elidedText(title.mid(space + 1), Qt::ElideMiddle, width);
    }
    setText(fitting.text);
    setFont(fitting.font);
    setOuterRect(room);
}

void PanelTitle::draw(QCPPainter* painter) {
    const QStringList lines = text().split(u'\n');
    const bool pressed = look_ == TitleLook::PressedButton;
    const QColor ink = pressed ? style_.paper() : style_.ink();
    QRectF line = outerRect();
    if (look_ != TitleLook::Text) {
        const double width = QFontMetricsF(font()).size(0, text()).width() + 2 * padding + arrowRoom;
        const double inset = lines.size() > 1 ? 0 : 2;
        const QRectF plate(std::round(line.center().x() - width / 2), line.top() + inset - 1, std::round(width),
                           line.height() - 2 * inset);
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(pressed ? style_.colour(0) : style_.faded(style_.ink(), 0.35));
        painter->setBrush(pressed ? style_.colour(0) : style_.faded(style_.ink(), 0.05));
        painter->drawRoundedRect(plate, 4, 4);
        QPainterPath arrow;
        arrow.addPolygon(QPolygonF{{{-3.5, -2}, {3.5, -2}, {0, 2.5}}});
        painter->fillPath(arrow.translated(plate.right() - padding - 3.5, plate.center().y()), ink);
        line.translate(-arrowRoom / 2.0, -1);
    }
    painter->setFont(font());
    painter->setPen(ink);
    line.translate(0, -twoLinesApart * double(lines.size() - 1) / 2);
    for (const QString& words : lines) {
        painter->drawText(line, Qt::AlignCenter | Qt::TextDontClip, words);
        line.translate(0, twoLinesApart);
    }
}

} // namespace parasol
