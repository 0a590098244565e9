#include "joiner.hpp"

#include <algorithm>
#include <stdexcept>

#include "common/line.hpp"

namespace solvers::boards {
namespace {

constexpr int kUnneeded = -1;

void require(bool holds) {
  if (!holds) throw std::invalid_argument("a step is damaged");
}

void sort_without_repeats(std::vector<int>& numbers) {
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
}

// A piece, cut down to what the `wanted` steps need.
class Piece {
 public:
  Piece(std::string_view steps, int imported, const std::vector<int>& wanted)
      : imported_(imported) {
    for (std::size_t at = 0, end; (end = steps.find('\n', at)) != steps.npos; at = end + 1)
      texts_.push_back(steps.substr(at, end + 1 - at));
    lines.assign(imported + texts_.size(), kUnneeded);
    for (int step : wanted) require(std::size_t(step) < lines.size()), lines[step] = 0;
    for (int step = int(lines.size()); step-- > imported;)
      if (lines[step] != kUnneeded)
        read(
            step, [&](int child) { lines[child] = 0; }, [](int) {});
  }

  // Numbers its own steps from `next` on. The imports must have their lines.
  std::string write(int& next, const std::function<int(int)>& place_of) {
    std::unordered_map<int, int> places;
    auto rename = [&](int& child) { child = lines[child]; };
    auto place = [&](int& map) {
      if (!places.contains(map)) places.emplace(map, place_of(map));
      map = places[map];
    };
    std::string text;
    for (int step = imported_; step < int(lines.size()); ++step) {
      if (lines[step] == kUnneeded) continue;
      lines[step] = next++;
      if (read(step, rename, place))
        append_line(text, rule_, numbers_);
      else
        text.append(texts_[step - imported_]);
    }
    return text;
  }

  std::vector<int> lines;  // for each import and step: its number in the proof, or kUnneeded

 private:
  // Reads a step into `rule_` and `numbers_`, and shows each number that names a step or a map.
  // Returns false, and reads no numbers, if the rule has none such.
  template <class OnStep, class OnMap>
  bool read(int step, OnStep on_step, OnMap on_map) {
    const std::string_view line = texts_[step - imported_];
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

  int imported_;
  std::vector<std::string_view> texts_;
  std::string_view rule_;
  std::vector<int> numbers_;
};

}  // namespace

void Joiner::need(Name name) {
  std::vector<int>& steps = exports_[int(name >> 32)].steps;
  if (steps.size() == steps.capacity())  // many pieces may ask for one step
    sort_without_repeats(steps), steps.reserve(2 * steps.size());
  steps.push_back(int(name));
}

bool Joiner::gather(int piece, std::string_view steps, const std::vector<Name>& imports) {
  if (!exports_.contains(piece)) return false;
  std::vector<int>& wanted = exports_[piece].steps;
  sort_without_repeats(wanted), wanted.shrink_to_fit();
  const Piece cut(steps, int(imports.size()), wanted);
  for (std::size_t i = 0; i < imports.size(); ++i)
    if (cut.lines[i] != kUnneeded) need(imports[i]);
  return true;
}

std::string Joiner::write(int piece, std::string_view steps, const std::vector<Name>& imports,
                          const std::function<int(int)>& place_of) {
  Exports& exports = exports_[piece];
  Piece cut(steps, int(imports.size()), exports.steps);
  for (std::size_t i = 0; i < imports.size(); ++i)
    if (cut.lines[i] != kUnneeded) cut.lines[i] = line_of(imports[i]);
  std::string text = cut.write(lines_, place_of);
  exports.lines = exports.steps;
  for (int& step : exports.lines) step = cut.lines[step];
  return text;
}

int Joiner::line_of(Name name) const {
  const auto exports = exports_.find(int(name >> 32));
  require(exports != exports_.end());
  const auto& [steps, lines] = exports->second;
  const std::size_t place = std::ranges::lower_bound(steps, int(name)) - steps.begin();
  require(place < lines.size());
  return lines[place];
}

}  // namespace solvers::boards
