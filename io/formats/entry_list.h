#ifndef LACUNA_IO_FORMATS_ENTRY_LIST_H_
#define LACUNA_IO_FORMATS_ENTRY_LIST_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"
#include "lacuna/io/text/number.h"

namespace lacuna::internal {

enum class Symmetry { kGeneral, kSymmetric, kSkew };

// Gathers a file's entries, and their mirror images. Errors name the input's
// current line.
class EntryList {
 public:
  // Made at the line that gives the shape.
  EntryList(const Input& input, Shape shape,
            Symmetry symmetry = Symmetry::kGeneral,
            Triangle triangle = Triangle::kSum);

  Shape shape() const { return shape_; }
  void set_size_line(size_t line) { size_line_ = line; }
  void RequireIntegers() { integers_only_ = true; }
  // Makes room for `promised` entries, if the rest of the text can hold them.
  void Expect(size_t promised, size_t least_bytes_each);

  // Requires: (i, j) is within the shape.
  absl::Status Add(size_t i, size_t j, std::string_view word);
  absl::Status Add(size_t i, size_t j, int64_t value) {
    ++count_;
    if (symmetry_ != Symmetry::kGeneral) return AddMirrored(i, j, value);
    if (value != 0) builder_.Add(i, j, value);
    return absl::OkStatus();
  }

  // The line by which both sides of the diagonal had entries, or 0.
  size_t both_sides_line() const { return both_sides_line_; }
  bool has_zero_off_diagonal() const { return zero_off_diagonal_; }

  absl::StatusOr<RationalMatrix> Build() {
    number_.Commit();
    return input_.Build(builder_, size_line_, shape_, count_);
  }

 private:
  enum class Place { kNowhere, kAsListed, kMirrored };
  absl::StatusOr<Place> PlaceOf(size_t i, size_t j, bool is_zero);
  absl::Status AddMirrored(size_t i, size_t j, int64_t value);

  const Input& input_;
  Shape shape_;
  Symmetry symmetry_;
  Triangle triangle_;
  size_t size_line_;
  RationalMatrix::Builder builder_;
  Number number_;
  size_t count_ = 0;
  bool integers_only_ = false;
  bool below_ = false;  // Whether an entry below the diagonal was seen.
  bool above_ = false;
  bool zero_off_diagonal_ = false;
  size_t both_sides_line_ = 0;
};

// Has `read` list the entries after the current line, and builds the matrix.
// If a symmetric file lists both triangles, `read` runs again from that line.
absl::StatusOr<RationalMatrix> ReadWithSymmetry(
    Input& input, Shape shape, Symmetry symmetry,
    absl::FunctionRef<absl::Status(EntryList&)> read);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_ENTRY_LIST_H_
