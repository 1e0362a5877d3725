#include "ui/sidebar/parameter_slider.h"

#include "core/formula/typed_number.h"
#include "ui/widgets/number_field.h"

namespace parasol {
namespace {

Interval limitsAbout(double value) {
    const double size =
        value == 0 ? 1 : std::pow(10, std::ceil(std::log10(std::clamp(std::abs(value), 1e-100, 1e100) / 4)));
    return {-4 * size, 4 * size};
}

} // namespace

ParameterSlider::ParameterSlider(Workspace& workspace, std::size_t index, ProblemLabel* problem)
    : workspace_(workspace), index_(index), name_(workspace.scene().system.parameters.at(index).name),
      usual_(limitsAbout(value())) {
    const auto span = [this] { return SliderField::Span{limits().first, limits().second}; };
    const auto set = [this](double now) {
        return workspace_.document.edit("Change Parameter", [&](Scene& scene, View&) {
            if (index_ < scene.system.parameters.size())
                scene.system.parameters[index_].value = now;
        });
    };
    auto* slider = new SliderField(
        workspace, name_.c_str(), "A constant in the formulas. Type a value to go beyond the slider.", problem, span,
        [this] { return value(); }, set);
    QToolButton* remove = textButton("×", "Remove this parameter, once no formula uses it.", [this, problem] {
        const auto refusal = workspace_.document.edit("Remove Parameter", [this](Scene& scene, View& view) {
            scene.system.parameters.erase(scene.system.parameters.begin() + index_);
            view.additions.sliderLimits.erase(name_);
        });
        problem->say(refusal ? "A formula still uses this parameter." : "");
    });
    remove->setAutoRaise(true);
    slider->layout()->addWidget(remove);
    slider->setUnderEnds(limitField(&Interval::first, problem), limitField(&Interval::second, problem));
    columnIn(this, {slider});
}

double ParameterSlider::value() const {
    const std::vector<Parameter>& all = workspace_.scene().system.parameters;
    return index_ < all.size() ? all[index_].value : 0;
}

Interval ParameterSlider::limits() {
    const std::map<std::string, Interval>& chosen = workspace_.view().additions.sliderLimits;
    if (const auto found = chosen.find(name_); found != chosen.end())
        return found->second;
    // They stay while the value is within them and can be told from zero.
    if (const double size = std::abs(value()); size > usual_.second || (size != 0 && size <= usual_.second / 1000))
        usual_ = limitsAbout(value());
    return usual_;
}

QWidget* ParameterSlider::limitField(double Interval::*end, ProblemLabel* problem) {
    const bool lower = end == &Interval::first;
    const auto apply = [this, end](const std::string& text) -> std::optional<Problem> {
        const bool cleared = QString::fromStdString(text).trimmed().isEmpty();
        Interval range = limits();
        if (!cleared)
            range.*end = parseNumber(text);
        if (!isDrawable(range.first, range.second))
            return Problem{"", "the lower limit must be below the upper one, and not too close to it"};
        workspace_.document.editAdditions("Change Limits", [&](Additions& own) {
            own.sliderLimits[name_] = range;
            if (cleared)
                own.sliderLimits.erase(name_);
        });
        return std::nullopt;
    };
    auto* field = new EntryField((name_ + (lower ? " from" : " to")).c_str(), problem, apply);
    field->setAlignment(lower ? Qt::AlignLeft : Qt::AlignRight);
    field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    field->setStyleSheet("QLineEdit { border: none; background: transparent; font-size: 11px; }"
                         "QLineEdit:hover, QLineEdit:focus { background: palette(base); }");
    explain(field, "The slider's limit. Type another, or empty it to leave both to the program.");
    follow(workspace_, field, [this, field, end] { field->display(fieldText(limits().*end)); });
    return field;
}

} // namespace parasol
