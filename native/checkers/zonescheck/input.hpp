// What the compiled checker of `zones` is given. It is the twin of `_verify/methods/zones.py` and
// of `holds` in `_verify/goals/`, which are the specification, and it shares no code with any
// search.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace checkers::zones {

using Pairs = std::vector<std::pair<int, int>>;
using Lists = std::vector<std::vector<int>>;

// `kind` is "sets", "connection", "domination", or the name of a target as in `StatedTarget`. A
// goal of any other kind is tested by `holds`.
struct StatedGoal {
  std::string kind;
  int size, root, nodes;  // of a target; any other goal has no nodes
  Pairs edges;  // a target has one for each vertex; a connection, both ways round, with borders n,
                // n + 1
  Pairs pattern;
  std::function<Lists()> sets;  // the builder's, with every minimal one among them
  std::function<bool(const std::vector<int>&)> holds;
};

// Where the proved statements go: so many bytes of memory, and then a `Shelf` of `_verify/`.
struct Storage {
  std::size_t memory;
  std::function<void(const void* records, std::size_t size)> shelve;
  std::function<void(std::size_t number, void* record, std::size_t size)> fetch;
};

// Python has already checked all of this but the steps.
struct Input {
  int n;
  StatedGoal goal;
  bool maker_proves;
  std::vector<int> provers, opponents;  // the stones at the start
  std::string turns;
  int loop;
  long long rounds;  // the limit, or -1
  Pairs roots;       // -1 for no first move
  Lists maps;        // -1 for no image
  // Some more whole lines of steps, which last until the next call. Empty after the last.
  std::function<std::string_view()> next_lines;
  Storage storage;
  std::function<void()> poll;
};

// Polls after every so much work, which is counted in looks at a set or a node.
class Pace {
 public:
  explicit Pace(std::function<void()> poll) : poll_(std::move(poll)) {}

  void spend(std::size_t work) {
    if ((spent_ += work) < 1 << 18) return;
    spent_ = 0;
    poll_();
  }

 private:
  std::function<void()> poll_;
  std::size_t spent_ = 0;
};

}  // namespace checkers::zones
