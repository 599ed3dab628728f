#ifndef LACUNA_LIFTING_PADIC_DIGIT_SWAP_H_
#define LACUNA_LIFTING_PADIC_DIGIT_SWAP_H_

#include <cstddef>
#include <vector>

#include "lacuna/lifting/digit_table.h"
#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// Every member brings as many narrow tables of the same numbers. It gets the
// first `steps` digits of its share of those numbers, from all of them, member
// after member.
std::vector<DigitTable> SwapDigits(std::vector<DigitTable> tables, size_t steps,
                                   Team& team);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_DIGIT_SWAP_H_
