#ifndef LACUNA_PYTHON_NUMBERS_H_
#define LACUNA_PYTHON_NUMBERS_H_

#include <gmpxx.h>
#include <pybind11/pybind11.h>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/lowest_terms.h"

// Numbers cross between Python and GMP in binary. Everything here needs the
// GIL.
namespace lacuna::python {

mpz_class ToGmp(pybind11::handle integer);
pybind11::object ToInt(const mpz_class& value);
// An int, or else a Fraction.
pybind11::object ToNumber(const mpq_class& value);

// A list for each column, given the solution's CommonFactors.
pybind11::list ToColumns(const Solution& x,
                         const std::vector<mpz_class>& factors);
// The shape, and a dict from (row, column) to each nonzero.
pybind11::tuple ToEntries(const RationalMatrix& a);

// `as_pair` gives the numerator and denominator of anything but an int.
void AddValue(pybind11::handle value, pybind11::handle as_pair, size_t row,
              size_t column, RationalMatrix::Builder& builder);

}  // namespace lacuna::python

#endif  // LACUNA_PYTHON_NUMBERS_H_
