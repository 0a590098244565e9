// Maps that carry Maker's wins to other places, though they are no symmetries: on a grid, the
// shifts.
//
// An *embedding* is injective, is defined on part of the board, and takes each winning set inside
// that part to a winning set. Backtracking finds a few that move the central third of the board.
// Each is extended as far as it will go, and the rest are products of those and the automorphisms.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "solvers/boards/board.hpp"

namespace solvers::boards {

// From 0 to 1: how many sets pass through each vertex, through its neighbours, and so on.
inline std::vector<double> centrality(const Board& board) {
  std::vector<double> central(board.n, 1), next;
  for (int round = 0; round < 8; ++round) {
    next.assign(board.n, 0);
    for (const auto& set : board.sets) {
      double sum = 0;
      for (int v : set) sum += central[v];
      for (int v : set) next[v] += sum / double(set.size());
    }
    const double most = std::max(1e-9, std::ranges::max(next));
    for (int v = 0; v < board.n; ++v) central[v] = next[v] / most;
  }
  return central;
}

template <int W>
class Embeddings {
  using Map = std::vector<int>;
  static constexpr int kUndefined = -1;
  static constexpr int kTargets = 8;  // places that the most central vertex is sent to
  static constexpr std::uint64_t kEffortATarget = 10'000'000;

 public:
  explicit Embeddings(Board& board) : board_(board) {
    for (const auto& set : board.sets) sets_.push_back(Bits<W>::of(set));
    grow_order();
    shared_ = count_shared(Bits<W>::of(order_)), shared_in_core_ = count_shared(core_);
  }

  // Adds embeddings to the automorphisms in `maps`, those that move least first, up to `most`.
  void add_to(Lists& maps, std::size_t most) {
    if (maps.size() >= most) return;
    Lists generators;
    for (int i = 1; i <= kTargets && i < core_size_; ++i) {
      auto reaches = [&](const Map& map) { return map[order_[0]] == order_[i]; };
      if (std::ranges::any_of(maps, reaches) || !find(order_[i])) continue;
      generators.push_back(map_);
      Map inverse(board_.n, kUndefined);
      for (int v : domain_) inverse[map_[v]] = v;
      if (is_embedding(inverse)) generators.push_back(inverse);
    }
    for (std::size_t i = 0; i < maps.size(); ++i)
      for (const Map& generator : generators) {
        if (maps.size() == most) return;
        Map product = maps[i];
        for (int& v : product) v = v == kUndefined ? v : generator[v];
        if (is_new(product, maps)) maps.push_back(std::move(product));
      }
  }

 private:
  // From the centre outwards, each vertex sharing as much as it can with those before it.
  void grow_order() {
    const std::vector<double> central = centrality(board_);
    std::vector<double> ties(board_.n, 1e-3);
    for (int i = 0; i < board_.n; ++i) {
      int best = 0;
      for (int v = 0; v < board_.n; ++v)
        if (ties[v] * (central[v] + 1e-3) > ties[best] * (central[best] + 1e-3)) best = v;
      order_.push_back(best);
      for (int set : board_.through[best])
        for (int v : board_.sets[set]) ties[v] += 1;
      ties[best] = -HUGE_VAL;
    }
    core_size_ = board_.n / 3;
    for (int i = 0; i < core_size_; ++i) core_.add(order_[i]);
  }

  // For each two vertices, the sets inside `part` that hold both.
  Lists count_shared(const Bits<W>& part) {
    Lists counts(board_.n, std::vector<int>(board_.n));
    for (const auto& set : board_.sets) {
      if (!Bits<W>::of(set).within(part)) continue;
      for (int u : set)
        for (int v : set) ++counts[u][v];
      board_.spend(set.size() * set.size());
    }
    return counts;
  }

  bool find(int target) {
    map_.assign(board_.n, kUndefined);
    domain_ = used_ = {};
    until_ = board_.effort + kEffortATarget;
    place(order_[0], target);
    if (!map_core(1)) return false;
    for (bool grown = true; std::exchange(grown, false);)
      for (int v : order_) grown |= !domain_.has(v) && extend_to(v);
    return is_embedding(map_);
  }

  bool map_core(int i) {
    if (i == core_size_) return true;
    const int v = order_[i];
    for (int image : candidates(v, [&](const Bits<W>& set) { return set.within(core_); })) {
      if (board_.effort > until_) return false;
      auto has_room = [&](int u) { return shared_in_core_[v][u] <= shared_[image][map_[u]]; };
      if (!std::all_of(order_.begin(), order_.begin() + i, has_room)) continue;
      place(v, image);
      if (map_core(i + 1)) return true;
      lift(v);
    }
    return false;
  }

  // Maps v if the sets that it completes leave it exactly one place.
  bool extend_to(int v) {
    const Bits<W> domain = domain_.with(v);
    const Bits<W> images = candidates(v, [&](const Bits<W>& set) { return set.within(domain); });
    if (images.size() == 1) place(v, images.first());
    return domain_.has(v);
  }

  // The unused vertices with which each `binding` set through v can still go to a set of its size.
  template <class Binding>
  Bits<W> candidates(int v, Binding binding) {
    Bits<W> allowed = Bits<W>::of(order_) - used_;
    for (int set : board_.through[v]) {
      if (!sets_[set].meets(domain_) || !binding(sets_[set])) continue;
      const Bits<W> image = (sets_[set] & domain_).image(map_);
      const auto& others = board_.through[image.first()];
      Bits<W> places;
      for (int other : others)
        if (image.within(sets_[other]) && board_.sets[other].size() == board_.sets[set].size())
          places |= sets_[other];
      board_.spend(20 + W * others.size());
      if (!(allowed &= places).any()) break;
    }
    board_.spend(board_.n);
    return allowed;
  }

  void place(int v, int image) { map_[v] = image, domain_.add(v), used_.add(image); }
  void lift(int v) { used_.remove(map_[v]), domain_.remove(v), map_[v] = kUndefined; }

  bool is_embedding(const Map& map) {
    board_.spend(50 * sets_.size());
    return std::ranges::all_of(board_.sets, [&](const std::vector<int>& set) {
      Bits<W> image;
      for (int v : set) {
        if (map[v] == kUndefined) return true;
        image.add(map[v]);
      }
      return set.empty() || std::ranges::any_of(board_.through[map[set[0]]],
                                                [&](int other) { return sets_[other] == image; });
    });
  }

  // Whether `map` covers as much as the core, and is no part of a known one.
  bool is_new(const Map& map, const Lists& known) {
    std::vector<int> domain;
    for (int v = 0; v < board_.n; ++v)
      if (map[v] != kUndefined) domain.push_back(v);
    board_.spend(board_.n + 4 * known.size());
    return int(domain.size()) >= core_size_ && std::ranges::none_of(known, [&](const Map& other) {
             return std::ranges::all_of(domain, [&](int v) { return other[v] == map[v]; });
           });
  }

  Board& board_;
  Family<W> sets_;
  std::vector<int> order_;
  Lists shared_, shared_in_core_;
  int core_size_ = 0;
  Bits<W> core_, domain_, used_;
  Map map_;
  std::uint64_t until_ = 0;
};

}  // namespace solvers::boards
