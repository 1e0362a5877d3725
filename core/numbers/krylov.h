#pragma once

// Linear equations whose matrix is known only by its products with vectors.

#include "core/numbers/vectors.h"

#include <functional>

namespace parasol {

/// Solves M x = b by GMRES, until the residual is this share of b or the products are used up. That takes few where M
/// is near the identity in all but a few directions. The result is not finite if a product is not.
Vector<double> solveByProducts(const std::function<Vector<double>(const Vector<double>&)>& timesMatrix,
                               const Vector<double>& b, double tolerance, int mostProducts);

} // namespace parasol
