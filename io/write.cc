#include "lacuna/io/write.h"

#include <charconv>
#include <cstring>
#include <string_view>
#include <vector>

namespace lacuna {
namespace {

// Gathers text, and hands it to the stream in large pieces.
class Printer {
 public:
  Printer(const RationalMatrix& a, std::ostream& out)
      : a_(a), out_(out), buffer_(kBufferBytes) {}

  void Text(std::string_view text) {
    std::memcpy(Room(text.size()), text.data(), text.size());
    used_ += text.size();
  }

  // Each of these three ends with `end`.
  void Word(int64_t value, char end) {
    constexpr size_t kMaxBytes = 21;
    char* const at = Room(kMaxBytes);
    used_ += std::to_chars(at, at + kMaxBytes, value).ptr - at;
    buffer_[used_++] = end;
  }

  void Integer(const internal::IntegerArray& values, size_t i, char end) {
    if (values.is_small(i)) return Word(values.word(i), end);
    char* const at = Room(mpz_sizeinbase(values[i], 10) + 2);
    used_ += std::strlen(mpz_get_str(at, 10, values[i]));
    buffer_[used_++] = end;
  }

  void Entry(size_t entry, char end) {
    const internal::IntegerArray& denominators = a_.internal_denominators();
    const bool whole = a_.is_integer() || denominators.word(entry) == 1;
    Integer(a_.internal_numerators().value, entry, whole ? end : '/');
    if (!whole) Integer(denominators, entry, end);
  }

  void Triplets() {
    const internal::IntegerMatrix& matrix = a_.internal_numerators();
    for (size_t i = 0; i < a_.rows() && out_; ++i) {
      matrix.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        if (matrix.value.word(entry) == 0) return;
        Word(i + 1, ' ');
        Word(j + 1, ' ');
        Entry(entry, '\n');
      });
    }
  }

  void Flush() {
    out_.write(buffer_.data(), used_);
    used_ = 0;
  }

 private:
  static constexpr size_t kBufferBytes = 1 << 16;

  char* Room(size_t bytes) {
    if (used_ + bytes > buffer_.size()) {
      Flush();
      if (bytes > buffer_.size()) buffer_.resize(bytes);
    }
    return buffer_.data() + used_;
  }

  const RationalMatrix& a_;
  std::ostream& out_;
  std::vector<char> buffer_;
  size_t used_ = 0;
};

}  // namespace

void WriteMatrixMarket(const RationalMatrix& a, std::ostream& out) {
  Printer printer(a, out);
  printer.Text("%%MatrixMarket matrix coordinate ");
  printer.Text(a.is_integer() ? "integer general\n" : "rational general\n");
  printer.Word(a.rows(), ' ');
  printer.Word(a.cols(), ' ');
  printer.Word(a.nonzeros(), '\n');
  printer.Triplets();
  printer.Flush();
}

void WriteSms(const RationalMatrix& a, std::ostream& out) {
  Printer printer(a, out);
  printer.Word(a.rows(), ' ');
  printer.Word(a.cols(), ' ');
  printer.Text("M\n");
  printer.Triplets();
  printer.Text("0 0 0\n");
  printer.Flush();
}

void WriteVectors(const RationalMatrix& a, std::ostream& out) {
  Printer printer(a, out);
  const auto end_of = [&](size_t j) { return j + 1 < a.cols() ? ' ' : '\n'; };
  for (size_t i = 0; i < a.rows() && out; ++i) {
    size_t next = 0;
    a.internal_numerators().ForEachInRow(i, [&](uint32_t j, size_t entry) {
      for (; next < j; ++next) printer.Word(0, ' ');
      printer.Entry(entry, end_of(next++));
    });
    for (; next < a.cols(); ++next) printer.Word(0, end_of(next));
    if (a.cols() == 0) printer.Text("\n");
  }
  printer.Flush();
}

}  // namespace lacuna
