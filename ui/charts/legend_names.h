#pragma once

// The names by which a view rewords the entries of a legend. An entry's key is a name that stays the same whatever the
// scene. Its text is a name too, since that is what a reader sees and what older scenes hold.

#include "ui/view/additions.h"

namespace parasol {

QString keyOf(const LegendEntry& entry);

/// With those that the author has hidden.
std::vector<LegendEntry> allEntriesOf(const Scenery& scenery);

/// Whether the name is the entry's key, its text, or the text that it has at another order, h and so on.
bool isNameOf(const QString& name, const LegendEntry& entry);

/// Nothing if the author has left the entry as it is, and an empty text if it is hidden.
std::optional<QString> chosenWords(const Additions& additions, const LegendEntry& entry);

/// Replaces what was chosen under any name of the entry.
void reword(Additions& additions, const LegendEntry& entry, const QString& words);

/// Removes what was chosen under a text of the entry with this key, which would win over the key.
void forgetSynonyms(Additions& additions, const QString& key);

} // namespace parasol
