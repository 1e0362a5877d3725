#include "ui/document/lesson.h"

#include "core/scene/limits.h"
#include "ui/files/scene_source.h"

#include <QDir>
#include <QRegularExpression>
#include <QTextStream>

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

QStringList inNaturalOrder(QStringList names) {
    names.sort();
    std::ranges::stable_sort(names, {}, sortKey);
    return names;
}

bool Slide::isAtHand() const {
    return scene && (edited || !QFile::exists(path) || fileTime == QFileInfo(path).lastModified());
}

LoadedScene Slide::loaded() const {
    return isAtHand() ? LoadedScene{scene.value_or(Scene()), {}} : loadScene(path);
}

Lesson::Lesson(const QString& source) : folder(QDir(source).absolutePath()) {
    const QDir files(folder);
    QStringList names = inNaturalOrder(files.entryList({"*.json"}, QDir::Files));
    if (names.empty())
        throw InputError({QDir::toNativeSeparators(source).toStdString(),
                          "a lesson is a folder of .json scenes, and this one has none"});
    QStringList listed;
    if (QFile order(files.filePath(orderFile)); QFileInfo(order).isFile() && order.open(QIODevice::ReadOnly))
        for (QTextStream lines(order.read(limits::fileBytes)); !lines.atEnd();)
            if (const QString name = lines.readLine().trimmed(); names.removeOne(name))
                listed << name;
    for (const QString& name : listed + names)
        slides.push_back(std::make_shared<Slide>(Slide{files.filePath(name)}));
    savedSlides = slides;
}

bool Lesson::isInOwnFolder(const Slide& slide) const {
    const QFileInfo file(slide.path);
    return hasOwnFolder() && file.suffix().toLower() == u"json" && file.absolutePath() == folder;
}

} // namespace parasol
