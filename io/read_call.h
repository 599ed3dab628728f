#ifndef LACUNA_IO_READ_CALL_H_
#define LACUNA_IO_READ_CALL_H_

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/io/formats/detect.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {

// The frame of a reader: returns read(input) for the opened text, whose lines
// report to the options' callback. `rows` and `parameters` are as for
// OpenInput.
template <typename T, typename Read>
absl::StatusOr<T> CallReader(
    std::string_view text, std::string_view name, std::optional<size_t> rows,
    const ReadOptions& options, Read read,
    const std::vector<std::string>* parameters = nullptr) {
  return Call<T>(
      SettingsOf(options), [&](Context& context) -> absl::StatusOr<T> {
        Stage stage(context.progress, "reading", 0.9);
        stage.Report(0, 1);
        std::string storage;
        LACUNA_ASSIGN_OR_RETURN(
            Input input,
            OpenInput(text, name, options, rows, storage, parameters));
        const size_t size = input.lines.rest().size();
        const std::function<void(size_t)> watch = [&](size_t rest) {
          stage.Report(size - rest, size);
          // Entries take about as much as their text.
          if (options.memory > 0)
            context.memory.Require(storage.size() + size - rest, "the file");
        };
        input.lines.SetWatch(&watch);
        return read(input);
      });
}

// Returns read(options) for vectors. Some options are mostly meant for the
// matrix, and must not shift or cut vectors that are in order as they are.
template <typename Read>
auto ReadAsVectors(const ReadOptions& options, Read read) {
  ReadOptions usual = options;
  usual.header = TableHeader::kAuto;
  if (usual.index_base == IndexBase::kZero) usual.index_base = IndexBase::kAuto;
  auto result = read(usual);
  if (absl::IsInvalidArgument(result.status()) &&
      (usual.index_base != options.index_base ||
       usual.header != options.header)) {
    result = read(options);
  }
  return result;
}

}  // namespace lacuna::internal

#endif  // LACUNA_IO_READ_CALL_H_
