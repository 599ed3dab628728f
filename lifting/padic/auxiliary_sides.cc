#include "lacuna/lifting/padic/auxiliary_sides.h"

#include "lacuna/ratrecon/relations.h"

namespace lacuna::internal {
namespace {

constexpr size_t kMinCore = 16;
constexpr double kMinDeterminantBits = 1000;

uint64_t Mixed(uint64_t word) { return Random(word).Next(); }

bool AreMostlyDistinct(std::vector<uint64_t> colours) {
  std::sort(colours.begin(), colours.end());
  return std::unique(colours.begin(), colours.end()) - colours.begin() >
         0.75 * colours.size();
}

}  // namespace

double AuxiliarySides::LiftedBits(double h) const {
  return h / width + h / probes + 100;
}

double AuxiliarySides::SearchNanoseconds(double h) const {
  const double dimension = width + probes;
  const double limbs = 1 + h / width / 64;
  const double inversion =
      dimension * dimension * dimension / 2 * (60 + 1.5 * std::pow(limbs, 1.6));
  return inversion + 1.6 * ratrecon_internal::Relations::Nanoseconds(
                               width + probes, width * LiftedBits(h));
}

AuxiliarySides AuxiliarySidesOfWidth(size_t width, double h,
                                     double bit_nanoseconds) {
  const auto cost = [&](const AuxiliarySides& choice) {
    return choice.LiftedBits(h) * bit_nanoseconds + choice.SearchNanoseconds(h);
  };
  AuxiliarySides best{width, 2};
  for (size_t probes = 3; width + probes <= ratrecon_internal::kMaxDimension;
       ++probes) {
    if (cost({width, probes}) < cost(best)) best.probes = probes;
  }
  return best;
}

bool MayTakeAuxiliarySides(const LiftingTask& task,
                           const TestSwitches& switches) {
  const SystemBounds& bounds = task.bounds;
  // A long right-hand side has long numerators, however many share them.
  return task.b.size() == 1 && !task.halved && task.denominators == nullptr &&
         switches.auxiliary_sides && switches.early_stop &&
         switches.vector_reconstruction &&
         task.tearing.core_size() >= kMinCore &&
         bounds.determinant_bits >= kMinDeterminantBits &&
         bounds.rhs_bits > 0 && bounds.rhs_bits < bounds.determinant_bits / 16;
}

// Colour refinement: a row's colour sums up its entries and their columns'
// colours.
bool RowsLookDistinct(const IntegerMatrix& a) {
  constexpr size_t kDenseSample = 32;
  const int rounds = a.dense ? 1 : 3;
  std::vector<uint64_t> rows(a.dense ? std::min(kDenseSample, a.rows())
                                     : a.rows());
  std::vector<uint64_t> columns(a.cols);
  const auto for_each_entry = [&](auto visit) {
    for (size_t i = 0; i < rows.size(); ++i) {
      a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        visit(i, j,
              mpz_getlimbn(a.value[entry], 0) *
                  mpz_sgn(static_cast<mpz_srcptr>(a.value[entry])));
      });
    }
  };
  for (int round = 1;; ++round) {
    for_each_entry([&](size_t i, size_t j, uint64_t value) {
      rows[i] += Mixed(columns[j] + value);
    });
    if (AreMostlyDistinct(rows)) return true;
    if (round == rounds) return false;
    for_each_entry([&](size_t i, size_t j, uint64_t value) {
      columns[j] += Mixed(rows[i] + value);
    });
  }
}

}  // namespace lacuna::internal
