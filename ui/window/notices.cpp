#include "ui/window/notices.h"

#include "ui/widgets/controls.h"
#include "ui/widgets/key_return.h"

namespace parasol {

Banner::Banner() : label_(new QLabel), offer_(textButton("offer", {}, [this] { takeOffer(); })) {
    setObjectName("banner");
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::ToolTipBase);
    label_->setTextFormat(Qt::PlainText);
    label_->setWordWrap(true);
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* close = textButton("×", "Close this message.", [this] {
        say({});
        emit closed();
    });
    close->setAutoRaise(true);
    QBoxLayout* row = rowIn(this, {{label_, 1}, offer_}, {10, 1, 2, 1});
    row->addWidget(close, 0, Qt::AlignTop);
    hide();
}

void Banner::takeOffer() {
    const std::function<void()> take = take_;
    finishTyping();
    say({});
    take();
}

void Banner::say(const QString& text, const Offer& offer) {
    take_ = offer.take;
    offer_->setText(offer.text);
    explain(offer_, offer.tooltip);
    offer_->setHidden(!offer.take);
    label_->setText(text);
    setHidden(text.isEmpty());
}

ActivityView::ActivityView(LiveResults& live)
    : live_(live), label_(new QLabel), progress_(new QProgressBar),
      button_(textButton("Cancel", "Stop the computation and keep what is there, or start it again.",
                         [this] { live_.activity() ? live_.cancel() : live_.resume(); })) {
    progress_->setFixedSize(120, fontMetrics().height());
    progress_->setTextVisible(false);
    button_->setFixedHeight(fontMetrics().height() + 4);
    rowIn(this, {label_, progress_, button_});
    showDelay_.setSingleShot(true);
    showDelay_.setInterval(300);
    connect(&showDelay_, &QTimer::timeout, this, [this] {
        long_ = true;
        refresh();
    });
    connect(&live, &LiveResults::activityChanged, this, &ActivityView::refresh);
    hide();
}

void ActivityView::refresh() {
    const std::optional<LiveResults::Activity> activity = live_.activity();
    if (!activity) {
        showDelay_.stop();
        long_ = false;
    } else if (!long_ && !showDelay_.isActive()) {
        showDelay_.start();
    }
    setHidden(!long_ && !live_.cancelled());
    if (isHidden())
        return;
    label_->setText(activity ? activity->what : "Stopped: the picture is incomplete");
    progress_->setHidden(!activity);
    progress_->setValue(activity ? qRound(100 * activity->progress) : 0);
    button_->setText(activity ? "Cancel" : "Compute again");
}

} // namespace parasol
