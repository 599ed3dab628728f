#include "lacuna/field/float_product.h"

#include <blis.h>

#if defined(BLIS_CONFIG_SKX) && defined(BLIS_CONFIG_HASWELL)
#define LACUNA_CHOOSES_BLIS_KERNELS
extern "C" cntx_t* bli_gks_lookup_nat_cntx(arch_t id);
#endif

namespace lacuna {
namespace {

// BLIS 0.9 picks kernels by CPU model, and gives a model newer than itself the
// generic ones, 7 times slower. So they are picked here, by instruction set.
cntx_t* ContextFor([[maybe_unused]] InstructionSet instruction_set) {
#if defined(LACUNA_CHOOSES_BLIS_KERNELS)
  bli_init();
  if (instruction_set == InstructionSet::kAvx512) {
    return bli_gks_lookup_nat_cntx(BLIS_ARCH_SKX);
  }
  if (instruction_set == InstructionSet::kAvx2) {
    return bli_gks_lookup_nat_cntx(BLIS_ARCH_HASWELL);
  }
#endif
  return nullptr;
}

}  // namespace

void MultiplyFloats(MatrixView<const double> a, MatrixView<const double> b,
                    Update update, MatrixView<double> c,
                    const Kernels& kernels) {
  if (c.rows == 0 || c.cols == 0) return;
  if (a.cols == 0) {
    for (size_t i = 0; i < c.rows && update == Update::kAssign; ++i) {
      std::fill_n(c.row(i), c.cols, 0.0);
    }
    return;
  }
  double alpha = update == Update::kSubtract ? -1 : 1;
  double beta = update == Update::kAssign ? 0 : 1;
  rntm_t one_thread = BLIS_RNTM_INITIALIZER;
  bli_rntm_set_num_threads(1, &one_thread);
  bli_dgemm_ex(BLIS_NO_TRANSPOSE, BLIS_NO_TRANSPOSE, c.rows, c.cols, a.cols,
               &alpha, const_cast<double*>(a.data), a.stride, 1,
               const_cast<double*>(b.data), b.stride, 1, &beta, c.data,
               c.stride, 1, ContextFor(kernels.instruction_set), &one_thread);
}

}  // namespace lacuna
