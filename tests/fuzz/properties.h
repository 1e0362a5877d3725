#pragma once

#include "core/scene/limits.h"
#include "core/scene/png_scene.h"
#include "core/scene/point_table.h"
#include "core/scene/scene_file.h"
#include "core/scene/validation.h"

#include <algorithm>
#include <cmath>

/// What must hold of the readers for any bytes at all. The fuzzer and the seeded tests share these.
/// Each either refuses with an InputError, or gives a result that is sound.
namespace parasol::test {

inline bool formulaReaderHolds(std::string_view bytes) {
    const std::vector<std::string> names{"q", "p", "θ"};
    try {
        const Formula formula = parseFormula(bytes, names);
        formulaValue(formula, State{0.3, -1.2, 2});
        int index = 0;
        return std::ranges::all_of(
            formula.nodes, [&](const Formula::Node& node) { return std::max(node.left, node.right) < index++; });
    } catch (const InputError& error) {
        const Problem& problem = error.problem();
        return !problem.message.empty() &&
               (!problem.span || (problem.span->begin <= problem.span->end && problem.span->end <= bytes.size() + 1));
    }
}

inline bool sceneReaderHolds(std::string_view bytes) {
    Scene scene;
    try {
        scene = readScene(bytes).scene;
    } catch (const InputError& error) {
        return !error.problem().message.empty();
    }
    return !findProblem(scene) && readScene(writeScene(scene)).scene == scene;
}

inline bool pngReaderHolds(std::string_view bytes) {
    // Any bytes come back from a PNG that was given them as its scene.
    constexpr std::string_view chunksOnly("\x89PNG\r\n\x1a\n\0\0\0\0IHDR....\0\0\0\0IEND....", 32);
    if (!bytes.empty() && bytes.size() <= limits::fileBytes &&
        sceneTextInPng(pngWithSceneText(chunksOnly, bytes)) != bytes)
        return false;
    std::string sceneText;
    try {
        sceneText = sceneTextInPng(bytes);
    } catch (const InputError& error) {
        return !error.problem().message.empty();
    }
    return sceneText.size() <= limits::fileBytes && sceneReaderHolds(sceneText);
}

inline bool tableReaderHolds(std::string_view bytes) {
    const std::vector<std::string> columns{"x", "y", "strength"};
    try {
        return std::ranges::all_of(readPointTable(bytes, columns), [](const std::vector<double>& row) {
            return row.size() == 3 && std::ranges::all_of(row, [](double value) { return std::isfinite(value); });
        });
    } catch (const InputError& error) {
        return !error.problem().message.empty();
    }
}

} // namespace parasol::test
