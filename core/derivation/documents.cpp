#include "core/derivation/documents.h"

namespace parasol {
namespace {

std::vector<Equation> withEigenvalues(std::vector<Equation> equations, const DerivationStep& step) {
    if (step.eigenvalues)
        equations.push_back(*step.eigenvalues);
    return equations;
}

} // namespace

std::vector<Equation> equationsToSet(const DerivationStep& step) {
    return withEigenvalues(step.asMatrix ? std::vector{*step.asMatrix} : step.equations, step);
}

std::string plainText(const Derivation& derivation) {
    std::string text = derivation.heading + "\n";
    for (const DerivationStep& step : derivation.steps) {
        text += "\n" + step.title + ". " + step.sentence + "\n";
        for (const Equation& equation : withEigenvalues(step.equations, step))
            text += "    " + equation.left.plain + " = " + equation.right.plain + "\n";
    }
    return text;
}

std::string latexDocument(const Derivation& derivation) {
    // The sentences are ASCII with nothing that LaTeX would take for a command.
    std::string text = R"(\documentclass{article}
\usepackage{amsmath}
\usepackage[margin=2cm]{geometry}
% A formula is set like a paragraph, so it breaks over lines and pages at its signs.
\newenvironment{formula}
  {\par\medskip\raggedright\leftskip=4em\parindent=-2em\lineskiplimit=5pt\lineskip=5pt\binoppenalty=0$\displaystyle}
  {$\par\medskip}
\begin{document}
\section*{)" + derivation.heading +
                       "}\n";
    for (const DerivationStep& step : derivation.steps) {
        text += "\n\\subsection*{" + step.title + "}\n" + step.sentence + "\n";
        for (const Equation& equation : equationsToSet(step))
            text += "\\begin{formula}\n" + equation.left.latex + " = " + equation.right.latex + "\n\\end{formula}\n";
    }
    return text + "\\end{document}\n";
}

} // namespace parasol
