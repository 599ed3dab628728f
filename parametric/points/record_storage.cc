#include "lacuna/parametric/points/record_storage.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"
#include "lacuna/solver/checks.h"

// docs/parameters.md describes the format. Any change needs a new version.
namespace lacuna::internal {
namespace {

using Program = StraightLineProgram;

constexpr std::string_view kMagic = "lacuna record\n";
constexpr uint64_t kVersion = 1;

class Writer {
 public:
  // Seven bits a byte, lowest first. The top bit says that more follow.
  void Number(uint64_t value) {
    for (; value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
    bytes += static_cast<char>(value);
  }
  void Text(const std::string& text) {
    Number(text.size());
    bytes += text;
  }
  template <typename List>
  void Numbers(const List& list) {
    Number(list.size());
    for (const uint64_t value : list) Number(value);
  }

  std::string bytes{kMagic};
};

// Ends the call at anything out of range.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : rest_(bytes) {}

  static void Require(bool holds) {
    if (!holds) RefuseArgument("the record is damaged");
  }

  bool at_end() const { return rest_.empty(); }

  uint64_t Below(uint64_t bound) {
    uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
      Require(!rest_.empty() && shift < 63);
      const auto byte = static_cast<uint8_t>(rest_[0]);
      rest_.remove_prefix(1);
      value |= uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) break;
    }
    Require(value < bound);
    return value;
  }
  // Of items that take at least a byte each.
  size_t Count() { return Below(rest_.size()); }
  std::string Text() {
    const size_t length = Count();
    Require(length <= rest_.size());
    const std::string text(rest_.substr(0, length));
    rest_.remove_prefix(length);
    return text;
  }
  mpz_class Integer() {
    mpz_class value;
    Require(value.set_str(Text(), 10) == 0);
    return value;
  }
  template <typename List>
  List Numbers(uint64_t bound) {
    List list(Count());
    for (auto& value : list) value = Below(bound);
    return list;
  }

 private:
  std::string_view rest_;
};

std::string Checksum(std::string_view bytes) {
  std::string sum;
  for (const uint64_t word :
       Fingerprint(CheckpointFormat::k2).Add(bytes).value()) {
    for (int shift = 0; shift < 64; shift += 8)
      sum += static_cast<char>(word >> shift);
  }
  return sum;
}

void Write(const ExpressionMatrix& a, Writer& out) {
  out.Number(a.table.parameters().size());
  for (const std::string& name : a.table.parameters()) out.Text(name);
  out.Number(a.table.size());
  for (size_t k = 0; k < a.table.size(); ++k) out.Text(a.table.text(k));
  out.Number(a.cols);
  out.Number(a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    out.Number(a.columns(i).size());
    size_t next = 0;
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      out.Number(j - std::exchange(next, j + 1));
      out.Number(a.expression[entry]);
    });
  }
}

ParametricMatrix ReadMatrix(Reader& in) {
  std::vector<std::string> parameters(in.Count());
  for (std::string& name : parameters) name = in.Text();
  ExpressionMatrix a;
  a.table = ValueOrFail(ExpressionTable::Create(std::move(parameters)));
  Indices expressions(in.Count());
  for (uint32_t& k : expressions) k = ValueOrFail(a.table.Add(in.Text()));
  a.cols = in.Below(kMaxDimension + 1);
  for (size_t rows = in.Count(); rows-- > 0; a.EndRow()) {
    for (size_t count = in.Count(), next = 0; count-- > 0;) {
      next += in.Below(a.cols - next);
      a.column.push_back(next++);
      a.expression.push_back(expressions[in.Below(expressions.size())]);
    }
  }
  return AdoptExpressions(std::move(a));
}

// An operand is written as the number of steps between it and its use.
void Write(const Program& program, Writer& out) {
  out.Number(program.size() - Program::kFirstStep);
  for (size_t step = Program::kFirstStep; step < program.size(); ++step) {
    const auto operands = program.operands(step);
    out.Number(static_cast<uint64_t>(program.kind(step)));
    switch (program.kind(step)) {
      case Program::Kind::kInput:
        out.Number(operands[0].a);
        break;
      case Program::Kind::kConstant:
        out.Text(program.constant(step).get_str());
        break;
      case Program::Kind::kNegatedInverse:
        out.Number(step - 1 - operands[0].a);
        break;
      case Program::Kind::kSum:
        out.Number(operands.size());
        for (const auto& [a, b] : operands) {
          out.Number(step - 1 - a);
          out.Number(step - 1 - b);
        }
    }
  }
}

Program ReadProgram(Reader& in, size_t parameters) {
  constexpr uint64_t kKinds = 4;
  Program program;
  std::vector<Program::Operands> products;
  const auto operand = [&]() -> uint32_t {
    return program.size() - 1 - in.Below(program.size());
  };
  for (size_t steps = in.Count(); steps-- > 0;) {
    const size_t step = program.size();
    switch (static_cast<Program::Kind>(in.Below(kKinds))) {
      case Program::Kind::kInput:
        program.Input(in.Below(parameters));
        break;
      case Program::Kind::kConstant:
        program.Constant(in.Integer());
        break;
      case Program::Kind::kNegatedInverse:
        program.NegatedInverse(operand());
        break;
      case Program::Kind::kSum:
        products.resize(in.Count());
        for (Program::Operands& pair : products) pair = {operand(), operand()};
        program.Sum(products);
    }
    Reader::Require(program.size() == step + 1);
  }
  return program;
}

void Write(const RecordStorage::Elimination& elimination, Writer& out) {
  Write(elimination.program.program(), out);
  out.Numbers(elimination.program.outputs());
  out.Number(elimination.answer.rows);
  out.Number(elimination.answer.cols);
  out.Number(elimination.answer.entries.size());
  for (const auto& [i, j, output, negated] : elimination.answer.entries) {
    for (const uint32_t value : {i, j, output, uint32_t{negated}})
      out.Number(value);
  }
  out.Numbers(elimination.leading);
  out.Number(elimination.rank);
  out.Number(elimination.solvable);
  out.Number(elimination.is_probable);
}

RecordStorage::Elimination ReadElimination(Reader& in,
                                           const AugmentedSystem& system) {
  Program program = ReadProgram(in, system.a.parameters().size());
  auto outputs = in.Numbers<Indices>(program.size());
  OutputMatrix answer{in.Below(kMaxDimension + 1), in.Below(kMaxDimension + 1)};
  answer.entries.resize(in.Count());
  for (auto& [i, j, output, negated] : answer.entries) {
    i = in.Below(answer.rows);
    j = in.Below(answer.cols);
    output = in.Below(outputs.size());
    negated = in.Below(2) != 0;
  }
  RecordStorage::Elimination elimination{
      {std::move(program), std::move(outputs)},
      std::move(answer),
      in.Numbers<Indices>(system.unknowns()),
      in.Below(system.unknowns() + 1),
      in.Below(2) != 0,
      in.Below(2) != 0};
  // Writers look up names by these.
  const OutputMatrix& shape = elimination.answer;
  if (system.job == ParametricJob::kReducedEchelonForm)
    Reader::Require(shape.rows == elimination.leading.size() &&
                    shape.cols == system.unknowns());
  if (system.job == ParametricJob::kNullspace)
    Reader::Require(shape.rows == system.unknowns());
  if (system.solves() && elimination.solvable)
    Reader::Require(shape.rows == (system.transposed ? system.sides()
                                                     : system.wanted.size()));
  return elimination;
}

RecordStorage Read(std::string_view bytes) {
  if (!bytes.starts_with(kMagic))
    RefuseArgument("this is not a record of lacuna's");
  const size_t sum_bytes = Checksum("").size();
  Reader::Require(bytes.size() > kMagic.size() + sum_bytes);
  const std::string_view checked = bytes.substr(0, bytes.size() - sum_bytes);
  Reader in(checked.substr(kMagic.size()));
  if (const uint64_t version = in.Below(UINT64_MAX); version != kVersion)
    RefuseArgument("the record has format ", version,
                   ", and this version reads only format ", kVersion);
  Reader::Require(bytes.ends_with(Checksum(checked)));

  constexpr uint64_t kJobs = 6;
  RecordStorage record{
      {static_cast<ParametricJob>(in.Below(kJobs)), ReadMatrix(in),
       ReadMatrix(in), in.Numbers<std::vector<size_t>>(kMaxDimension),
       in.Numbers<std::vector<size_t>>(kMaxDimension)},
      in.Integer(),
      {}};
  if (record.modulus == 0) record.modulus.reset();
  const AugmentedSystem system(record.problem);
  record.minors = system.minors;
  if (in.Below(2) != 0) record.elimination = ReadElimination(in, system);
  Reader::Require(in.at_end());
  return record;
}

}  // namespace

std::string SaveRecord(const RecordStorage& record) {
  Writer out;
  out.Number(kVersion);
  const ParametricProblem& problem = record.problem;
  out.Number(static_cast<uint64_t>(problem.job));
  Write(problem.a.storage(), out);
  Write(problem.b.storage(), out);
  out.Numbers(problem.entries);
  out.Numbers(problem.column_order);
  out.Text(record.modulus.value_or(0).get_str());
  out.Number(record.elimination.has_value());
  if (record.elimination) Write(*record.elimination, out);
  out.bytes += Checksum(out.bytes);
  return std::move(out.bytes);
}

absl::StatusOr<RecordStorage> LoadRecord(std::string_view bytes) {
  return Call<RecordStorage>({}, [&](Context&) { return Read(bytes); });
}

}  // namespace lacuna::internal
