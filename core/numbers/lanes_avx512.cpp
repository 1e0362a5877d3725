#include "core/numbers/lanes_avx512.h"

#include "core/numbers/lane_loops.h"

#include <immintrin.h>
#include <sleef.h>

namespace parasol {
namespace {

struct Avx512 {
    using Register = __m512d;

    static Register load(const double* from) { return _mm512_load_pd(from); }
    static void store(double* to, Register value) { _mm512_store_pd(to, value); }
    static Register lessProduct(Register x, Register a, double b) { return _mm512_fnmadd_pd(a, _mm512_set1_pd(b), x); }
    static Register raise(Register base, Register exponent) { return Sleef_powd8_u10avx512f(base, exponent); }

    static Register negatedIfOdd(Register x, Register bits) {
        const __m512i sign = _mm512_maskz_slli_epi64(0xFF, _mm512_castpd_si512(bits), 63);
        return _mm512_castsi512_pd(_mm512_xor_si512(_mm512_castpd_si512(x), sign));
    }
    static Register root(Register x) { return _mm512_maskz_sqrt_pd(0xFF, x); }

    static LaneFunction functionNamed(const char* wanted) {
        if (std::strcmp(wanted, "sqrt") == 0)
            return &LaneLoops<Avx512>::apply<root>;
#define PARASOL_TRY(name, error)                                                                                       \
    if (std::strcmp(wanted, #name) == 0)                                                                               \
        return &LaneLoops<Avx512>::apply<Sleef_##name##d8_##error##avx512f>;
        PARASOL_SLEEF_FUNCTIONS(PARASOL_TRY)
        return nullptr;
    }
};

} // namespace

LaneKernels avx512Kernels() {
    return LaneLoops<Avx512>::kernels();
}

} // namespace parasol
