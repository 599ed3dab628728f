// lacuna._native, the thin layer under the Python package.

#include <pybind11/stl.h>

#include <map>
#include <mutex>

#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/smith.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/parametric/generic.h"
#include "lacuna/python/gil.h"
#include "lacuna/python/numbers.h"
#include "lacuna/runtime/call.h"
#include "lacuna/solver/factored_matrix.h"
#include "lacuna/solver/solver.h"

namespace lacuna::python {
namespace {

namespace py = pybind11;

// Leaves a KeyboardInterrupt set, for Raise to find.
bool NoSignal(const Progress&) { return GilRelease::HandleSignals(); }

[[noreturn]] void Raise(const absl::Status& status,
                        const SolveStats& stats = {}) {
  const std::string message(status.message());
  if (absl::IsFailedPrecondition(status)) {
    py::list certificate;
    for (const mpq_class& entry : stats.certificate)
      certificate.append(ToNumber(entry));
    const py::object type =
        py::module_::import("lacuna._results").attr("NoSolutionError");
    const py::object least =
        stats.least_denominator ? ToInt(*stats.least_denominator) : py::none();
    PyErr_SetObject(
        type.ptr(),
        CallPython(type, py::make_tuple(message, certificate, least)).ptr());
  } else if (!absl::IsCancelled(status)) {
    PyErr_SetString(absl::IsInvalidArgument(status)     ? PyExc_ValueError
                    : absl::IsResourceExhausted(status) ? PyExc_MemoryError
                                                        : PyExc_RuntimeError,
                    message.c_str());
  }
  throw py::error_already_set();
}

template <typename Compute>
auto WithoutGil(Compute compute) {
  const GilRelease released;
  return compute();
}

template <typename Compute>
auto Checked(Compute compute, const SolveStats& stats = {}) {
  auto result = WithoutGil(compute);
  if (!result.ok()) Raise(result.status(), stats);
  return *std::move(result);
}

RationalMatrix Built(RationalMatrix::Builder& builder) {
  return Checked([&] { return std::move(builder).Build(); });
}

RationalMatrix FromRows(const py::list& rows, size_t cols, py::handle as_pair) {
  RationalMatrix::Builder builder(rows.size(), cols);
  const py::int_ zero(0);  // Python keeps just one.
  for (size_t i = 0; i < rows.size(); ++i) {
    const py::list row = rows[i];
    if (row.size() != cols)
      throw py::value_error("row " + std::to_string(i) + " has " +
                            std::to_string(row.size()) +
                            " entries, but row 0 has " + std::to_string(cols));
    for (Py_ssize_t j = 0; j < PyList_GET_SIZE(row.ptr()); ++j) {
      PyObject* const value = PyList_GET_ITEM(row.ptr(), j);
      if (value != zero.ptr())
        AddValue(py::reinterpret_borrow<py::object>(value), as_pair, i, j,
                 builder);
    }
  }
  return Built(builder);
}

RationalMatrix FromEntries(size_t rows, size_t cols,
                           const std::vector<size_t>& row,
                           const std::vector<size_t>& column,
                           const py::list& values, py::handle as_pair) {
  RationalMatrix::Builder builder(rows, cols);
  for (size_t k = 0; k < values.size(); ++k)
    AddValue(py::object(values[k]), as_pair, row.at(k), column.at(k), builder);
  return Built(builder);
}

InvariantOptions Options(py::handle modulus, bool prove, int threads,
                         std::optional<uint64_t> seed) {
  return {.modulus =
              modulus.is_none() ? std::nullopt : std::optional(ToGmp(modulus)),
          .prove = prove,
          .threads = threads,
          .seed = seed.value_or(0),
          .progress = NoSignal,
          .fixed_seed = seed.has_value()};
}

py::list Columns(const Solution& x, int threads) {
  return ToColumns(x, WithoutGil([&] {
                     internal::LocalContext context(
                         /*seed=*/0, internal::ThreadsWithinCores(threads));
                     return internal::CommonFactors(x, *context);
                   }));
}

py::list SolveColumns(const RationalMatrix& a, const RationalMatrix& b,
                      const InvariantOptions& shared,
                      std::vector<size_t> entries, bool integer, bool min_norm,
                      bool transpose) {
  const SolveOptions options{.entries = std::move(entries),
                             .threads = shared.threads,
                             .seed = shared.seed,
                             .modulus = shared.modulus,
                             .min_norm = min_norm,
                             .transpose = transpose,
                             .progress = NoSignal,
                             .fixed_seed = shared.fixed_seed};
  SolveStats stats;
  return Columns(Checked(
                     [&] {
                       return (integer ? SolveInteger : Solve)(a, b, options,
                                                               &stats);
                     },
                     stats),
                 shared.threads);
}

// Python's threads may share it, and so may the children of a fork.
class Factors {
 public:
  Factors(const RationalMatrix& a, int threads)
      : threads_(threads), guarded_(Factor(a)) {}

  py::list Solve(const RationalMatrix& b, bool transpose) {
    const std::shared_ptr<Guarded> own = InThisProcess();
    return Columns(Checked([&] {
                     const std::lock_guard lock(own->mutex);
                     return transpose ? own->matrix.SolveTransposed(b)
                                      : own->matrix.Solve(b);
                   }),
                   threads_);
  }

  void ReplaceColumn(size_t column, const RationalMatrix& values) {
    const std::shared_ptr<Guarded> own = InThisProcess();
    const absl::Status status = WithoutGil([&] {
      const std::lock_guard lock(own->mutex);
      return own->matrix.ReplaceColumn(column, values);
    });
    if (!status.ok()) Raise(status);
  }

 private:
  struct Guarded {
    explicit Guarded(FactoredMatrix factored) : matrix(std::move(factored)) {}

    FactoredMatrix matrix;
    std::mutex mutex;
    pid_t process = getpid();
  };

  std::shared_ptr<Guarded> Factor(const RationalMatrix& a) const {
    return std::make_shared<Guarded>(Checked([&] {
      return FactoredMatrix::Create(
          a, {.threads = threads_, .progress = NoSignal});
    }));
  }

  // A thread that was using the factors at a fork is gone from the child, and
  // has left them locked and half changed. The matrix itself is sound, since a
  // new one takes its place in one step. That thread's reference is never
  // dropped, so the old factors are not destroyed either.
  std::shared_ptr<Guarded> InThisProcess() {
    const std::shared_ptr<Guarded> old = guarded_;
    if (old->process == getpid()) return old;
    if (std::unique_lock(old->mutex, std::try_to_lock)) {
      old->process = getpid();
      return old;
    }
    std::shared_ptr<Guarded> fresh = Factor(old->matrix.matrix());
    // Another thread may have done the same meanwhile.
    if (guarded_ == old) guarded_ = std::move(fresh);
    return guarded_;
  }

  const int threads_;
  std::shared_ptr<Guarded> guarded_;  // The GIL guards the pointer.
};

using Matrix = const RationalMatrix&;
using Shared = const InvariantOptions&;

EchelonOptions WithoutRows(const InvariantOptions& shared,
                           const std::vector<size_t>& order = {}) {
  EchelonOptions options{shared, order};
  options.list_rows = false;
  return options;
}

// The rows, the columns, and each entry's place and text.
using Expressions =
    std::tuple<size_t, size_t,
               std::vector<std::tuple<size_t, size_t, std::string>>>;

ParametricMatrix FromExpressions(const std::string& parameter,
                                 const Expressions& a) {
  std::vector<ParametricMatrix::Entry> entries;
  for (const auto& [i, j, text] : std::get<2>(a))
    entries.push_back({i, j, text});
  return Checked([&] {
    return ParametricMatrix::FromEntries(std::get<0>(a), std::get<1>(a),
                                         {parameter}, entries);
  });
}

py::tuple Generic(const std::string& job, const std::string& parameter,
                  const Expressions& a, const Expressions& b,
                  std::vector<size_t> entries, std::vector<size_t> order,
                  Shared options) {
  using enum ParametricJob;
  const std::map<std::string, ParametricJob> jobs = {
      {"solve", kSolve},
      {"rref", kReducedEchelonForm},
      {"nullspace", kNullspace},
      {"rank", kRank},
      {"det", kDeterminant}};
  const ParametricProblem problem{jobs.at(job), FromExpressions(parameter, a),
                                  FromExpressions(parameter, b),
                                  std::move(entries), std::move(order)};
  const auto [answer, error_bound] =
      Checked([&] { return SolveGenerically(problem, options); });
  const auto listed = [](const std::vector<mpz_class>& f) {
    py::list coefficients;
    for (const mpz_class& c : f) coefficients.append(ToInt(c));
    return coefficients;
  };
  py::dict functions;
  for (const auto& [i, j, f] : answer.matrix.entries)
    functions[py::make_tuple(i, j)] =
        py::make_tuple(listed(f.numerator()), listed(f.denominator()));
  return py::make_tuple(py::make_tuple(answer.matrix.rows, answer.matrix.cols),
                        functions, answer.rank, answer.pivot_columns,
                        error_bound);
}

void Define(py::module_& module) {
  py::class_<RationalMatrix>(module, "Matrix")
      .def_static("from_rows", FromRows)
      .def_static("from_entries", FromEntries);
  py::class_<InvariantOptions>(module, "Options").def(py::init(&Options));
  py::class_<Factors>(module, "Factors")
      .def(py::init<Matrix, int>())
      .def("solve", &Factors::Solve)
      .def("replace_column", &Factors::ReplaceColumn);
  module.def("solve", SolveColumns);
  module.def("generic", Generic);
  // Python's own conversion stops at 4,300 digits.
  module.def("decimal",
             [](py::handle value) { return ToGmp(value).get_str(); });
  module.def("rank", [](Matrix a, Shared options) {
    const auto rank = Checked([&] { return Rank(a, options); });
    return py::make_tuple(rank.value, rank.error_bound);
  });
  module.def("det", [](Matrix a, Shared options) {
    const auto determinant = Checked([&] { return Determinant(a, options); });
    return py::make_tuple(ToNumber(determinant.value), determinant.error_bound);
  });
  module.def(
      "rref", [](Matrix a, Shared options, const std::vector<size_t>& order) {
        const Echelon form = Checked(
            [&] { return ReducedEchelonForm(a, WithoutRows(options, order)); });
        return py::make_tuple(ToEntries(form.matrix), form.pivot_columns);
      });
  module.def("nullspace", [](Matrix a, Shared options, bool integer) {
    if (integer)
      return ToEntries(Checked([&] { return IntegerNullspace(a, options); }));
    return ToEntries(
        Checked([&] { return Nullspace(a, WithoutRows(options)); }).matrix);
  });
  module.def("smith", [](Matrix a, Shared options) {
    const auto factors = Checked([&] { return InvariantFactors(a, options); });
    py::list pairs;
    for (const auto& [value, times] : factors.value)
      pairs.append(py::make_tuple(ToInt(value), times));
    return py::make_tuple(pairs, factors.error_bound);
  });
}

}  // namespace
}  // namespace lacuna::python

PYBIND11_MODULE(_native, module) { lacuna::python::Define(module); }
