#pragma once

// The core's texts, as the window shows them.

#include <QStringList>

#include <string>
#include <vector>

namespace parasol {

QStringList listOf(const std::vector<std::string>& names);
QString sentenceOf(const std::string& message);
QString capitalised(const std::string& word);

} // namespace parasol
