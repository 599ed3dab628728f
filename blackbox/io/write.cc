#include "lacuna/blackbox/io/write.h"

#include <string>

#include "absl/strings/str_cat.h"

namespace lacuna {

void WriteMatrixMarket(const RationalMatrix& a, std::ostream& out) {
  constexpr size_t kChunkBytes = 1 << 16;
  std::string text =
      absl::StrCat("%%MatrixMarket matrix coordinate ",
                   a.is_integer() ? "integer" : "rational", " general\n",
                   a.rows(), " ", a.cols(), " ", a.nonzeros(), "\n");
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    absl::StrAppend(&text, i + 1, " ", j + 1, " ", value.get_str(), "\n");
    if (text.size() < kChunkBytes) return;
    out << text;
    text.clear();
  });
  out << text;
}

void WriteVectors(const RationalMatrix& a, std::ostream& out) {
  for (size_t i = 0; i < a.rows(); ++i) {
    for (size_t j = 0; j < a.cols(); ++j) {
      out << (j == 0 ? "" : " ") << a.at(i, j).get_str();
    }
    out << '\n';
  }
}

}  // namespace lacuna
