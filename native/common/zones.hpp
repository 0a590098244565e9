// The statements of the proof method `zones` (docs/methods/zones.md), and the steps behind them.
//
// A search calls one method for each rule, and gets the number of the new statement. The store
// works out what the rule proves, and leaves its side conditions to the search and the checker.
//
//     Zones<1> zones;                              // the sets are {0, 1} and {0, 2}
//     int left = zones.move(0, 1, zones.own(Bits<1>::of({0, 1})));
//     int right = zones.move(0, 2, zones.own(Bits<1>::of({0, 2})));
//     int fork = zones.replies(1, std::array{left, right});
//     zones.write(std::array{zones.move(0, 0, fork)}).steps
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "bits.hpp"
#include "line.hpp"

namespace solvers {

inline constexpr int kAnyPhase = -1, kForever = INT16_MAX;

// At `phase` the prover wins if they own all of `owned` and the opponent owns nothing in `zone`,
// which contains it. Maker needs at most `rounds` more moves. Breaker, unless `delay` is
// `kForever`, only makes her need at least so many.
template <int W>
struct Zone {
  Bits<W> owned, zone;
  int phase = kAnyPhase, rounds : 16 = 0, delay : 16 = kForever;

  bool applies(const Bits<W>& provers, const Bits<W>& opponents) const {
    return owned.within(provers) && !zone.meets(opponents);
  }
};

struct WrittenZones {
  std::string steps;
  std::vector<int> roots;  // the line of each root
  std::vector<int> maps;   // the search's numbers for the maps that `data.maps` must list, in order
};

// One thread at a time may use a store. References to its statements stay valid as it grows.
template <int W>
class Zones {
 public:
  using Set = Bits<W>;
  using Numbers = std::span<const int>;

  const Zone<W>& operator[](int number) const { return steps_[number].proves; }
  int size() const { return int(steps_.size()); }
  std::size_t bytes() const { return steps_.size() * sizeof(Step) + numbers_.size() * sizeof(int); }

  int own(const Set& vertices) { return add(kOwn, {vertices, vertices}, {}); }

  int move(int phase, int vertex, int after) {
    Zone<W> before = (*this)[after];
    before.owned.remove(vertex);
    return add(kMove,
               {before.owned, before.zone.with(vertex), phase, before.rounds + 1, before.delay},
               std::array{after}, std::array{vertex});
  }

  // There must be at least one answer.
  int replies(int phase, Numbers answers) {
    Zone<W> all{{}, {}, phase, 0};
    Set unanswered = (*this)[answers[0]].zone;
    for (int number : answers) {
      const Zone<W>& answer = (*this)[number];
      all.owned |= answer.owned;
      all.zone |= answer.zone;
      all.rounds = std::max(all.rounds, answer.rounds);
      all.delay = std::min(all.delay, answer.delay);
      unanswered &= answer.zone;
    }
    all.owned |= unanswered;
    all.delay += all.delay != kForever;
    return add(kReplies, all, answers);
  }

  int apart(Numbers known) {
    Zone<W> all{{}, {}, kAnyPhase, 0, int(known.size())};
    for (int number : known) {
      all.owned |= all.zone & (*this)[number].zone;
      all.zone |= (*this)[number].zone;
    }
    return add(kApart, all, known);
  }

  // `paired` is u1, v1, u2, v2, ...
  int pairing(const Set& owned, Numbers paired) {
    Set zone = owned;
    for (int v : paired) zone.add(v);
    return add(kPairing, {owned, zone, kAnyPhase, int(paired.size() / 2)}, {}, paired);
  }

  int potential(int phase, const Set& owned, const Set& zone) {
    return add(kPotential, {owned, zone | owned, phase, (zone - owned).size()}, {});
  }

  // `map` is the search's map of this number. It must be defined on the whole zone.
  int image(int number, const std::vector<int>& map, int known) {
    return add(kImage, mapped(known, map), std::array{known}, std::array{number});
  }

  // `edges` is the map of edges that the permutation `nodes` induces. Of parallel edges, the
  // k-th goes to the k-th.
  int relabel(int known, Numbers nodes, const std::vector<int>& edges) {
    return add(kRelabel, mapped(known, edges), std::array{known}, nodes);
  }

  // A statement whose steps are kept elsewhere. It cannot be spelt, nor any proof that needs it be
  // written whole.
  int given(const Zone<W>& known) { return add(kGiven, known, {}); }

  // If the step is a `move`, its vertex and the statement after it.
  std::optional<std::pair<int, int>> as_move(int number) const {
    const Step& step = steps_[number];
    if (step.rule != kMove) return {};
    return std::pair(numbers_[step.start + 1], numbers_[step.start]);
  }

  template <class Visit>
  void each_child(int number, Visit visit) const {
    for (std::size_t i = 0; i < steps_[number].children; ++i)
      visit(numbers_[steps_[number].start + i]);
  }

  // Forgets every statement from this number on.
  void truncate(int size) {
    if (size < this->size()) numbers_.resize(steps_[size].start);
    steps_.resize(size);
  }

  // Forgets what `roots` do not need. Returns each old statement's new number, or -1.
  std::vector<int> keep(Numbers roots) {
    const std::vector<int> renamed = renumbered(roots);
    std::size_t kept = 0, used = 0;
    for (int number = 0; number < size(); ++number) {
      if (renamed[number] < 0) continue;
      Step step = steps_[number];
      const std::size_t start = step.start, stop = end_of(number);
      step.start = used;
      for (std::size_t i = start; i < stop; ++i)
        numbers_[used++] = i < start + step.children ? renamed[numbers_[i]] : numbers_[i];
      steps_[kept++] = step;
    }
    steps_.resize(kept);
    numbers_.resize(used);
    return renamed;
  }

  // The steps that `roots` need, and no others.
  WrittenZones write(Numbers roots) const {
    WrittenZones written;
    const std::vector<int> line_of = renumbered(roots);
    auto place_of = [&maps = written.maps](int map) {
      const int place = int(std::ranges::find(maps, map) - maps.begin());
      if (place == int(maps.size())) maps.push_back(map);
      return place;
    };
    for (int number = 0; number < size(); ++number)
      if (line_of[number] >= 0)
        spell(
            number, [&](int child) { return line_of[child]; }, place_of, written.steps);
    for (int root : roots) written.roots.push_back(line_of[root]);
    return written;
  }

  // Appends one step to `text`, with the lines of its children and the place of its map.
  template <class LineOf, class PlaceOf>
  void spell(int number, LineOf line_of, PlaceOf place_of, std::string& text) const {
    const Step& step = steps_[number];
    const Zone<W>& proves = step.proves;
    const std::size_t rest = step.start + step.children;
    const Rule rule = Rule(step.rule);
    auto list = [&](const Set& set) { set.each([&](int v) { line_.push_back(v); }); };
    line_.clear();
    if (rule == kMove || rule == kReplies || rule == kPotential) line_.push_back(proves.phase);
    if (rule == kMove) line_.push_back(numbers_[rest]);
    if (rule == kImage) line_.push_back(place_of(numbers_[rest]));
    each_child(number, [&](int child) { line_.push_back(line_of(child)); });
    if (rule == kPairing || rule == kPotential) line_.push_back(proves.owned.size());
    if (rule == kOwn || rule == kPairing || rule == kPotential) list(proves.owned);
    if (rule == kPotential) list(proves.zone - proves.owned);
    if (rule == kPairing || rule == kRelabel)
      for (std::size_t i = rest, stop = end_of(number); i < stop; ++i) line_.push_back(numbers_[i]);
    append_line(text, kNames[rule], line_);
  }

 private:
  enum Rule : std::uint32_t {
    kOwn,
    kMove,
    kReplies,
    kApart,
    kPairing,
    kPotential,
    kImage,
    kRelabel,
    kGiven
  };
  static constexpr const char* kNames[] = {"own",       "move",  "replies", "apart", "pairing",
                                           "potential", "image", "relabel", "given"};

  // A step's numbers run from `start` to the next step's: first its children, then whatever else
  // cannot be read off its statement.
  struct Step {
    Zone<W> proves;
    std::uint64_t start : 40, children : 20, rule : 4;
  };

  int add(Rule rule, const Zone<W>& proves, Numbers children, Numbers rest = {}) {
    steps_.push_back({proves, numbers_.size(), children.size(), rule});
    for (int number : children) numbers_.push_back(number);
    for (int number : rest) numbers_.push_back(number);
    return size() - 1;
  }

  Zone<W> mapped(int number, const std::vector<int>& map) const {
    const Zone<W>& known = (*this)[number];
    return {known.owned.image(map), known.zone.image(map), known.phase, known.rounds, known.delay};
  }

  std::size_t end_of(int number) const {
    return number + 1 < size() ? steps_[number + 1].start : numbers_.size();
  }

  std::vector<int> renumbered(Numbers roots) const {
    std::vector<int> renamed(steps_.size(), -1);
    for (int root : roots) renamed[root] = 0;
    for (int number = size(); number-- > 0;)
      if (renamed[number] == 0) each_child(number, [&](int child) { renamed[child] = 0; });
    int count = 0;
    for (int& name : renamed)
      if (name == 0) name = count++;
    return renamed;
  }

  std::deque<Step> steps_;  // a deque never holds two copies of itself while it grows
  std::deque<int> numbers_;
  mutable std::vector<int> line_;
};

}  // namespace solvers
