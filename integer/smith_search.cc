#include "lacuna/integer/smith_search.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/modular_smith.h"
#include "lacuna/solver/checks.h"

namespace lacuna::internal {

void CheckInteger(const RationalMatrix& a) {
  if (a.is_integer()) return;
  a.ForEachNonzero([](size_t i, size_t j, const mpq_class& value) {
    if (value.get_den() != 1)
      RefuseArgument("the entries must be integers, but row ", i + 1,
                     ", column ", j + 1, " (counting from 1) has a fraction");
  });
}

Probable<CyclicOrders> FindInvariantFactors(const RationalMatrix& a,
                                            Context& context) {
  constexpr size_t kMaxDirectSide = 12;
  Peeled form = Peel(Numerators(a), {}, context);
  Probable<Torsion> torsion;
  if (std::min(form.core_rows.size(), form.core_columns.size()) <=
      kMaxDirectSide) {
    DiagonalizeCore(form, context);
  } else {
    const RationalMatrix core =
        MatrixOf(std::exchange(form.core, {}), form.core_columns.size());
    Parts::Connected(core).ForEach(
        context.progress, [&](const Part&, const RationalMatrix& part) {
          const Probable<Torsion> own = ModularSmith(part, context);
          torsion.value.rank += own.value.rank;
          for (const auto& [order, times] : own.value.orders)
            torsion.value.orders[order] += times;
          torsion.error_bound = std::max(torsion.error_bound, own.error_bound);
          return true;
        });
  }
  for (const Peeled::Pivot& pivot : form.pivots)
    ++torsion.value.orders[abs(pivot.value)];
  return Probable<CyclicOrders>{
      InvariantOrders(torsion.value.orders,
                      form.pivots.size() + torsion.value.rank,
                      context.progress),
      torsion.error_bound};
}

}  // namespace lacuna::internal
