#include "piece.hpp"

#include <algorithm>
#include <set>
#include <stdexcept>

#include "common/line.hpp"

namespace solvers::boards {
namespace {

void require(bool holds) {
  if (!holds) throw std::invalid_argument("a step is damaged");
}

}  // namespace

// Reads a step into `rule_` and `numbers_`, and shows each number that names a step or a map.
// Returns false, and reads no numbers, if the rule has none such.
template <class OnStep, class OnMap>
bool Piece::read(int step, OnStep on_step, OnMap on_map) {
  const std::string_view line = lines_[step - imported_];
  const std::size_t quote = line.find('"', 2);
  require(quote != line.npos);
  rule_ = line.substr(2, quote - 2);
  const std::size_t first_child = rule_ == "move" ? 2 : rule_ == "replies" || rule_ == "image";
  if (!first_child) return false;
  numbers_.clear();
  for (const char *at = line.data() + quote + 1, *end = line.data() + line.size(); *at == ',';) {
    const auto [next, error] = std::from_chars(at + 1, end, numbers_.emplace_back());
    require(error == std::errc() && numbers_.back() >= 0);
    at = next;
  }
  require(numbers_.size() > first_child);
  if (rule_ == "image") on_map(numbers_[0]);
  for (std::size_t i = first_child; i < numbers_.size(); ++i)
    require(numbers_[i] < step), on_step(numbers_[i]);
  return true;
}

Piece::Piece(std::string_view steps, int imported, const std::vector<int>& wanted)
    : imported_(imported) {
  for (std::size_t at = 0, end; (end = steps.find('\n', at)) != steps.npos; at = end + 1)
    lines_.push_back(steps.substr(at, end + 1 - at));
  renamed_.assign(imported + lines_.size(), -1);
  for (int step : wanted) require(std::size_t(step) < renamed_.size()), renamed_[step] = 0;
  std::set<int> used;
  for (int step = int(renamed_.size()); step-- > imported;)
    if (renamed_[step] == 0)
      read(
          step, [&](int child) { renamed_[child] = 0; }, [&](int map) { used.insert(map); });
  for (int step = 0; step < imported; ++step)
    if (renamed_[step] == 0) imports.push_back(step);
  maps.assign(used.begin(), used.end());
}

std::string Piece::write(int first, const std::vector<int>& import_lines,
                         const std::vector<int>& map_places) {
  for (std::size_t i = 0; i < imports.size(); ++i) renamed_[imports[i]] = import_lines.at(i);
  auto rename = [&](int& child) { child = renamed_[child]; };
  auto place = [&](int& map) {
    map = map_places.at(std::ranges::lower_bound(maps, map) - maps.begin());
  };
  std::string text;
  for (int step = imported_; step < int(renamed_.size()); ++step) {
    if (renamed_[step] < 0) continue;
    renamed_[step] = first++;
    if (read(step, rename, place))
      append_line(text, rule_, numbers_);
    else
      text.append(lines_[step - imported_]);
  }
  return text;
}

}  // namespace solvers::boards
