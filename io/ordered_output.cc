#include "lacuna/io/ordered_output.h"

#include <cerrno>
#include <condition_variable>
#include <map>
#include <mutex>
#include <vector>

namespace lacuna::internal {
namespace {

constexpr size_t kPiecesPerThread = 3;

// Whichever thread hands in the piece that is due writes it, and all that are
// waiting behind it.
class Queue {
 public:
  Queue(size_t window, std::ostream& out) : window_(window), out_(out) {}

  int error() const { return error_; }

  // Waits until the piece may be made, and gives it a used buffer if there is
  // one. Returns false if it is no longer wanted.
  bool Begin(size_t piece, std::string& text) {
    std::unique_lock lock(mutex_);
    moved_.wait(lock, [&] { return stopped_ || piece < due_ + window_; });
    if (!spare_.empty()) {
      text = std::move(spare_.back());
      spare_.pop_back();
    }
    return !stopped_;
  }

  void HandIn(size_t piece, std::string text) {
    std::unique_lock lock(mutex_);
    waiting_.emplace(piece, std::move(text));
    // While a piece is being written, it is due but no longer waiting.
    while (!stopped_ && !waiting_.empty() && waiting_.begin()->first == due_) {
      std::string due = std::move(waiting_.extract(due_).mapped());
      lock.unlock();
      const bool failed = !(out_ << due);
      const int error = errno;  // It is per thread.
      due.clear();
      lock.lock();
      if (failed) {
        error_ = error;
        stopped_ = true;
      }
      spare_.push_back(std::move(due));
      ++due_;
      moved_.notify_all();
    }
  }

  void Stop() {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
    moved_.notify_all();
  }

 private:
  const size_t window_;
  std::ostream& out_;
  std::mutex mutex_;
  std::condition_variable moved_;
  std::map<size_t, std::string> waiting_;
  std::vector<std::string> spare_;
  size_t due_ = 0;
  bool stopped_ = false;
  int error_ = 0;
};

}  // namespace

void WriteInOrder(size_t pieces, double nanoseconds,
                  absl::FunctionRef<void(size_t, int, std::string&)> make,
                  std::ostream& out, Context& context) {
  if (!out) return;
  Stage stage(context.progress, "writing", 1);
  Queue queue(kPiecesPerThread * context.pool.ThreadsFor(nanoseconds), out);
  context.pool.ForEach(pieces, nanoseconds, [&](size_t piece, int thread) {
    try {
      std::string text;
      if (!queue.Begin(piece, text)) return;
      stage.Report(piece, pieces);
      make(piece, thread, text);
      queue.HandIn(piece, std::move(text));
    } catch (...) {
      queue.Stop();  // Others may be waiting for this piece.
      throw;
    }
  });
  if (!out) errno = queue.error();
}

}  // namespace lacuna::internal
