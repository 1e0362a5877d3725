#pragma once

#include "core/numbers/tape.h"

/// Point vortices on any number type, in the variables x1, y1, x2, …. Compiled for double, Term and their series.
namespace parasol::vortices {

/// α = (−Γy, Γx).
template <class T>
Vector<T> alpha(const Vector<T>& strengths, const Vector<T>& positions);

/// H = (1/π) Σ ΓⱼΓₖ log |zⱼ − zₖ| over the pairs.
template <class T>
T hamiltonian(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop);

template <class T>
Vector<T> gradient(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop);

} // namespace parasol::vortices
