#include "lacuna/io/text/symbolic_entries.h"

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

// Unlike any number that a file is likely to have.
constexpr int64_t kFirstStandIn = 0x5bd1'e995'0000'0000 >> 4;

}  // namespace

int64_t SymbolicEntries::StandIn(uint32_t expression) {
  return kFirstStandIn + expression;
}

absl::StatusOr<ExpressionMatrix> SymbolicEntries::Resolve(
    const RationalMatrix& numbers) && {
  const auto before = [](const auto& x, const auto& y) {
    return std::tie(x.row, x.column) < std::tie(y.row, y.column);
  };
  std::stable_sort(placed.begin(), placed.end(), before);
  std::vector<PlacedExpression> entries;
  entries.reserve(numbers.nonzeros());
  absl::Status status;
  auto next = placed.begin();
  mpq_class rest;
  // Takes the expressions at the next position, which had `rest` as a number.
  const auto take_position = [&] {
    const Placed first = *next;
    for (; next != placed.end() && !before(first, *next); ++next) {
      rest -= next->stand_in;
      absl::StatusOr<uint32_t> expression =
          std::abs(next->stand_in) - kFirstStandIn;
      if (next->stand_in < 0)
        expression = table.Add("-(" + table.text(*expression) + ")");
      status.Update(expression.status());
      entries.push_back({first.row, first.column, expression.value_or(0)});
    }
    if (rest != 0)
      entries.push_back({first.row, first.column, table.AddNumber(rest)});
    rest = 0;
  };
  numbers.ForEachNonzero([&](uint32_t i, uint32_t j, const mpq_class& value) {
    const Placed here = {i, j, 0};
    while (next != placed.end() && before(*next, here)) take_position();
    if (next == placed.end() || before(here, *next))
      return entries.push_back({i, j, table.AddNumber(value)});
    rest = value;
    take_position();
  });
  while (next != placed.end()) take_position();
  LACUNA_RETURN_IF_ERROR(status);
  return ExpressionMatrix::Assemble(numbers.rows(), numbers.cols(),
                                    std::move(table), std::move(entries));
}

}  // namespace lacuna::internal
