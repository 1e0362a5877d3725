#include "ui/document/scene_saving.h"

#include "core/scene/encoding.h"
#include "core/scene/png_scene.h"
#include "ui/files/scene_source.h"
#include "ui/math/notes.h"

#include <QDir>

namespace parasol {
namespace {

/// In JSON, a slash outside a string can only begin a comment.
bool hasComments(const QString& path) {
    std::u32string text;
    try {
        text = decodeFile(readLimited(path).toStdString());
    } catch (const InputError&) {
        return false;
    }
    bool inString = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == U'/' && !inString)
            return true;
        if (text[i] == U'"')
            inString = !inString;
        else if (text[i] == U'\\')
            ++i;
    }
    return false;
}

} // namespace

std::optional<QString> saveScene(const Scene& scene, KnownFile& file, const Consent& consent) {
    const std::optional<std::string> text = readableSceneText(scene);
    if (!text)
        return "The scene is beyond the limit of 10 MB and could not be opened again; shorten its notes.";
    // A file that has changed gets a question of its own, which covers its comments too.
    if (!file.digest.isEmpty() && !file.hasChanged() && hasComments(file.path) && !consent(file.path, Loss::Comments))
        return leftAlone(file.path);
    return replaceFile(file, *text, consent);
}

std::optional<QString> copyFile(const QString& from, KnownFile& to, const Consent& consent) {
    QFile file(from);
    if (!file.open(QIODevice::ReadOnly))
        return QString("Cannot read %1: %2").arg(QDir::toNativeSeparators(from), file.errorString());
    return replaceFile(to, file.readAll().toStdString(), consent);
}

QStringList copyPictures(const Scene& scene, const QString& from, const QString& to, const Consent& consent) {
    const QDir source(from);
    const QDir target(to);
    QStringList errors;
    if (from.isEmpty() || source == target)
        return errors;
    for (const QString& name : tex::pictureFilesIn(QString::fromStdString(scene.notes))) {
        const QFileInfo file(QFileInfo(source, name).canonicalFilePath());
        // Notes show nothing from outside their folder, where a link might lead.
        if (!file.isFile() || !file.filePath().startsWith(source.canonicalPath() + u'/'))
            continue;
        target.mkpath(QFileInfo(name).path());
        KnownFile copy{target.filePath(name)};
        if (const std::optional<QString> error = copyFile(file.filePath(), copy, consent))
            errors << *error;
    }
    return errors;
}

} // namespace parasol
