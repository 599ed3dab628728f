#include "lacuna/python/numbers.h"

#include <map>

#include "lacuna/python/gil.h"

namespace lacuna::python {
namespace {

namespace py = pybind11;

// Fraction's constructor would take a gcd, which is quadratic in Python.
class FractionMaker {
 public:
  py::object operator()(const py::object& numerator,
                        const py::object& denominator) const {
    py::object fraction = allocate_(type_);
    py::setattr(fraction, above_, numerator);
    py::setattr(fraction, below_, denominator);
    return fraction;
  }

 private:
  py::object type_ = py::module_::import("fractions").attr("Fraction");
  py::object allocate_ =
      py::module_::import("builtins").attr("object").attr("__new__");
  py::str above_ = "_numerator", below_ = "_denominator";
};

py::object ToNumber(const mpq_class& value, const FractionMaker& make) {
  return value.get_den() == 1
             ? ToInt(value.get_num())
             : make(ToInt(value.get_num()), ToInt(value.get_den()));
}

}  // namespace

mpz_class ToGmp(py::handle integer) {
  const py::int_ exact =
      py::reinterpret_steal<py::object>(PyNumber_Index(integer.ptr()));
  if (!exact) throw py::error_already_set();
  int overflow = 0;
  mpz_class value = PyLong_AsLongAndOverflow(exact.ptr(), &overflow);
  if (overflow == 0) return value;
  const size_t limbs = exact.attr("bit_length")().cast<size_t>() / 64 + 1;
  const py::bytes bytes =
      exact.attr("__abs__")().attr("to_bytes")(8 * limbs, "little");
  mpz_import(value.get_mpz_t(), limbs, -1, 8, -1, 0,
             std::string_view(bytes).data());
  return overflow * value;
}

py::object ToInt(const mpz_class& value) {
  if (value.fits_slong_p()) return py::int_(value.get_si());
  const py::bytes bytes(
      reinterpret_cast<const char*>(mpz_limbs_read(value.get_mpz_t())),
      8 * mpz_size(value.get_mpz_t()));
  const py::object magnitude =
      py::handle(reinterpret_cast<PyObject*>(&PyLong_Type))
          .attr("from_bytes")(bytes, "little");
  return value < 0 ? -magnitude : magnitude;
}

py::object ToNumber(const mpq_class& value) {
  return ToNumber(value, FractionMaker());
}

py::list ToColumns(const Solution& x, const std::vector<mpz_class>& factors) {
  const FractionMaker make;
  std::map<std::pair<const mpz_class*, mpz_class>, py::object>
      denominators;  // By the factor taken out.
  mpz_class quotient;
  const auto divided = [&](const mpz_class& value, const mpz_class& common) {
    if (common != 1)
      mpz_divexact(quotient.get_mpz_t(), value.get_mpz_t(), common.get_mpz_t());
    return ToInt(common == 1 ? value : quotient);
  };
  py::list columns;
  for (size_t c = 0; c < x.cols(); ++c) {
    py::list column;
    for (size_t i = 0; i < x.rows(); ++i) {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      const mpz_class& common = factors[c * x.rows() + i];
      const mpz_class& denominator = x.denominator(i, c);
      if (common == denominator) {
        column.append(divided(x.numerator(i, c), common));
        continue;
      }
      py::object& below = denominators[{&denominator, common}];
      if (!below) below = divided(denominator, common);
      column.append(make(divided(x.numerator(i, c), common), below));
    }
    columns.append(column);
  }
  return columns;
}

py::tuple ToEntries(const RationalMatrix& a) {
  const FractionMaker make;
  const py::dict entries;
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    entries[py::make_tuple(i, j)] = ToNumber(value, make);
  });
  return py::make_tuple(py::make_tuple(a.rows(), a.cols()), entries);
}

void AddValue(py::handle value, py::handle as_pair, size_t row, size_t column,
              RationalMatrix::Builder& builder) {
  if (PyLong_CheckExact(value.ptr())) {
    int overflow = 0;
    const int64_t word = PyLong_AsLongAndOverflow(value.ptr(), &overflow);
    if (overflow == 0) return builder.Add(row, column, word);
    return builder.Add(row, column, mpq_class(ToGmp(value)));
  }
  const py::tuple pair = CallPython(as_pair, py::make_tuple(value));
  const mpq_class fraction(ToGmp(pair[0]), ToGmp(pair[1]));
  builder.Add(row, column, fraction);
}

}  // namespace lacuna::python
