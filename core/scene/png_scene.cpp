#include "core/scene/png_scene.h"

#include "core/formula/text.h"
#include "core/scene/json_text.h"
#include "core/scene/limits.h"
#include "core/scene/scene_file.h"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <cstdint>
#include <memory>

namespace parasol {
namespace {

using namespace std::string_view_literals;

constexpr auto signature = "\x89PNG\r\n\x1a\n"sv;
constexpr auto keyword = "ParasolScene\0"sv;
constexpr auto base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"sv;

/// A chunk is its length, its type, its data and a checksum, and all but the data have this size.
constexpr std::size_t wordBytes = 4;
constexpr std::size_t longestBase64 = (limits::fileBytes + 2) / 3 * 4;

[[noreturn]] void refuseAsDamaged() {
    throw InputError({"", "this PNG is damaged or cut short, so its scene cannot be read; export it again"});
}

[[noreturn]] void refuseAsTooLarge() {
    throw InputError({"", "the scene in this PNG is too large; the limit is " +
                              text::grouped(limits::fileBytes / 1'000'000) + " MB"});
}

std::string_view take(std::string_view& bytes, std::size_t count) {
    if (count > bytes.size())
        refuseAsDamaged();
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return taken;
}

std::uint32_t takeWord(std::string_view& bytes) {
    std::uint32_t word = 0;
    for (const char byte : take(bytes, wordBytes))
        word = word << 8U | static_cast<unsigned char>(byte);
    return word;
}

std::string bytesOfWord(std::size_t word) {
    return {char(word >> 24U), char(word >> 16U), char(word >> 8U), char(word)};
}

const Bytef* forZlib(std::string_view bytes) {
    return reinterpret_cast<const Bytef*>(bytes.data());
}

struct Chunk {
    std::string_view type;
    std::string_view data;
    std::uint32_t checksum = 0;

    uLong trueChecksum() const { return crc32_z(crc32_z(0, forZlib(type), type.size()), forZlib(data), data.size()); }
    std::string bytes() const {
        return bytesOfWord(data.size()).append(type).append(data) + bytesOfWord(trueChecksum());
    }
};

Chunk takeChunk(std::string_view& bytes) {
    const std::size_t length = takeWord(bytes);
    return {take(bytes, wordBytes), take(bytes, length), takeWord(bytes)};
}

std::string deflated(std::string_view text) {
    uLongf size = compressBound(text.size());
    std::string packed(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, forZlib(text), text.size()) != Z_OK)
        throw std::bad_alloc();
    packed.resize(size);
    return packed;
}

void appendWithinLimit(std::string& base64, std::string_view more) {
    if (more.size() > longestBase64 - base64.size())
        refuseAsTooLarge();
    base64 += more;
}

void appendInflated(std::string& base64, std::string_view packed) {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
    stream.next_in = forZlib(packed);
    stream.avail_in = static_cast<uInt>(packed.size());
    std::array<char, 4096> buffer{};
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = buffer.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            refuseAsDamaged();
        appendWithinLimit(base64, {buffer.data(), buffer.size() - stream.avail_out});
    }
}

/// Parasol writes zTXt. An image editor that keeps the text may store it as either of the other two kinds.
void appendSceneText(std::string& base64, const Chunk& chunk) {
    if ((chunk.type != "zTXt" && chunk.type != "tEXt" && chunk.type != "iTXt") || !chunk.data.starts_with(keyword))
        return;
    std::string_view text = chunk.data.substr(keyword.size());
    bool compressed = chunk.type == "zTXt";
    if (compressed) {
        take(text, 1); // The method, of which there is one.
    } else if (chunk.type == "iTXt") {
        compressed = take(text, 2).front() != 0;
        // The language and the translated keyword each end in a zero.
        for (int zeros = 0; zeros < 2;)
            zeros += take(text, 1).front() == 0 ? 1 : 0;
    }
    // Compressed text has a checksum of its own.
    if (compressed)
        appendInflated(base64, text);
    else if (chunk.checksum == chunk.trueChecksum())
        appendWithinLimit(base64, text);
    else
        refuseAsDamaged();
}

std::string toBase64(std::string_view bytes) {
    std::string digits;
    std::uint32_t bits = 0;
    unsigned held = 0;
    for (const char byte : bytes) {
        bits = bits << 8U | static_cast<unsigned char>(byte);
        for (held += 8; held >= 6; held -= 6)
            digits += base64Digits[bits >> (held - 6) & 63U];
    }
    if (held > 0)
        digits += base64Digits[bits << (6 - held) & 63U];
    digits.resize((digits.size() + 3) / 4 * 4, '=');
    return digits;
}

std::string fromBase64(std::string_view digits) {
    std::string bytes;
    std::uint32_t bits = 0;
    unsigned held = 0;
    for (const char digit : digits.substr(0, digits.find_last_not_of('=') + 1)) {
        const std::size_t value = base64Digits.find(digit);
        if (value == std::string_view::npos)
            refuseAsDamaged();
        bits = bits << 6U | static_cast<std::uint32_t>(value);
        for (held += 6; held >= 8; held -= 8)
            bytes += static_cast<char>(bits >> (held - 8));
    }
    return bytes;
}

} // namespace

bool isPng(std::string_view bytes) {
    return bytes.starts_with(signature);
}

std::string sceneTextInPng(std::string_view png) {
    if (!isPng(png))
        throw InputError({"", "this is not a PNG"});
    png.remove_prefix(signature.size());
    std::string base64;
    // Once the scene is there, the pixels after it may as well be missing.
    const auto atPixels = [&] { return png.size() >= 2 * wordBytes && png.substr(wordBytes, wordBytes) == "IDAT"; };
    while (base64.empty() || !atPixels()) {
        const Chunk chunk = takeChunk(png);
        if (chunk.type == "IEND")
            break;
        appendSceneText(base64, chunk);
    }
    if (base64.empty())
        throw InputError({"", "this PNG holds no scene: only one that Parasol exported does, and an image editor may "
                              "have removed it"});
    std::string sceneText = fromBase64(base64);
    if (sceneText.size() > limits::fileBytes)
        refuseAsTooLarge();
    return sceneText;
}

std::string pngWithSceneText(std::string_view png, std::string_view sceneText) {
    // Common readers of pictures refuse a PNG with a longer text in one chunk.
    constexpr std::size_t longestPiece = 1'000'000;
    std::string result(take(png, signature.size()));
    result += takeChunk(png).bytes(); // The header must stay first.
    const std::string base64 = toBase64(sceneText);
    for (std::size_t from = 0; from < base64.size(); from += longestPiece) {
        const std::string data =
            std::string(keyword) + '\0' + deflated(std::string_view(base64).substr(from, longestPiece));
        result += Chunk{"zTXt", data}.bytes();
    }
    return result.append(png);
}

std::optional<std::string> readableSceneText(const Scene& scene) {
    if (std::string usual = writeScene(scene); usual.size() <= limits::fileBytes)
        return usual;
    // The JSON reader has the limit too, so the texts go round it.
    Scene wordless = scene;
    wordless.title = wordless.notes = {};
    const std::string rest = writeScene(wordless);
    if (rest.size() > limits::fileBytes)
        return std::nullopt;
    Json json = readJson(rest);
    const Json defaults = readJson(writeScene({}));
    for (const char* key : {"format", "order", "start"})
        if (json[key] == defaults[key])
            json.erase(key);
    for (const auto& [key, words] : {std::pair("title", &scene.title), std::pair("notes", &scene.notes)})
        if (!words->empty())
            json[key] = *words;
    std::string tight = jsonText(json, JsonLayout::OneLine);
    return tight.size() <= limits::fileBytes ? std::optional(std::move(tight)) : std::nullopt;
}

} // namespace parasol
