#ifndef LACUNA_TOOLS_CLI_CHUNK_QUEUE_H_
#define LACUNA_TOOLS_CLI_CHUNK_QUEUE_H_

#include <condition_variable>
#include <cstddef>
#include <deque>
#include <mutex>
#include <streambuf>
#include <string>
#include <utility>
#include <vector>

namespace lacuna::tools {

// Cuts the text that is written to it into chunks of whole lines, for another
// thread to take. The writer waits while `most_bytes` are queued.
class ChunkQueue : public std::streambuf {
 public:
  // Chunk k has lines[k] > 0 lines. A write past the last one fails.
  ChunkQueue(std::vector<size_t> lines, size_t most_bytes)
      : lines_(std::move(lines)), most_bytes_(most_bytes) {}

  // Waits for the next chunk. Returns false if none is left after Close.
  bool Pop(std::string& chunk);

  // For either thread. Later chunks fail to be written.
  void Close();

 private:
  std::streamsize xsputn(const char* text, std::streamsize count) override;
  int_type overflow(int_type character) override;
  bool Push();

  const std::vector<size_t> lines_;
  const size_t most_bytes_;

  // The writer's.
  std::string chunk_;
  size_t chunk_lines_ = 0;
  size_t pushed_ = 0;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<std::string> queue_;
  size_t bytes_ = 0;
  bool closed_ = false;
};

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_CHUNK_QUEUE_H_
