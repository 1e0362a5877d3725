#include "ui/charts/legend_names.h"

#include <QRegularExpression>

namespace parasol {
namespace {

/// A form of text by which a saved scene may name an entry whose words vary.
struct TextForm {
    QString key; ///< With %1 for what the pattern captures, if that is part of the key.
    QRegularExpression pattern;

    QString keyFor(const QRegularExpressionMatch& match) const { return QString(key).replace("%1", match.captured(1)); }
};

const std::vector<TextForm>& textForms() {
    static const std::vector<TextForm> all{{"modified", QRegularExpression(R"(^modified, order \d+$)")},
                                           {"predicted", QRegularExpression(R"(^predicted from step \d+$)")},
                                           {"pinned", QRegularExpression("^pinned: ")},
                                           {"orbit", QRegularExpression(R"(^orbit \d+$)")},
                                           {"order %1", QRegularExpression(R"(^order (\d+): slope )")},
                                           {"local rate > 0", QRegularExpression(R"(^rate > 0, orbit \d+$)")},
                                           {"frame", QRegularExpression(R"(^\w+ frame$)")},
                                           {"shared", QRegularExpression(R"(^(?!pinned|P: )(?:.*, )?h = [^ ,]+$)")},
                                           {"shared", QRegularExpression(" rule$")},
                                           {"section", QRegularExpression(R"(^(?!h )(\S+) = \S+(?: mod 2π)?$)")}};
    return all;
}

QString keyMeantBy(const QString& name) {
    for (const TextForm& form : textForms())
        if (const QRegularExpressionMatch match = form.pattern.match(name); match.hasMatch())
            return form.keyFor(match);
    return name;
}

} // namespace

QString keyOf(const LegendEntry& entry) {
    return entry.key.isEmpty() ? entry.text : entry.key;
}

std::vector<LegendEntry> allEntriesOf(const Scenery& scenery) {
    std::vector<LegendEntry> all = scenery.legend;
    all.insert(all.end(), scenery.hiddenEntries.begin(), scenery.hiddenEntries.end());
    return all;
}

bool isNameOf(const QString& name, const LegendEntry& entry) {
    // The entry's own text must have the form too: "h = 0.1" may also be the title of one method among several.
    const auto bothHave = [&](const TextForm& form) {
        const QRegularExpressionMatch named = form.pattern.match(name);
        const QRegularExpressionMatch own = form.pattern.match(entry.text);
        return named.hasMatch() && own.hasMatch() && form.keyFor(own) == entry.key &&
               named.captured(1) == own.captured(1);
    };
    return name == entry.text || name == keyOf(entry) || std::ranges::any_of(textForms(), bothHave);
}

std::optional<QString> chosenWords(const Additions& additions, const LegendEntry& entry) {
    const std::map<QString, QString>& chosen = additions.legendEntries;
    for (const QString& name : {entry.text, keyOf(entry)})
        if (const auto found = chosen.find(name); found != chosen.end())
            return found->second;
    for (const auto& [name, words] : chosen)
        if (isNameOf(name, entry))
            return words;
    return std::nullopt;
}

void reword(Additions& additions, const LegendEntry& entry, const QString& words) {
    std::erase_if(additions.legendEntries, [&](const auto& chosen) { return isNameOf(chosen.first, entry); });
    if (words != entry.text)
        additions.legendEntries[keyOf(entry)] = words;
}

void forgetSynonyms(Additions& additions, const QString& key) {
    std::erase_if(additions.legendEntries, [&](const auto& chosen) { return keyMeantBy(chosen.first) == key; });
}

} // namespace parasol
