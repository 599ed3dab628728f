#ifndef LACUNA_IO_SOLUTION_FORM_H_
#define LACUNA_IO_SOLUTION_FORM_H_

namespace lacuna {

// docs/formats.md shows each. In the four systems, one column is a vector.
enum class SolutionForm {
  kPlain,  // A row a line, with columns parted by a space.
  kMaple,
  kMathematica,
  kSage,
  kPari,
  kJson,
  kCommon,  // "denominator D" with the least D, then plain numerators.
};

}  // namespace lacuna

#endif  // LACUNA_IO_SOLUTION_FORM_H_
