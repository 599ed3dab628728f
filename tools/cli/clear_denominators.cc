#include "lacuna/tools/cli/clear_denominators.h"

#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/scaling.h"

namespace lacuna::tools {

void ClearDenominators(RationalMatrix& a, RationalMatrix* b) {
  if (a.is_integer()) return;
  const internal::ScaledMatrix scaled(a, internal::ScaledMatrix::Lines::kRows);
  if (b != nullptr) {
    RationalMatrix::Builder builder(b->rows(), b->cols());
    b->ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
      builder.Add(i, j, mpq_class(value * scaled.row_scales()[i]));
    });
    *b = *std::move(builder).Build();
  }
  a = internal::AsRational(scaled.matrix());
}

}  // namespace lacuna::tools
