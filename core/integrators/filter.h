#pragma once

// The filtered variant: the Robert–Asselin–Williams filter of weather models. After a step from a and b to c, with
// d = (ν/2)(a − 2b + c), it adds s·d to b and (s − 1)·d to c. The share s = 1 gives Robert and Asselin's filter.

#include "core/integrators/variant.h"
#include "core/numbers/vectors.h"

namespace parasol {

template <class T>
void applyFilter(const Filter& filter, const Vector<T>& a, Vector<T>& b, Vector<T>& c) {
    for (std::size_t i = 0; i < a.size(); ++i) {
        const T change = filter.nu / 2 * ((a[i] - b[i]) + (c[i] - b[i]));
        b[i] = b[i] + filter.share * change;
        c[i] = c[i] + (filter.share - 1) * change;
    }
}

} // namespace parasol
