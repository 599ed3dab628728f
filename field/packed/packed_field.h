#ifndef LACUNA_FIELD_PACKED_PACKED_FIELD_H_
#define LACUNA_FIELD_PACKED_PACKED_FIELD_H_

#include <gmpxx.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/packed/packed_matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

enum class Packing {
  kBits,    // GF(2).
  kBytes,   // An odd prime up to kMaxBytePrime.
  kNarrow,  // An odd prime below 2^31, in 32 bits.
  kWords,   // A prime below 2^63.
  kLimbs,   // Any modulus, in as many words as it needs.
};

// The arithmetic of the integers modulo a number, on packed matrices. Its calls
// take whole rows or matrices, so elimination, sigma bases and block Wiedemann
// are written, and compiled, once for all moduli. Threads may share it.
class PackedField {
 public:
  PackedField(const PackedField&) = delete;
  PackedField& operator=(const PackedField&) = delete;
  virtual ~PackedField() = default;

  const mpz_class& modulus() const { return modulus_; }
  // The same field for single elements, if it is that of a prime below 2^63.
  bool has_words() const { return words_.has_value(); }
  const PrimeField& words() const { return *words_; }
  Packing packing() const { return packing_; }
  const Kernels& kernels() const { return kernels_; }
  size_t bits() const { return bits_; }
  double entry_bytes() const { return bits_ / 8.0; }
  // If not, it is only a ring, and pivots must be units.
  virtual bool is_prime() const { return true; }

  // A random combination of elements that are not all zero vanishes with
  // probability at most 2^-LeastFactorBits().
  double LeastFactorBits() const {
    if (words_) return std::log2(words_->modulus());
    return is_prime() ? mpz_sizeinbase(modulus_.get_mpz_t(), 2) - 1.0 : 1;
  }

  PackedMatrix Zeros(size_t rows, size_t cols) const {
    return {rows, cols, bits_};
  }
  PackedMatrix Identity(size_t size) const {
    PackedMatrix identity = Zeros(size, size);
    for (size_t k = 0; k < size; ++k) Set(identity.view(), k, k, 1);
    return identity;
  }
  // Uniform entries, drawn row by row.
  virtual void Randomize(PackedView a, Random& random) const = 0;

  // Entries go in as any integer, and come out in [0, modulus).
  virtual void Set(PackedView a, size_t i, size_t j, int64_t value) const = 0;
  virtual void SetLarge(PackedView a, size_t i, size_t j,
                        mpz_srcptr value) const {
    Set(a, i, j, static_cast<int64_t>(mpz_fdiv_ui(value, modulus_.get_ui())));
  }
  // Sets those columns of a row of zeros.
  virtual void SetRow(PackedView row, IndexSpan columns,
                      const int64_t* values) const {
    for (const uint32_t j : columns) Set(row, 0, j, *values++);
  }
  virtual void Get(ConstPackedView a, size_t i, size_t j,
                   mpz_class& value) const = 0;

  // y -= x.
  virtual void Subtract(ConstPackedView x, PackedView y) const = 0;
  virtual void Negate(PackedView a) const = 0;
  // Updates c with a * b. Requires: c is apart from both.
  virtual void Multiply(ConstPackedView a, ConstPackedView b, Update update,
                        PackedView c, ThreadPool& pool) const = 0;
  // Divides a row by its first unit, multiplies the 1 x 1 matrix `product` by
  // that, and returns its column; or row.cols if there is none.
  virtual size_t Normalize(PackedView row, PackedView product) const = 0;
  // Clears those columns of the rows, with pivot rows from Normalize that are
  // the identity there.
  virtual void Cancel(PackedView rows, ConstPackedView pivot_rows,
                      IndexSpan columns) const = 0;
  // Up to this many rows, those two beat products.
  virtual size_t few_rows() const { return 8; }

  // The rough single-thread time of a multiply-add, in a product whose shortest
  // side is that long.
  virtual double ProductNanoseconds(double side) const = 0;

 protected:
  PackedField(const PrimeField& field, Packing packing, size_t bits,
              const Kernels& kernels)
      : modulus_(field.modulus()),
        words_(field),
        packing_(packing),
        bits_(bits),
        kernels_(kernels) {}
  PackedField(const mpz_class& modulus, bool is_prime, const Kernels& kernels)
      : modulus_(modulus),
        words_(is_prime && modulus.fits_slong_p()
                   ? std::optional(*PrimeField::Create(modulus.get_ui()))
                   : std::nullopt),
        packing_(Packing::kLimbs),
        bits_(64 * mpz_size(modulus.get_mpz_t())),
        kernels_(kernels) {}

 private:
  const mpz_class modulus_;
  const std::optional<PrimeField> words_;
  const Packing packing_;
  const size_t bits_;
  const Kernels& kernels_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_PACKED_FIELD_H_
