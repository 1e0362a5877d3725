#include "core/derivation/documents.h"

namespace parasol {

std::string plainText(const Derivation& derivation) {
    std::string text = derivation.heading + "\n";
    for (const DerivationStep& step : derivation.steps) {
        text += "\n" + step.title + ". " + step.sentence + "\n";
        for (const Equation& equation : step.equations)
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
        for (const Equation& equation : step.equations)
            text += "\\begin{formula}\n" + equation.left.latex + " = " + equation.right.latex + "\n\\end{formula}\n";
    }
    return text + "\\end{document}\n";
}

} // namespace parasol
