#include "lacuna/blackbox/stored/rearrange.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"

namespace lacuna::internal {

Indices AllIndices(size_t count) {
  Indices all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

Indices OtherIndices(size_t count, absl::Span<const uint32_t> taken) {
  const Indices place = PlacesIn(count, taken);
  Indices others;
  for (size_t i = 0; i < count; ++i) {
    if (place[i] == kNoIndex) others.push_back(i);
  }
  return others;
}

Indices Sorted(Indices indices) {
  std::sort(indices.begin(), indices.end());
  return indices;
}

Indices PlacesIn(size_t count, absl::Span<const uint32_t> list) {
  Indices place(count, kNoIndex);
  for (size_t k = 0; k < list.size(); ++k) place[list[k]] = k;
  return place;
}

Indices Picked(absl::Span<const uint32_t> names,
               absl::Span<const uint32_t> places) {
  Indices chosen(places.size());
  for (size_t k = 0; k < places.size(); ++k) chosen[k] = names[places[k]];
  return chosen;
}

int PermutationSign(absl::Span<const uint32_t> from,
                    absl::Span<const uint32_t> to) {
  Indices image(from.size());
  for (size_t k = 0; k < from.size(); ++k) image[from[k]] = to[k];
  int sign = 1;
  for (size_t i = 0; i < image.size(); ++i) {
    for (; image[i] != i; sign = -sign) std::swap(image[i], image[image[i]]);
  }
  return sign;
}

void CopyEntry(const RationalMatrix& a, size_t entry, size_t row, size_t column,
               RationalMatrix::Builder& builder) {
  const IntegerArray& above = Numerators(a).value;
  const IntegerArray& below = Denominators(a);
  if (above.word(entry) == 0) return;
  if (above.is_small(entry) && (a.is_integer() || below.is_small(entry))) {
    builder.Add(row, column, above.word(entry),
                a.is_integer() ? 1 : below.word(entry));
    return;
  }
  mpq_class value;
  mpz_set(value.get_num_mpz_t(), above[entry]);
  if (!a.is_integer()) mpz_set(value.get_den_mpz_t(), below[entry]);
  builder.AddReduced(row, column, value);
}

RationalMatrix Submatrix(const RationalMatrix& a,
                         absl::Span<const uint32_t> rows,
                         absl::Span<const uint32_t> columns) {
  const Indices place = PlacesIn(a.cols(), columns);
  RationalMatrix::Builder builder(rows.size(), columns.size());
  for (size_t k = 0; k < rows.size(); ++k) {
    Numerators(a).ForEachInRow(rows[k], [&](uint32_t j, size_t entry) {
      if (place[j] != kNoIndex) CopyEntry(a, entry, k, place[j], builder);
    });
  }
  return *std::move(builder).Build();
}

RationalMatrix Transposed(const RationalMatrix& a) {
  MatrixStorage storage{Numerators(a).Transposed(), {}};
  if (!a.is_integer())
    storage.denominators =
        Numerators(a).TransposedValues(storage.numerators, Denominators(a));
  return AdoptStorage(std::move(storage), a.nonzeros());
}

RationalMatrix AsRational(const IntegerMatrix& a) {
  RationalMatrix::Builder builder(a.rows(), a.cols);
  mpq_class value;
  for (size_t i = 0; i < a.rows(); ++i) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (a.value.is_small(entry))
        return builder.Add(i, j, a.value.word(entry));
      mpz_set(value.get_num_mpz_t(), a.value[entry]);
      builder.Add(i, j, value);
    });
  }
  return *std::move(builder).Build();
}

RationalMatrix TakeAsRational(IntegerMatrix a) {
  const size_t nonzeros = a.entries();
  return AdoptStorage({std::move(a), {}}, nonzeros);
}

}  // namespace lacuna::internal
