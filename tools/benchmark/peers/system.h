// Reads a square system A x = b for the peer drivers, sharing no code with
// lacuna. Entries are streamed to the caller and never stored, so that a
// driver's peak memory is the peer's own. Errors are thrown.

#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_SYSTEM_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_SYSTEM_H_

#include <gmpxx.h>

#include <cstddef>
#include <fstream>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace bench {

// Reads the next word of `in` as an integer or p/q.
inline void ReadValue(std::istream& in, mpq_class& value) {
  std::string word;
  if (!(in >> word)) throw std::runtime_error("the input ends early");
  if (value.set_str(word, 10) != 0 || value.get_den() == 0) {
    throw std::runtime_error("not an integer or p/q: " + word);
  }
  if (value.get_den() != 1) value.canonicalize();
}

// A Matrix Market file (coordinate or array; integer or rational; general or
// symmetric) with a right-hand side: "ones", "e1", or a file of values.
class System {
 public:
  System(std::string matrix, const std::string& rhs)
      : path_(std::move(matrix)) {
    ReadHeader();
    rhs_.assign(size_, rhs == "ones" ? 1 : 0);
    if (rhs == "e1") {
      rhs_[0] = 1;
    } else if (rhs != "ones") {
      std::ifstream in(rhs);
      if (!in) throw std::runtime_error("cannot open " + rhs);
      for (mpq_class& value : rhs_) ReadValue(in, value);
    }
  }

  size_t size() const { return size_; }
  bool is_integer() const { return integer_; }
  const std::vector<mpq_class>& rhs() const { return rhs_; }

  // Calls visit(row, column, value) for each nonzero, counting from 0.
  // Cost: one pass over the file.
  template <typename Visit>
  void ForEachEntry(Visit visit) const {
    std::ifstream in(path_);
    in.seekg(body_);
    mpq_class value;
    const auto read_entry = [&](size_t row, size_t column) {
      ReadValue(in, value);
      if (value == 0) return;
      visit(row, column, std::as_const(value));
      if (symmetric_ && row != column) visit(column, row, std::as_const(value));
    };
    if (coordinate_) {
      for (size_t k = 0, row = 0, column = 0; k < stored_; ++k) {
        if (!(in >> row >> column) || row - 1 >= size_ || column - 1 >= size_) {
          throw std::runtime_error("bad index in " + path_);
        }
        read_entry(row - 1, column - 1);
      }
      return;
    }
    for (size_t column = 0; column < size_; ++column) {
      for (size_t row = symmetric_ ? column : 0; row < size_; ++row) {
        read_entry(row, column);
      }
    }
  }

 private:
  void ReadHeader() {
    std::ifstream in(path_);
    if (!in) throw std::runtime_error("cannot open " + path_);
    std::string banner, object, format, field, symmetry;
    in >> banner >> object >> format >> field >> symmetry;
    coordinate_ = format == "coordinate";
    integer_ = field == "integer";
    symmetric_ = symmetry == "symmetric";
    if (banner != "%%MatrixMarket" || !(coordinate_ || format == "array") ||
        !(integer_ || field == "rational") ||
        !(symmetric_ || symmetry == "general")) {
      throw std::runtime_error("unsupported header in " + path_);
    }
    while ((in >> std::ws).peek() == '%') {
      in.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    }
    size_t columns = 0;
    in >> size_ >> columns;
    if (coordinate_) in >> stored_;
    if (!in || size_ == 0 || size_ != columns) {
      throw std::runtime_error("not a square matrix: " + path_);
    }
    body_ = in.tellg();
  }

  std::string path_;
  std::streampos body_;
  size_t size_ = 0;
  size_t stored_ = 0;
  bool coordinate_ = false;
  bool integer_ = false;
  bool symmetric_ = false;
  std::vector<mpq_class> rhs_;
};

enum class Scaling {
  kByRow,    // Gives the smallest entries.
  kUniform,  // Keeps a symmetric matrix symmetric.
};

// The integer system (D A) y = d D b, whose solution is y = d x. The diagonal
// matrix D clears A's denominators. The number d clears what is left of b's,
// so that those never enlarge the matrix.
class IntegerSystem {
 public:
  // Requires: `system` outlives this object.
  explicit IntegerSystem(const System& system,
                         Scaling scaling = Scaling::kByRow)
      : system_(system), scaling_(scaling), scales_(system.size(), 1) {
    if (!system.is_integer()) {
      system.ForEachEntry([&](size_t row, size_t, const mpq_class& value) {
        mpz_class& scale = scales_[ScaleIndex(row)];
        scale = lcm(scale, value.get_den());
      });
    }
    for (size_t row = 0; row < system.size(); ++row) {
      divisor_ = lcm(divisor_, ScaledRhs(row).get_den());
    }
  }

  // The number d.
  const mpz_class& divisor() const { return divisor_; }

  mpz_class Rhs(size_t row) const {
    return mpq_class(ScaledRhs(row) * divisor_).get_num();
  }

  // As System::ForEachEntry, with integer values.
  template <typename Visit>
  void ForEachEntry(Visit visit) const {
    mpz_class scaled;
    system_.ForEachEntry([&](size_t row, size_t column, const mpq_class& x) {
      mpz_divexact(scaled.get_mpz_t(), scales_[ScaleIndex(row)].get_mpz_t(),
                   x.get_den_mpz_t());
      scaled *= x.get_num();
      visit(row, column, std::as_const(scaled));
    });
  }

 private:
  size_t ScaleIndex(size_t row) const {
    return scaling_ == Scaling::kByRow ? row : 0;
  }
  mpq_class ScaledRhs(size_t row) const {
    return system_.rhs()[row] * scales_[ScaleIndex(row)];
  }

  const System& system_;
  Scaling scaling_;
  std::vector<mpz_class> scales_;
  mpz_class divisor_ = 1;
};

// Where each column starts in compressed column storage, then the number of
// nonzeros. Cost: one pass over the file.
template <typename Index>
std::vector<Index> ColumnStarts(const System& system) {
  std::vector<Index> starts(system.size() + 1);
  system.ForEachEntry(
      [&](size_t, size_t column, const mpq_class&) { ++starts[column + 1]; });
  for (size_t j = 0; j < system.size(); ++j) starts[j + 1] += starts[j];
  return starts;
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_SYSTEM_H_
