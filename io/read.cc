#include "lacuna/io/read.h"

#include "lacuna/io/formats/formats.h"
#include "lacuna/io/read_call.h"
#include "lacuna/io/text/whole_file.h"

namespace lacuna {
namespace {

absl::StatusOr<StoredSystem> Parse(std::string_view text, std::string_view name,
                                   std::optional<size_t> rows,
                                   const ReadOptions& options) {
  return internal::CallReader<StoredSystem>(
      text, name, rows, options,
      [&](internal::Input& input) -> absl::StatusOr<StoredSystem> {
        StoredSystem system;
        LACUNA_ASSIGN_OR_RETURN(system.a, ReadInput(input, system.b));
        if (rows && !system.b && input.format == FileFormat::kHarwellBoeing) {
          input.Note(1, "the file carries no right-hand side: read its matrix");
        }
        return system;
      });
}

}  // namespace

absl::StatusOr<RationalMatrix> ParseMatrix(std::string_view text,
                                           std::string_view name,
                                           const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system,
                          Parse(text, name, std::nullopt, options));
  return std::move(system.a);
}

absl::StatusOr<RationalMatrix> ParseVectors(std::string_view text,
                                            std::string_view name, size_t rows,
                                            const ReadOptions& options) {
  // These options are mostly meant for the matrix, and must not shift or cut
  // vectors that are in order as they are.
  ReadOptions usual = options;
  usual.header = TableHeader::kAuto;
  if (usual.index_base == IndexBase::kZero) usual.index_base = IndexBase::kAuto;
  auto system = Parse(text, name, rows, usual);
  if (absl::IsInvalidArgument(system.status()) &&
      (usual.index_base != options.index_base ||
       usual.header != options.header)) {
    system = Parse(text, name, rows, options);
  }
  if (!system.ok()) return system.status();
  return std::move(system->b ? *system->b : system->a);
}

absl::StatusOr<StoredSystem> ReadSystem(const std::string& path,
                                        const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  return Parse(text, internal::FileName(path), std::nullopt, options);
}

absl::StatusOr<RationalMatrix> ReadMatrix(const std::string& path,
                                          const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system, ReadSystem(path, options));
  return std::move(system.a);
}

absl::StatusOr<RationalMatrix> ReadVectors(const std::string& path, size_t rows,
                                           const ReadOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  return ParseVectors(text, internal::FileName(path), rows, options);
}

}  // namespace lacuna
