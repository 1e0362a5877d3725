#pragma once

// C++ has no virtual templates. So an interface that is generic in the number type is a class template, and a Generic
// holds one implementation of it for each number type.

#include "core/numbers/series.h"

#include <memory>
#include <tuple>

namespace parasol {

/// A copy is cheap, and shares the implementations.
template <template <class> class Interface, class... Numbers>
class Generic {
public:
    /// Makes an Implementation<T> from the arguments, for each number type T.
    template <template <class> class Implementation, class... Arguments>
    static Generic of(const Arguments&... arguments) {
        return Generic({std::make_shared<const Implementation<Numbers>>(arguments...)...});
    }

    template <class T>
    const Interface<T>& on() const {
        return *std::get<std::shared_ptr<const Interface<T>>>(each_);
    }

private:
    using Each = std::tuple<std::shared_ptr<const Interface<Numbers>>...>;
    explicit Generic(Each each) : each_(std::move(each)) {}

    Each each_;
};

/// The number types that steps are taken on: double computes, Series expands in t and h, and Term records either.
template <template <class> class Interface, class... More>
using OnSolverNumbers = Generic<Interface, double, Term, Series<double>, Series<Term>, More...>;

} // namespace parasol
