#include "lacuna/io/formats/entry_list.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {

EntryList::EntryList(const Input& input, Shape shape, Symmetry symmetry,
                     Triangle triangle)
    : input_(input),
      shape_(shape),
      symmetry_(symmetry),
      triangle_(triangle),
      size_line_(input.lines.line()),
      builder_(shape.rows, shape.cols),
      number_(input.decimal_comma, input.symbols) {}

void EntryList::Expect(size_t promised, size_t least_bytes_each) {
  if (promised > input_.lines.rest().size() / least_bytes_each + 1) return;
  builder_.Reserve(promised * (symmetry_ == Symmetry::kGeneral ? 1 : 2));
}

absl::StatusOr<EntryList::Place> EntryList::PlaceOf(size_t i, size_t j,
                                                    bool is_zero) {
  if (symmetry_ == Symmetry::kGeneral) return Place::kAsListed;
  if (i == j) {
    if (symmetry_ != Symmetry::kSkew || is_zero) return Place::kAsListed;
    return input_.lines.Error("a skew-symmetric matrix has a zero diagonal");
  }
  zero_off_diagonal_ |= is_zero;
  (i > j ? below_ : above_) = true;
  if (below_ && above_ && both_sides_line_ == 0) {
    both_sides_line_ = input_.lines.line();
  }
  if (triangle_ == Triangle::kBoth) return Place::kAsListed;
  return triangle_ == (i > j ? Triangle::kUpper : Triangle::kLower)
             ? Place::kNowhere
             : Place::kMirrored;
}

absl::Status EntryList::AddMirrored(size_t i, size_t j, int64_t value) {
  LACUNA_ASSIGN_OR_RETURN(const Place place, PlaceOf(i, j, value == 0));
  if (value == 0 || place == Place::kNowhere) return absl::OkStatus();
  builder_.Add(i, j, value);
  if (place == Place::kMirrored) {
    builder_.Add(j, i, symmetry_ == Symmetry::kSkew ? -value : value);
  }
  return absl::OkStatus();
}

absl::Status EntryList::Add(size_t i, size_t j, std::string_view word) {
  ++count_;
  if (const absl::Status status = number_.Parse(word); !status.ok()) {
    return input_.lines.Error(status);
  }
  if (integers_only_ && !number_.is_integer()) {
    return input_.lines.Error(absl::StrCat(
        Quote(word), " is not an integer, but the header says 'integer'"));
  }
  LACUNA_ASSIGN_OR_RETURN(const Place place, PlaceOf(i, j, number_.is_zero()));
  if (place != Place::kNowhere) number_.AddTo(builder_, i, j);
  if (place == Place::kMirrored) {
    if (symmetry_ == Symmetry::kSkew) number_.Negate();
    number_.AddTo(builder_, j, i);
  }
  return absl::OkStatus();
}

namespace {

// The evidence must be the same for all entries: each is listed twice, or none.
absl::StatusOr<Triangle> JudgeTriangles(const Input& input, size_t line,
                                        const RationalMatrix& listed,
                                        Symmetry symmetry, bool has_zeros) {
  bool all_twice = true;
  bool all_once = !has_zeros;  // A zero may contradict its mirror image.
  const int sign = symmetry == Symmetry::kSkew ? -1 : 1;
  listed.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    if (i == j || !(all_once || all_twice)) return;
    const mpq_class image = listed.at(j, i);
    all_once &= image == 0;
    all_twice &= image == sign * value;
  });
  if (all_twice) {
    input.Note(line, "both triangles are listed and agree: each counts once");
    return Triangle::kBoth;
  }
  if (all_once) {
    input.Note(line,
               "entries lie on both sides of the diagonal, and none is "
               "listed twice: each was mirrored");
    return Triangle::kSum;
  }
  return input.lines.ErrorAt(
      line,
      "entries on both sides of the diagonal of a symmetric file do not mirror "
      "each other: give --triangle lower, upper, both (as listed) or sum");
}

}  // namespace

absl::StatusOr<RationalMatrix> ReadWithSymmetry(
    Input& input, Shape shape, Symmetry symmetry,
    absl::FunctionRef<absl::Status(EntryList&)> read) {
  if (symmetry != Symmetry::kGeneral && shape.rows != shape.cols) {
    return input.lines.Error(
        "a symmetric or skew-symmetric matrix must be square");
  }
  const LineReader start = input.lines;
  const auto read_again = [&](Triangle triangle) {
    input.lines = start;
    EntryList entries(input, shape, symmetry, triangle);
    const absl::Status status = read(entries);
    return status.ok() ? entries.Build() : status;
  };
  EntryList mirrored(input, shape, symmetry);
  LACUNA_RETURN_IF_ERROR(read(mirrored));
  const size_t line = mirrored.both_sides_line();
  if (line == 0) return mirrored.Build();
  if (input.options.triangle != Triangle::kAuto) {
    return read_again(input.options.triangle);
  }
  LACUNA_ASSIGN_OR_RETURN(RationalMatrix listed, read_again(Triangle::kBoth));
  LACUNA_ASSIGN_OR_RETURN(const Triangle triangle,
                          JudgeTriangles(input, line, listed, symmetry,
                                         mirrored.has_zero_off_diagonal()));
  if (triangle == Triangle::kBoth) return listed;
  return mirrored.Build();
}

}  // namespace lacuna::internal
