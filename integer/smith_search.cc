#include "lacuna/integer/smith_search.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/modular_smith.h"
#include "lacuna/integer/peeling.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {

absl::Status CheckInteger(const RationalMatrix& a) {
  absl::Status status;
  if (a.is_integer()) return status;
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    if (!status.ok() || value.get_den() == 1) return;
    status = absl::InvalidArgumentError(
        absl::StrCat("the entries must be integers, but row ", i + 1,
                     ", column ", j + 1, " (counting from 1) has a fraction"));
  });
  return status;
}

absl::StatusOr<Probable<CyclicOrders>> FindInvariantFactors(
    const RationalMatrix& a, Job& job) {
  constexpr size_t kMaxDirectSide = 12;
  LACUNA_ASSIGN_OR_RETURN(Peeled form,
                          Peel(a.internal_numerators(), {}, job.memory()));
  Probable<Torsion> torsion;
  if (std::min(form.core_rows.size(), form.core_columns.size()) <=
      kMaxDirectSide) {
    DiagonalizeCore(form);
  } else {
    const RationalMatrix core =
        MatrixOf(std::exchange(form.core, {}), form.core_columns.size());
    LACUNA_ASSIGN_OR_RETURN(torsion, ModularSmith(core, job));
  }
  for (const Peeled::Pivot& pivot : form.pivots)
    ++torsion.value.orders[abs(pivot.value)];
  return Probable<CyclicOrders>{
      InvariantOrders(torsion.value.orders,
                      form.pivots.size() + torsion.value.rank),
      torsion.error_bound};
}

}  // namespace lacuna::internal
