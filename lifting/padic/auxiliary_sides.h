#ifndef LACUNA_LIFTING_PADIC_AUXILIARY_SIDES_H_
#define LACUNA_LIFTING_PADIC_AUXILIARY_SIDES_H_

// Auxiliary sides are random right-hand sides that are lifted beside the one
// that is wanted.
//
// With m columns in all, the solutions are a matrix fraction N U^-1 whose
// entries are m times shorter than a solution's. From c probes of each column
// it is known after h / m + h / c bits, where one column needs h + h / c. That
// is a few more digits in all, but far fewer passes over the factors, and a
// pass costs little more for m columns than for one. Or else threads take some
// columns each, and need not wait for each other.

#include <cstddef>

#include "lacuna/lifting/lifting_task.h"

namespace lacuna::internal {

struct AuxiliarySides {
  size_t width = 1;  // m. 1 means that there are none.
  size_t probes = 0;
  // The threads that each take as many columns through the factors by
  // themselves. With 1, all columns go together, and all threads share that
  // work.
  size_t threads = 1;

  // The precision to reach, for a solution of h bits.
  double LiftedBits(double h) const;
  // The time that finding U then takes.
  double SearchNanoseconds(double h) const;
};

// With the number of probes that is quickest, if one bit more of each column
// takes that long.
AuxiliarySides AuxiliarySidesOfWidth(size_t width, double h,
                                     double bit_nanoseconds);

// Whether the task is of a kind that they can serve. This does not depend
// on the machine.
bool MayTakeAuxiliarySides(const LiftingTask& task,
                           const TestSwitches& switches);

// Whether most rows differ, whatever their order and the columns'. Where many
// look alike, as on a mesh, the determinant tends to have repeated factors.
// Each auxiliary side would then bring in a denominator as long as the
// solution's, and save no step.
bool RowsLookDistinct(const IntegerMatrix& a);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_AUXILIARY_SIDES_H_
