#pragma once

// The dialog of File → Export.

#include "ui/files/subcommand.h"
#include "ui/panels/number_field.h"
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

signals:
    void exported(const QString& message);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    enum class Purpose { Preview, File, Numbers };

    QLayout* settingsForm();
    QComboBox* newChoice(const char* name, const QString& tooltip, const QStringList& items);
    QCheckBox* newSwitch(const QString& text, const QString& tooltip, bool on);
    EntryField* newNumber(const char* name, const QString& tooltip, double& value, double least, double most);
    QString suffix() const;
    /// The one that is chosen, alone or under the plane; null for the plane alone.
    const Pane* pane() const;
    QSizeF pixels() const;
    QStringList options(Purpose purpose) const;
    void listMethods();
    void changeUnit();
    void refresh();
    void chooseFile();
    void startWriting(const QString& path, const std::function<void()>& afterwards);
    void setWriting(bool writing);
    void putOnClipboard(const QByteArray& png, const QImage& image);
    void succeed(const QString& message);
    void fail(const QString& message);

    Workspace& workspace_;
    double width_ = 1600;
    double height_ = 900;
    double dpi_ = 150;
    double fontPoints_ = 10;
    std::map<EntryField*, const double*> numbers_;
    ProblemLabel* problem_;
    QWidget* settings_;
    QComboBox* plot_ = nullptr;
    QComboBox* method_ = nullptr;
    QComboBox* format_ = nullptr;
    QComboBox* unit_ = nullptr;
    QCheckBox* legend_ = nullptr;
    QCheckBox* title_ = nullptr;
    QCheckBox* transparent_ = nullptr;
    QCheckBox* greyscale_ = nullptr;
    QCheckBox* dark_ = nullptr;
    QCheckBox* atTime_ = nullptr;
    QLabel* preview_;
    QLabel* summary_;
    QProgressBar* progress_;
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
