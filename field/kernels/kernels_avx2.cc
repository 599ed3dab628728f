#if defined(__x86_64__)

#include "lacuna/field/kernels/kernels_avx2_isa.h"
#include "lacuna/field/kernels/kernels_body.h"

namespace lacuna {
namespace {

struct Local;

}  // namespace

extern constinit const Kernels kAvx2Kernels = KernelTable<Avx2<Local>>();
extern constinit const Kernels kPairedAvx2Kernels =
    KernelTable<Avx2<Local>>(/*paired=*/true);

}  // namespace lacuna

#endif
