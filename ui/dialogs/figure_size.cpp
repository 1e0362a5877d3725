#include "ui/dialogs/figure_size.h"

#include "core/scene/limits.h"
#include "ui/export/lengths.h"

namespace parasol {
namespace {

struct Preset {
    const char* name;
    double width;
    double height;
    int unit;
    double dpi;
    double fontPoints;
};

constexpr int inPixels = 0;
constexpr int inMillimetres = 2;
constexpr std::array<Preset, 4> presets{{{"Screen", 1600, 900, inPixels, 150, 10},
                                         {"One column", 85, 55, inMillimetres, 600, 8},
                                         {"Two columns", 175, 75, inMillimetres, 600, 8},
                                         {"Slide", 1920, 1080, inPixels, 144, 16}}};

} // namespace

FigureSize::FigureSize(QFormLayout& form, ProblemLabel* problem)
    : problem_(problem), presetBox_(new QComboBox), unitBox_(new QComboBox) {
    presetBox_->setPlaceholderText("Own size");
    explain(presetBox_, "preset", "Usual sizes, each with type that suits it.");
    for (const Preset& preset : presets)
        presetBox_->addItem(preset.name);
    explain(unitBox_, "unit", "Pixels, or a length on paper; a point is 1/72 inch.");
    unitBox_->addItem("px");
    for (const LengthUnit& unit : lengthUnits)
        unitBox_->addItem(unit.name);
    connect(presetBox_, &QComboBox::activated, this, &FigureSize::takePreset);
    connect(unitBox_, &QComboBox::activated, this, &FigureSize::takeUnit);

    QBoxLayout* size =
        rowIn(nullptr, {newNumber("width", "The width.", width_, 0.1, limits::pictureSide), new QLabel("×"),
                        newNumber("height", "The height.", height_, 0.1, limits::pictureSide), unitBox_});
    QLayout* type = rowIn(
        nullptr,
        {newNumber("font", "The size of the type on paper, in points.", fontPoints_, 2, 200), new QLabel("pt, at"),
         newNumber("dpi", "Pixels to the inch, which ties the pixels to the size on paper.", dpi_, 10, 4800),
         new QLabel("dpi")});
    form.addRow("For", presetBox_);
    form.addRow("Size", size);
    form.addRow("Type", type);
    refresh();
}

EntryField* FigureSize::newNumber(const char* name, const QString& tooltip, double& value, double least, double most) {
    EntryField* field =
        numberField(name, problem_, [this, &value, least, most](double entered) -> std::optional<Problem> {
            if (entered < least || entered > most)
                return Problem{"", QString("must be from %1 to %2").arg(least).arg(most).toStdString()};
            value = entered;
            refresh();
            return std::nullopt;
        });
    explain(field, tooltip);
    numbers_[field] = &value;
    return field;
}

double FigureSize::pixelsPerUnit(int unit) const {
    return unit == inPixels ? 1 : dpi_ / lengthUnits.at(unit - 1).perInch;
}

QSizeF FigureSize::pixels() const {
    return QSizeF(width_, height_) * pixelsPerUnit(unit_);
}

void FigureSize::takePreset(int index) {
    const Preset& preset = presets.at(index);
    width_ = preset.width;
    height_ = preset.height;
    unit_ = preset.unit;
    dpi_ = preset.dpi;
    fontPoints_ = preset.fontPoints;
    refresh();
}

void FigureSize::takeUnit(int index) {
    const double parts = index == inPixels ? 1 : 100;
    for (double* side : {&width_, &height_})
        *side = std::round(*side * pixelsPerUnit(unit_) / pixelsPerUnit(index) * parts) / parts;
    unit_ = index;
    refresh();
}

void FigureSize::refresh() {
    for (const auto& [field, value] : numbers_)
        field->display(fieldText(*value));
    unitBox_->setCurrentIndex(unit_);
    const auto* preset = std::ranges::find_if(
        presets, [this](const Preset& each) { return each.width == width_ && each.unit == unit_; });
    presetBox_->setCurrentIndex(preset == presets.end() ? -1 : int(preset - presets.begin()));
    emit changed();
}

QStringList FigureSize::options(double factor) const {
    const double dpi = std::clamp(dpi_ * factor, 10.0, 4800.0);
    const QSize whole = (pixels() * factor).toSize();
    const double stretch = dpi_ * factor / dpi;
    const QString size = unit_ == inPixels ? QString("%1x%2").arg(whole.width()).arg(whole.height())
                                           : fieldText(width_ * stretch) + "x" + fieldText(height_ * stretch) +
                                                 lengthUnits.at(unit_ - 1).name;
    return {"--size=" + size, "--dpi=" + fieldText(dpi), "--font-size=" + fieldText(fontPoints_ * stretch)};
}

QString FigureSize::summary() const {
    const QSizeF paper = pixels() / pixelsPerUnit(1);
    return QString("%1 × %2 pixels, %3 × %4 cm")
        .arg(qRound(pixels().width()))
        .arg(qRound(pixels().height()))
        .arg(paper.width(), 0, 'f', 1)
        .arg(paper.height(), 0, 'f', 1);
}

} // namespace parasol
