#include "lacuna/integer/prime_part.h"

#include <numeric>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/integer/local_smith.h"
#include "lacuna/integer/residue_rings.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/set_up.h"

namespace lacuna::internal {
namespace {

constexpr size_t kBatch = 32;
// Below both of these, lifting is quick, and elimination is not tried.
constexpr size_t kMinSparseDeficit = 32, kMinSparseExponent = 16;

// The Schur complement of a minor that is regular mod p.
class PadicSchur {
 public:
  PadicSchur(const IntegerMatrix& a, const PrimeField& field,
             const Minor& minor, Context& context)
      : a_(a),
        field_(field),
        minor_(minor),
        context_(context),
        other_rows_(OtherIndices(a.rows(), minor.rows)),
        other_columns_(OtherIndices(a.cols, minor.columns)) {
    if (minor.rank() == 0) return;
    const IntegerMatrix regular = a.Submatrix(minor.rows, minor.columns);
    Outcome<Factorization> factored =
        FactorModuloPrime(field, regular, context);
    if (!factored)
      throw OverBudget("there is too little memory for elimination");
    solver_ = std::get<0>(*std::move(factored));
  }

  size_t rows() const { return other_rows_.size(); }
  size_t cols() const { return other_columns_.size(); }

  // The transpose of P S Q modulo p^exponent. P and Q are random, or the
  // identity on a side that `size` does not shorten.
  template <typename Ring>
  IntegerRows Compressed(const Ring& ring, size_t exponent, size_t size) {
    using Vector = std::vector<typename Ring::Element>;
    Vector values(a_.entries());
    for (size_t entry = 0; entry < values.size(); ++entry)
      values[entry] = ring.From(a_.value[entry]);
    const uint64_t left_seed = context_.random.Next();
    IntegerRows result(std::min(size, cols()));
    Stage stage(context_.progress, "lifting", 0.3);
    for (size_t first = 0; first < result.size(); first += kBatch) {
      stage.Report(first, result.size());
      const size_t width = std::min(kBatch, result.size() - first);
      std::vector<Vector> x(width, Vector(a_.cols)),
          images(width, Vector(a_.rows()));
      for (size_t c = 0; c < width; ++c) {
        for (size_t j = 0; j < cols(); ++j)
          x[c][other_columns_[j]] = size < cols()
                                        ? field_.RandomElement(context_.random)
                                        : j == first + c;
      }
      const auto multiply = [&](const Indices& rows) {
        context_.pool.ForEach(
            width, 3.0 * width * values.size(), [&](size_t c, int) {
              for (const uint32_t i : rows) {
                typename Ring::Sum sum = 0;
                a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
                  ring.AddProduct(sum, values[entry], x[c][j]);
                });
                images[c][i] = ring.Reduce(sum);
              }
            });
      };
      typename Ring::Element power = 1;
      for (size_t digit = 0; digit < exponent && solver_ != nullptr; ++digit) {
        if (digit > 0) power *= field_.modulus();
        multiply(minor_.rows);
        AddDigits<Ring>(power, images, x);
      }
      multiply(other_rows_);
      context_.pool.ForEach(
          width, 3.0 * width * rows() * std::min(size, rows()),
          [&](size_t c, int) {
            result[first + c] =
                Shortened(ring, images[c], size, Random(left_seed));
          });
    }
    return result;
  }

 private:
  // Makes the images on the minor's rows vanish modulo p * power.
  template <typename Ring, typename Element, typename Vector>
  void AddDigits(const Element& power, const std::vector<Vector>& images,
                 std::vector<Vector>& x) {
    Matrix<uint64_t> residuals(x.size(), minor_.rank()), digits = residuals;
    for (size_t c = 0; c < x.size(); ++c) {
      for (size_t k = 0; k < minor_.rank(); ++k)
        residuals(c, k) = field_.Negate(
            Ring::Word(images[c][minor_.rows[k]] / power % field_.modulus()));
    }
    solver_->Solve(residuals.view(), digits.view(), context_.pool);
    for (size_t c = 0; c < x.size(); ++c) {
      for (size_t k = 0; k < minor_.rank(); ++k)
        x[c][minor_.columns[k]] += power * digits(c, k);
    }
  }

  template <typename Ring, typename Vector>
  IntegerRow Shortened(const Ring& ring, const Vector& image, size_t size,
                       Random random) const {
    IntegerRow row;
    for (uint32_t k = 0; k < std::min(size, rows()); ++k) {
      typename Ring::Sum sum = 0;
      if (size >= rows()) sum = image[other_rows_[k]];
      for (size_t i = 0; size < rows() && i < rows(); ++i)
        ring.AddProduct(sum, image[other_rows_[i]],
                        field_.RandomElement(random));
      if (sum != 0) row.push_back({k, mpz_class(ring.Reduce(sum))});
    }
    return row;
  }

  const IntegerMatrix& a_;
  const PrimeField field_;
  const Minor& minor_;
  Context& context_;
  const Indices other_rows_;
  const Indices other_columns_;
  std::unique_ptr<InnerSolver> solver_;
};

// Of one compression, in the terms that sparse elimination touches meanwhile.
double LiftingWork(const RationalMatrix& a, double size, uint64_t prime,
                   double exponent) {
  const bool in_words = exponent * std::log2(prime) < WordRing::kMaxBits;
  return size *
         (size * size / 2 + (in_words ? 0.25 : 4) * exponent * a.nonzeros());
}

// Where most of a sparse matrix is singular mod p, as a triangular one with a
// small diagonal is, eliminating all of it beats compressing. Nothing if it
// passes that much work.
std::optional<std::vector<size_t>> BySparseElimination(const IntegerMatrix& a,
                                                       size_t rank,
                                                       uint64_t prime,
                                                       double most_work,
                                                       Context& context) {
  for (size_t exponent = std::max<size_t>(
           (WordRing::kMaxBitsWithoutSums - 0.01) / std::log2(prime), 2);
       most_work > 0; exponent *= 2) {
    LocalForm form = LocalSmithForm(RowsOf(a), a.cols, rank, prime, exponent,
                                    context, {.most_work = most_work});
    if (std::reduce(form.counts.begin(), form.counts.end()) == rank)
      return std::move(form.counts);
    most_work -= form.work + a.entries();
  }
  return std::nullopt;
}

}  // namespace

Probable<std::vector<size_t>> PrimePart(const RationalMatrix& a, size_t rank,
                                        const PrimeField& field, size_t most,
                                        bool exactly, Proof proof,
                                        Context& context) {
  const Stage stage(context.progress, nullptr, 0.3);
  const Minor minor = IfItHadRoom(
      TryMinor(a, field.modulus(), LimitsFor(a, context, proof), context));
  if (minor.rank() >= rank) return Probable<std::vector<size_t>>{{rank}};
  const size_t deficit = rank - minor.rank();
  const double error_bound = minor.proved_largest ? 0 : kErrorBound;
  if (deficit == most)
    return Probable<std::vector<size_t>>{{minor.rank(), deficit}, error_bound};

  PadicSchur schur(Numerators(a), field, minor, context);
  const size_t whole = std::max(schur.rows(), schur.cols());
  const size_t sure =
      context.prove
          ? whole
          : deficit + std::ceil((kErrorBits + 2) / std::log2(field.modulus()));
  // Mostly every exponent is 1, which a narrower compression proves.
  size_t size = std::min(sure, deficit + 8);
  // `most` may come from a probable determinant, so the exponent can pass it.
  const auto raised = [&](size_t exponent) {
    return exponent > most ? 2 * exponent : std::min(4 * exponent, most + 1);
  };
  for (size_t exponent = 2;; exponent = raised(exponent), size = sure) {
    const double lifting = LiftingWork(a, size, field.modulus(), exponent);
    if (deficit >= kMinSparseDeficit || exponent >= kMinSparseExponent) {
      if (auto counts = BySparseElimination(Numerators(a), rank,
                                            field.modulus(), lifting, context))
        return Probable<std::vector<size_t>>{*std::move(counts)};
    }
    IntegerRows compressed =
        WithPowerRing(field.modulus(), exponent, [&](const auto& ring) {
          return schur.Compressed(ring, exponent, size);
        });
    LocalForm form =
        LocalSmithForm(std::move(compressed), std::min(size, schur.rows()),
                       deficit, field.modulus(), exponent, context);
    const bool lost_nothing = size >= whole || form.counts.size() <= 2;
    size_t found = 0, used = 0;
    for (size_t v = 0; v < form.counts.size(); ++v) {
      found += form.counts[v];
      used += v * form.counts[v];
    }
    if (exactly && found + 1 == deficit && used + exponent <= most) {
      form.counts.resize(most - used + 1);
      ++form.counts.back();
    } else if (found < deficit) {
      continue;
    }
    form.counts[0] += minor.rank();
    return Probable<std::vector<size_t>>{std::move(form.counts),
                                         size >= whole  ? 0
                                         : lost_nothing ? error_bound
                                                        : kErrorBound};
  }
}

}  // namespace lacuna::internal
