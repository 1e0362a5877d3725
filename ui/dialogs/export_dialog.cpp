#include "ui/dialogs/export_dialog.h"

#include "core/scene/method_names.h"
#include "ui/charts/legend_names.h"
#include "ui/charts/plane_chart.h"
#include "ui/dialogs/figure_look.h"
#include "ui/export/mp4.h"
#include "ui/export/stills.h"
#include "ui/files/scene_source.h"
#include "ui/math/plain_text.h"

#include <QClipboard>
#include <QFileDialog>
#include <QFormLayout>
#include <QGuiApplication>
#include <QHideEvent>
#include <QMimeData>
#include <QRegularExpression>
#include <QScreen>
#include <QStandardItemModel>

namespace parasol {
namespace {

constexpr QSize previewSize(640, 420);
enum Format { Png, Pdf, Svg, Gif, Mp4, Csv };
constexpr std::array suffixes{"png", "pdf", "svg", "gif", "mp4", "csv"};

QString forShell(QString word) {
    static const QRegularExpression plain(R"(^[\w./=:+,-]+$)");
    return plain.match(word).hasMatch() ? word : u'\'' + word.replace("'", R"('\'')") + u'\'';
}

bool isInItsFile(const Scene& scene, const QString& path) {
    try {
        return !path.isEmpty() && loadScene(path).scene == scene;
    } catch (const InputError&) {
        return false;
    }
}

QPixmap onChequers(const QImage& image) {
    QPixmap pixmap(image.size());
    pixmap.fill(Qt::white);
    QPainter painter(&pixmap);
    constexpr int square = 10;
    for (int y = 0; y < image.height(); y += square)
        for (int x = y % (2 * square); x < image.width(); x += 2 * square)
            painter.fillRect(x, y, square, square, QColor(0xe0e0e0U));
    painter.drawImage(0, 0, image);
    return pixmap;
}

} // namespace

ExportDialog::ExportDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent), workspace_(workspace), problem_(new ProblemLabel), settings_(new QWidget), preview_(new QLabel),
      summary_(new QLabel), progress_(new QProgressBar), command_(new QPushButton("Copy the Command")),
      copy_(new QPushButton("Copy to Clipboard")), save_(new QPushButton("Save…")), close_(new QPushButton) {
    setWindowTitle("Export");
    settings_->setLayout(settingsForm());
    preview_->setObjectName("preview");
    preview_->setMinimumSize(previewSize);
    preview_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    preview_->setAlignment(Qt::AlignCenter);
    preview_->setAutoFillBackground(true);
    preview_->setBackgroundRole(QPalette::Mid);
    explain(command_, "copy command",
            "Put the command that writes this very file on the clipboard, for a script or a Makefile.");
    explain(copy_, "Put the picture on the clipboard, as a bitmap.");
    explain(save_, "Choose a file, and write it.");
    auto* grid = new QGridLayout(this);
    grid->addWidget(settings_, 0, 0, Qt::AlignTop);
    grid->addWidget(preview_, 0, 1);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 1);
    grid->addWidget(problem_, 1, 0, 1, 2);
    QBoxLayout* bottom = rowIn(nullptr, {{summary_, 1}, {progress_, 1}});
    for (QPushButton* button : {command_, copy_, save_, close_}) {
        // Enter belongs to the number fields.
        button->setAutoDefault(false);
        bottom->addWidget(button);
    }
    grid->addLayout(bottom, 2, 0, 1, 2);
    close_->setObjectName("close");
    setWriting(false);

    connect(command_, &QPushButton::clicked, this, [this] {
        QGuiApplication::clipboard()->setText(commandLine());
        summary_->setText("The command is on the clipboard.");
    });
    connect(copy_, &QPushButton::clicked, this, &ExportDialog::copyToClipboard);
    connect(save_, &QPushButton::clicked, this, &ExportDialog::chooseFile);
    connect(close_, &QPushButton::clicked, this, [this] {
        if (!writer_.running() && !decoder_.busy())
            return reject();
        writer_.cancel();
        decoder_.discard();
        setWriting(false);
    });
    delay_.setSingleShot(true);
    delay_.setInterval(30);
    connect(&delay_, &QTimer::timeout, this, [this] {
        // No figure shows the notes, and long ones would slow every preview.
        Scene scene = workspace_.document.snapshot({});
        scene.notes.clear();
        previewer_.start("export", scene, options(Purpose::Preview) << "--out" << scratch_.filePath("preview.png"));
    });
    connect(&workspace.document, &Document::changed, this, &ExportDialog::refresh);
    connect(&previewer_, &Subcommand::finished, this,
            [this](bool succeeded, const QByteArray&, const QString& message) {
                QPixmap pixmap = succeeded ? onChequers(QImage(scratch_.filePath("preview.png"))) : QPixmap();
                pixmap.setDevicePixelRatio(devicePixelRatioF());
                preview_->setPixmap(pixmap);
                if (!message.isEmpty())
                    problem_->say(message);
            });
    connect(&writer_, &Subcommand::progressed, this, [this](double fraction) {
        progress_->setRange(0, 100);
        progress_->setValue(qRound(100 * fraction));
    });
    connect(&writer_, &Subcommand::finished, this, [this](bool succeeded, const QByteArray&, const QString& message) {
        succeeded ? afterWriting_() : fail(message);
    });
    connect(&decoder_, &Worker::failed, this, &ExportDialog::fail);
}

QComboBox* ExportDialog::newChoice(const char* name, const QString& tooltip, const QStringList& items) {
    auto* box = new QComboBox;
    box->addItems(items);
    explain(box, name, tooltip);
    connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::refresh);
    return box;
}

QCheckBox* ExportDialog::newSwitch(const QString& text, const QString& tooltip, bool on) {
    auto* box = new QCheckBox(text);
    box->setChecked(on);
    explain(box, text, tooltip);
    connect(box, &QCheckBox::toggled, this, &ExportDialog::refresh);
    return box;
}

void ExportDialog::editPart(Canvas::Part part) {
    const bool ofPane = pane() && plot_->currentIndex() <= std::ssize(plotPanes());
    auto input =
        std::make_shared<ChartInput>(ChartInput{workspace_.scene(), workspace_.view(), workspace_.live.results(), {}});
    if (pane())
        input->view.pane = pane()->name;
    Scenery shown = (ofPane ? paneChart(input) : planeChart(input)).scenery;
    if (pane() && !ofPane)
        std::ranges::copy(allEntriesOf(paneChart(input).scenery), std::back_inserter(shown.legend));
    partEditor_ = std::make_unique<PlotEditor>(workspace_, this, ofPane ? pane()->name.text : planePlot, part, shown);
    partEditor_->show();
}

QLayout* ExportDialog::settingsForm() {
    QStringList plots{"Plane"};
    for (const Pane* pane : plotPanes())
        plots << pane->title;
    for (const Pane* pane : plotPanes())
        plots << "Plane and " + pane->title.toLower();
    auto* form = new QFormLayout;
    form->setContentsMargins({});
    form->addRow("Plot", plot_ = newChoice("plot", "One plot, or the plane with a pane below it.", plots));
    form->addRow("Method", method_ = newChoice("export method", "All panels as in the window, or one alone.", {}));
    method_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    form->addRow("Format",
                 format_ = newChoice(
                     "format",
                     "A PNG carries its scene, and opens in Parasol. PDF and SVG are vectors. MP4 needs ffmpeg.",
                     {"PNG picture", "PDF figure", "SVG figure", "GIF animation", "MP4 animation", "CSV numbers"}));
    static_cast<QStandardItemModel*>(format_->model())->item(Mp4)->setEnabled(!ffmpegPath().isEmpty());
    size_ = std::make_unique<FigureSize>(*form, problem_);
    connect(size_.get(), &FigureSize::changed, this, &ExportDialog::refresh);
    addFigureLook(*form, workspace_, problem_, [this](Canvas::Part part) { editPart(part); });
    auto* switches = new QGridLayout;
    for (QCheckBox* box : {title_ = newSwitch("Title", "The scene's title, on top.", true),
                          legend_ = newSwitch("Legend", "What each mark means.", true),
                          greyscale_ = newSwitch("Greyscale", "Shapes and shades tell the orbits apart.", false),
                          dark_ = newSwitch("Dark", "Light marks on a dark ground, for slides.", false)})
        switches->addWidget(box, switches->count() / 2, switches->count() % 2);
    form->addRow(switches);
    form->addRow(transparent_ = newSwitch("Transparent background", "For PNG, PDF and SVG.", false));
    form->addRow(atTime_ = newSwitch("Stop at the present time", "Otherwise a figure shows the whole run.", false));
    return form;
}

QString ExportDialog::suffix() const {
    return suffixes.at(std::size_t(format_->currentIndex()));
}

const Pane* ExportDialog::pane() const {
    const std::vector<const Pane*> plots = plotPanes();
    return plot_->currentIndex() == 0 ? nullptr : plots.at(std::size_t(plot_->currentIndex() - 1) % plots.size());
}

std::pair<double, double> ExportDialog::previewFactors() const {
    const QSizeF room = QSizeF(preview_->size()) * devicePixelRatioF();
    const double trueSize = screen()->physicalDotsPerInch() * devicePixelRatioF() / size_->dpi();
    const double factor =
        std::min({trueSize, room.width() / size_->pixels().width(), room.height() / size_->pixels().height()});
    return {factor / trueSize, factor};
}

QString ExportDialog::fileName() const {
    const QString& scene = workspace_.document.path();
    return (scene.isEmpty() ? "figure" : QFileInfo(scene).completeBaseName()) + "." + suffix();
}

QString ExportDialog::commandLine() const {
    const Scene scene = workspace_.document.snapshot({});
    const bool inFile = isInItsFile(scene, workspace_.document.path());
    QStringList words{"parasol", "export", inFile ? workspace_.document.path() : "-"};
    words << options(format_->currentIndex() == Csv ? Purpose::Numbers : Purpose::File) << "--out=" + fileName();
    std::ranges::transform(words, words.begin(), forShell);
    return words.join(u' ') +
           (inFile ? "" : " <<'SCENE'\n" + QString::fromStdString(writeScene(scene)).trimmed() + "\nSCENE\n");
}

QStringList ExportDialog::options(Purpose purpose) const {
    const QString plane = plot_->currentIndex() > std::ssize(plotPanes()) ? "plane+" : "";
    QStringList list{"--plot=" + (pane() ? plane + QString::fromStdString(pane()->name.text) : "plane")};
    if (method_->currentIndex() > 0)
        list << QString("--method=%1").arg(method_->currentIndex() - 1);
    if (purpose == Purpose::Numbers)
        return list;
    // The preview is the same figure at another resolution.
    list << size_->options(purpose == Purpose::Preview ? previewFactors().second : 1);
    for (const auto& [box, when, option] :
         {std::tuple(title_, false, "--no-title"), std::tuple(legend_, false, "--no-legend"),
          std::tuple(greyscale_, true, "--greyscale"), std::tuple(dark_, true, "--dark")})
        if (box->isChecked() == when)
            list << option;
    if (transparent_->isChecked() && format_->currentIndex() < Gif)
        list << "--transparent";
    if (atTime_->isChecked() && format_->currentIndex() < Gif)
        list << "--time=" + fieldText(workspace_.playback.time());
    return list;
}

void ExportDialog::listMethods() {
    QStringList titles = listOf(methodTitles(workspace_.scene()));
    for (QString& title : titles)
        title = tex::plainTextOf(title);
    const QStringList items = titles.size() == 1 ? titles : QStringList{"All panels"} + titles;
    const QSignalBlocker quiet(method_);
    if (method_->count() != items.size()) {
        method_->clear();
        method_->addItems(items);
    }
    for (int i = 0; i < method_->count(); ++i)
        method_->setItemText(i, items.at(i));
}

void ExportDialog::refresh() {
    if (!isVisible())
        return;
    listMethods();
    problem_->say({});
    for (QCheckBox* box : {transparent_, atTime_})
        box->setEnabled(format_->currentIndex() < Gif);
    const double share = previewFactors().first;
    const QString shown = share < 1 ? QString("shown at %1 %").arg(qRound(100 * share)) : "shown at true size";
    summary_->setText(format_->currentIndex() == Csv ? (pane() ? *pane() : Pane()).tableRows
                                                     : size_->summary() + "; " + shown);
    delay_.start();
}

void ExportDialog::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    method_->setCurrentIndex(0);
    preview_->setText("Drawing the preview…");
    refresh();
}

void ExportDialog::resizeEvent(QResizeEvent* event) {
    QDialog::resizeEvent(event);
    // If the dialog only grows to hold a message, a new preview would take that message away.
    if (event->spontaneous() && event->size().width() != event->oldSize().width())
        refresh();
}

void ExportDialog::hideEvent(QHideEvent* event) {
    QDialog::hideEvent(event);
    if (event->spontaneous())
        return;
    delay_.stop();
    previewer_.cancel();
    writer_.cancel();
    decoder_.discard();
    setWriting(false);
}

void ExportDialog::setWriting(bool writing) {
    for (QWidget* widget : std::initializer_list<QWidget*>{settings_, command_, copy_, save_})
        widget->setEnabled(!writing);
    progress_->setRange(0, 0);
    progress_->setHidden(!writing);
    close_->setText(writing ? "Cancel" : "Close");
}

void ExportDialog::chooseFile() {
    const QString& scene = workspace_.document.path();
    QFileDialog dialog(this, "Export", scene.isEmpty() ? QString() : QFileInfo(scene).path(),
                       format_->currentText() + " (*." + suffix() + ")");
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix());
    dialog.selectFile(fileName());
    if (dialog.exec() == QDialog::Accepted)
        exportTo(dialog.selectedFiles().front());
}

void ExportDialog::exportTo(const QString& path) {
    startWriting(path, [this, path] { succeed("Exported " + QDir::toNativeSeparators(path)); });
}

void ExportDialog::copyToClipboard() {
    const QString path = scratch_.filePath("clipboard.png");
    const auto decode = [this, path](const Control&, const Worker::Deliver& deliver) {
        QFile file(path);
        const QByteArray png = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        deliver([this, png, image = decodeOwnPng(png)] { putOnClipboard(png, image); });
    };
    startWriting(path, [this, decode] { decoder_.submit(decode); });
}

void ExportDialog::putOnClipboard(const QByteArray& png, const QImage& image) {
    if (image.isNull())
        return fail("There is not enough memory to copy a picture this large; choose a smaller size, or save it.");
    auto* content = new QMimeData;
    // With the bytes at hand, a paste does not make the window encode the picture again.
    content->setData("image/png", png);
    content->setImageData(image);
    QGuiApplication::clipboard()->setMimeData(content);
    succeed("The picture is on the clipboard");
}

void ExportDialog::succeed(const QString& message) {
    setWriting(false);
    emit exported(message);
    accept();
}

void ExportDialog::fail(const QString& message) {
    setWriting(false);
    problem_->say(message);
}

void ExportDialog::startWriting(const QString& path, const std::function<void()>& afterwards) {
    afterWriting_ = afterwards;
    problem_->say({});
    setWriting(true);
    writer_.start("export", workspace_.document.snapshot({}),
                  options(path.endsWith(u".csv", Qt::CaseInsensitive) ? Purpose::Numbers : Purpose::File)
                      << "--out=" + path,
                  scratch_.path());
}

} // namespace parasol
