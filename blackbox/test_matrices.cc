#include "lacuna/blackbox/test_matrices.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <utility>

namespace lacuna::test {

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

Rows Structured(Structure structure, size_t n, Random& random) {
  const auto side = static_cast<size_t>(std::sqrt(n));
  if (structure == Structure::kGrid) n = side * side;
  std::vector<size_t> name;
  for (size_t i = 0; i < n; ++i)
    name.insert(name.begin() + random.Below(i + 1), i);
  Rows a(n, std::vector<mpq_class>(n));
  const auto set = [&](size_t i, size_t j, int64_t value) {
    if (i < n && j < n) a[name[i]][name[j]] = value;
  };
  const auto join = [&](size_t i, size_t j, int64_t forth, int64_t back) {
    set(i, j, forth);
    set(j, i, back);
  };
  const int64_t above = random.Between(-3, -1), below = random.Between(1, 4);
  for (size_t i = 0; i < n; ++i) {
    switch (structure) {
      case Structure::kBand:
        for (size_t k = 0; k < 3; ++k)
          join(i, i + k, random.Between(-2, 2), random.Between(-2, 2));
        break;
      case Structure::kTridiagonal:
        set(i, i, 6);
        join(i, i + 1, above, below);
        break;
      case Structure::kTree:
        set(i, i, 2);
        if (i > 0) join(i, random.Below(1 + i / 4), -1, -1);
        break;
      case Structure::kGrid:
        set(i, i, 4);
        join(i, i + side, -1, -1);
        if ((i + 1) % side != 0) join(i, i + 1, -1, -1);
        break;
      case Structure::kTriangular:
        for (int k = 0; k < 3; ++k)
          set(i, random.Below(i + 1), 2 * random.Between(-3, 3) + k / 2);
        set(i, i, 2 * random.Between(1, 3));
        break;
      case Structure::kBlocks:
        for (size_t j = i / 3 * 3; j < i / 3 * 3 + 3; ++j)
          set(i, j, i % 12 < 3 ? 2 : random.Between(-2, 2));
    }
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

Rows Rref(Rows a, const mpz_class& modulus) {
  const auto reduce = [&](mpq_class& value) {
    if (modulus == 0) return;
    if (value.get_den() != 1) {
      mpz_invert(value.get_den_mpz_t(), value.get_den_mpz_t(),
                 modulus.get_mpz_t());
      value.get_num() *= value.get_den();
      value.get_den() = 1;
    }
    mpz_mod(value.get_num_mpz_t(), value.get_num_mpz_t(), modulus.get_mpz_t());
  };
  for (auto& row : a) std::for_each(row.begin(), row.end(), reduce);
  size_t rank = 0;
  for (size_t j = 0; rank < a.size() && j < a[0].size(); ++j) {
    const auto found =
        std::find_if(a.begin() + rank, a.end(),
                     [&](const auto& row) { return row[j] != 0; });
    if (found == a.end()) continue;
    found->swap(a[rank]);
    const mpq_class pivot = a[rank][j];
    for (mpq_class& entry : a[rank]) reduce(entry /= pivot);
    for (size_t i = 0; i < a.size(); ++i) {
      const mpq_class factor = a[i][j];
      for (size_t k = j; i != rank && factor != 0 && k < a[i].size(); ++k) {
        if (a[rank][k] != 0) reduce(a[i][k] -= factor * a[rank][k]);
      }
    }
    ++rank;
  }
  a.resize(rank);
  return a;
}

mpq_class GaussDeterminant(Rows a) {
  mpq_class determinant = 1;
  for (size_t j = 0; j < a.size(); ++j) {
    size_t i = j;
    while (i < a.size() && a[i][j] == 0) ++i;
    if (i == a.size()) return 0;
    a[i].swap(a[j]);
    determinant *= i == j ? a[j][j] : -a[j][j];
    for (i = j + 1; i < a.size(); ++i) {
      const mpq_class factor = a[i][j] / a[j][j];
      for (size_t k = j; factor != 0 && k < a.size(); ++k)
        a[i][k] -= factor * a[j][k];
    }
  }
  return determinant;
}

Rows Transpose(const Rows& a) {
  Rows result(a.empty() ? 0 : a[0].size());
  for (const auto& row : a) {
    for (size_t j = 0; j < row.size(); ++j) result[j].push_back(row[j]);
  }
  return result;
}

Rows AnyShape(size_t most, bool fractions, Random& random) {
  const size_t rows = 1 + random.Below(most);
  const size_t cols = random.Below(4) == 0 ? rows : 1 + random.Below(most);
  const int bits = random.Below(12) == 0 ? 70 : 1 + random.Below(4);
  const uint64_t sparseness = 1 + random.Below(4);
  const auto draw = [&](size_t height, size_t width) {
    Rows a = RandomDense(height, width, bits, random);
    for (auto& row : a) {
      for (mpq_class& entry : row) {
        if (random.Below(sparseness) != 0) entry = 0;
        if (fractions && random.Below(9) == 0) entry /= 1 + random.Below(12);
      }
    }
    return a;
  };
  if (random.Below(3) == 0) return draw(rows, cols);
  const size_t inner = 1 + random.Below(std::max(rows, cols));
  const Rows left = draw(rows, inner);
  return Product(left, draw(inner, cols));
}

std::optional<std::string> DataFolder(const std::string& name) {
  const char* root = std::getenv("LACUNA_DATA");
  if (root == nullptr) return std::nullopt;
  std::string folder = std::string(root) + "/" + name + "/";
  if (!std::filesystem::is_directory(folder) ||
      std::filesystem::is_empty(folder))
    return std::nullopt;
  return folder;
}

}  // namespace lacuna::test
