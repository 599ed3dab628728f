#include "lacuna/blackbox/test_matrices.h"

#include <cstdlib>
#include <filesystem>
#include <utility>

namespace lacuna::test {

Rows ToRows(const RationalMatrix& a) {
  Rows rows(a.rows(), std::vector<mpq_class>(a.cols()));
  a.ForEachNonzero(
      [&](size_t i, size_t j, const mpq_class& value) { rows[i][j] = value; });
  return rows;
}

RationalMatrix FromRows(const Rows& rows) {
  return RationalMatrix::FromRows(rows).value();
}

mpz_class RandomInteger(int bits, Random& random) {
  mpz_class value;
  for (int i = 0; i < bits; i += 64) value = (value << 64) + random.Next();
  mpz_fdiv_r_2exp(value.get_mpz_t(), value.get_mpz_t(), bits);
  if (value == 0) value = 1;
  return random.Below(2) == 0 ? value : -value;
}

Rows RandomSparse(size_t n, size_t per_row, int bits, Random& random) {
  Rows a(n, std::vector<mpq_class>(n));
  for (size_t i = 0; i < n; ++i) {
    a[i][i] = RandomInteger(bits, random);
    for (size_t k = 1; k < per_row; ++k)
      a[i][random.Below(n)] = RandomInteger(bits, random);
    a[i].swap(a[random.Below(i + 1)]);
  }
  return a;
}

Rows RandomDense(size_t rows, size_t cols, int bits, Random& random) {
  Rows a(rows, std::vector<mpq_class>(cols));
  for (auto& row : a) {
    for (mpq_class& entry : row) entry = RandomInteger(bits, random);
  }
  return a;
}

Rows Product(const Rows& a, const Rows& x) {
  Rows b(a.size(), std::vector<mpq_class>(x.empty() ? 0 : x[0].size()));
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t k = 0; k < x.size(); ++k) {
      if (a[i][k] == 0) continue;
      for (size_t j = 0; j < x[k].size(); ++j) b[i][j] += a[i][k] * x[k][j];
    }
  }
  return b;
}

std::optional<Rows> GaussSolve(Rows a, Rows b) {
  const size_t n = a.size();
  for (size_t k = 0; k < n; ++k) {
    size_t pivot = k;
    while (pivot < n && a[pivot][k] == 0) ++pivot;
    if (pivot == n) return std::nullopt;
    a[k].swap(a[pivot]);
    b[k].swap(b[pivot]);
    const mpq_class inverse = 1 / a[k][k];
    for (Rows* side : {&b, &a}) {
      for (mpq_class& entry : (*side)[k]) entry *= inverse;
      for (size_t i = 0; i < n; ++i) {
        if (i == k || a[i][k] == 0) continue;
        const mpq_class factor = a[i][k];
        for (size_t j = 0; j < (*side)[k].size(); ++j) {
          if ((*side)[k][j] != 0) (*side)[i][j] -= factor * (*side)[k][j];
        }
      }
    }
  }
  return b;
}

std::optional<std::string> DataFolder(const std::string& name) {
  const char* root = std::getenv("LACUNA_DATA");
  if (root == nullptr) return std::nullopt;
  std::string folder = std::string(root) + "/" + name + "/";
  if (!std::filesystem::is_directory(folder)) return std::nullopt;
  return folder;
}

}  // namespace lacuna::test
