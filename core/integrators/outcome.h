#pragma once

// How a curve ends.

#include <string>

namespace parasol {

enum class Status {
    Running, ///< More is to come.
    Complete,
    Cancelled,
    Collision,
    NoConvergence,
    Singular, ///< A_skew has no inverse.
    OutOfDomain,
    Overflow,
    TooFast,           ///< The solution changes too fast to be followed.
    NotDifferentiable, ///< α and H have values, but a derivative that is needed does not exist.
    Discontinuous,     ///< H jumps.
    BeyondRange,       ///< A value exists, but is too large for a double.
    LostDigits,        ///< Large terms of a formula cancel, and rounding is most of what is left.
};

/// How a curve ended, and when.
struct Outcome {
    Status status = Status::Running;
    double time = 0;

    bool failed() const {
        return status != Status::Running && status != Status::Complete && status != Status::Cancelled;
    }
};

/// The cause in plain words, such as "two vortices collide".
std::string causeText(Status status);

} // namespace parasol
