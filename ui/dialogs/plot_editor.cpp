#include "ui/dialogs/plot_editor.h"

#include "ui/charts/legend_names.h"
#include "ui/charts/variable_axes.h"
#include "ui/math/dollars.h"
#include "ui/view/angles.h"

#include <QListWidget>
#include <QPushButton>

namespace parasol {

QComboBox* legendPlaceBox(Workspace& workspace) {
    return choiceBox(
        workspace, "legend place", "Where the legend stands. Inside, it takes the corner where it hides the least.",
        QStringList{"Below", "Right", "Inside"},
        [&] { return int(workspace.view().additions.legend.value_or(LegendPlace::Below)); },
        [&](int index) {
            workspace.document.editAdditions("Move Legend",
                                             [index](Additions& own) { own.legend = LegendPlace(index); });
        });
}

QCheckBox* equalScalesSwitch(Workspace& workspace) {
    return checkBox(
        workspace, "Equal scales", "Equal scales",
        "One unit is equally long on both axes of the plane, so that a circle is round.",
        [&] { return hasEqualScales(workspace.scene(), workspace.view()); },
        [&](bool on) {
            workspace.document.editAdditions("Equal Scales", [on](Additions& own) { own.equalScales = on; });
        });
}

PlotEditor::PlotEditor(Workspace& workspace, QWidget* parent, std::string plot, Canvas::Part part, const Scenery& shown)
    : QDialog(parent), workspace_(workspace), plot_(std::move(plot)), form_(new QFormLayout(this)),
      problem_(new ProblemLabel) {
    setObjectName("plot editor");
    switch (part) {
    case Canvas::Part::HorizontalAxis: addAxis(0, shown.panels.at(0).x); break;
    case Canvas::Part::VerticalAxis: addAxis(1, shown.panels.at(0).y); break;
    case Canvas::Part::ColourBar:
        addColourRange(shown.colourBars.empty() ? Axis() : shown.colourBars.front().axis);
        break;
    case Canvas::Part::Legend: addLegend(shown); break;
    }
    form_->addRow(problem_);
    auto* close = new QPushButton("Close");
    // Enter belongs to the fields.
    close->setAutoDefault(false);
    connect(close, &QPushButton::clicked, this, &QDialog::accept);
    form_->addRow(close);
    form_->setAlignment(close, Qt::AlignRight);
    form_->setSizeConstraint(QLayout::SetMinimumSize);
    connect(&workspace.document, &Document::opened, this, &QDialog::reject);
}

void PlotEditor::addRange(const Axis& shown, const std::function<std::optional<Interval>()>& current,
                          const SetRange& set) {
    auto* row = new QHBoxLayout;
    // An end that is left empty stays where the program has put it.
    const auto apply = [this, set](const std::string&) {
        QStringList ends;
        bool any = false;
        for (const QLineEdit* field : {findChild<QLineEdit*>("from"), findChild<QLineEdit*>("to")}) {
            any = any || !field->text().trimmed().isEmpty();
            ends << (field->text().trimmed().isEmpty() ? field->placeholderText() : field->text());
        }
        problem_->say({});
        return set(any ? std::optional(intervalFrom(ends.join(u':'), {})) : std::nullopt);
    };
    for (const bool lower : {true, false}) {
        auto* field = new EntryField(lower ? "from" : "to", problem_, apply);
        field->setPlaceholderText(numberLabel((lower ? shown.from : shown.to) - shown.origin, 6));
        explain(field, "A number such as 0.5, 1e-3 or pi/2. Empty both to leave the range to the program.");
        follow(workspace_, field, [field, current, lower] {
            const std::optional<Interval> range = current();
            field->display(range ? fieldText(lower ? range->first : range->second) : QString());
        });
        row->addWidget(field);
    }
    row->insertWidget(1, new QLabel("to"));
    form_->addRow("Range", row);
}

void PlotEditor::addAxis(std::size_t axis, const Axis& shown) {
    setWindowTitle(axis == 0 ? "Horizontal Axis" : "Vertical Axis");
    Document& document = workspace_.document;
    const auto scale = [this, axis, usual = shown.scale] {
        return valueFor(workspace_.view().additions.scales, plot_, axis).value_or(usual);
    };
    const auto range = [this, axis] { return valueFor(workspace_.view().ranges, plot_, axis); };
    const Problem notPositive{"", "a logarithmic axis needs a range above zero"};
    addRange(shown, range, [=, this, &document](std::optional<Interval> chosen) -> std::optional<Problem> {
        if (chosen && chosen->first <= 0 && scale() == Scale::Log)
            return notPositive;
        document.changeView([&](View& view) { setValueFor(view.ranges, plot_, axis, chosen); });
        return std::nullopt;
    });

    auto* label = new EntryField("label", problem_, [this, axis, &document](const std::string& typed) {
        const QString text = QString::fromStdString(typed).left(longestLabel);
        document.editAdditions("Change Label", [&](Additions& own) {
            setValueFor(own.labels, plot_, axis, text.isEmpty() ? std::nullopt : std::optional(text));
        });
        problem_->say(tex::hintsIn(text).value(0));
        return std::optional<Problem>();
    });
    label->setPlaceholderText(shown.label);
    explain(label, "With TeX between dollar signs, as in angle $\\theta$. A space gives no label.");
    follow(workspace_, label, [this, axis, label] {
        label->display(valueFor(workspace_.view().additions.labels, plot_, axis).value_or(QString()));
    });
    form_->addRow("Label", label);

    const auto chooseScale = [=, this, &document, top = shown.to](int index) {
        const std::optional<Interval> chosen = range();
        const bool impossible = Scale(index) == Scale::Log && (chosen ? chosen->first : top) <= 0;
        problem_->report(impossible ? std::optional(notPositive) : std::nullopt);
        if (!impossible)
            document.editAdditions("Change Scale",
                                   [&](Additions& own) { setValueFor(own.scales, plot_, axis, Scale(index)); });
    };
    form_->addRow("Scale", choiceBox(
                               workspace_, "scale", "A logarithmic axis shows only positive values.",
                               QStringList{"Linear", "Logarithmic"}, [scale] { return int(scale()); }, chooseScale));
    if (plot_ == planePlot)
        form_->addRow(equalScalesSwitch(workspace_));
    if (shown.variable)
        addAngle(*shown.variable);
}

void PlotEditor::addAngle(std::size_t variable) {
    const std::vector<std::string> names = variableNames(workspace_.scene().system);
    auto* angle = new QCheckBox(QString::fromStdString(names.at(variable)) + " is an angle");
    explain(angle, "angle",
            "An angle has ticks at multiples of π, and can be wrapped. This holds for the variable in every plot.");
    connect(angle, &QCheckBox::clicked, this, [this, variable](bool on) {
        workspace_.document.edit("Mark Angle", [&](Scene& scene, View& view) { markAngle(scene, view, variable, on); });
    });
    QCheckBox* wrap =
        viewSwitch(workspace_, "Wrap every angle", "Bring every angle into −π to π, in all plots.", &View::wrapAngle);
    wrap->setObjectName("wrap");
    follow(workspace_, angle, [this, names, variable, angle, wrap] {
        // The system may be edited while this window is open.
        const bool exists = variableNames(workspace_.scene().system) == names;
        angle->setEnabled(exists);
        angle->setChecked(exists && isAngle(workspace_.scene(), workspace_.view(), variable));
        wrap->setEnabled(angle->isChecked());
    });
    form_->addRow(angle);
    form_->addRow(wrap);
}

void PlotEditor::addColourRange(const Axis& shown) {
    setWindowTitle("Colours of the Map");
    addRange(
        shown, [this] { return workspace_.view().additions.colourRange; },
        [this](std::optional<Interval> chosen) {
            workspace_.document.editAdditions("Change Colour Range", [&](Additions& own) { own.colourRange = chosen; });
            return std::optional<Problem>();
        });
}

void PlotEditor::addLegend(const Scenery& shown) {
    setWindowTitle("Legend");
    form_->addRow("Place", legendPlaceBox(workspace_));
    auto* list = new QListWidget;
    explain(list, "legend entries",
            "Untick an entry to leave it out. Double-click it to give it other words, with TeX between dollar signs.");
    std::vector<LegendEntry> entries;
    for (const LegendEntry& entry : allEntriesOf(shown)) {
        if (std::ranges::count(entries, keyOf(entry), keyOf) > 0)
            continue;
        entries.push_back(entry);
        const QString words = chosenWords(workspace_.view().additions, entry).value_or(entry.text);
        auto* item = new QListWidgetItem(words.isEmpty() ? entry.text : words, list);
        item->setFlags(item->flags() | Qt::ItemIsEditable | Qt::ItemIsUserCheckable);
        item->setCheckState(words.isEmpty() ? Qt::Unchecked : Qt::Checked);
    }
    connect(list, &QListWidget::itemChanged, this, [this, list, entries](const QListWidgetItem* item) {
        const QString words = item->checkState() == Qt::Checked ? item->text().left(longestLabel) : QString();
        workspace_.document.editAdditions("Change Legend",
                                          [&](Additions& own) { reword(own, entries.at(list->row(item)), words); });
        problem_->say(tex::hintsIn(words).value(0));
    });
    form_->addRow(list);
}

} // namespace parasol
