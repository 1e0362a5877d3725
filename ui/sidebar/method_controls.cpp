#include "ui/sidebar/method_controls.h"

#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "core/scene/values.h"
#include "ui/edits/method_edits.h"

namespace parasol {
namespace {

using Span = SliderField::Span;

/// With a margin for the rounding of what a slider gives at its ends.
bool holds(const Span& span, double value) {
    return value >= span.from / 1.05 && value <= span.to * 1.05;
}

Span spanHolding(const Span& usual, double value) {
    if (holds(usual, value))
        return usual;
    const double shift =
        std::pow(10, std::round(std::log10(std::clamp(value, 1e-290, 1e290) / std::sqrt(usual.from * usual.to))));
    return {usual.from * shift, usual.to * shift, usual.scale};
}

} // namespace

SliderField* positiveSlider(Workspace& workspace, const char* name, const QString& tooltip, ProblemLabel* problem,
                            Span usual, const Setting<double>& setting) {
    // The slider keeps its span while the value stays in it, but another scene starts from the usual one.
    const auto kept = std::make_shared<Span>(usual);
    const auto spanNow = [current = setting.get, usual, kept] {
        return *kept = holds(*kept, current()) ? *kept : spanHolding(usual, current());
    };
    auto* slider = new SliderField(workspace, name, tooltip, problem, spanNow, setting.get, setting.set);
    QObject::connect(&workspace.document, &Document::opened, slider, [kept, usual] { *kept = usual; });
    return slider;
}

SliderField* stepSlider(Workspace& workspace, const char* name, const QString& reach, ProblemLabel* problem,
                        const Setting<double>& setting) {
    return positiveSlider(workspace, name,
                          "The step size. Type any positive value, such as 0.35, 1e-3 or pi/20.\n" + reach, problem,
                          {0.01, 1.5, Scale::Log}, setting);
}

SliderField* orderSlider(Workspace& workspace, const char* name, const QString& reach, ProblemLabel* problem,
                         const Setting<int>& setting, const std::function<std::vector<Method>()>& methods) {
    const auto span = [&workspace, methods] {
        return Span{0, limits::order, Scale::Linear,
                    double(orderStep(methods ? methods() : methodsOf(workspace.scene())))};
    };
    const auto apply = [set = setting.set](double value) {
        return set(int(wholeNumberFrom(value, 0, limits::order, "order")));
    };
    return new SliderField(
        workspace, name,
        "The highest power of h that the modified equations keep. Order 0 is the exact equation, "
        "and an odd order equals the one below it, except for a Runge–Kutta or a staggered method.\n" +
            reach,
        problem, span, setting.get, apply);
}

QComboBox* startBox(Workspace& workspace, const char* name, const QString& reach, const Setting<Start>& setting) {
    return choiceBox(
        workspace, name,
        "A two-step method needs a second point q₁.\nExact and Modified: that solution at t = h.\n"
        "Euler: q₀ + h f(q₀).\nLegendre: the solution of α(q₀) + D₁S(q₀, q₁) = 0.\n" +
            reach,
        QStringList{"Exact", "Modified", "Euler", "Legendre"}, [get = setting.get] { return int(get()); },
        [set = setting.set](int index) { set(Start(index)); });
}

QWidget* ruleButtons(Workspace& workspace) {
    auto* buttons = new QWidget;
    const QString meaning = "How the action of one step is approximated: with L at the middle of the step, or with "
                            "the mean of L at its two ends. Each gives a two-step method.\nThis replaces the panels. "
                            "For other methods, click a panel's title.";
    QBoxLayout* row = rowIn(buttons, {}, {}, 1);
    for (const MethodChoice& choice : methodChoices()) {
        QToolButton* button = textButton(capitalised(choice.label), meaning, [&workspace, &choice] {
            workspace.attempt("Change Rule", [&](Scene& scene, View&) { setMethods(scene, choice.methods); });
        });
        button->setCheckable(true);
        button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        const auto show = [&workspace, &choice, button] {
            button->setChecked(methodsOf(workspace.scene()) == choice.methods);
        };
        // A click on the one that is down changes nothing, and must not raise it.
        QObject::connect(button, &QToolButton::clicked, button, show);
        follow(workspace, button, show);
        row->addWidget(button);
    }
    return buttons;
}

} // namespace parasol
