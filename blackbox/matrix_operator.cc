#include "lacuna/blackbox/matrix_operator.h"

#include <numeric>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/blackbox/stored/row_program.h"
#include "lacuna/blackbox/stored/row_residues.h"

namespace lacuna {
namespace {

using internal::RowList;

RowList Transpose(const RowList& list, size_t cols) {
  RowList result{.start = std::vector<uint32_t>(cols + 2),
                 .target = std::vector<uint32_t>(cols),
                 .source = list.source,
                 .value = list.value};
  std::iota(result.target.begin(), result.target.end(), 0);
  for (const uint32_t j : list.source) ++result.start[j + 2];
  std::partial_sum(result.start.begin(), result.start.end(),
                   result.start.begin());
  for (size_t i = 0; i < list.rows(); ++i) {
    for (size_t k = list.start[i]; k < list.start[i + 1]; ++k) {
      const uint32_t place = result.start[list.source[k] + 1]++;
      result.source[place] = i;
      result.value[place] = list.value[k];
    }
  }
  result.start.pop_back();
  return result;
}

}  // namespace

struct MatrixOperator::Programs {
  internal::RowProgram<uint64_t> direct;
  internal::RowProgram<uint64_t> transposed;
  bool symmetric;
};

MatrixOperator::MatrixOperator(const PrimeField& field,
                               std::shared_ptr<const Programs> programs)
    : field_(field), programs_(std::move(programs)) {}

absl::StatusOr<MatrixOperator> MatrixOperator::Create(const PrimeField& field,
                                                      const RationalMatrix& a) {
  if (a.nonzeros() > UINT32_MAX) {
    return absl::InvalidArgumentError("an operator holds under 2^32 nonzeros");
  }
  const internal::IntegerMatrix& numerators = internal::Numerators(a);
  internal::RowResidues residues(
      field, numerators, a.is_integer() ? nullptr : &internal::Denominators(a));
  RowList list;
  for (size_t i = 0; i < a.rows(); ++i) {
    const uint64_t* value = residues.Row(i);
    if (value == nullptr) {
      return internal::DenominatorVanishes(field.modulus());
    }
    for (const uint32_t j : numerators.columns(i)) {
      if (*value != 0) list.AddTerm(j, *value);
      ++value;
    }
    list.EndRow(i);
  }
  const RowList transposed = Transpose(list, a.cols());
  const bool symmetric = list.start == transposed.start &&
                         list.source == transposed.source &&
                         list.value == transposed.value;
  return MatrixOperator(
      field, std::make_shared<Programs>(
                 Programs{{field, list, a.rows(), /*chained=*/false},
                          {field, transposed, a.cols(), /*chained=*/false},
                          symmetric}));
}

bool MatrixOperator::is_symmetric() const { return programs_->symmetric; }
size_t MatrixOperator::rows() const { return programs_->direct.rows(); }
size_t MatrixOperator::cols() const { return programs_->transposed.rows(); }

void MatrixOperator::Apply(absl::Span<const Element> x,
                           absl::Span<Element> y) const {
  programs_->direct.Run(x.data(), y.data());
}

void MatrixOperator::Apply(absl::Span<const Element> x, absl::Span<Element> y,
                           ThreadPool& pool) const {
  const auto& program = programs_->direct;
  const int parts = pool.ThreadsFor(program.nanoseconds() / 4);
  pool.Run(parts, [&](int part) {
    program.Run(program.RowAtShare(part, parts),
                program.RowAtShare(part + 1, parts), x.data(), y.data());
  });
}

void MatrixOperator::ApplyLanes(bool transposed, const uint32_t* x,
                                uint32_t* y) const {
  (transposed ? programs_->transposed : programs_->direct).RunNarrowLanes(x, y);
}

void MatrixOperator::ApplyTranspose(absl::Span<const Element> x,
                                    absl::Span<Element> y) const {
  programs_->transposed.Run(x.data(), y.data());
}

}  // namespace lacuna
