#include "lacuna/polymatrix/fft_product.h"

#include <fftw3.h>

#include <bit>
#include <cmath>
#include <mutex>

#include "lacuna/polymatrix/checks.h"
#include "lacuna/polymatrix/fft_split.h"
#include "lacuna/polymatrix/multiplier.h"
#include "lacuna/polymatrix/product.h"
#include "lacuna/runtime/call.h"

namespace lacuna {
namespace {

using internal::FftSplit;

// In nanoseconds; README.md says how they were measured.
constexpr double kPlanning = 35'000;
constexpr double kPlanningPerPoint = 35;
constexpr double kTransformPerPoint = 6;  // With splitting or rounding.
constexpr double kProductPerPoint = 0.9;
// Longer transforms leave the second-level cache.
constexpr double kMaxCachedSize = 1 << 16;
constexpr double kUncachedSlowdown = 1.5;

constexpr size_t kMaxTransformSize = size_t{1} << 30;  // FFTW takes an int.
constexpr uint64_t kCheckPrime = (uint64_t{1} << 61) - 1;
constexpr double kMaxSum = 0x1p51;

size_t TransformSize(size_t a_length, size_t b_length) {
  return std::bit_ceil(std::max<size_t>(a_length + b_length - 1, 2));
}

std::mutex& PlannerMutex() {
  static std::mutex mutex;
  return mutex;
}

// Real transforms of one size, in place on arrays of `stride` doubles.
class RealTransform {
 public:
  explicit RealTransform(size_t size) : size_(size) {
    Buffer<double> sample(stride());
    const std::lock_guard lock(PlannerMutex());
    const auto n = static_cast<int>(size);
    double* data = sample.data();
    forward_ = fftw_plan_dft_r2c_1d(n, data, AsComplex(data), FFTW_ESTIMATE);
    backward_ = fftw_plan_dft_c2r_1d(n, AsComplex(data), data, FFTW_ESTIMATE);
  }
  RealTransform(const RealTransform&) = delete;
  RealTransform& operator=(const RealTransform&) = delete;
  ~RealTransform() {
    const std::lock_guard lock(PlannerMutex());
    if (forward_ != nullptr) fftw_destroy_plan(forward_);
    if (backward_ != nullptr) fftw_destroy_plan(backward_);
  }

  bool ok() const { return forward_ != nullptr && backward_ != nullptr; }
  size_t size() const { return size_; }
  // Whole cache lines, so that each array is aligned as the sample was.
  size_t stride() const { return (size_ + 2 + 7) / 8 * 8; }

  void Forward(double* data) const {
    fftw_execute_dft_r2c(forward_, data, AsComplex(data));
  }
  // Gives size() times the inverse.
  void Backward(double* data) const {
    fftw_execute_dft_c2r(backward_, AsComplex(data), data);
  }

 private:
  static fftw_complex* AsComplex(double* data) {
    return reinterpret_cast<fftw_complex*>(data);
  }

  size_t size_;
  fftw_plan forward_;
  fftw_plan backward_;
};

// A random point (x, t) modulo kCheckPrime, for integer polynomials whose
// coefficient of x^k t^d is digit d of coefficient k. Checking over the
// integers keeps the check strong however small p is.
class CheckPoint {
 public:
  CheckPoint(size_t length, Random& random)
      : field_(*PrimeField::Create(kCheckPrime)),
        t_(field_.RandomElement(random)),
        powers_(length) {
    const uint64_t x = field_.RandomElement(random);
    uint64_t power = 1;
    for (int64_t& entry : powers_) {
      entry = static_cast<int64_t>(power);
      power = field_.Multiply(power, x);
    }
  }

  const PrimeField& field() const { return field_; }

  // The value of t^digit times a polynomial in x with coefficients below 2^52.
  uint64_t Value(const int64_t* coefficients, size_t length, int digit) const {
    constexpr size_t kRun = 1 << 12;  // Keeps a sum below 2^125.
    constexpr __int128_t kOffset = __int128_t{kCheckPrime} << 65;
    uint64_t value = 0;
    for (size_t begin = 0; begin < length; begin += kRun) {
      __int128_t sum = kOffset + value;
      for (size_t k = begin; k < std::min(length, begin + kRun); ++k) {
        sum += __int128_t{coefficients[k]} * powers_[k];
      }
      value = field_.ReduceWide(sum);
    }
    return field_.Multiply(value, field_.Power(t_, digit));
  }

 private:
  PrimeField field_;
  uint64_t t_;
  std::vector<int64_t> powers_;
};

// sum += a * b, on interleaved complex numbers.
void AddProducts(const double* __restrict a, const double* __restrict b,
                 size_t doubles, double* __restrict sum) {
  for (size_t i = 0; i < doubles; i += 2) {
    sum[i] += a[i] * b[i] - a[i + 1] * b[i + 1];
    sum[i + 1] += a[i] * b[i + 1] + a[i + 1] * b[i];
  }
}

template <typename Word>
class FftProduct {
 public:
  FftProduct(const PrimeField& field, FftSplit split, size_t a_length,
             size_t b_length, Random& random)
      : field_(field),
        split_(split),
        length_(a_length + b_length - 1),
        transform_(TransformSize(a_length, b_length)),
        point_(length_, random) {}

  // Writes a * b to the outcome. Returns false if the check fails.
  bool Run(const PolyMatrix<Word>& a, const PolyMatrix<Word>& b,
           internal::FftOutcome<Word>& outcome, ThreadPool& pool) const {
    if (!transform_.ok()) return false;
    const Spectra left = Transform(a, pool);
    const Spectra right = Transform(b, pool);
    std::vector<std::optional<double>> roundings(a.rows() * b.cols());
    const double work = kTransformPerPoint * transform_.size() * split_.digits *
                        roundings.size();
    pool.ForRanges(roundings.size(), work, [&](size_t begin, size_t end) {
      Workspace workspace{Buffer<double>(transform_.stride()),
                          Buffer<int64_t>(length_), Buffer<uint64_t>()};
      for (size_t i = begin; i < end; ++i) {
        roundings[i] = ComputeEntry(left, right, a.cols(), i / b.cols(),
                                    i % b.cols(), workspace, outcome.product);
      }
    });
    for (const std::optional<double>& rounding : roundings) {
      if (!rounding.has_value()) return false;
      outcome.largest_rounding = std::max(outcome.largest_rounding, *rounding);
    }
    return true;
  }

 private:
  struct Spectra {
    Buffer<double> digits;         // By entry, then digit.
    std::vector<uint64_t> values;  // Of each entry, at the check point.
  };
  struct Workspace {
    Buffer<double> sum;
    Buffer<int64_t> rounded;
    Buffer<uint64_t> residues;
  };

  size_t Offset(size_t entry, int digit) const {
    return (entry * split_.digits + digit) * transform_.stride();
  }

  Spectra Transform(const PolyMatrix<Word>& a, ThreadPool& pool) const {
    const size_t entries = a.rows() * a.cols();
    const size_t length = a.length();
    Spectra spectra{Buffer<double>(Offset(entries, 0)),
                    std::vector<uint64_t>(entries)};
    const double work = kTransformPerPoint * spectra.digits.size();
    pool.ForRanges(entries, work, [&](size_t begin, size_t end) {
      const int bits = split_.bits;
      Buffer<int64_t> rest(length);
      Buffer<int64_t> digits(length);
      for (size_t entry = begin; entry < end; ++entry) {
        for (size_t k = 0; k < length; ++k) {
          rest[k] = field_.Balanced(a.data()[k * entries + entry]);
        }
        for (int d = 0; d < split_.digits; ++d) {
          const bool last = d + 1 == split_.digits;
          double* to = spectra.digits.data() + Offset(entry, d);
          for (size_t k = 0; k < length; ++k) {
            const int64_t high =
                last ? 0 : (rest[k] + (int64_t{1} << (bits - 1))) >> bits;
            digits[k] = rest[k] - (high << bits);
            rest[k] = high;
            to[k] = static_cast<double>(digits[k]);
          }
          std::fill(to + length, to + transform_.stride(), 0);
          transform_.Forward(to);
          spectra.values[entry] = point_.field().Add(
              spectra.values[entry], point_.Value(digits.data(), length, d));
        }
      }
    });
    return spectra;
  }

  // Returns the largest rounding, or nothing if a sum is too large to round.
  std::optional<double> Round(Workspace& workspace) const {
    const double scale = 1.0 / transform_.size();
    double largest = 0;
    for (size_t k = 0; k < length_; ++k) {
      const double sum = workspace.sum[k] * scale;
      if (!(std::abs(sum) < kMaxSum)) return std::nullopt;
      const auto rounded = static_cast<int64_t>(sum + std::copysign(0.5, sum));
      workspace.rounded[k] = rounded;
      largest = std::max(largest, std::abs(sum - static_cast<double>(rounded)));
    }
    return largest;
  }

  // Returns the largest rounding, or nothing if the check fails.
  std::optional<double> ComputeEntry(const Spectra& a, const Spectra& b,
                                     size_t inner, size_t row, size_t col,
                                     Workspace& workspace,
                                     PolyMatrix<Word>& c) const {
    const PrimeField field = field_;
    const PrimeField& check = point_.field();
    const uint64_t base = field.Reduce(uint64_t{1} << split_.bits);
    const int top = split_.digits - 1;
    double largest = 0;
    uint64_t value = 0;
    workspace.residues.assign(length_, 0);
    for (int d = 2 * top; d >= 0; --d) {
      std::fill(workspace.sum.begin(), workspace.sum.end(), 0);
      for (size_t l = 0; l < inner; ++l) {
        for (int i = std::max(0, d - top); i <= std::min(d, top); ++i) {
          AddProducts(a.digits.data() + Offset(row * inner + l, i),
                      b.digits.data() + Offset(l * c.cols() + col, d - i),
                      transform_.stride(), workspace.sum.data());
        }
      }
      transform_.Backward(workspace.sum.data());
      const std::optional<double> rounding = Round(workspace);
      if (!rounding.has_value()) return std::nullopt;
      largest = std::max(largest, *rounding);
      value =
          check.Add(value, point_.Value(workspace.rounded.data(), length_, d));
      for (size_t k = 0; k < length_; ++k) {
        uint64_t& residue = workspace.residues[k];
        if constexpr (std::is_same_v<Word, uint32_t>) {
          residue = field.ReduceSigned(static_cast<int64_t>(residue * base) +
                                       workspace.rounded[k]);
        } else {
          residue = field.MultiplyAdd(residue, base,
                                      field.ReduceSigned(workspace.rounded[k]));
        }
      }
    }
    uint64_t expected = 0;
    for (size_t l = 0; l < inner; ++l) {
      expected = check.MultiplyAdd(a.values[row * inner + l],
                                   b.values[l * c.cols() + col], expected);
    }
    if (value != expected) return std::nullopt;
    for (size_t k = 0; k < length_; ++k) c[k](row, col) = workspace.residues[k];
    return largest;
  }

  PrimeField field_;
  FftSplit split_;
  size_t length_;
  RealTransform transform_;
  CheckPoint point_;
};

// The fewest digits that the error bound allows.
std::optional<FftSplit> ChooseSplit(const PrimeField& field, size_t inner,
                                    size_t a_length, size_t b_length) {
  const auto width = static_cast<int>(std::bit_width(field.modulus()));
  for (int digits = 1; digits <= width; ++digits) {
    const FftSplit split{digits, (width + digits - 1) / digits};
    if (internal::FftErrorBound(split, inner, a_length, b_length) <=
        internal::kMaxFftError) {
      return split;
    }
  }
  return std::nullopt;
}

double FftNanoseconds(ProductShape shape, double digits, double size) {
  const auto [rows, inner, cols] = shape;
  const double transforms =
      digits * inner * (rows + cols) + (2 * digits - 1) * rows * cols;
  const double products = digits * digits * rows * inner * cols;
  const double slowdown = size > kMaxCachedSize ? kUncachedSlowdown : 1;
  return kPlanning + slowdown * size *
                         (kPlanningPerPoint + kTransformPerPoint * transforms +
                          kProductPerPoint * products);
}

}  // namespace

double internal::FftErrorBound(FftSplit split, size_t inner, size_t a_length,
                               size_t b_length) {
  const double terms = static_cast<double>(inner) * split.digits;
  const double norms =
      terms * std::ldexp(std::sqrt(static_cast<double>(a_length) * b_length),
                         2 * (split.bits - 1));
  const int levels = std::countr_zero(TransformSize(a_length, b_length));
  return norms * 0x1p-53 * (16 * levels + 2 * terms + 8);
}

std::optional<FftSplit> internal::SplitIfFaster(const PrimeField& field,
                                                ProductShape shape,
                                                size_t a_length,
                                                size_t b_length,
                                                double nanoseconds) {
  const size_t size = TransformSize(a_length, b_length);
  const auto split = ChooseSplit(field, shape.inner, a_length, b_length);
  if (shape.rows == 0 || shape.inner == 0 || shape.cols == 0 ||
      size > kMaxTransformSize || !split ||
      FftNanoseconds(shape, split->digits, size) >= nanoseconds)
    return std::nullopt;
  return split;
}

template <typename Word>
internal::FftOutcome<Word> internal::MultiplyBySplit(const PrimeField& field,
                                                     const PolyMatrix<Word>& a,
                                                     const PolyMatrix<Word>& b,
                                                     FftSplit split,
                                                     Random& random,
                                                     ThreadPool& pool) {
  const size_t length = a.length() + b.length() - 1;
  FftOutcome<Word> outcome{{a.rows(), b.cols(), length}};
  if (!FftProduct<Word>(field, split, a.length(), b.length(), random)
           .Run(a, b, outcome, pool)) {
    outcome.fell_back = true;
    outcome.product = Multiplier<Word>(field, {a.rows(), a.cols(), b.cols()})
                          .Multiply(a, b, 0, length, pool);
  }
  return outcome;
}

template <typename Word>
absl::StatusOr<PolyMatrix<Word>> MultiplyWithFft(const PrimeField& field,
                                                 const PolyMatrix<Word>& a,
                                                 const PolyMatrix<Word>& b,
                                                 ThreadPool& pool,
                                                 uint64_t seed,
                                                 const CallOptions& options) {
  LACUNA_RETURN_IF_ERROR(CheckFactors(field, a, b));
  if (a.length() == 0 || b.length() == 0) {
    return PolyMatrix<Word>(a.rows(), b.cols(), 0);
  }
  const ProductShape shape{a.rows(), a.cols(), b.cols()};
  const size_t size = TransformSize(a.length(), b.length());
  if (const auto split = internal::SplitIfFaster(
          field, shape, a.length(), b.length(),
          Multiplier<Word>(field, shape).Nanoseconds(a.length(), b.length()))) {
    internal::CallSettings settings = internal::SettingsOf(options, pool);
    settings.seed = seed != 0 ? std::optional(seed) : std::nullopt;
    return internal::Call<PolyMatrix<Word>>(
        settings, [&](internal::Context& context) {
          // Complex doubles, for each digit.
          context.memory.Require(
              ProductBytes(a, b, size) / sizeof(Word) * 8 * split->digits,
              "the product");
          return internal::MultiplyBySplit(field, a, b, *split, context.random,
                                           context.pool)
              .product;
        });
  }
  return Multiply(field, a, b, pool, ProductMethod::kAuto, options);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define LACUNA_INSTANTIATE(Word)                                           \
  template internal::FftOutcome<Word> internal::MultiplyBySplit(           \
      const PrimeField&, const PolyMatrix<Word>&, const PolyMatrix<Word>&, \
      FftSplit, Random&, ThreadPool&);                                     \
  template absl::StatusOr<PolyMatrix<Word>> MultiplyWithFft(               \
      const PrimeField&, const PolyMatrix<Word>&, const PolyMatrix<Word>&, \
      ThreadPool&, uint64_t, const CallOptions&);
// NOLINTEND(bugprone-macro-parentheses)
LACUNA_INSTANTIATE(uint32_t)
LACUNA_INSTANTIATE(uint64_t)

}  // namespace lacuna
