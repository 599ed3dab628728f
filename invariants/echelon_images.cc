#include "lacuna/invariants/echelon_images.h"

#include "lacuna/field/garner.h"
#include "lacuna/ratrecon/reconstruct.h"

namespace lacuna::internal {
namespace {

// Room that a random residue is unlikely to leave, on each side of a fraction.
constexpr int kMarginBits = 3;

// Entries mostly share a denominator, which is tried before Euclid's algorithm.
bool ReconstructVector(const SparseRow<mpz_class>& residues,
                       const mpz_class& modulus, const FractionBounds& bounds,
                       KernelVector& x) {
  std::vector<mpz_class> denominators = {1};
  std::vector<size_t> chosen;
  x.free_value = 1;
  for (const auto& [column, residue] : residues) {
    mpz_class value = residue * denominators.back() % modulus;
    if (value > bounds.numerator) value -= modulus;
    if (mpz_cmpabs(value.get_mpz_t(), bounds.numerator.get_mpz_t()) > 0) {
      const auto fraction = Reconstruct(residue, modulus, bounds);
      if (!fraction.ok()) return false;
      x.free_value = lcm(x.free_value, fraction->get_den());
      denominators.push_back(x.free_value <= bounds.denominator
                                 ? x.free_value
                                 : fraction->get_den());
      value = fraction->get_num() * (denominators.back() / fraction->get_den());
    }
    x.terms.push_back({column, std::move(value)});
    chosen.push_back(denominators.size() - 1);
  }
  for (mpz_class& denominator : denominators)
    denominator = x.free_value / denominator;
  for (size_t k = 0; k < chosen.size(); ++k)
    x.terms[k].value *= denominators[chosen[k]];
  return true;
}

}  // namespace

EchelonImages::EchelonImages(Indices pivots, size_t cols)
    : pivots_(std::move(pivots)),
      free_(OtherIndices(cols, pivots_)),
      free_place_(PlacesIn(cols, free_)),
      residues_(free_.size()) {}

Image EchelonImages::ImageOf(const PrimeField& field,
                             const ModularEchelon& form) {
  const IntegerMatrix& kernel = form.kernel;
  const Indices free = OtherIndices(kernel.rows(), form.pivots);
  Image image = {form.pivots.size()};
  image.reserve(1 + form.pivots.size() + 2 * kernel.entries());
  image.insert(image.end(), form.pivots.begin(), form.pivots.end());
  for (const uint64_t pivot : form.pivots) {
    kernel.ForEachInRow(pivot, [&](uint32_t k, size_t entry) {
      image.push_back(pivot << 32 | free[k]);
      image.push_back(field.Negate(kernel.value.Residue(entry, field)));
    });
  }
  return image;
}

void EchelonImages::Add(const PrimeField& field, const Image& image,
                        ThreadPool& pool) {
  std::vector<SparseRow<uint64_t>> images(free_.size());
  for (size_t k = 1 + pivots_.size(); k + 1 < image.size(); k += 2)
    images[free_place_[image[k] & UINT32_MAX]].push_back(
        {static_cast<uint32_t>(image[k] >> 32), field.Negate(image[k + 1])});
  const GarnerStep step(field, modulus_);
  pool.ForEach(free_.size(), 50.0 * terms_, [&](size_t k, int) {
    SparseRow<mpz_class> merged;
    merged.reserve(images[k].size());
    auto old = residues_[k].begin();
    for (auto fresh = images[k].begin();
         fresh != images[k].end() || old != residues_[k].end();) {
      const uint32_t old_column =
          old != residues_[k].end() ? old->column : kNoIndex;
      const uint32_t fresh_column =
          fresh != images[k].end() ? fresh->column : kNoIndex;
      merged.push_back(old_column <= fresh_column
                           ? std::move(*old++)
                           : RowTerm<mpz_class>{fresh_column, {}});
      mpz_class& value = merged.back().value;
      const uint64_t wanted = fresh_column <= old_column ? (fresh++)->value : 0;
      mpz_addmul_ui(value.get_mpz_t(), modulus_.get_mpz_t(),
                    step.Digit(value, wanted));
    }
    residues_[k] = std::move(merged);
  });
  modulus_ *= field.modulus();
  terms_ = 0;
  for (const auto& vector : residues_) terms_ += vector.size();
}

std::optional<std::vector<KernelVector>> EchelonImages::Reconstruct(
    Context& context) {
  const mpz_class height = sqrt(modulus_) >> kMarginBits;
  if (height == 0) return std::nullopt;
  const FractionBounds bounds{height, height};
  std::vector<KernelVector> vectors(free_.size());
  std::atomic<size_t> failed = kNoIndex;
  Stage stage(context.progress, "reconstructing", 0.2);
  context.pool.ForEach(
      free_.size(), 200.0 * terms_, [&](size_t turn, int thread) {
        if (failed != kNoIndex) return;
        if (thread == 0) stage.Report(turn, free_.size());
        const size_t k = (turn + hardest_) % free_.size();
        vectors[k].free_column = free_[k];
        if (!ReconstructVector(residues_[k], modulus_, bounds, vectors[k]))
          failed = k;
      });
  if (failed == kNoIndex) return vectors;
  hardest_ = failed;
  return std::nullopt;
}

}  // namespace lacuna::internal
