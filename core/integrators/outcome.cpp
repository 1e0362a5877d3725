#include "core/integrators/outcome.h"

namespace parasol {

std::string causeText(Status status) {
    switch (status) {
    case Status::Running: return "it is still being computed";
    case Status::Complete: return "it is complete";
    case Status::Cancelled: return "it was cancelled";
    case Status::Collision: return "collision of two vortices";
    case Status::NoConvergence: return "no convergence: the implicit equation has no solution nearby";
    case Status::Singular: return "A_skew = Aᵀ − A is singular there, so the Lagrangian does not determine the motion";
    case Status::OutOfDomain: return "out of the domain: α, H or a derivative has no finite value there";
    case Status::Overflow: return "overflow: the solution blows up";
    case Status::TooFast: return "the solution changes too fast to follow, on a time scale far below h";
    case Status::NotDifferentiable:
        return "a derivative of α or H does not exist there: the formula has a kink or a cusp";
    case Status::Discontinuous:
        return "H jumps there, so its derivative, the force, does not exist; a steep tanh can stand for a step";
    case Status::BeyondRange:
        return "overflow: a value there is beyond 1e308, the largest number; try other units or a lower order";
    case Status::LostDigits:
        return "a formula of α or H loses its digits there, since large terms in it cancel; write it in a form "
               "without that difference, as with log1p or expm1";
    }
    return {};
}

} // namespace parasol
