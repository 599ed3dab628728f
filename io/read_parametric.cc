#include "lacuna/io/read_parametric.h"

#include <utility>

#include "lacuna/io/formats/equations.h"
#include "lacuna/io/formats/formats.h"
#include "lacuna/io/read_call.h"
#include "lacuna/io/text/symbolic_entries.h"
#include "lacuna/io/text/whole_file.h"

namespace lacuna {
namespace {

using internal::AdoptExpressions;

absl::StatusOr<ParametricSystem> ReadOpened(internal::Input& input,
                                            internal::ExpressionTable table) {
  if (internal::HasNamedUnknowns(input.format)) {
    LACUNA_ASSIGN_OR_RETURN(auto equations, ReadEquations(input));
    return ParametricSystem{AdoptExpressions(std::move(equations.a)),
                            AdoptExpressions(std::move(equations.b)),
                            std::move(equations.unknowns)};
  }
  const size_t line = input.lines.line();
  internal::SymbolicEntries symbols{std::move(table)};
  // Fortran's fields hold only numbers.
  if (input.format != FileFormat::kHarwellBoeing) input.symbols = &symbols;
  std::optional<RationalMatrix> carried;
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix numbers,
                          ReadInput(input, carried));
  auto a = std::move(symbols).Resolve(numbers);
  if (!a.ok())
    return input.lines.ErrorAt(line, std::string(a.status().message()));
  ParametricSystem system{AdoptExpressions(*std::move(a))};
  if (carried) {
    LACUNA_ASSIGN_OR_RETURN(system.b, ParametricMatrix::FromNumbers(
                                          system.a.parameters(), *carried));
  }
  return system;
}

absl::StatusOr<ParametricSystem> Parse(
    std::string_view text, std::string_view name, std::optional<size_t> rows,
    const std::vector<std::string>& parameters, const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(auto table,
                          internal::ExpressionTable::Create(parameters));
  return internal::CallReader<ParametricSystem>(
      text, name, rows, options,
      [&](internal::Input& input) {
        return ReadOpened(input, std::move(table));
      },
      &parameters);
}

}  // namespace

absl::StatusOr<ParametricSystem> ParseParametricSystem(
    std::string_view text, std::string_view name,
    const std::vector<std::string>& parameters, const ReadOptions& options) {
  return Parse(text, name, std::nullopt, parameters, options);
}

absl::StatusOr<ParametricSystem> ReadParametricSystem(
    const std::string& path, const std::vector<std::string>& parameters,
    const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  return ParseParametricSystem(text, internal::FileName(path), parameters,
                               options);
}

absl::StatusOr<ParametricMatrix> ParseParametricVectors(
    std::string_view text, std::string_view name, size_t rows,
    const std::vector<std::string>& parameters, const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(
      ParametricSystem system,
      internal::ReadAsVectors(options, [&](const ReadOptions& own) {
        return Parse(text, name, rows, parameters, own);
      }));
  return std::move(system.b ? *system.b : system.a);
}

absl::StatusOr<ParametricMatrix> ReadParametricVectors(
    const std::string& path, size_t rows,
    const std::vector<std::string>& parameters, const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  return ParseParametricVectors(text, internal::FileName(path), rows,
                                parameters, options);
}

}  // namespace lacuna
