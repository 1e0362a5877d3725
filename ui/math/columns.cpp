#include "ui/math/columns.h"

#include "ui/math/scanner.h"

#include <algorithm>

namespace parasol::tex {
namespace {

constexpr int mostColumns = 64;

enum class Repeats { Allowed, Refused };

bool append(Columns& columns, QStringView typed, Repeats repeats) {
    Scanner in(typed);
    while (!in.peek().empty()) {
        const QChar kind = in.take().front();
        if (kind == u'|' || kind == u':') {
            columns.rules.push_back(columns.alignments.size());
        } else if (QStringView(u"lcr").contains(kind)) {
            columns.alignments += kind;
        } else if (QStringView(u"pmb").contains(kind) && in.group()) {
            columns.alignments += u'l';
        } else if (kind == u'*' && repeats == Repeats::Allowed) {
            const int count = std::min(in.argument().toInt(), mostColumns);
            const QStringView part = in.argument();
            for (int i = 0; i < count; ++i)
                if (!append(columns, part, Repeats::Refused))
                    return false;
        } else if (!QStringView(u"@!<>").contains(kind) || !in.group()) {
            return false;
        }
    }
    return columns.alignments.size() <= mostColumns && columns.rules.size() <= 2 * mostColumns;
}

} // namespace

std::optional<Columns> columnsOf(QStringView typed) {
    Columns columns;
    return append(columns, typed, Repeats::Allowed) && !columns.alignments.isEmpty() ? std::optional(columns)
                                                                                     : std::nullopt;
}

} // namespace parasol::tex
