#include "lacuna/io/write_solution.h"

#include <cerrno>
#include <cstring>
#include <map>

#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/runtime/call.h"

namespace lacuna {
namespace {

using internal::LowestTerms;

// Text is made in pieces of about this size, one per thread at a time.
constexpr size_t kPieceBytes = 1 << 19;

size_t Limbs(const mpz_class& value) { return mpz_size(value.get_mpz_t()); }

void AppendInteger(const mpz_class& value, std::string& text) {
  const size_t start = text.size();
  text.resize(start + mpz_sizeinbase(value.get_mpz_t(), 10) + 2);
  text.resize(start +
              std::strlen(mpz_get_str(&text[start], 10, value.get_mpz_t())));
}

void AppendDecimal(const mpz_class& numerator, const mpz_class& denominator,
                   size_t digits, const mpz_class& scale, std::string& text) {
  const mpz_class rounded =
      (2 * abs(numerator) * scale + denominator) / (2 * denominator);
  std::string figures = rounded.get_str();
  if (figures.size() <= digits)
    figures.insert(0, digits + 1 - figures.size(), '0');
  if (digits > 0) figures.insert(figures.size() - digits, 1, '.');
  if (numerator < 0 && rounded != 0) text += '-';
  text += figures;
}

// One thread's means of writing fractions.
class FractionWriter {
 public:
  FractionWriter(const Solution& x, const LowestTerms& terms,
                 double most_text_bytes)
      : x_(&x), terms_(&terms), most_text_bytes_(most_text_bytes) {}

  void Append(size_t row, size_t column, std::string& text) {
    const mpz_class &numerator = x_->numerator(row, column),
                    &denominator = x_->denominator(row, column);
    terms_->CommonFactor(row, column, common_);
    AppendDivided(numerator, text);
    if (common_ == denominator) return;
    text += '/';
    if (!terms_->IsShared(denominator)) {
      AppendDivided(denominator, text);
      return;
    }
    constexpr size_t kMaxTexts = 512;
    if (texts_.size() > kMaxTexts ||
        20.0 * Limbs(denominator) * texts_.size() > most_text_bytes_)
      texts_.clear();
    std::string& known = texts_[{&denominator, common_}];
    if (known.empty()) AppendDivided(denominator, known);
    text += known;
  }

 private:
  void AppendDivided(const mpz_class& value, std::string& text) {
    if (common_ == 1) return AppendInteger(value, text);
    mpz_divexact(quotient_.get_mpz_t(), value.get_mpz_t(), common_.get_mpz_t());
    AppendInteger(quotient_, text);
  }

  const Solution* x_;
  const LowestTerms* terms_;
  double most_text_bytes_;
  mpz_class common_;
  mpz_class quotient_;
  // Of shared denominators, by the factor taken out.
  std::map<std::pair<const mpz_class*, mpz_class>, std::string> texts_;
};

// The least denominator of all entries, and for each stored denominator the
// factor that it shares with all its numerators.
struct CommonDenominator {
  mpz_class value = 1;
  std::unordered_map<const mpz_class*, mpz_class> excess;
};

CommonDenominator FindCommonDenominator(const Solution& x) {
  CommonDenominator common;
  for (size_t c = 0; c < x.cols(); ++c) {
    for (size_t i = 0; i < x.rows(); ++i) {
      const mpz_class& denominator = x.denominator(i, c);
      mpz_class& excess =
          common.excess.try_emplace(&denominator, denominator).first->second;
      if (excess != 1) excess = gcd(excess, x.numerator(i, c));
    }
  }
  for (const auto& [denominator, excess] : common.excess) {
    common.value = lcm(common.value, *denominator / excess);
  }
  return common;
}

void AppendNumerator(const mpz_class& numerator, const mpz_class& denominator,
                     const CommonDenominator& common, std::string& text) {
  if (denominator == common.value || numerator == 0) {
    AppendInteger(numerator, text);
    return;
  }
  const mpz_class& excess = common.excess.at(&denominator);
  AppendInteger(numerator / excess * (common.value / (denominator / excess)),
                text);
}

// The text around and between the values.
struct Frame {
  std::string open = "";
  const char* row_open = "";
  const char* between_values = ", ";
  const char* row_close = "";
  const char* between_rows = ",\n";
  const char* close = "";
};

// GP ends a statement at a line end, and has a form of its own for one row.
Frame PariFrame(size_t rows, size_t cols) {
  if (cols == 1) return {.open = "[", .between_rows = ", ", .close = "]~\n"};
  if (rows == 0 || cols == 0) {
    return {
        .open = "matrix(" + std::to_string(rows) + ", " + std::to_string(cols),
        .between_rows = "",
        .close = ")\n"};
  }
  if (rows == 1) return {.open = "Mat([", .close = "])\n"};
  return {.open = "[", .between_rows = "; ", .close = "]\n"};
}

Frame FrameOf(SolutionForm form, const Solution& x, bool exact) {
  const bool vector = x.cols() == 1;
  const auto lists = [&](const std::string& open, const char* row_open,
                         const char* row_close, const char* close) {
    return Frame{.open = open + "\n",
                 .row_open = vector ? "" : row_open,
                 .row_close = vector ? "" : row_close,
                 .close = close};
  };
  switch (form) {
    case SolutionForm::kMaple:
      return lists(vector ? "x := Vector([" : "x := Matrix([", "[", "]",
                   "\n]):\n");
    case SolutionForm::kMathematica:
      return lists("{", "{", "}", "\n}\n");
    case SolutionForm::kSage:
      return lists(std::string(vector ? "x = vector(" : "x = matrix(") +
                       (exact ? "QQ, [" : "["),
                   "[", "]", "\n])\n");
    case SolutionForm::kPari:
      return PariFrame(x.rows(), x.cols());
    case SolutionForm::kJson:  // Strings, as most parsers round numbers.
      if (x.cols() == 0) return lists("[", "[", "]", "\n]\n");
      return {.open = "[\n",
              .row_open = "[\"",
              .between_values = "\", \"",
              .row_close = "\"]",
              .close = "\n]\n"};
    default:
      return {.between_values = " ", .row_close = "\n", .between_rows = ""};
  }
}

// The rows at which pieces start, and then the number of rows.
std::vector<size_t> CutIntoPieces(const Solution& x, size_t extra_bytes) {
  constexpr size_t kDigitsPerLimb = 20;
  std::vector<size_t> cuts;
  size_t bytes = kPieceBytes;
  for (size_t i = 0; i < x.rows(); ++i) {
    if (bytes >= kPieceBytes) {
      cuts.push_back(i);
      bytes = 0;
    }
    for (size_t c = 0; c < x.cols(); ++c) {
      bytes += extra_bytes + kDigitsPerLimb * (Limbs(x.numerator(i, c)) +
                                               Limbs(x.denominator(i, c)));
    }
  }
  cuts.push_back(x.rows());
  return cuts;
}

void Write(const Solution& x, std::optional<size_t> digits, SolutionForm form,
           std::ostream& out, internal::Context& context) {
  ThreadPool& pool = context.pool;
  const bool over_one = form == SolutionForm::kCommon;
  const CommonDenominator common =
      over_one ? FindCommonDenominator(x) : CommonDenominator();
  const Frame frame = FrameOf(form, x, !digits);
  if (over_one) out << "denominator " << common.value.get_str() << "\n";
  out << frame.open;
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, digits.value_or(0));
  std::optional<LowestTerms> terms;
  if (!digits && !over_one) terms.emplace(x, context);
  const std::vector<size_t> cuts = CutIntoPieces(
      x, digits.value_or(mpz_sizeinbase(common.value.get_mpz_t(), 10)));
  const size_t pieces = cuts.size() - 1;
  const size_t threads = pool.threads();
  // A few pieces for each thread, and the texts of its denominators.
  constexpr double kThreadBytes = 64.0 * kPieceBytes;
  const double thread_bytes =
      pieces == 1 || context.memory.Allows(2 * threads * kThreadBytes)
          ? kThreadBytes
          : context.memory.left() / (2 * threads);
  std::vector<FractionWriter> writers;
  if (terms)
    writers.assign(threads, FractionWriter(x, *terms, thread_bytes / 2));
  const auto make_piece = [&](size_t piece, int thread, std::string& text) {
    for (size_t i = cuts[piece]; i < cuts[piece + 1]; ++i) {
      if (i > 0) text += frame.between_rows;
      text += frame.row_open;
      for (size_t c = 0; c < x.cols(); ++c) {
        if (c > 0) text += frame.between_values;
        if (over_one) {
          AppendNumerator(x.numerator(i, c), x.denominator(i, c), common, text);
        } else if (digits) {
          AppendDecimal(x.numerator(i, c), x.denominator(i, c), *digits, scale,
                        text);
        } else {
          writers[thread].Append(i, c, text);
        }
      }
      text += frame.row_close;
    }
  };
  // One task writes the previous round's pieces while the others make the next.
  const size_t round = std::max(1.0, 8 * threads * thread_bytes / kThreadBytes);
  internal::Stage stage(context.progress, "writing", 1);
  std::vector<std::string> making(round), writing(round);
  for (size_t first = 0; first < pieces + round && out; first += round) {
    const size_t count = first < pieces ? std::min(round, pieces - first) : 0;
    int error = 0;
    stage.Report(first, pieces);
    pool.ForEach(1 + count, pieces > 1 ? 1e3 * kPieceBytes : 0,
                 [&](size_t task, int thread) {
                   if (task > 0) {
                     make_piece(first + task - 1, thread, making[task - 1]);
                     return;
                   }
                   for (std::string& text : writing) {
                     out << text;
                     text.clear();
                   }
                   error = errno;
                 });
    errno = error;  // It is per thread, and names the cause of a failed write.
    making.swap(writing);
  }
  out << frame.close;
}

}  // namespace

absl::Status WriteSolution(const Solution& x, std::ostream& out,
                           const WriteOptions& options) {
  if (options.digits && options.form == SolutionForm::kCommon)
    return absl::InvalidArgumentError(
        "the common form is exact, and takes no digits");
  return RunCall(internal::SettingsOf(options),
                 [&](internal::Context& context) {
                   Write(x, options.digits, options.form, out, context);
                 });
}

}  // namespace lacuna
