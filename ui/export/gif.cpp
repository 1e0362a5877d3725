#include "ui/export/gif.h"

#include <cgif.h>

namespace parasol {
namespace {

/// One palette for all frames, so that colours do not flicker and unchanged pixels can be left out.
class Palette {
public:
    /// Takes the colours of a full picture: always the one that those chosen so far serve worst.
    explicit Palette(const QImage& image) {
        struct Candidate {
            QRgb colour = 0;
            double pixels = 0;
            int distance = 1 << 20;
        };
        std::vector<Candidate> candidates(bins);
        for (int y = 0; y < image.height(); ++y)
            for (const QRgb pixel : rowOf(image, y)) {
                // The corner has the colour of the paper, which must stay exact.
                Candidate& candidate = candidates[binOf(pixel)];
                candidate.colour = candidate.pixels == 0 || pixel == image.pixel(0, 0) ? pixel : candidate.colour;
                ++candidate.pixels;
            }
        std::erase_if(candidates, [](const Candidate& candidate) { return candidate.pixels == 0; });
        // One index stays free for transparency.
        while (colours_.size() < std::min<std::size_t>(255, candidates.size())) {
            const auto need = [](const Candidate& candidate) {
                return std::sqrt(candidate.pixels) * candidate.distance;
            };
            colours_.push_back(std::ranges::max(candidates, {}, need).colour);
            for (Candidate& candidate : candidates)
                candidate.distance = std::min(candidate.distance, distance(candidate.colour, colours_.back()));
        }
    }

    std::vector<std::uint8_t> bytes() const {
        std::vector<std::uint8_t> bytes;
        for (const QRgb colour : colours_)
            for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour)})
                bytes.push_back(static_cast<std::uint8_t>(channel));
        return bytes;
    }

    void index(const QImage& image, std::vector<std::uint8_t>& indices) {
        indices.clear();
        for (int y = 0; y < image.height(); ++y)
            for (const QRgb pixel : rowOf(image, y)) {
                int& nearest = nearest_[binOf(pixel)];
                if (nearest < 0)
                    nearest =
                        int(std::ranges::min_element(colours_, {}, [&](QRgb own) { return distance(own, pixel); }) -
                            colours_.begin());
                indices.push_back(static_cast<std::uint8_t>(nearest));
            }
    }

private:
    static constexpr std::size_t bins = 1 << 18;

    static std::span<const QRgb> rowOf(const QImage& image, int y) {
        return {reinterpret_cast<const QRgb*>(image.constScanLine(y)), std::size_t(image.width())};
    }
    static std::size_t binOf(QRgb colour) {
        return qRed(colour) / 4 << 12 | qGreen(colour) / 4 << 6 | qBlue(colour) / 4;
    }
    static int distance(QRgb a, QRgb b) {
        const auto square = [](int x) { return x * x; };
        return square(qRed(a) - qRed(b)) + square(qGreen(a) - qGreen(b)) + square(qBlue(a) - qBlue(b));
    }

    std::vector<QRgb> colours_;
    std::vector<int> nearest_ = std::vector(bins, -1);
};

} // namespace

std::optional<QString> writeGif(Animation& animation, SafeFile& file) {
    Palette palette(animation.frame(animation.frames() - 1));
    std::vector<std::uint8_t> colours = palette.bytes();
    CGIF_Config config{};
    config.pGlobalPalette = colours.data();
    config.numGlobalPaletteEntries = static_cast<std::uint16_t>(colours.size() / 3);
    config.attrFlags = CGIF_ATTR_IS_ANIMATED;
    config.width = static_cast<std::uint16_t>(animation.size().width());
    config.height = static_cast<std::uint16_t>(animation.size().height());
    config.pContext = &file;
    config.pWriteFn = [](void* target, const std::uint8_t* data, std::size_t size) {
        return static_cast<SafeFile*>(target)->write({reinterpret_cast<const char*>(data), size}) ? 0 : -1;
    };
    CGIF* gif = cgif_newgif(&config);
    int result = gif ? CGIF_OK : CGIF_ERROR;
    std::vector<std::uint8_t> indices;
    for (int i = 0; result == CGIF_OK && i < animation.frames(); ++i) {
        palette.index(animation.frame(i), indices);
        CGIF_FrameConfig frame{};
        frame.pImageData = indices.data();
        frame.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
        // In hundredths of a second; the finished picture stays for a moment.
        frame.delay = i + 1 < animation.frames() ? 100 / Animation::framesPerSecond : 150;
        result = cgif_addframe(gif, &frame);
        animation.reportDone(i);
    }
    const bool encoded = gif && cgif_close(gif) == CGIF_OK && result == CGIF_OK;
    // After a failed write, the file has the better message.
    if (encoded || !file.write(""))
        return std::nullopt;
    return "The GIF could not be encoded, perhaps for lack of memory.";
}

} // namespace parasol
