#include "ui/dialogs/figure_look.h"

#include <QFontDatabase>

namespace parasol {
namespace {

QComboBox* fontBox(Workspace& workspace) {
    QStringList names{"", "serif", "sans"};
    names += QFontDatabase::families(QFontDatabase::Latin);
    QComboBox* box = choiceBox(
        workspace, "face",
        "Serif is Latin Modern, as in a LaTeX paper. Left to the program, the type is serif where the size is a "
        "length.",
        QStringList{"Automatic", "Serif", "Sans"} + names.mid(3),
        [&workspace, names] { return int(std::max<qsizetype>(0, names.indexOf(workspace.view().additions.font))); },
        [&workspace, names](int index) {
            workspace.document.editAdditions("Change Font", [&](Additions& own) { own.font = names.at(index); });
        });
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    return box;
}

QComboBox* optionalPanelsBox(Workspace& workspace) {
    static const QList<std::optional<bool>> values{std::nullopt, true, false};
    return choiceBox(
        workspace, "optional panels", "The eigenvalues beside the parasites, and the orders beside the convergence.",
        QStringList{"Where there is room", "Always", "Never"},
        [&workspace] { return int(values.indexOf(workspace.view().additions.optionalPanels)); },
        [&workspace](int index) {
            workspace.document.editAdditions("Optional Panels",
                                             [index](Additions& own) { own.optionalPanels = values.at(index); });
        });
}

EntryField* markerField(Workspace& workspace, ProblemLabel* problem) {
    EntryField* field = numberField("marker size", problem, [&workspace](double size) -> std::optional<Problem> {
        if (size < 0.1 || size > 10)
            return Problem{"", "must be from 0.1 to 10"};
        workspace.document.editAdditions("Change Marks", [size](Additions& own) { own.markerSize = size; });
        return std::nullopt;
    });
    explain(field, "A factor on the size of the bullets and other marks.");
    follow(workspace, field, [&workspace, field] { field->display(fieldText(workspace.view().additions.markerSize)); });
    return field;
}

QCheckBox* lettersSwitch(Workspace& workspace) {
    return checkBox(
        workspace, "letters", "Letters (a), (b)", "Put a letter before each panel's title, for a caption to refer to.",
        [&] { return workspace.view().additions.letters; },
        [&](bool on) {
            workspace.document.editAdditions("Panel Letters", [on](Additions& own) { own.letters = on; });
        });
}

QCheckBox* sharedAxesSwitch(Workspace& workspace) {
    return checkBox(
        workspace, "shared axes", "Methods share axes",
        "In a plot against time, draw all methods on one pair of axes, each in a colour.",
        [&] { return workspace.view().additions.sharedAxes; },
        [&](bool on) {
            workspace.document.editAdditions("Share Axes", [on](Additions& own) { own.sharedAxes = on; });
        });
}

} // namespace

void addFigureLook(QFormLayout& form, Workspace& workspace, ProblemLabel* problem,
                   const std::function<void(Canvas::Part)>& edit) {
    const auto opener = [&edit](const QString& text, const QString& tooltip, Canvas::Part part) {
        return textButton(text, tooltip, [edit, part] { edit(part); });
    };
    form.addRow("Face", fontBox(workspace));
    form.addRow(
        "Axes",
        rowIn(nullptr,
              {opener("Across…", "The range, label and scale of the horizontal axis.", Canvas::Part::HorizontalAxis),
               opener("Up…", "The range, label and scale of the vertical axis.", Canvas::Part::VerticalAxis),
               opener("Colours…", "The range of a map's colours.", Canvas::Part::ColourBar)}));
    form.addRow("Legend",
                rowIn(nullptr, {legendPlaceBox(workspace),
                                opener("Entries…", "Leave out entries, or reword them.", Canvas::Part::Legend)}));
    form.addRow("Marks ×", markerField(workspace, problem));
    form.addRow("Extras", optionalPanelsBox(workspace));
    form.addRow(rowIn(nullptr, {lettersSwitch(workspace), equalScalesSwitch(workspace)}));
    form.addRow(sharedAxesSwitch(workspace));
}

} // namespace parasol
