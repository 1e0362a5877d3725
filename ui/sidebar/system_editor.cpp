#include "ui/sidebar/system_editor.h"

#include "core/formula/functions.h"
#include "core/scene/limits.h"
#include "ui/edits/edits.h"
#include "ui/sidebar/parameter_slider.h"

#include <QRegularExpression>

namespace parasol {
namespace {

QFormLayout* tightForm() {
    auto* form = new QFormLayout;
    form->setSpacing(3);
    form->setHorizontalSpacing(6);
    return form;
}

QString syntaxHint() {
    QStringList names;
    for (const FunctionRow& row : functionRows())
        names << QString::fromUtf8(row.name);
    return "It may use + - * / ^, pi, e, and " + names.join(", ") + ".";
}

} // namespace

SystemEditor::SystemEditor(Workspace& workspace)
    : workspace_(workspace), formulas_(tightForm()), parameters_(tightForm()), problem_(new ProblemLabel),
      parameterProblem_(new ProblemLabel),
      makeParameter_(textButton("Make parameter", "Give this name the value 1 and a slider.",
                                [this] { applyDraft(unknownName_); })) {
    for (const KindOfSystem& kind : kindsOfSystem())
        addFields(kind);
    columnIn(this, {formulas_, problem_, makeParameter_, parameters_, parameterProblem_}, {}, 3);
    connect(&workspace.document, &Document::opened, this, [this] { shown_.reset(); });
    follow(workspace, this, [this] { followScene(); });
}

void SystemEditor::addFields(const KindOfSystem& kind) {
    for (const SystemField& field : kind.fields) {
        const bool formula = std::holds_alternative<SystemField::Text>(field.content);
        if ((formula || std::holds_alternative<SystemField::Variables>(field.content)) &&
            !fields_.contains(field.key)) {
            fields_[field.key] = newField(QString::fromStdString("system." + field.key),
                                          QString::fromStdString(field.meaning) + (formula ? " " + syntaxHint() : ""));
            formulas_->addRow(QString::fromStdString(field.label), fields_[field.key]);
        }
    }
}

FormulaField* SystemEditor::newField(const QString& key, const QString& tooltip) {
    auto* field = new FormulaField(key);
    explain(field, tooltip);
    connect(field, &FormulaField::typed, this, [this, field] {
        if (const auto row = std::ranges::find(alpha_, field); row != alpha_.end())
            alphaDraft_.type(alphaVariables_, std::size_t(row - alpha_.begin()), field->formula());
        applyDraft();
    });
    return field;
}

void SystemEditor::followScene() {
    SystemDefinition system = workspace_.scene().system;
    setHidden(!kindOf(system).hasTypedFormulas);
    system.parameters.clear();
    if (std::exchange(shown_, system) != system && !applying_)
        showSystem(system);
    showParameters();
}

void SystemEditor::showSystem(const SystemDefinition& system) {
    for (const auto& [key, field] : fields_)
        formulas_->setRowVisible(field, std::ranges::count(kindOf(system).fields, key, &SystemField::key) > 0);
    for (const SystemField& field : kindOf(system).fields)
        visitField(
            field, [&](SystemField::Text text) { fields_.at(field.key)->setFormula(system.*text.formula); },
            [&](SystemField::Variables) {
                fields_.at(field.key)->setFormula(listOf(system.variables).join(", ").toStdString());
            },
            [](SystemField::Alpha) {}, [](SystemField::BodyStrengths) {});
    alphaDraft_ = AlphaDraft(system);
    showAlphaRows(system.variables);
    report({});
}

void SystemEditor::showAlphaRows(std::vector<std::string> variables) {
    const std::vector<SystemField>& fields = kindOf(workspace_.scene().system).fields;
    const auto alphaField = std::ranges::find_if(
        fields, [](const SystemField& field) { return std::holds_alternative<SystemField::Alpha>(field.content); });
    const std::size_t count = alphaField == fields.end() ? 0 : std::min(variables.size(), limits::variables);
    variables.resize(count);
    alphaVariables_ = variables;
    for (; alpha_.size() > count; alpha_.pop_back())
        formulas_->removeRow(alpha_.back());
    while (alpha_.size() < count) {
        FormulaField* field =
            newField(QString("system.alpha[%1]").arg(alpha_.size()), QString::fromStdString(alphaField->meaning));
        // The rows of α follow the field before them, which names the variables.
        FormulaField* above = alpha_.empty() ? fields_.at(std::prev(alphaField)->key) : alpha_.back();
        int row = 0;
        formulas_->getWidgetPosition(above, &row, nullptr);
        formulas_->insertRow(row + 1, QString::fromStdString(alphaField->label), field);
        setTabOrder(above, field);
        alpha_.push_back(field);
    }
    const std::vector<std::string> alpha = alphaDraft_.formulasFor(variables);
    for (std::size_t i = 0; i < count; ++i) {
        alpha_[i]->setFormula(alpha[i]);
        static_cast<QLabel*>(formulas_->labelForField(alpha_[i]))
            ->setText("α<sub>" + QString::fromStdString(variables[i]).left(8).toHtmlEscaped() + "</sub>");
    }
}

void SystemEditor::showParameters() {
    std::vector<std::string> names;
    for (const Parameter& parameter : workspace_.scene().system.parameters)
        names.push_back(parameter.name);
    if (names == std::exchange(parameterNames_, names))
        return;
    // A row may be the sender of the edit that removes it.
    while (parameters_->rowCount() > 0) {
        const QFormLayout::TakeRowResult row = parameters_->takeRow(0);
        for (QLayoutItem* taken : {row.labelItem, row.fieldItem}) {
            const std::unique_ptr<QLayoutItem> item(taken);
            item->widget()->hide();
            item->widget()->deleteLater();
        }
    }
    parameterProblem_->say({});
    for (std::size_t i = 0; i < names.size(); ++i)
        parameters_->addRow(fontMetrics().elidedText(QString::fromStdString(names[i]), Qt::ElideRight, 70),
                            new ParameterSlider(workspace_, i, parameterProblem_));
}

SystemDefinition SystemEditor::draft() const {
    SystemDefinition system = workspace_.scene().system;
    const auto readVariables = [&](const FormulaField& field) {
        static const QRegularExpression separators(R"([,;\s]+)");
        system.variables.clear();
        for (const QString& name : field.toPlainText().split(separators, Qt::SkipEmptyParts))
            system.variables.push_back(name.toStdString());
    };
    const auto readAlpha = [&](SystemField::Alpha) {
        system.alpha.clear();
        for (const FormulaField* field : alpha_)
            system.alpha.push_back(field->formula());
    };
    for (const SystemField& field : kindOf(system).fields)
        visitField(
            field, [&](SystemField::Text text) { system.*text.formula = fields_.at(field.key)->formula(); },
            [&](SystemField::Variables) { readVariables(*fields_.at(field.key)); }, readAlpha,
            [](SystemField::BodyStrengths) {});
    return system;
}

void SystemEditor::applyDraft(const QString& newParameter) {
    applying_ = true;
    if (!newParameter.isEmpty())
        // By itself, since the draft may have a second unknown name.
        workspace_.document.edit(
            "Edit System",
            [&](Scene& scene, View&) {
                scene.system.parameters.push_back({newParameter.toStdString(), 1});
            },
            Document::Merge::Typing);
    showAlphaRows(draft().variables);
    report(workspace_.document.edit(
        "Edit System", [&](Scene& scene, View&) { setSystem(scene, draft()); }, Document::Merge::Typing));
    applying_ = false;
}

void SystemEditor::report(const std::optional<Problem>& problem) {
    for (FormulaField* field : findChildren<FormulaField*>())
        field->mark(problem);
    problem_->report(problem);
    unknownName_ = problem ? QString::fromStdString(problem->unknownName) : QString();
    makeParameter_->setText(QString("Make %1 a parameter").arg(unknownName_.left(16)));
    makeParameter_->setVisible(isValidName(unknownName_.toStdString()));
}

} // namespace parasol
