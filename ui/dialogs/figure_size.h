#pragma once

// The rows of the export dialog that give a figure's size and that of its type.

#include "ui/widgets/number_field.h"

#include <QFormLayout>

namespace parasol {

class FigureSize : public QObject {
    Q_OBJECT

public:
    FigureSize(QFormLayout& form, ProblemLabel* problem);

    /// The options for `parasol export`. The factor multiplies the resolution, and leaves the figure as it is.
    QStringList options(double factor = 1) const;

    QSizeF pixels() const;
    double dpi() const { return dpi_; }
    QString summary() const;

signals:
    void changed();

private:
    EntryField* newNumber(const char* name, const QString& tooltip, double& value, double least, double most);
    double pixelsPerUnit(int unit) const;
    void takePreset(int index);
    void takeUnit(int index);
    void refresh();

    double width_ = 1600;
    double height_ = 900;
    int unit_ = 0; ///< 0 stands for pixels, and the units of length follow.
    double dpi_ = 150;
    double fontPoints_ = 10;
    ProblemLabel* problem_;
    QComboBox* presetBox_;
    QComboBox* unitBox_;
    std::map<EntryField*, const double*> numbers_;
};

} // namespace parasol
