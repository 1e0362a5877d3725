#include "ui/files/scene_source.h"

#include "core/formula/text.h"
#include "core/scene/limits.h"

#include <QDir>
#include <QFile>
#include <QImageReader>

namespace parasol {
namespace {

constexpr auto pngKey = "ParasolScene";
constexpr QByteArrayView pngSignature("\x89PNG\r\n\x1a\n");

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

/// The scene is Base64, since PNG's text does not keep every character.
QByteArray sceneInPng(QFile& file) {
    const QString text = QImageReader(&file, "png").text(pngKey);
    if (text.isEmpty())
        throw InputError({"", "this PNG holds no scene: only one that Parasol exported does, and an image editor may "
                              "have removed it"});
    return QByteArray::fromBase64(text.toLatin1());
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
        const QByteArray bytes = file.peek(pngSignature.size()) == pngSignature ? sceneInPng(file) : limitedBytes(file);
        return readScene({bytes.data(), static_cast<std::size_t>(bytes.size())});
    } catch (const InputError& error) {
        throw InputError({QDir::toNativeSeparators(source).toStdString(), error.what()});
    }
}

void embedScene(QImage& image, const Scene& scene) {
    image.setText(pngKey, QString::fromLatin1(QByteArray::fromStdString(writeScene(scene)).toBase64()));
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
            examples.push_back({line, QString::fromStdString(loadScene(examplePath(line)).scene.title), group});
    }
    return examples;
}

} // namespace parasol
