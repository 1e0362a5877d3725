#include "ui/export/stills.h"

#include "core/scene/png_scene.h"

#include <QBuffer>
#include <QImageReader>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace parasol {
namespace {

/// Takes the place of the metadata that Qt 6.8 would write, which has the time and a random id in it.
constexpr auto timelessXmp = R"(<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmp:CreatorTool="Parasol"/>
</rdf:RDF>
</x:xmpmeta>
)";

/// Blanks keep the offsets that PDF relies on.
void blankEntry(QByteArray& pdf, qsizetype start, char closing) {
    if (start >= 0)
        std::fill(pdf.begin() + start, pdf.begin() + pdf.indexOf(closing, start) + 1, ' ');
}

} // namespace

QByteArray pngOf(Figure& figure, std::string_view sceneText) {
    const FigureSettings& settings = figure.settings();
    QImage image(settings.pixels,
                 settings.style.transparent ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(Qt::transparent);
    figure.paint(image);
    const int dotsPerMetre = qRound(settings.dpi / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);

    QBuffer buffer;
    if (!image.save(&buffer, "png"))
        throw std::bad_alloc();
    return QByteArray::fromStdString(pngWithSceneText({buffer.data().data(), std::size_t(buffer.size())}, sceneText));
}

QImage decodeOwnPng(const QByteArray& png) {
    QBuffer buffer;
    buffer.setData(png);
    QImageReader reader(&buffer, "png");
    // Qt limits what a reader may allocate, but not the room that it is given.
    QImage image(reader.size(), reader.imageFormat());
    return !image.isNull() && reader.read(&image) ? image : QImage();
}

QByteArray pdfOf(Figure& figure) {
    const QSize pixels = figure.settings().pixels;
    return pdfOf(QSizeF(pixels) / figure.settings().dpi, [&](QPdfWriter& writer) {
        // Qt rounds the page to whole points, and the figure must not stick out of it.
        figure.paint(writer,
                     std::min(double(writer.width()) / pixels.width(), double(writer.height()) / pixels.height()));
    });
}

QByteArray pdfOf(QSizeF inches, const std::function<void(QPdfWriter&)>& paint) {
    constexpr int resolution = 720;
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&buffer);
        writer.setCreator("Parasol");
        writer.setDocumentXmpMetadata(timelessXmp);
        writer.setResolution(resolution);
        writer.setPageSize(QPageSize(inches, QPageSize::Inch, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        paint(writer);
    }
    // Without its dates and its random id, which are all optional, the file is the same on every run.
    QByteArray bytes = buffer.data();
    for (const char* date : {"/CreationDate (", "/ModDate ("})
        blankEntry(bytes, bytes.indexOf(date), ')');
    blankEntry(bytes, bytes.indexOf("/ID [", bytes.lastIndexOf("trailer")), ']');
    return bytes;
}

QByteArray svgOf(Figure& figure) {
    const FigureSettings& settings = figure.settings();
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setTitle("Parasol figure");
    generator.setDescription("Drawn by Parasol");
    generator.setSize(settings.pixels);
    generator.setViewBox(QRect({}, settings.pixels));
    generator.setResolution(qRound(settings.dpi));
    figure.paint(generator);
    return buffer.data();
}

} // namespace parasol
