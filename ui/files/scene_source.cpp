#include "ui/files/scene_source.h"

#include "core/formula/text.h"
#include "core/scene/encoding.h"
#include "core/scene/limits.h"
#include "core/scene/png_scene.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QJsonDocument>

namespace parasol {
namespace {

QString examplePath(const QString& name) {
    return ":/examples/" + name + ".json";
}

void open(QFile& file) {
    const bool opened =
        file.fileName() == u"-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly);
    if (!opened)
        throw InputError({"", "cannot be read: " + file.errorString().toStdString()});
}

QByteArray limitedBytes(QFile& file) {
    return file.read(limits::fileBytes + 1);
}

/// Reading and checking every whole scene would delay the start.
QString titleOfExample(const QString& name) {
    return QJsonDocument::fromJson(readLimited(examplePath(name)))[u"title"].toString();
}

/// A PNG may be far larger than its scene, and mapping it reads only the pages that are looked at.
std::string sceneTextIn(QFile& file) {
    constexpr qint64 signatureBytes = 8;
    if (!isPng(file.peek(signatureBytes).toStdString()))
        return limitedBytes(file).toStdString();
    if (const uchar* mapped = file.isSequential() ? nullptr : file.map(0, file.size()))
        return sceneTextInPng({reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(file.size())});
    // From a pipe. The scene comes before the pixels.
    return sceneTextInPng(file.read(2 * limits::fileBytes).toStdString());
}

} // namespace

QByteArray readLimited(const QString& path) {
    QFile file(path);
    open(file);
    return limitedBytes(file);
}

LoadedScene loadScene(const QString& source) {
    try {
        const bool named = source != u"-" && (!QFile::exists(source) || QFileInfo(source).isDir());
        const bool example = named && !source.contains(u'/') && QFile::exists(examplePath(source));
        if (named && !example && !QFile::exists(source)) {
            std::vector<std::string> names;
            for (const Example& known : builtInExamples())
                names.push_back(known.name.toStdString());
            throw InputError({"", "there is no such file or example; the nearest example is " +
                                      text::inQuotes(text::nearest(source.toStdString(), names))});
        }
        QFile file(example ? examplePath(source) : source);
        open(file);
        return readScene(sceneTextIn(file));
    } catch (const InputError& error) {
        throw InputError({QDir::toNativeSeparators(source).toStdString(), error.what()});
    }
}

bool holdsOwnScene(const QString& path) {
    try {
        const QByteArray bytes = readLimited(path);
        const QString text = QString::fromStdU32String(decodeFile(bytes.toStdString())).trimmed();
        const auto hasKey = [&](const char* key) { return text.contains(u'"' + QString(key) + u'"'); };
        if (!(text.startsWith(u'{') || text.startsWith(u'/')) || !hasKey("system") || !hasKey("duration"))
            return false;
        return std::ranges::none_of(builtInExamples(), [&](const Example& example) {
            const QString own = examplePath(example.name);
            return bytes == readLimited(own) || bytes.toStdString() == writeScene(loadScene(own).scene);
        });
    } catch (const InputError&) {
        return false;
    }
}

std::vector<Example> builtInExamples() {
    // The index lists the examples in order, and a line that starts with # names the group of those below it.
    std::vector<Example> examples;
    QString group;
    for (const QString& line :
         QString::fromUtf8(readLimited(":/examples/index.txt")).split(u'\n', Qt::SkipEmptyParts)) {
        if (line.startsWith(u'#'))
            group = line.mid(1).trimmed();
        else
            examples.push_back({line, titleOfExample(line), group});
    }
    return examples;
}

} // namespace parasol
