#include "ui/export/handout.h"

#include "ui/charts/author_choices.h"
#include "ui/export/missing_glyphs.h"
#include "ui/export/stills.h"
#include "ui/math/dollars.h"
#include "ui/math/label.h"
#include "ui/math/notes_document.h"
#include "ui/panes/pane.h"

#include <QAbstractTextDocumentLayout>
#include <QPdfWriter>
#include <QTextBlock>
#include <qcustomplot.h>

namespace parasol {
namespace {

// Lengths are in tenths of a millimetre, fine enough for type whose size must be a whole number.
constexpr double unitsPerInch = 254;
constexpr QSizeF paper(2100, 2970);
constexpr QRectF typeArea(200, 190, 1700, 2560);
constexpr int usualType = 39;
constexpr int smallestType = 30;
constexpr double gap = 50;

QFont typeOf(int size, QFont::Weight weight = QFont::Normal) {
    QFont font = PlotStyle{.family = chosenFamily({.font = "serif"})}.font();
    font.setPixelSize(size);
    font.setWeight(weight);
    return font;
}

/// The lowest place above `limit` at which no line is cut through. It is `from` if not even one line has room.
double breakAbove(const QTextDocument& text, double from, double limit) {
    std::vector<QRectF> lines;
    for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
        const double top = text.documentLayout()->blockBoundingRect(block).top();
        for (int i = 0; i < block.layout()->lineCount(); ++i) {
            lines.push_back(block.layout()->lineAt(i).rect().translated(0, top));
            // A heading stays with the line after it.
            if (block.blockFormat().headingLevel() > 0 && block.next().isValid())
                lines.back().setBottom(text.documentLayout()->blockBoundingRect(block.next()).top() + 2);
        }
    }
    // A short table stays whole.
    for (QTextFrame* table : text.rootFrame()->childFrames())
        if (const QRectF bounds = text.documentLayout()->frameBoundingRect(table);
            bounds.height() < typeArea.height() / 3)
            lines.push_back(bounds);
    // From the bottom up, since the lines of a table's cells need not be level.
    std::ranges::sort(lines, std::greater(), &QRectF::top);
    double place = limit;
    for (const QRectF& line : lines)
        if (line.top() < place && line.bottom() > place + 1)
            place = line.top();
    return std::max(from, place);
}

class Printer {
public:
    Printer(QPdfWriter& writer, const Lesson& lesson, PlotStyle style)
        : writer_(writer), painter_(&writer), lesson_(lesson), style_(std::move(style)) {
        painter_.scale(writer.resolution() / unitsPerInch, writer.resolution() / unitsPerInch);
    }

    QStringList print(const Scene& scene, int slide) {
        beginPage(slide);
        const QString title = QString::fromStdString(scene.title).simplified().left(200);
        const tex::Label heading(title, typeOf(58, QFont::Bold), typeArea.width());
        heading.paint(painter_, typeArea.topLeft(), Qt::black, Qt::AlignLeft);
        const double top = typeArea.top() + heading.size().height() + gap;

        const View view = fittedTo(readView(scene.view), scene);
        const bool withPane = paneOf(view).chart != nullptr;
        const double height = withPane ? 1400 : 1000;
        Figure figure(scene, view,
                      {.content = withPane ? FigureSettings::Content::PlaneAndPane : FigureSettings::Content::Plane,
                       .pixels = QSizeF(typeArea.width(), height).toSize(),
                       .dpi = unitsPerInch,
                       .fontPoints = 9,
                       .onPaper = true,
                       .title = false,
                       .style = style_},
                      {});
        painter_.save();
        painter_.translate(typeArea.left(), top);
        figure.paint(painter_);
        painter_.restore();
        const QString notes = QString::fromStdString(scene.notes);
        return tex::hintsIn(title) + figure.warnings() + glyphWarnings(title + notes, typeOf(usualType)) +
               printNotes(notes, top + height + gap, slide);
    }

private:
    void beginPage(int slide) {
        if (std::exchange(begun_, true))
            writer_.newPage();
        const tex::Label number(QString("%1 of %2").arg(slide + 1).arg(lesson_.count()), typeOf(smallestType));
        number.paint(painter_, {(paper.width() - number.size().width()) / 2, typeArea.bottom() + gap}, Qt::black);
    }

    QStringList printNotes(const QString& markdown, double top, int slide) {
        const tex::Notes parsed = tex::parseNotes(markdown);
        QPalette ink;
        ink.setColor(QPalette::Text, Qt::black);
        ink.setColor(QPalette::Link, Qt::darkBlue);
        tex::NotesDocument notes;
        notes.setUseDesignMetrics(true);
        notes.setDocumentMargin(0);
        notes.setTextWidth(typeArea.width());
        notes.setPalette(ink);
        // Room is left for a heading above the tallest picture.
        notes.setPageHeight(0.9 * typeArea.height());
        QStringList hints;
        // Smaller type is only worth having if it saves going on to another page.
        for (const int size : {usualType, usualType - 3, usualType - 6, smallestType, usualType}) {
            notes.setDefaultFont(typeOf(size));
            hints = notes.setNotes(parsed, lesson_.folder);
            if (top + notes.size().height() <= typeArea.bottom())
                break;
        }
        // A table may be too wide even with all its words broken.
        const double scale = std::min(1.0, typeArea.width() / notes.size().width());
        for (double from = 0;; top = typeArea.top()) {
            const double limit = from + (typeArea.bottom() - top) / scale;
            double to = breakAbove(notes, from, limit);
            if (to <= from + gap && top == typeArea.top())
                to = limit;
            QAbstractTextDocumentLayout::PaintContext context;
            context.clip = {0, from, notes.size().width(), to - from};
            context.palette = ink;
            painter_.save();
            painter_.translate(typeArea.left(), top);
            painter_.scale(scale, scale);
            painter_.translate(0, -from);
            painter_.setClipRect(context.clip.adjusted(-gap, 0, gap, 0));
            // A line that only touches the page would be in its text, though it could not be seen.
            context.clip.adjust(0, 2, 0, -2);
            if (to > from + 4)
                notes.documentLayout()->draw(&painter_, context);
            notes.paintQuotationBars(painter_);
            painter_.restore();
            from = to;
            if (from >= notes.size().height())
                return hints;
            beginPage(slide);
        }
    }

    QPdfWriter& writer_;
    QCPPainter painter_;
    const Lesson& lesson_;
    PlotStyle style_;
    bool begun_ = false;
};

} // namespace

Handout handoutOf(const Lesson& lesson, const PlotStyle& style, const Control& control) {
    std::vector<Scene> scenes;
    scenes.reserve(lesson.slides.size());
    for (const auto& slide : lesson.slides)
        scenes.push_back(slide->loaded().scene);
    Handout handout;
    handout.pdf = pdfOf(paper / unitsPerInch, [&](QPdfWriter& writer) {
        Printer printer(writer, lesson, style);
        for (int slide = 0; slide < lesson.count(); ++slide) {
            if (control.progress)
                control.progress(double(slide) / lesson.count());
            for (const QString& warning : printer.print(scenes[slide], slide))
                handout.warnings << QString("slide %1: %2").arg(slide + 1).arg(warning);
        }
    });
    return handout;
}

} // namespace parasol
