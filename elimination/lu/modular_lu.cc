#include "lacuna/elimination/lu/modular_lu.h"

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/row_residues.h"
#include "lacuna/elimination/lu/bit_solver.h"
#include "lacuna/elimination/lu/partial_lu.h"
#include "lacuna/elimination/lu/schur_complement.h"
#include "lacuna/field/dense/distributed_lu.h"
#include "lacuna/field/dense/zero_matrix.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/packed/word_field.h"

namespace lacuna::internal {
namespace {

template <typename Word, typename Lu = DenseLu<Word>>
class DenseSolver : public InnerSolver {
 public:
  DenseSolver(const PrimeField& field, Lu lu, size_t members = 1)
      : field_(field),
        lu_(std::make_shared<Lu>(std::move(lu))),
        members_(members) {}

  std::unique_ptr<InnerSolver> Fork() const override {
    return members_ > 1 ? nullptr : std::make_unique<DenseSolver>(*this);
  }

  const PrimeField& field() const override { return field_; }

  double nanoseconds() const override {
    const double words =
        static_cast<double>(lu_->size()) * lu_->size() / members_;
    return words * StreamNanoseconds(field_.is_narrow(), words * sizeof(Word));
  }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    if (b_.rows() != r.rows) b_ = x_ = Matrix<Word>(r.rows, r.cols);
    for (size_t i = 0; i < r.rows; ++i)
      std::copy_n(r.row(i), r.cols, b_.row(i));
    backwards_ = !backwards_;
    lu_->Solve(b_.view(), x_.view(), pool, backwards_);
    for (size_t i = 0; i < r.rows; ++i)
      std::copy_n(x_.row(i), r.cols, y.row(i));
  }

 private:
  const PrimeField field_;
  const std::shared_ptr<const Lu> lu_;
  const size_t members_;
  Matrix<Word> b_;
  Matrix<Word> x_;
  bool backwards_ = false;
};

template <typename Word, typename MakeMatrix>
Factorization Factor(const PrimeField& field, size_t size,
                     MakeMatrix make_matrix, Context& context,
                     SavedSetUp* saved) {
  if (saved != nullptr) {
    if (auto lu = DenseLu<Word>::Restore(field, size, *saved, context.pool))
      return std::make_unique<DenseSolver<Word>>(field, *std::move(lu));
  }
  auto factored = DenseLu<Word>::Factor(field, make_matrix(), context, saved);
  if (auto* lu = std::get_if<DenseLu<Word>>(&factored)) {
    return std::make_unique<DenseSolver<Word>>(field, std::move(*lu));
  }
  return std::get<ColumnDependency>(std::move(factored));
}

template <typename Word>
Matrix<Word> Residues(const PrimeField& field, const IntegerMatrix& a,
                      ThreadPool& pool, const IntegerArray* denominators) {
  Matrix<Word> result = ZeroMatrix<Word>(a.rows(), a.cols, pool);
  pool.ForRanges(a.rows(), a.entries() + a.value.limbs(),
                 [&](size_t i, size_t end) {
                   RowResidues residues(field, a, denominators);
                   for (; i < end; ++i) {
                     const uint64_t* value = residues.Row(i);
                     Word* row = result.row(i);
                     for (const uint32_t j : a.columns(i)) row[j] = *value++;
                   }
                 });
  return result;
}

template <typename Word>
Matrix<Word> ColumnResidues(const PrimeField& field, const IntegerMatrix& a,
                            const Indices& columns, ThreadPool& pool) {
  const Indices place = PlacesIn(a.cols, columns);
  Matrix<Word> result = ZeroMatrix<Word>(a.rows(), columns.size(), pool);
  pool.ForRanges(a.rows(), a.entries(), [&](size_t i, size_t end) {
    for (; i < end; ++i) {
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        if (place[j] != kNoIndex)
          result(i, place[j]) = a.value.Residue(entry, field);
      });
    }
  });
  return result;
}

template <typename Word>
Matrix<Word> CoreColumns(const PrimeField& field, const Reduction& reduction,
                         const Indices& columns, ThreadPool& pool) {
  auto result =
      ZeroMatrix<Word>(reduction.shape.core_size, columns.size(), pool);
  if (columns.empty()) return result;
  const WordField<Word> packed(field);
  SchurComplement(packed, reduction.rest, reduction.tearing)
      .DenseColumns(columns, AsPacked(result.view()), pool);
  return result;
}

// make_columns(Word, columns) gives those columns of the matrix.
template <typename MakeColumns>
std::unique_ptr<InnerSolver> FactorAsTeam(const PrimeField& field, size_t size,
                                          MakeColumns make_columns,
                                          Context& context) {
  const Team& team = context.team;
  const auto factor = [&]<typename Word>(Word) -> std::unique_ptr<InnerSolver> {
    auto lu = DistributedLu<Word>::Factor(
        field,
        make_columns(Word{},
                     ColumnLayout(size, team.size()).ColumnsOf(team.rank())),
        context);
    if (!lu) return nullptr;
    return std::make_unique<DenseSolver<Word, DistributedLu<Word>>>(
        field, *std::move(lu), team.size());
  };
  return field.is_narrow() ? factor(uint32_t{}) : factor(uint64_t{});
}

// The core's rows and columns fix the Schur complement, in whatever order the
// others were eliminated.
bool HaveOneCore(const Reduction& reduction, Team& team) {
  Indices own;
  for (size_t k = 0; k < reduction.tearing.core_size(); ++k) {
    own.push_back(reduction.rest_rows[reduction.tearing.core_rows[k]]);
    own.push_back(reduction.rest_columns[reduction.tearing.core_columns[k]]);
  }
  Indices first = own;
  first.resize(Agreed(team, own.size()));
  BroadcastItems(team, 0, first.data(), first.size());
  return HoldsForAll(team, own == first);
}

}  // namespace

Factorization FactorDense(const PrimeField& field, const IntegerMatrix& a,
                          Context& context, const IntegerArray* denominators,
                          SavedSetUp* saved) {
  // If the matrix is singular in bits, words then find the dependency.
  if (field.modulus() == 2 && denominators == nullptr) {
    if (auto solver = InvertCoreInBits(ResidueMatrix::Of(field, a),
                                       Tearing::Whole(a.rows()), context.pool))
      return solver;
  }
  const auto factor = [&]<typename Word>(Word) {
    return Factor<Word>(
        field, a.rows(),
        [&] { return Residues<Word>(field, a, context.pool, denominators); },
        context, saved);
  };
  return field.is_narrow() ? factor(uint32_t{}) : factor(uint64_t{});
}

Factorization FactorSparse(const PrimeField& field, const Reduction& reduction,
                           Context& context, SavedSetUp* saved) {
  if (auto core = field.modulus() == 2
                      ? InvertCoreInBits(reduction.rest, reduction.tearing,
                                         context.pool)
                      : nullptr)
    return SolverAroundCore(reduction, std::move(core));
  const auto factor = [&]<typename Word>(Word) {
    return Factor<Word>(
        field, reduction.shape.core_size,
        [&] {
          return CoreColumns<Word>(field, reduction,
                                   AllIndices(reduction.shape.core_size),
                                   context.pool);
        },
        context, saved);
  };
  Factorization core =
      field.is_narrow() ? factor(uint32_t{}) : factor(uint64_t{});
  if (const auto* dependency = std::get_if<ColumnDependency>(&core)) {
    return DependencyAroundCore(reduction, *dependency);
  }
  return SolverAroundCore(reduction, std::get<0>(std::move(core)));
}

std::unique_ptr<InnerSolver> FactorDenseAsTeam(const PrimeField& field,
                                               const IntegerMatrix& a,
                                               Context& context) {
  const auto make_columns = [&]<typename Word>(Word, const Indices& columns) {
    return ColumnResidues<Word>(field, a, columns, context.pool);
  };
  return FactorAsTeam(field, a.rows(), make_columns, context);
}

std::unique_ptr<InnerSolver> FactorSparseAsTeam(const PrimeField& field,
                                                const Reduction& reduction,
                                                Context& context) {
  if (!HaveOneCore(reduction, context.team)) return nullptr;
  const auto make_columns = [&]<typename Word>(Word, const Indices& columns) {
    return CoreColumns<Word>(field, reduction, columns, context.pool);
  };
  std::unique_ptr<InnerSolver> core =
      FactorAsTeam(field, reduction.shape.core_size, make_columns, context);
  return core != nullptr ? SolverAroundCore(reduction, std::move(core))
                         : nullptr;
}

}  // namespace lacuna::internal
