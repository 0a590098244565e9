// Maker's goal, as a test on a set of vertices, and where a rule needs them as a list of sets.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "checkers/mask.hpp"
#include "checkers/steps.hpp"
#include "input.hpp"
#include "target.hpp"

namespace checkers::zones {

// The builder's minimal sets, each once.
template <int Words>
class Family {
 public:
  using Set = Mask<Words>;

  Family(int n, const Lists& lists, Pace& pace) : by_highest_(n), pace_(pace) {
    std::vector<std::vector<Set>> by_size(n + 1);
    for (const auto& list : lists) {
      Set set;
      for (int v : list) set.insert(v);
      by_size[set.size()].push_back(set);
    }
    // A set can only hold a smaller one.
    for (auto& level : by_size) {
      std::sort(level.begin(), level.end());
      level.erase(std::unique(level.begin(), level.end()), level.end());
      const std::size_t smaller = sets_.size();
      for (const Set& set : level)
        if (!any_within(set)) sets_.push_back(set);
      for (std::size_t i = smaller; i < sets_.size(); ++i) {
        Vertex highest = 0;
        sets_[i].each([&](Vertex v) { highest = v; });
        by_highest_[highest].push_back(sets_[i]);
      }
    }
  }

  const std::vector<Set>& sets() const { return sets_; }

  bool any_within(const Set& owned) const {
    bool found = !sets_.empty() && sets_[0].empty();
    owned.each([&](Vertex v) {
      if (found) return;
      pace_.spend(1 + by_highest_[v].size());
      for (const Set& set : by_highest_[v]) found |= set.subset_of(owned);
    });
    return found;
  }

  // Whether each set holds a stone, or one of the pairs that `paired` lists one after another.
  bool covered_by(std::span<const int> stones, std::span<const int> paired) {
    const std::size_t n = by_highest_.size();
    const std::size_t words = (sets_.size() + 63) / 64;
    if (through_.empty()) {
      through_.resize(n * words);
      for (std::size_t i = 0; i < sets_.size(); ++i)
        sets_[i].each([&](Vertex v) { through_[i / 64 * n + v] |= std::uint64_t{1} << i % 64; });
    }
    std::size_t covered = 0;
    for (std::size_t i = 0; i < words; ++i) {
      pace_.spend(stones.size() + paired.size());
      const std::uint64_t* through = &through_[i * n];
      std::uint64_t word = 0;
      for (int v : stones) word |= through[v];
      for (std::size_t k = 0; k < paired.size(); k += 2)
        word |= through[paired[k]] & through[paired[k + 1]];
      covered += std::popcount(word);
    }
    return covered == sets_.size();
  }

 private:
  std::vector<Set> sets_;
  std::vector<std::vector<Set>> by_highest_;
  std::vector<std::uint64_t> through_;  // for each 64 sets and each vertex: those that hold it
  Pace& pace_;
};

// The maps of edges that the automorphisms of a graph induce.
class EdgeMaps {
 public:
  explicit EdgeMaps(const StatedGoal& goal)
      : goal_(goal),
        first_(goal.nodes * goal.nodes, -1),
        next_(goal.edges.size()),
        images_(goal.edges.size()) {
    for (int edge = int(goal.edges.size()); edge-- > 0;) {
      auto [u, v] = goal.edges[edge];
      next_[edge] = first(u, v);
      first(u, v) = first(v, u) = edge;
    }
  }

  const std::vector<int>& of(const int* names, int count) {
    const char* malformed = "it is not a permutation of the nodes";
    require(count == goal_.nodes, malformed);
    seen_.assign(count, false);
    for (int v = 0; v < count; ++v) {
      require(names[v] < count && !seen_[names[v]], malformed);
      seen_[names[v]] = true;
    }
    require(goal_.kind != "rooted-path" || names[goal_.root] == goal_.root, "it moves the root");
    for (int edge = 0; edge < int(images_.size()); ++edge) {
      auto [u, v] = goal_.edges[edge];
      if (first(u, v) == edge) images_[edge] = first(names[u], names[v]);
      require(images_[edge] >= 0, "it is not an automorphism of the graph");
      if (next_[edge] >= 0) images_[next_[edge]] = next_[images_[edge]];
    }
    return images_;
  }

 private:
  int& first(int u, int v) { return first_[u * goal_.nodes + v]; }

  const StatedGoal& goal_;
  std::vector<int> first_, next_;  // the edges between two nodes, as a chain that ends in -1
  std::vector<int> images_;
  std::vector<char> seen_;
};

template <int Words>
class Goal {
 public:
  using Set = Mask<Words>;

  Goal(int n, const StatedGoal& stated, Pace& pace)
      : n_(n),
        stated_(stated),
        pace_(pace),
        builder_(stated.kind == "domination" ? 'B' : 'M'),
        listed_(stated.kind == "sets" || builder_ == 'B') {
    for (int v = 0; v < n; ++v) everything_.insert(v);
    if (stated.nodes && Target::covers(stated)) target_.emplace(stated, pace);
    if (stated.kind != "connection") return;
    near_.resize(n + 2);
    for (auto [u, v] : stated.edges)
      if (v < n) near_[u].insert(v);
  }

  char builder() const { return builder_; }
  const Set& everything() const { return everything_; }

  // One player's vertices suffice exactly when all the others do not suffice for the other player.
  bool suffices(const Set& owned, char player) {
    return player == builder_ ? holds_set(owned) : !holds_set(everything_.minus(owned));
  }

  Family<Words>& family() {
    if (family_) return *family_;
    const std::optional<Lists> sets = target_ ? target_->sets() : std::nullopt;
    return family_.emplace(n_, sets ? *sets : stated_.sets(), pace_);
  }

 private:
  // Whether `owned` holds a set of the builder's.
  bool holds_set(const Set& owned) {
    if (listed_) return family().any_within(owned);
    if (!near_.empty()) return connects(owned);
    vertices_.clear();
    owned.each([&](Vertex v) { vertices_.push_back(int(v)); });
    return target_ ? target_->holds(vertices_) : stated_.holds(vertices_);
  }

  bool connects(const Set& owned) const {
    Set seen;
    for (Set fresh = near_[n_] & owned; !fresh.empty();) {
      seen = seen | fresh;
      Set next;
      fresh.each([&](Vertex v) { next = next | near_[v]; });
      fresh = (next & owned).minus(seen);
    }
    return seen.meets(near_[n_ + 1]);
  }

  int n_;
  const StatedGoal& stated_;
  Pace& pace_;
  char builder_;
  bool listed_;
  Set everything_;
  std::vector<Set> near_;  // of a connection: the vertices next to each vertex and each border
  std::optional<Target> target_;
  std::optional<Family<Words>> family_;
  std::vector<int> vertices_;
};

}  // namespace checkers::zones
