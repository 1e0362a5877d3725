#pragma once

// The dialog of File → Export.

#include "ui/background/subcommand.h"
#include "ui/dialogs/figure_size.h"
#include "ui/dialogs/plot_editor.h"
#include "ui/panes/pane.h"

#include <QDialog>
#include <QProgressBar>
#include <QPushButton>
#include <QTemporaryDir>

namespace parasol {

/// Chooses the options of `parasol export`, and runs it for the preview, the clipboard and the file.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(Workspace& workspace, QWidget* parent);

    /// The path's ending chooses the format.
    void exportTo(const QString& path);
    void copyToClipboard();

    /// The shell command for this export. It includes the scene, unless the scene's file is up to date.
    QString commandLine() const;

signals:
    void exported(const QString& message);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    enum class Purpose { Preview, File, Numbers };

    QLayout* settingsForm();
    QComboBox* newChoice(const char* name, const QString& tooltip, const QStringList& items);
    QCheckBox* newSwitch(const QString& text, const QString& tooltip, bool on);
    void editPart(Canvas::Part part);
    QString suffix() const;
    /// The pane that is exported, alone or under the plane. Null if only the plane is.
    const Pane* pane() const;
    /// The preview's size as a fraction of the true size, and its pixels for each pixel of the figure.
    std::pair<double, double> previewFactors() const;
    QString fileName() const;
    QStringList options(Purpose purpose) const;
    void listMethods();
    void refresh();
    void chooseFile();
    void startWriting(const QString& path, const std::function<void()>& afterwards);
    void setWriting(bool writing);
    void putOnClipboard(const QByteArray& png, const QImage& image);
    void succeed(const QString& message);
    void fail(const QString& message);

    Workspace& workspace_;
    std::unique_ptr<FigureSize> size_;
    std::unique_ptr<PlotEditor> partEditor_;
    ProblemLabel* problem_;
    QWidget* settings_;
    QComboBox* plot_ = nullptr;
    QComboBox* method_ = nullptr;
    QComboBox* format_ = nullptr;
    QCheckBox* legend_ = nullptr;
    QCheckBox* title_ = nullptr;
    QCheckBox* transparent_ = nullptr;
    QCheckBox* greyscale_ = nullptr;
    QCheckBox* dark_ = nullptr;
    QCheckBox* atTime_ = nullptr;
    QLabel* preview_;
    QLabel* summary_;
    QProgressBar* progress_;
    QPushButton* command_;
    QPushButton* copy_;
    QPushButton* save_;
    QPushButton* close_;

    QTemporaryDir scratch_;
    QTimer delay_;
    Subcommand previewer_;
    Subcommand writer_;
    Worker decoder_;
    std::function<void()> afterWriting_;
};

} // namespace parasol
