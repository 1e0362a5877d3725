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

    static auto function(Op op) {
        switch (op) {
        case Op::Sin: return &Sleef_sind4_u35avx2;
        case Op::Cos: return &Sleef_cosd4_u35avx2;
        case Op::Tan: return &Sleef_tand4_u35avx2;
        case Op::Exp: return &Sleef_expd4_u10avx2;
        case Op::Log: return &Sleef_logd4_u35avx2;
        case Op::Sqrt: return &Sleef_sqrtd4_avx2;
        case Op::Sinh: return &Sleef_sinhd4_u10avx2;
        case Op::Cosh: return &Sleef_coshd4_u10avx2;
        case Op::Tanh: return &Sleef_tanhd4_u10avx2;
        case Op::Asin: return &Sleef_asind4_u35avx2;
        case Op::Acos: return &Sleef_acosd4_u35avx2;
        default: return &Sleef_atand4_u35avx2;
        }
    }
};

} // namespace

LaneKernels avx2Kernels() {
    return LaneLoops<Avx2>::kernels();
}

} // namespace parasol
