// A changed byte in a PNG nearly always ends at a checksum or in the decompressor. So most mutations here change
// what lies under one of the layers (chunk, compression, Base64), and then wrap it up correctly again.

#include "core/formula/input_error.h"
#include "core/scene/png_scene.h"

#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t capacity);

namespace {

using namespace std::string_literals;

constexpr std::size_t signatureBytes = 8;
constexpr std::size_t wordBytes = 4;

struct Chunk {
    std::string type;
    std::string data;
};

std::uint8_t* bytesOf(std::string& text) {
    return reinterpret_cast<std::uint8_t*>(text.data());
}

std::string mutated(std::string text) {
    const std::size_t size = text.size();
    text.resize(size + 256);
    text.resize(LLVMFuzzerMutate(bytesOf(text), size, text.size()));
    return text;
}

std::vector<Chunk> chunksOf(std::string_view png) {
    std::vector<Chunk> chunks;
    for (std::size_t at = signatureBytes; at + 2 * wordBytes <= png.size();) {
        std::size_t length = 0;
        for (const char byte : png.substr(at, wordBytes))
            length = length << 8U | static_cast<unsigned char>(byte);
        chunks.push_back(
            {std::string(png.substr(at + wordBytes, wordBytes)), std::string(png.substr(at + 2 * wordBytes, length))});
        at += length + 3 * wordBytes;
    }
    return chunks;
}

std::string pngOf(const std::vector<Chunk>& chunks) {
    const auto word = [](std::size_t value) {
        return std::string{char(value >> 24U), char(value >> 16U), char(value >> 8U), char(value)};
    };
    std::string png = "\x89PNG\r\n\x1a\n";
    for (const Chunk& chunk : chunks) {
        std::string body = chunk.type + chunk.data;
        png.append(word(chunk.data.size())).append(body).append(word(crc32_z(0, bytesOf(body), body.size())));
    }
    return png;
}

std::string deflated(std::string text) {
    uLongf size = compressBound(text.size());
    std::string packed(size, '\0');
    compress(bytesOf(packed), &size, bytesOf(text), text.size());
    return packed.substr(0, size);
}

/// As much as can be inflated.
std::string inflated(std::string packed) {
    std::string text(1U << 16U, '\0');
    uLongf size = text.size();
    uncompress(bytesOf(text), &size, bytesOf(packed), packed.size());
    return text.substr(0, size);
}

/// Changes the text in a zTXt chunk, and stores it as any of PNG's kinds of text.
void mutateUnderCompression(Chunk& chunk, std::minstd_rand& random) {
    const std::string keyword = chunk.data.substr(0, chunk.data.find('\0')) + '\0';
    std::string text = inflated(chunk.data.substr(std::min(keyword.size() + 1, chunk.data.size())));
    if (random() % 2 == 0)
        text = mutated(text);
    switch (random() % 4) {
    case 0: chunk = {"tEXt", keyword + text}; break;
    case 1: chunk = {"iTXt", keyword + "\0\0en\0\0"s + text}; break;
    case 2: chunk = {"iTXt", keyword + "\1\0\0\0"s + deflated(text)}; break;
    default: chunk = {"zTXt", keyword + '\0' + deflated(text)};
    }
}

std::string withMutatedChunk(std::vector<Chunk> chunks, std::minstd_rand& random) {
    const auto anyPlace = [&] { return chunks.begin() + std::ptrdiff_t(random() % chunks.size()); };
    const auto chunk = anyPlace();
    if (random() % 8 == 0)
        chunks.insert(anyPlace(), Chunk(*chunk));
    else if (random() % 8 == 0)
        chunks.erase(chunk);
    else if (chunk->type == "zTXt" && random() % 4 != 0)
        mutateUnderCompression(*chunk, random);
    else
        chunk->data = mutated(chunk->data);
    return pngOf(chunks);
}

std::string withMutatedScene(const std::string& png) {
    try {
        return parasol::pngWithSceneText(pngOf({{"IHDR", ""}, {"IEND", ""}}), mutated(parasol::sceneTextInPng(png)));
    } catch (const parasol::InputError&) {
        return mutated(png);
    }
}

} // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t capacity,
                                               unsigned seed) {
    std::minstd_rand random(seed);
    std::string png(reinterpret_cast<const char*>(data), size);
    const std::vector<Chunk> chunks = chunksOf(png);
    if (chunks.empty() || random() % 4 == 0)
        return LLVMFuzzerMutate(data, size, capacity);
    png = random() % 2 == 0 ? withMutatedScene(png) : withMutatedChunk(chunks, random);
    png.resize(std::min(png.size(), capacity));
    std::ranges::copy(png, data);
    return png.size();
}
