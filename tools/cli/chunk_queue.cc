#include "lacuna/tools/cli/chunk_queue.h"

#include <string_view>

namespace lacuna::tools {

bool ChunkQueue::Pop(std::string& chunk) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return closed_ || !queue_.empty(); });
  if (queue_.empty()) return false;
  chunk = std::move(queue_.front());
  queue_.pop_front();
  bytes_ -= chunk.size();
  changed_.notify_all();
  return true;
}

void ChunkQueue::Close() {
  const std::scoped_lock lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

bool ChunkQueue::Push() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return closed_ || bytes_ < most_bytes_; });
  if (closed_) return false;
  bytes_ += chunk_.size();
  queue_.push_back(std::exchange(chunk_, {}));
  chunk_lines_ = 0;
  ++pushed_;
  changed_.notify_all();
  return true;
}

std::streamsize ChunkQueue::xsputn(const char* text, std::streamsize count) {
  for (std::string_view rest(text, count); !rest.empty();) {
    if (pushed_ == lines_.size()) return 0;
    size_t taken = 0;
    while (taken < rest.size() && chunk_lines_ < lines_[pushed_]) {
      const size_t end = rest.find('\n', taken);
      const bool ends_line = end != std::string_view::npos;
      taken = ends_line ? end + 1 : rest.size();
      if (ends_line) ++chunk_lines_;
    }
    chunk_ += rest.substr(0, taken);
    rest.remove_prefix(taken);
    if (chunk_lines_ == lines_[pushed_] && !Push()) return 0;
  }
  return count;
}

ChunkQueue::int_type ChunkQueue::overflow(int_type character) {
  if (character == traits_type::eof()) return traits_type::not_eof(character);
  const char one = traits_type::to_char_type(character);
  return xsputn(&one, 1) == 1 ? character : traits_type::eof();
}

}  // namespace lacuna::tools
