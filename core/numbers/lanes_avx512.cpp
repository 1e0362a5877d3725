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

    static auto function(Op op) {
        switch (op) {
        case Op::Sin: return &Sleef_sind8_u35avx512f;
        case Op::Cos: return &Sleef_cosd8_u35avx512f;
        case Op::Tan: return &Sleef_tand8_u35avx512f;
        case Op::Exp: return &Sleef_expd8_u10avx512f;
        case Op::Log: return &Sleef_logd8_u35avx512f;
        case Op::Sqrt: return &Sleef_sqrtd8_avx512f;
        case Op::Sinh: return &Sleef_sinhd8_u10avx512f;
        case Op::Cosh: return &Sleef_coshd8_u10avx512f;
        case Op::Tanh: return &Sleef_tanhd8_u10avx512f;
        case Op::Asin: return &Sleef_asind8_u35avx512f;
        case Op::Acos: return &Sleef_acosd8_u35avx512f;
        default: return &Sleef_atand8_u35avx512f;
        }
    }
};

} // namespace

LaneKernels avx512Kernels() {
    return LaneLoops<Avx512>::kernels();
}

} // namespace parasol
