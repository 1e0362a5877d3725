#include "ui/export/handout.h"

#include "ui/charts/author_choices.h"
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

/// The lowest place above `limit` at which no line is cut through.
double breakAbove(const QTextDocument& text, double from, double limit) {
    double place = limit;
    for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
        const double top = text.documentLayout()->blockBoundingRect(block).top();
        for (int i = 0; i < block.layout()->lineCount(); ++i)
            if (const QRectF line = block.layout()->lineAt(i).rect().translated(0, top);
                line.top() > from && line.bottom() > limit)
                place = std::min(place, line.top());
    }
    return place;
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
        return tex::hintsIn(title) + figure.warnings() +
               printNotes(QString::fromStdString(scene.notes), top + height + gap, slide);
    }

private:
    void beginPage(int slide) {
        if (std::exchange(begun_, true))
            writer_.newPage();
        const tex::Label number(QString("%1 of %2").arg(slide + 1).arg(lesson_.count()), typeOf(smallestType));
        number.paint(painter_, {(paper.width() - number.size().width()) / 2, typeArea.bottom() + gap}, Qt::black);
    }

    QStringList printNotes(const QString& markdown, double top, int slide) {
        tex::NotesDocument notes;
        notes.setUseDesignMetrics(true);
        notes.setDocumentMargin(0);
        notes.setIndentWidth(70);
        notes.setTextWidth(typeArea.width());
        QStringList hints;
        for (int size = usualType; size >= smallestType; size -= 3) {
            notes.setDefaultFont(typeOf(size));
            hints = notes.setNotes(markdown, lesson_.folder);
            if (top + notes.size().height() <= typeArea.bottom())
                break;
        }
        for (double from = 0;; top = typeArea.top()) {
            const double to = breakAbove(notes, from, from + typeArea.bottom() - top);
            QAbstractTextDocumentLayout::PaintContext context;
            context.clip = {0, from, typeArea.width(), to - from};
            context.palette.setColor(QPalette::Text, Qt::black);
            painter_.save();
            painter_.translate(typeArea.left(), top - from);
            painter_.setClipRect(context.clip.adjusted(-gap, 0, gap, 0));
            notes.documentLayout()->draw(&painter_, context);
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
