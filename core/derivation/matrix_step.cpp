#include "core/derivation/matrix_step.h"

#include "core/derivation/printing.h"
#include "core/derivation/shortening.h"
#include "core/derivation/vortex_forms.h"
#include <numeric>

namespace parasol::algebra {
namespace {

constexpr auto title = "The parasitic matrix";
constexpr auto sentence = "To leading order in h and y, the parasitic equation is linear: the derivative of y is P y.";

Typeset eigenvaluesOfTwo(const Expressions& p, const Symbols& symbols) {
    const ex mean = shortened(((p[0] + p[3]) / 2).expand(), symbols);
    const ex square = shortened((pow(p[0] - p[3], 2) / 4 + p[1] * p[2]).expand(), symbols);
    if (square.is_zero())
        return print(mean, symbols);
    Typeset root = Typeset{"sqrt(", "\\sqrt{", "√("} + print(square, symbols) + Typeset{")", "}", ")"};
    std::ranges::replace(root.latex, '\n', ' ');
    if (mean.is_zero())
        return Typeset{"+-", "\\pm", "±"} + root;
    return print(mean, symbols) + Typeset{" +- ", "\n\\pm", " ±&nbsp;"} + root;
}

} // namespace

DerivationStep matrixStep(const Expressions& entries, std::size_t size, const Symbols& symbols) {
    constexpr std::size_t widestMatrix = 160;
    DerivationStep step{"P", title, sentence, {}};
    std::vector<Typeset> texts;
    std::vector<std::size_t> widths(size);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const std::string place = std::to_string(i / size + 1) + "," + std::to_string(i % size + 1);
        Typeset name = typeset::name("P", Typeset::verbatim(place));
        name.plain = "P[" + place + "]";
        texts.push_back(print(shortened(entries[i].expand(), symbols), symbols));
        step.equations.push_back({name, texts.back()});
        widths[i % size] = std::max(widths[i % size], texts.back().plain.size() + 3);
    }
    // amsmath sets no more than ten columns.
    if (size <= 10 && std::accumulate(widths.begin(), widths.end(), std::size_t(0)) <= widestMatrix)
        step.asMatrix = {typeset::name("P"), typeset::matrix(texts, size)};
    if (size == 2)
        step.eigenvalues = {typeset::name("lambda"), eigenvaluesOfTwo(entries, symbols)};
    return step;
}

DerivationStep matrixStepOfVortices(const Method& method) {
    return {"P",
            title,
            std::string(sentence) + " Here y holds a complex number for each vortex.",
            {{typeset::name("y", Typeset::verbatim("j"), 1), vortexForms(method).parasite.text}}};
}

} // namespace parasol::algebra
