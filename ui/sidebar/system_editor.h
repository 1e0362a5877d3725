#pragma once

// The editor of a typed system.

#include "core/systems/kind.h"
#include "ui/edits/alpha_draft.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/formula_field.h"

#include <QFormLayout>

namespace parasol {

/// The formulas and parameters of a typed system, with a row for each field of its kind. Each keystroke that makes
/// sense changes the scene; one that does not stays in its field with a message, and the scene keeps its last good
/// system.
class SystemEditor : public QWidget {
public:
    explicit SystemEditor(Workspace& workspace);

private:
    void followScene();
    void showSystem(const SystemDefinition& system);
    void addFields(const KindOfSystem& kind);
    void showAlphaRows(std::vector<std::string> variables);
    void showParameters();
    SystemDefinition draft() const;
    void applyDraft(const QString& newParameter = {});
    void report(const std::optional<Problem>& problem);
    FormulaField* newField(const QString& key, const QString& tooltip);

    Workspace& workspace_;
    QFormLayout* formulas_;
    QFormLayout* parameters_;
    std::map<std::string, FormulaField*> fields_; ///< By key, for every kind.
    std::vector<FormulaField*> alpha_;
    std::vector<std::string> alphaVariables_; ///< One for each of those fields.
    AlphaDraft alphaDraft_;
    ProblemLabel* problem_;
    ProblemLabel* parameterProblem_;
    QToolButton* makeParameter_;
    QString unknownName_;

    std::optional<SystemDefinition> shown_; ///< The scene's formulas that the fields came from, without parameters.
    std::vector<std::string> parameterNames_;
    bool applying_ = false;
};

} // namespace parasol
