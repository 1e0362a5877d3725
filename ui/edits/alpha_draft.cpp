#include "ui/edits/alpha_draft.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <optional>

namespace parasol {
namespace {

using Names = std::vector<std::string>;

struct Pair {
    std::size_t position;
    std::size_t momentum;
};

/// The names that a position's momentum may have, the most telling first.
std::array<std::string, 10> momentumNames(const std::string& position) {
    // What follows the first letter, as in q1, x_2 or qa, unless that is just the rest of a word.
    const bool indexed =
        position.starts_with('q') || position.starts_with('Q') || position.find_first_of("_0123456789") == 1;
    const std::string index = indexed ? position.substr(1) : position;
    const bool capital = position.starts_with('Q');
    return {"p" + position,
            "p_" + position,
            "P" + position,
            "P_" + position,
            (capital ? "P" : "p") + index,
            (capital ? "p" : "P") + index,
            "v" + position,
            "v_" + position,
            "v" + index,
            "p"};
}

std::vector<Pair> pairsOf(const Names& variables) {
    std::vector<Pair> pairs;
    std::vector<bool> paired(variables.size());
    const auto join = [&](std::size_t position, std::size_t momentum) {
        pairs.push_back({position, momentum});
        paired[position] = paired[momentum] = true;
    };
    for (std::size_t choice = 0; choice < momentumNames({}).size(); ++choice)
        for (std::size_t i = 0; i < variables.size(); ++i) {
            const auto named =
                std::size_t(std::ranges::find(variables, momentumNames(variables[i]).at(choice)) - variables.begin());
            if (named < variables.size() && named != i && !paired[i] && !paired[named])
                join(i, named);
        }
    std::optional<std::size_t> waiting;
    for (std::size_t i = 0; i < variables.size(); ++i) {
        if (paired[i])
            continue;
        if (waiting)
            join(*std::exchange(waiting, std::nullopt), i);
        else
            waiting = i;
    }
    return pairs;
}

bool mentionsAny(const std::string& formula, const Names& variables) {
    static const QRegularExpression name(R"([\p{L}_][\p{L}_0-9]*)");
    for (const QRegularExpressionMatch& match : name.globalMatch(QString::fromStdString(formula)))
        if (std::ranges::count(variables, match.captured().toStdString()) > 0)
            return true;
    return false;
}

} // namespace

std::size_t partnerOf(std::size_t variable, const Names& variables) {
    for (const auto [position, momentum] : pairsOf(variables))
        if (position == variable || momentum == variable)
            return position + momentum - variable;
    return variable;
}

Names canonicalAlpha(const Names& variables) {
    Names alpha(variables.size(), "0");
    for (const auto& [position, momentum] : pairsOf(variables)) {
        alpha[position] = variables[momentum] + "/2";
        alpha[momentum] = "-" + variables[position] + "/2";
    }
    return alpha;
}

AlphaDraft::AlphaDraft(const SystemDefinition& system) {
    const Names canonical = canonicalAlpha(system.variables);
    for (std::size_t row = 0; row < canonical.size(); ++row)
        if (system.alpha.at(row) != canonical[row])
            own_.push_back({system.variables[row], row, system.alpha[row], Origin::Scene});
}

void AlphaDraft::type(const Names& variables, std::size_t row, const std::string& formula) {
    if (const Own* replaced = assigned(variables).at(row))
        own_.erase(own_.begin() + (replaced - own_.data()));
    own_.insert(own_.begin(), {variables[row], row, formula, Origin::Keyboard});
}

std::vector<const AlphaDraft::Own*> AlphaDraft::assigned(const Names& variables) const {
    std::vector<const Own*> rows(variables.size());
    std::vector<const Own*> renamed(variables.size());
    for (const Own& own : own_) {
        const auto row = std::size_t(std::ranges::find(variables, own.variable) - variables.begin());
        if (row < rows.size() && !rows[row])
            rows[row] = &own;
        else if (row == rows.size() && own.row < rows.size() && !renamed[own.row])
            renamed[own.row] = &own;
    }
    // A formula stays in its row under a new name, unless it came with a scene of which no variable is left.
    const bool sceneRemains = std::ranges::any_of(own_, [&](const Own& own) {
        return own.origin == Origin::Scene &&
               (std::ranges::count(variables, own.variable) > 0 || mentionsAny(own.formula, variables));
    });
    for (std::size_t row = 0; row < rows.size(); ++row)
        if (!rows[row] && renamed[row] && (sceneRemains || renamed[row]->origin == Origin::Keyboard))
            rows[row] = renamed[row];
    return rows;
}

Names AlphaDraft::formulasFor(const Names& variables) const {
    Names alpha = canonicalAlpha(variables);
    const std::vector<const Own*> rows = assigned(variables);
    for (std::size_t row = 0; row < rows.size(); ++row)
        if (rows[row])
            alpha[row] = rows[row]->formula;
    return alpha;
}

} // namespace parasol
