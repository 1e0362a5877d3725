#include "ui/canvases/swing.h"

#include "core/scene/method_names.h"
#include "ui/charts/chart_parts.h"
#include "ui/math/plain_text.h"

namespace parasol {

Swing::Swing(Workspace& workspace) : workspace_(workspace) {
    setObjectName("swing");
    const auto fitHeight = [this] { setFixedHeight(qRound(104 * workspace_.zoom())); };
    fitHeight();
    connect(&workspace, &Workspace::appearanceChanged, this, fitHeight);
    setToolTip("The selected orbit as a pendulum with the angle q. The bob is the discrete solution at the present "
               "step, and the dashed pendulum is the exact solution.");
    const auto repaint = qOverload<>(&QWidget::update);
    connect(&workspace.playback, &Playback::timeChanged, this, repaint);
    connect(&workspace.live, &LiveResults::resultsChanged, this, repaint);
    connect(&workspace.document, &Document::changed, this, [this] {
        // A drag changes it only through its results.
        if (!workspace_.document.inGesture())
            update();
    });
}

void Swing::paintEvent(QPaintEvent*) {
    const Simulation* simulation = workspace_.live.results().simulation();
    if (!simulation || !kindOf(simulation->scene.system).swings)
        return;
    const PlotStyle& style = workspace_.style();
    const double time = workspace_.playback.time();
    const Scene& scene = simulation->scene;
    // A new label needs no new simulation, so the open scene may have later titles than the simulated one.
    const std::vector<std::string> titles =
        methodTitles(sameMathematics(scene, workspace_.scene()) ? workspace_.scene() : scene);
    const std::size_t selected = workspace_.view().selected;
    const std::size_t colour = colourOf(workspace_.view().colours, selected);
    const double cellWidth = width() / double(simulation->runs.size());
    const double rod = std::min(35 * workspace_.zoom(), cellWidth / 2 - 9);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (titles.size() > 2) {
        QFont small = font();
        small.setPixelSize(qRound(10 * workspace_.zoom()));
        painter.setFont(small);
    }
    QRectF cell(0, 0, cellWidth, height());
    for (std::size_t i = 0; i < titles.size(); ++i) {
        const RuleRun& run = simulation->runs.at(i);
        const std::size_t step = stepAt(scene, run.method, time);
        const QPointF pivot(cell.center().x(), rod + 9);
        const auto bobAt = [&](double angle) { return pivot + rod * QPointF(std::sin(angle), std::cos(angle)); };
        painter.setPen(palette().color(QPalette::WindowText));
        painter.drawText(cell.adjusted(1, 2 * rod + 17, -1, 0), Qt::AlignHCenter | Qt::TextWordWrap,
                         tex::plainTextOf(QString::fromStdString(titles[i])).replace(" = ", "\u00a0=\u00a0"));
        painter.setPen(QPen(style.faded(style.ink(), 0.25), 1));
        painter.setBrush(style.paper());
        painter.drawEllipse(pivot, rod, rod);
        const Orbit* orbit = orbitOf(&run, selected);
        const double ownTime = std::min(time, endTime(scene, run.method));
        if (const std::optional<State> exact = orbit ? stateAt(orbit->exact, ownTime) : std::nullopt) {
            painter.setPen(QPen(style.exactLine().colour, 1.2, Qt::DashLine));
            painter.drawLine(pivot, bobAt(exact->front()));
            painter.setPen(QPen(style.exactLine().colour, 1.2));
            painter.drawEllipse(bobAt(exact->front()), 7.5, 7.5);
        }
        if (orbit && orbit->discrete.has(step)) {
            painter.setPen(QPen(style.colour(colour), 2));
            painter.setBrush(style.bullet(colour, markParity(run.method, step)).fill);
            painter.drawLine(pivot, bobAt(orbit->discrete.at(step)[0]));
            painter.drawEllipse(bobAt(orbit->discrete.at(step)[0]), 4.5, 4.5);
        }
        cell.translate(cellWidth, 0);
    }
}

} // namespace parasol
