#include "core/numbers/lanes_avx2.h"

#include "core/numbers/lane_loops.h"

#include <immintrin.h>
#include <sleef.h>

namespace parasol {
namespace {

struct Avx2 {
    using Register = __m256d;

    static Register load(const double* from) { return _mm256_load_pd(from); }
    static void store(double* to, Register value) { _mm256_store_pd(to, value); }
    static Register lessProduct(Register x, Register a, double b) { return _mm256_fnmadd_pd(a, _mm256_set1_pd(b), x); }
    static Register raise(Register base, Register exponent) { return Sleef_powd4_u10avx2(base, exponent); }

    static Register negatedIfOdd(Register x, Register bits) {
        return _mm256_xor_pd(x, _mm256_castsi256_pd(_mm256_slli_epi64(_mm256_castpd_si256(bits), 63)));
    }
    static Register root(Register x) { return _mm256_sqrt_pd(x); }

    static LaneFunction functionNamed(const char* wanted) {
        if (std::strcmp(wanted, "sqrt") == 0)
            return &LaneLoops<Avx2>::apply<root>;
#define PARASOL_TRY(name, error)                                                                                       \
    if (std::strcmp(wanted, #name) == 0)                                                                               \
        return &LaneLoops<Avx2>::apply<Sleef_##name##d4_##error##avx2>;
        PARASOL_SLEEF_FUNCTIONS(PARASOL_TRY)
        return nullptr;
    }
};

} // namespace

LaneKernels avx2Kernels() {
    return LaneLoops<Avx2>::kernels();
}

} // namespace parasol
