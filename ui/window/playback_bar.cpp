#include "ui/window/playback_bar.h"

#include "ui/charts/chart_parts.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/wrapping_row.h"

#include <QSlider>

namespace parasol {
namespace {

enum Button { First, Back, Play, Forward, Last };

/// A drawn icon is sharp at any scale and follows the theme, which the style's own do not.
QIcon iconOf(const QList<QPolygonF>& shapes, const QColor& colour, bool mirrored = false) {
    QPixmap pixmap(96, 96);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(48, 48);
    painter.scale(mirrored ? -6 : 6, 6);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    for (const QPolygonF& shape : shapes)
        painter.drawPolygon(shape);
    return pixmap;
}

/// A choice among usual values, and the view's own if it is another.
template <class Value>
QComboBox* valueBox(Workspace& workspace, const char* name, const QString& tooltip, Value View::*member,
                    const std::set<Value>& usual, QString (*label)(Value)) {
    const auto values = [&workspace, member, usual] {
        std::set<Value> all = usual;
        all.insert(workspace.view().*member);
        return QList<Value>(all.begin(), all.end());
    };
    const auto labels = [values, label] {
        QStringList list;
        for (const Value value : values())
            list << label(value);
        return list;
    };
    return choiceBox(
        workspace, name, tooltip, labels, [=, &workspace] { return int(values().indexOf(workspace.view().*member)); },
        [=, &workspace](int index) {
            workspace.document.changeView([&](View& view) { view.*member = values().at(index); });
        });
}

QSlider* scrubberFor(Workspace& workspace) {
    auto* scrubber = new QSlider(Qt::Horizontal);
    scrubber->setAccessibleName("Time");
    explain(scrubber, "scrubber", "The time that all plots show.");
    Playback& playback = workspace.playback;
    QObject::connect(scrubber, &QSlider::sliderPressed, [&playback] { playback.setPlaying(false); });
    QObject::connect(scrubber, &QSlider::valueChanged, [&workspace](int step) {
        workspace.playback.setPlaying(false);
        workspace.playback.seek(step * finestStep(workspace.scene()));
    });
    const auto show = [&workspace, scrubber] {
        const QSignalBlocker quiet(scrubber);
        // It counts the finest steps, and its last may be a short one, to the end of another method.
        const double h = finestStep(workspace.scene());
        const double end = endTime(workspace.scene());
        const double time = workspace.playback.time();
        scrubber->setMaximum(int(std::ceil(end / h - 1e-6)));
        scrubber->setPageStep(std::max(1, scrubber->maximum() / 10));
        scrubber->setValue(time < end ? int(time / h + 1e-6) : scrubber->maximum());
    };
    QObject::connect(&playback, &Playback::timeChanged, scrubber, show);
    follow(workspace, scrubber, show);
    return scrubber;
}

/// It keeps its width while the numbers run, so that a frame of playback lays nothing out.
class Clock : public QWidget {
public:
    explicit Clock(Workspace& workspace) : workspace_(workspace) {
        connect(&workspace.playback, &Playback::timeChanged, this, qOverload<>(&QWidget::update));
        follow(workspace, this, [this] {
            // Otherwise each move of a drag would have the window laid out anew.
            if (const QString longest = textAt(endTime(workspace_.scene()));
                std::exchange(longest_, longest) != longest)
                updateGeometry();
            update();
        });
    }

    QSize sizeHint() const override { return fontMetrics().size(0, longest_ + "0"); }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter(this).drawText(rect(), Qt::AlignVCenter, textAt(workspace_.playback.time()));
    }

private:
    QString textAt(double time) const {
        const Scene& scene = workspace_.scene();
        const double h = finestStep(scene);
        const int decimals = std::max(0, int(std::ceil(1 - std::log10(h))));
        const bool ordinary = h >= 1e-4 && endTime(workspace_.scene()) < 1e9;
        // Enough to tell each step from the next.
        const int digits = std::max(2, int(std::log10(endTime(scene) / h + 1)) + 1);
        QStringList steps;
        for (const Method& method : methodsOf(scene))
            steps << QString::number(stepAt(scene, method, time));
        const bool oneStep = h == coarsestStep(scene);
        return QString("t = %1   %2")
            .arg(time, 0, ordinary ? 'f' : 'e', ordinary ? decimals : digits)
            .arg(oneStep ? "step " + steps.front() : "steps " + steps.join(", "));
    }

    const Workspace& workspace_;
    QString longest_;
};

} // namespace

PlaybackBar::PlaybackBar(Workspace& workspace) : workspace_(workspace), options_(new QWidget) {
    Playback& playback = workspace.playback;
    const auto jumpTo = [&playback](double time) {
        playback.setPlaying(false);
        playback.seek(time);
    };
    addAction("To the Start", Qt::Key_Home, this, [jumpTo] { jumpTo(0); });
    addAction("One Step Back", &playback, &Playback::stepBack);
    addAction("Play or Pause", Qt::Key_Space, this, [&playback] { playback.setPlaying(!playback.playing()); });
    addAction("One Step Forward", &playback, &Playback::stepForward);
    addAction("To the End", Qt::Key_End, this, [jumpTo, &workspace] { jumpTo(endTime(workspace.scene())); });
    auto* transport = new QWidget;
    rowIn(this, {new WrappingRow(transport, options_)}, {4, 2, 6, 2});

    QBoxLayout* row = rowIn(transport, {}, {}, 2);
    for (QAction* action : actions()) {
        action->setObjectName(action->text());
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::TabFocus);
        row->addWidget(button);
    }
    row->addSpacing(6);
    row->addWidget(scrubberFor(workspace), 1);
    row->addSpacing(8);
    row->addWidget(new Clock(workspace));

    QBoxLayout* options = rowIn(options_, {}, {6, 0, 0, 0});
    options->addWidget(valueBox<double>(workspace, "speed", "The speed of playback.", &View::speed,
                                        {0.1, 0.25, 0.5, 1, 2, 4, 10},
                                        [](double speed) { return "Speed " + numberLabel(speed) + "×"; }));
    options->addWidget(valueBox<std::size_t>(
        workspace, "trail", "How many steps behind the heads stay in the plane; the longest steps, where they differ.",
        &View::trail, {0, 5, 10, 20, 50, 100, 200, 500},
        [](std::size_t steps) { return steps == 0 ? QString("Whole trail") : QString("Last %1").arg(steps); }));
    options->addWidget(viewSwitch(workspace, "Loop", "Start again after the end.", &View::loop));
    connect(&playback, &Playback::playingChanged, this, &PlaybackBar::paintIcons);
    connect(&workspace, &Workspace::appearanceChanged, this, &PlaybackBar::paintIcons);
    paintIcons();
    setPresenting(false);
}

void PlaybackBar::setPresenting(bool presenting) {
    options_->setHidden(presenting);
    // In a presentation the full stop blanks the screen, since that is what clickers send it for.
    QList<QKeySequence> forward{Qt::Key_Period, Qt::Key_Greater};
    actions().at(Forward)->setShortcuts(presenting ? forward.mid(1) : forward);
    actions().at(Back)->setShortcuts({Qt::Key_Comma, Qt::Key_Less});
    for (QAction* action : actions())
        action->setToolTip(action->text() + " (" + action->shortcut().toString(QKeySequence::NativeText) + ")");
}

void PlaybackBar::paintIcons() {
    const QColor ink = workspace_.style().ink();
    const auto bar = [](double x) { return QPolygonF(QRectF(x, -5, 2.4, 10)); };
    const auto arrow = [](double x, double length) { return QPolygonF{{{x, -5}, {x + length, 0}, {x, 5}}}; };
    const QList toEnd{arrow(-7, 6), arrow(-1.5, 6), bar(4)};
    const QList oneStep{bar(-5), arrow(-1, 7)};
    actions().at(First)->setIcon(iconOf(toEnd, ink, true));
    actions().at(Back)->setIcon(iconOf(oneStep, ink, true));
    actions().at(Play)->setIcon(
        iconOf(workspace_.playback.playing() ? QList{bar(-4), bar(1.6)} : QList<QPolygonF>{arrow(-4, 10)}, ink));
    actions().at(Forward)->setIcon(iconOf(oneStep, ink));
    actions().at(Last)->setIcon(iconOf(toEnd, ink));
    for (QToolButton* button : findChildren<QToolButton*>())
        button->setIconSize(QSize(18, 18) * workspace_.zoom());
}

} // namespace parasol
