#include "ui/export/stills.h"

#include "core/scene/png_scene.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace parasol {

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

QByteArray pdfOf(Figure& figure) {
    constexpr int resolution = 720;
    const FigureSettings& settings = figure.settings();
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&buffer);
        writer.setCreator("Parasol");
        writer.setResolution(resolution);
        writer.setPageSize(
            QPageSize(QSizeF(settings.pixels) / settings.dpi, QPageSize::Inch, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        // Qt rounds the page to whole points, and the figure must not stick out of it.
        figure.paint(writer, std::min(double(writer.width()) / settings.pixels.width(),
                                      double(writer.height()) / settings.pixels.height()));
    }
    // Without its date the file is the same on every run. Blanks keep the offsets that PDF relies on.
    QByteArray bytes = buffer.data();
    if (const qsizetype date = bytes.indexOf("/CreationDate ("); date >= 0)
        std::fill(bytes.begin() + date, bytes.begin() + bytes.indexOf(')', date) + 1, ' ');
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
