#include "lacuna/ratrecon/transform.h"

#include <algorithm>
#include <bit>

#include "lacuna/ratrecon/words.h"

namespace lacuna::ratrecon_internal {
namespace {

// From this many limbs an entry on, a product costs enough additions for
// Winograd's inner product to win. Measured in dimensions 4 and 5.
constexpr size_t kWinogradLimbs = 16;

// Up to this many limbs an entry, a call into GMP costs more than its work, and
// products are formed inline. Measured in dimensions 4 and 5.
constexpr size_t kShortLimbs = 4;

size_t MaxLimbs(const mpz_class* entries, size_t count) {
  size_t limbs = 0;
  for (size_t i = 0; i < count; ++i) {
    limbs = std::max(limbs, mpz_size(entries[i].get_mpz_t()));
  }
  return limbs;
}

// Matrix entries as signs and magnitudes, all padded to `limbs` <= kShortLimbs.
struct ShortEntries {
  // From `big`, or from `words` if it is empty.
  ShortEntries(const int64_t* words, const std::vector<mpz_class>& big,
               int count, size_t max_limbs)
      : ShortEntries(big.data(), static_cast<int>(big.size()), max_limbs) {
    if (!big.empty()) return;
    for (int i = 0; i < count; ++i) {
      const auto word = static_cast<uint64_t>(words[i]);
      negative[i] = words[i] < 0;
      magnitudes[i][0] = negative[i] ? -word : word;
    }
  }

  ShortEntries(const mpz_class* entries, int count, size_t max_limbs)
      : limbs(static_cast<int>(max_limbs)) {
    for (int i = 0; i < count; ++i) {
      negative[i] = sgn(entries[i]) < 0;
      for (int k = 0; k < limbs; ++k) {
        magnitudes[i][k] = mpz_getlimbn(entries[i].get_mpz_t(), k);
      }
    }
  }

  int limbs;
  bool negative[kMaxDimension * kMaxDimension];
  uint64_t magnitudes[kMaxDimension * kMaxDimension][kShortLimbs];
};

// The product of an n x n and an n x columns matrix. Each entry is summed in
// two's complement, from the lowest limb up.
void ShortProduct(int n, int columns, const ShortEntries& a,
                  const ShortEntries& b, mpz_class* product) {
  const int size = a.limbs + b.limbs + 1;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < columns; ++j) {
      mpz_ptr entry = product[i * columns + j].get_mpz_t();
      mp_limb_t* limbs = mpz_limbs_write(entry, size);
      Int128 low = 0;
      for (int place = 0; place < size; ++place) {
        Int128 high = 0;
        for (int s = std::max(place + 1 - b.limbs, 0);
             s <= std::min(place, a.limbs - 1); ++s) {
          for (int k = 0; k < n; ++k) {
            const int x = i * n + k, y = k * columns + j;
            const Int128 mask = -Int128{a.negative[x] != b.negative[y]};
            const Uint128 term =
                Uint128{a.magnitudes[x][s]} * b.magnitudes[y][place - s];
            low += (static_cast<uint64_t>(term) ^ mask) - mask;
            high += (static_cast<uint64_t>(term >> 64) ^ mask) - mask;
          }
        }
        limbs[place] = static_cast<mp_limb_t>(low);
        low = (low >> 64) + high;
      }
      if (low < 0) mpn_neg(limbs, limbs, size);
      mpz_limbs_finish(entry, low < 0 ? -size : size);
    }
  }
}

// The n x n product with about n^3 / 2 + n^2 multiplications, by
//   a0 b0 + a1 b1 = (a0 + b1) (a1 + b0) - a0 a1 - b0 b1.
std::vector<mpz_class> WinogradProduct(int n, const std::vector<mpz_class>& a,
                                       const std::vector<mpz_class>& b) {
  Column row_terms, column_terms;
  for (int i = 0; i < n; ++i) {
    for (int k = 0; k + 1 < n; k += 2) {
      SubtractProduct(row_terms[i], a[i * n + k], a[i * n + k + 1]);
      SubtractProduct(column_terms[i], b[k * n + i], b[(k + 1) * n + i]);
    }
  }
  std::vector<mpz_class> product(a.size());
  mpz_class x, y;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      mpz_class& sum = product[i * n + j];
      sum = row_terms[i] + column_terms[j];
      for (int k = 0; k + 1 < n; k += 2) {
        x = a[i * n + k] + b[(k + 1) * n + j];
        y = a[i * n + k + 1] + b[k * n + j];
        AddProduct(sum, x, y);
      }
      if (n % 2 == 1) AddProduct(sum, a[i * n + n - 1], b[(n - 1) * n + j]);
    }
  }
  return product;
}

int MaxBits(const int64_t* words, int count) {
  uint64_t all = 0;
  for (int k = 0; k < count; ++k)
    all |= words[k] < 0 ? -static_cast<uint64_t>(words[k]) : words[k];
  return static_cast<int>(std::bit_width(all));
}

// Returns false on overflow.
bool WordProduct(int n, const int64_t* a, const int64_t* b, int64_t* product) {
  if (MaxBits(a, n * n) + MaxBits(b, n * n) + std::bit_width(0U + n) < 64) {
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) {
        int64_t sum = 0;
#pragma GCC unroll 4
        for (int k = 0; k < n; ++k) sum += a[i * n + k] * b[k * n + j];
        product[i * n + j] = sum;
      }
    }
    return true;
  }
  bool overflow = false;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      Int128 sum = 0;
      for (int k = 0; k < n; ++k) {
        const Int128 term = Int128{a[i * n + k]} * b[k * n + j];
        overflow |= __builtin_add_overflow(sum, term, &sum);
      }
      product[i * n + j] = static_cast<int64_t>(sum);
      overflow |= product[i * n + j] != sum;
    }
    if (overflow) return false;
  }
  return true;
}

// Spares the reallocations of a sum that grows term by term.
void Reserve(mpz_class& x, size_t limbs) {
  mpz_realloc2(x.get_mpz_t(), 64 * limbs);
}

}  // namespace

Transform::Transform(int dimension)
    : size_(dimension), words_(dimension * dimension) {
  for (int i = 0; i < size_; ++i) SetWord(i, i, 1);
}

Transform::Transform(int dimension, std::vector<mpz_class> entries)
    : size_(dimension), big_(std::move(entries)) {}

void Transform::AddEntryProduct(int i, int j, const mpz_class& x,
                                mpz_class& sum) const {
  if (!big_.empty()) return AddProduct(sum, big_[i * size_ + j], x);
  const int64_t word = words_[i * size_ + j];
  if (word >= 0) {
    mpz_addmul_ui(sum.get_mpz_t(), x.get_mpz_t(), word);
  } else {
    mpz_submul_ui(sum.get_mpz_t(), x.get_mpz_t(), -static_cast<uint64_t>(word));
  }
}

size_t Transform::Limbs() const {
  return big_.empty() ? 1 : MaxLimbs(big_.data(), big_.size());
}

void Transform::Apply(Column& x) const {
  const int n = size_;
  const size_t limbs = Limbs(), x_limbs = MaxLimbs(x.data(), n);
  if (std::max(limbs, x_limbs) <= kShortLimbs) {
    return ShortProduct(n, 1, ShortEntries(words_.data(), big_, n * n, limbs),
                        ShortEntries(x.data(), n, x_limbs), x.data());
  }
  Column product;
  for (int i = 0; i < n; ++i) {
    Reserve(product[i], limbs + x_limbs + 2);
    for (int j = 0; j < n; ++j) AddEntryProduct(i, j, x[j], product[i]);
  }
  for (int i = 0; i < n; ++i) x[i].swap(product[i]);
}

Transform Transform::operator*(const Transform& right) const {
  const int n = size_;
  if (big_.empty() && right.big_.empty()) {
    Transform product(n);
    if (WordProduct(n, words_.data(), right.words_.data(),
                    product.words_.data())) {
      return product;
    }
  }
  const size_t a_limbs = Limbs(), b_limbs = right.Limbs();
  const auto [shorter, longer] = std::minmax(a_limbs, b_limbs);
  if (n > 3 && shorter >= kWinogradLimbs && 5 * shorter >= 4 * longer) {
    return {n, WinogradProduct(n, big_, right.big_)};
  }
  std::vector<mpz_class> product(n * n);
  if (longer <= kShortLimbs) {
    ShortProduct(n, n, ShortEntries(words_.data(), big_, n * n, a_limbs),
                 ShortEntries(right.words_.data(), right.big_, n * n, b_limbs),
                 product.data());
    return {n, std::move(product)};
  }
  std::vector<mpz_class> promoted;
  if (right.big_.empty()) {
    promoted.assign(right.words_.begin(), right.words_.begin() + n * n);
  }
  const std::vector<mpz_class>& b = promoted.empty() ? right.big_ : promoted;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      mpz_class& sum = product[i * n + j];
      Reserve(sum, a_limbs + b_limbs + 3);
      for (int k = 0; k < n; ++k) AddEntryProduct(i, k, b[k * n + j], sum);
    }
  }
  return {n, std::move(product)};
}

}  // namespace lacuna::ratrecon_internal
