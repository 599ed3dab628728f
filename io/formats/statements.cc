#include "lacuna/io/formats/statements.h"

#include <utility>

#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/io/text/has.h"
#include "lacuna/io/text/unknown_names.h"

namespace lacuna::internal {

bool StatementReader::OpensList(char c) const {
  if (list_line_ != 0 || !Has("{[", c)) return false;
  const std::string_view before = Trimmed(statement_);
  const std::string_view mark = Trimmed(before.substr(PlainNameLength(before)));
  return before.empty() || mark == "=" || mark == ":=";
}

bool StatementReader::Take() {
  if (!comment_end_.empty()) {
    const size_t end = rest_.find(comment_end_);
    rest_ = end == rest_.npos ? "" : rest_.substr(end + comment_end_.size());
    if (end != rest_.npos) comment_end_ = {};
    return false;
  }
  const char c = rest_[0];
  if (rest_.starts_with("(*") || rest_.starts_with("/*")) {
    comment_end_ = c == '(' ? "*)" : "*/";
    rest_.remove_prefix(2);
    if (!statement_.empty()) statement_ += ' ';
    return false;
  }
  rest_.remove_prefix(1);
  if (depth_ == 0 && OpensList(c)) {
    statement_.clear();
    list_line_ = lines_.line();
    return false;
  }
  if (depth_ == 0 && list_line_ != 0 && Has("]}", c)) {
    list_line_ = 0;
    return true;
  }
  // Maple ends a statement with a colon too.
  if (depth_ == 0 && (Has(",;", c) || (c == ':' && !rest_.starts_with('='))))
    return true;
  if (statement_.empty()) {
    if (Has(" \t", c)) return false;
    first_line_ = lines_.line();
  }
  depth_ += Has("([{", c) - (depth_ > 0 && Has(")]}", c));
  statement_ += c;
  return false;
}

absl::StatusOr<std::optional<std::string>> StatementReader::Next() {
  for (bool more = true; more;) {
    bool ends = false;
    if (!rest_.empty()) {
      ends = Take();
    } else if (const std::string_view text = Trimmed(statement_);
               !text.empty() && depth_ == 0 && list_line_ == 0 &&
               !Has("+-*/^=", text.back())) {
      ends = true;
    } else {
      if (!text.empty() && statement_.back() != ' ') statement_ += ' ';
      more = lines_.NextRaw();
      rest_ =
          comment_end_.empty() ? WithoutComment(lines_.text()) : lines_.text();
    }
    if (!more && !comment_end_.empty())
      return lines_.Error("the file ends inside a comment");
    if (!more && list_line_ != 0)
      return lines_.ErrorAt(list_line_, "the file ends before this list does");
    if ((ends || !more) && !statement_.empty())
      return std::string(Trimmed(std::exchange(statement_, {})));
  }
  return std::nullopt;
}

}  // namespace lacuna::internal
