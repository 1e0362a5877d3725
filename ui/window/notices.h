#pragma once

// What the window tells in passing: messages, and the progress of long work.

#include "ui/workspace/workspace.h"

#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace parasol {

/// A line above the plane that stays until it is closed or replaced: a hint, a warning or an error.
class Banner : public QWidget {
    Q_OBJECT

public:
    Banner();

    /// An empty text hides the banner. An offer stands beside the text as a button.
    void say(const QString& text, const Offer& offer = {});
    bool hasOffer() const { return take_ != nullptr; }
    QString text() const { return label_->text(); }

signals:
    void closed();

private:
    void takeOffer();

    QLabel* label_;
    QToolButton* offer_;
    std::function<void()> take_;
};

/// The progress of long work, with a button to cancel it and to take it up again. Quick work shows nothing.
class ActivityView : public QWidget {
public:
    explicit ActivityView(LiveResults& live);

private:
    void refresh();

    LiveResults& live_;
    QLabel* label_;
    QProgressBar* progress_;
    QToolButton* button_;
    QTimer showDelay_;
    bool long_ = false;
};

} // namespace parasol
