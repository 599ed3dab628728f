#ifndef LACUNA_IO_ORDERED_OUTPUT_H_
#define LACUNA_IO_ORDERED_OUTPUT_H_

#include <cstddef>
#include <ostream>
#include <string>

#include "absl/functional/function_ref.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Writes the texts that make(piece, thread, text) appends, in order, while
// later ones are made. It holds a few for each thread. A failed write ends it,
// and is left in the stream's state and in errno.
void WriteInOrder(size_t pieces, double nanoseconds,
                  absl::FunctionRef<void(size_t, int, std::string&)> make,
                  std::ostream& out, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_ORDERED_OUTPUT_H_
