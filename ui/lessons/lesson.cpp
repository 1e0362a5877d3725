#include "ui/lessons/lesson.h"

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

QStringList orderLinesIn(const QString& folder) {
    QStringList lines;
    if (QFile order(QDir(folder).filePath(Lesson::orderFile));
        QFileInfo(order).isFile() && order.open(QIODevice::ReadOnly))
        for (QTextStream text(order.read(limits::fileBytes)); !text.atEnd();)
            lines << text.readLine();
    return lines;
}

QStringList slidePathsIn(const QString& folder) {
    const QDir files(folder);
    QStringList names = files.entryList({"*.json"}, QDir::Files);
    names.sort();
    std::ranges::stable_sort(names, {}, sortKey);
    QStringList paths;
    for (const QString& line : orderLinesIn(folder))
        if (names.removeOne(line.trimmed()))
            paths << files.filePath(line.trimmed());
    for (const QString& name : names)
        paths << files.filePath(name);
    return paths;
}

LoadedScene Slide::loaded() const {
    return isAtHand() ? LoadedScene{scene.value_or(Scene()), {}} : loadScene(file.path);
}

Lesson::Lesson(const QString& source)
    : folder(QDir(source).absolutePath()), order(KnownFile::asItIs(QDir(folder).filePath(orderFile))) {
    for (const QString& path : slidePathsIn(folder))
        slides.push_back(std::make_shared<Slide>(Slide{KnownFile::asItIs(path)}));
    if (slides.empty())
        throw InputError({QDir::toNativeSeparators(source).toStdString(),
                          "a lesson is a folder of .json scenes, and this one has none"});
    savedSlides = slides;
}

QString Lesson::pictureFolderOf(const Slide& slide) const {
    return slide.pictureFolder.isEmpty() ? folder : slide.pictureFolder;
}

bool Lesson::isInOwnFolder(const Slide& slide) const {
    const QFileInfo file(slide.file.path);
    return hasOwnFolder() && file.suffix().toLower() == u"json" && file.absolutePath() == folder;
}

} // namespace parasol
