#include "ui/window/slide_strip.h"

#include "ui/math/label.h"
#include "ui/widgets/controls.h"

#include <QFileInfo>
#include <QKeyEvent>
#include <QScrollBar>
#include <QStyledItemDelegate>

namespace parasol {
namespace {

constexpr int padding = 5;

class SlideDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex&) const override {
        return Thumbnails::size + QSize(2 * padding, 2 * padding + option.fontMetrics.height() + 2);
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const bool shown = option.state.testFlag(QStyle::State_Selected);
        const QRect picture(option.rect.topLeft() + QPoint(padding, padding), Thumbnails::size);
        painter->save();
        if (shown)
            painter->fillRect(option.rect.adjusted(1, 1, -1, -1),
                              option.palette.brush(QPalette::Active, QPalette::Highlight));
        painter->fillRect(picture, Qt::white);
        painter->drawPixmap(picture.topLeft(), index.data(Qt::UserRole).value<QPixmap>());
        painter->setPen(option.palette.color(QPalette::Mid));
        painter->drawRect(picture.adjusted(0, 0, -1, -1));
        QFont font = option.font;
        font.setPixelSize(std::max(9, QFontInfo(font).pixelSize() - 1));
        QString title = QString("%1  %2").arg(index.row() + 1).arg(index.data().toString().simplified().left(200));
        // A formula cannot be cut short, so the picture's edge cuts it.
        if (!title.contains(u'$'))
            title = QFontMetrics(font).elidedText(title, Qt::ElideRight, picture.width());
        painter->setClipRect(option.rect.adjusted(padding, 0, -padding, 0));
        tex::Label(title, font)
            .paint(*painter, picture.bottomLeft() + QPoint(0, 4),
                   option.palette.color(shown ? QPalette::HighlightedText : QPalette::Text));
        painter->restore();
    }

    void updateEditorGeometry(QWidget* editor, const QStyleOptionViewItem& option, const QModelIndex&) const override {
        editor->setGeometry(option.rect.adjusted(1, padding + Thumbnails::size.height(), -1, -1));
    }
};

} // namespace

SlideStrip::SlideStrip(Workspace& workspace, SceneFiles& files) : workspace_(workspace), files_(files) {
    setAccessibleName("The lesson's slides");
    explain(this, "slides", "Drag a slide to move it, and double-click to rename it. A right click offers more.");
    setItemDelegate(new SlideDelegate(this));
    setFlow(LeftToRight);
    setFrameShape(NoFrame);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setEditTriggers(DoubleClicked);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setFixedHeight(Thumbnails::size.height() + 2 * padding + fontMetrics().height() + 2 +
                   horizontalScrollBar()->sizeHint().height());
    delay_.setSingleShot(true);
    delay_.setInterval(150);
    connect(&delay_, &QTimer::timeout, this, &SlideStrip::refresh);
    connect(&workspace.document, &Document::changed, &delay_, qOverload<>(&QTimer::start));
    connect(&files.slides(), &OpenLesson::changed, this, &SlideStrip::refresh);
    connect(&thumbnails_, &Thumbnails::drawn, this, &SlideStrip::showPictures);
    connect(this, &QListWidget::itemChanged, this,
            [this](const QListWidgetItem* item) { files_.slides().rename(row(item), item->text()); });
}

void SlideStrip::refresh() {
    const std::optional<Lesson>& lesson = files_.lesson();
    scenes_.clear();
    for (int index = 0; lesson && isVisible() && index < lesson->count(); ++index) {
        const Slide& slide = *lesson->slides[index];
        if (index == lesson->current && !workspace_.document.readError()) {
            scenes_.push_back(workspace_.work());
            continue;
        }
        if (slide.scene && slide.isAtHand()) {
            scenes_.push_back(*slide.scene);
            continue;
        }
        auto& [time, scene] = read_[slide.file.path];
        try {
            if (const QDateTime now = QFileInfo(slide.file.path).lastModified(); std::exchange(time, now) != now)
                scene = slide.loaded().scene;
        } catch (const InputError&) {
            scene = {.title = "(cannot be read)"};
        }
        scenes_.push_back(scene);
    }
    thumbnails_.want(scenes_, devicePixelRatioF());
    if (!lesson || state() == EditingState)
        return;
    const QSignalBlocker quiet(this);
    while (count() > std::ssize(scenes_))
        delete takeItem(count() - 1);
    for (int index = 0; index < std::ssize(scenes_); ++index) {
        QListWidgetItem* own = index < count() ? item(index) : new QListWidgetItem(this);
        own->setFlags(own->flags() | Qt::ItemIsEditable);
        own->setText(QString::fromStdString(scenes_[index].title));
    }
    setCurrentRow(lesson->current.value_or(-1));
    showPictures();
}

void SlideStrip::showPictures() {
    if (state() == EditingState)
        return;
    const QSignalBlocker quiet(this);
    // The old picture stays until the new one is there.
    for (int index = 0; index < std::min<qsizetype>(count(), std::ssize(scenes_)); ++index)
        if (const QPixmap picture = thumbnails_.pictureOf(scenes_[index]); !picture.isNull() || index != currentRow())
            item(index)->setData(Qt::UserRole, picture);
}

void SlideStrip::beginRenaming() {
    if (currentItem())
        editItem(currentItem());
}

void SlideStrip::showEvent(QShowEvent* event) {
    QListWidget::showEvent(event);
    refresh();
}

void SlideStrip::hideEvent(QHideEvent* event) {
    QListWidget::hideEvent(event);
    thumbnails_.want({}, 1);
}

void SlideStrip::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace) {
        emit deleteAsked();
    } else if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        files_.moveInLesson(event->key() == Qt::Key_Left ? -1 : 1);
        setFocus();
    } else {
        event->ignore();
    }
}

void SlideStrip::mousePressEvent(QMouseEvent* event) {
    const int slide = indexAt(event->pos()).row();
    if (slide < 0)
        return;
    files_.showSlide(slide);
    setFocus();
    if (files_.slides().current() != slide)
        return;
    QListWidget::mousePressEvent(event);
    if (event->button() == Qt::LeftButton && event->type() == QEvent::MouseButtonPress)
        held_ = slide;
}

void SlideStrip::mouseMoveEvent(QMouseEvent* event) {
    if (!held_ || count() == 0)
        return;
    const QRect first = visualItemRect(item(0));
    const int gap = std::clamp(qRound(double(event->pos().x() - first.left()) / first.width()), 0, count());
    gap_ = gap == *held_ || gap == *held_ + 1 ? std::nullopt : std::optional(gap);
    scrollToItem(item(std::min(gap, count() - 1)));
    scrollToItem(item(std::max(gap - 1, 0)));
    viewport()->update();
}

void SlideStrip::mouseReleaseEvent(QMouseEvent*) {
    const std::optional<int> held = std::exchange(held_, std::nullopt);
    const std::optional<int> gap = std::exchange(gap_, std::nullopt);
    if (held && gap) {
        files_.slides().move(*held, *gap > *held ? *gap - 1 : *gap);
        setFocus();
    }
    viewport()->update();
}

void SlideStrip::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    if (!gap_ || count() == 0)
        return;
    const QRect first = visualItemRect(item(0));
    QPainter(viewport())
        .fillRect(first.left() + *gap_ * first.width() - 2, first.top(), 4, first.height(), palette().text());
}

} // namespace parasol
