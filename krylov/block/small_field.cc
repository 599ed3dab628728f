#include "lacuna/krylov/block/small_field.h"

#include <cmath>
#include <functional>

#include "lacuna/blackbox/compose.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/krylov/block/block_kernel.h"

namespace lacuna::internal {
namespace {

using Words = Vector<PrimeField>;
using Map = std::function<Words(const Words&)>;

// A guess: the box is taken to be a matrix with ten entries a row.
constexpr double kRowNanoseconds = 10;

// The box takes one vector after another, on the caller's thread. A checkpoint
// could not tell one box from another.
class Adapter : public SparseProgram {
 public:
  Adapter(const PrimeField& field, size_t rows, size_t cols, Map map,
          Context& context)
      : field_(BestField(field.modulus())),
        rows_(rows),
        cols_(cols),
        map_(std::move(map)),
        context_{alone_,        context.progress, context.memory,
                 context.stats, context.team,     context.switches} {
    context_.random = Random(context.random.Next());
  }

  void Run(PackedView slots) const override {
    const PackedMatrix x = Transposed(slots.Rows(0, cols_));
    PackedMatrix y = field_->Zeros(slots.cols, rows_);
    for (size_t l = 0; l < slots.cols; ++l) {
      const Words image = map_(Row(x.view(), l));
      for (size_t i = 0; i < rows_; ++i) field_->Set(y.view(), l, i, image[i]);
    }
    Copy(Transposed(y.view()).view(), slots.Rows(cols_, rows_));
  }

  // Returns find(box, context), or nothing if that has no room.
  template <typename Find>
  auto With(Find find) {
    const PackedBlackBox box{
        {rows_, cols_, rows_ + cols_, kRowNanoseconds * (rows_ + cols_)},
        *field_,
        *this,
        {}};
    return IfItFits([&] { return find(box, context_); }).value_or(std::nullopt);
  }

  // A kernel vector that ends in 1, without that entry.
  std::optional<Words> KernelVectorEndingInOne() {
    const auto kernel = With([](const PackedBlackBox& box, Context& context) {
      return FindBlockKernel(box, 1, INFINITY, context);
    });
    if (!kernel || kernel->free.empty() || kernel->free.back() + 1 != cols_)
      return std::nullopt;
    Words x =
        Row(Transposed(kernel->vectors.view()).view(), kernel->free.size() - 1);
    x.pop_back();
    return x;
  }

 private:
  Words Row(ConstPackedView a, size_t i) const {
    Words row(a.cols);
    mpz_class value;
    ForEachNonzero(a, i, [&](size_t j) {
      field_->Get(a, i, j, value);
      row[j] = value.get_ui();
    });
    return row;
  }

  const std::unique_ptr<const PackedField> field_;
  const size_t rows_;
  const size_t cols_;
  const Map map_;
  ThreadPool alone_;
  Context context_;
};

Adapter AsItIs(const Operator<PrimeField>& a, Context& context) {
  return {a.field(), a.rows(), a.cols(),
          [a](const Words& x) { return Applied(a, x); }, context};
}

}  // namespace

std::optional<uint64_t> SmallFieldDeterminant(const Operator<PrimeField>& a,
                                              Context& context) {
  const std::optional<mpz_class> value =
      AsItIs(a, context).With(FindBlockDeterminant);
  return value ? std::optional(value->get_ui()) : std::nullopt;
}

std::optional<Probable<size_t>> SmallFieldRank(const Operator<PrimeField>& a,
                                               int error_bits,
                                               Context& context) {
  return AsItIs(a.rows() < a.cols() ? Transpose(a) : a, context)
      .With([&](const PackedBlackBox& box, Context& own) {
        return FindBlockRank(box, context.prove ? INFINITY : error_bits,
                             INFINITY, own);
      });
}

std::optional<std::optional<Words>> SmallFieldSolve(
    const Operator<PrimeField>& a, const Words& b, Context& context) {
  const PrimeField& field = a.field();
  // a x - t b.
  const auto residual = [&](Words x) {
    const uint64_t t = x.back();
    x.pop_back();
    Words y = Applied(a, x);
    AddMultiple(field, field.Negate(t), b.data(), b.size(), y.data());
    return y;
  };
  if (auto x = Adapter(field, a.rows(), a.cols() + 1, residual, context)
                   .KernelVectorEndingInOne())
    return x;
  // y a, and y b - t.
  const auto certificate = [&](Words y) {
    const uint64_t t = y.back();
    y.pop_back();
    Words image = Applied(Transpose(a), y);
    image.push_back(
        field.Subtract(Dot(field, y.data(), b.data(), b.size()), t));
    return image;
  };
  if (Adapter(field, a.cols() + 1, a.rows() + 1, certificate, context)
          .KernelVectorEndingInOne())
    return std::optional<std::optional<Words>>(std::in_place);
  return std::nullopt;
}

}  // namespace lacuna::internal
