#ifndef LACUNA_IO_FORMATS_EQUATION_FORMAT_H_
#define LACUNA_IO_FORMATS_EQUATION_FORMAT_H_

#include <optional>
#include <string_view>
#include <utility>

#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// A line of Kira's, as the unknown and what follows its star.
std::optional<std::pair<std::string_view, std::string_view>> SplitTerm(
    std::string_view line, const LineReader& lines);

// The format with named unknowns that the rest of the text resembles, by its
// first and its last line, or kAuto. A title can resemble an equation, so this
// counts only for a file that is no matrix.
FileFormat ResembledEquations(const LineReader& lines);

// Whether it has Kira's terms with numbers for names, as in "812*(d-4)", and a
// blank line between some. As a matrix it would be a column of products.
bool HasNumberedTerms(const LineReader& lines);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_EQUATION_FORMAT_H_
