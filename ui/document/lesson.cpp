#include "ui/document/lesson.h"

#include <QDir>
#include <QRegularExpression>

namespace parasol {
namespace {

/// Pads each number, so that 2 comes before 10 in every locale.
QString sortKey(const QString& path) {
    static const QRegularExpression runs(R"(\d+|\D+)");
    QString key;
    for (const QRegularExpressionMatch& run : runs.globalMatch(path))
        key += run.captured().front().isDigit() ? run.captured().rightJustified(12, u'0') : run.captured().toLower();
    return key;
}

} // namespace

Lesson::Lesson(const QString& folder) {
    for (const QFileInfo& file : QDir(folder).entryInfoList({"*.json"}, QDir::Files, QDir::Name))
        paths_ << file.absoluteFilePath();
    if (paths_.empty())
        throw InputError({QDir::toNativeSeparators(folder).toStdString(),
                          "a lesson is a folder of .json scenes, and this one has none"});
    std::ranges::stable_sort(paths_, {}, sortKey);
}

} // namespace parasol
