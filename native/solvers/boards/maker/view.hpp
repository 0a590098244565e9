// What the network of guide.hpp sees of a position: the live sets in which Maker has a stone, and
// their free vertices. It leaves out a set whose free vertices include all those of another.
#pragma once

#include <algorithm>
#include <cmath>

#include "solvers/boards/board.hpp"

namespace solvers::boards::guide {

constexpr int kFeatures = 14;
constexpr int kLongest = 6;  // a set that lacks more counts as lacking this many

struct View {
  struct Set {
    int start, stop, kind;  // its range of `members`, and what it lacks, less one
  };
  bool makers_move;
  std::vector<int> vertices;
  std::vector<std::array<float, kFeatures>> features;  // the last is the log of a potential
  std::vector<Set> sets;
  std::vector<int> members;  // as places in `vertices`
};

template <int W>
class Viewer {
 public:
  explicit Viewer(const Board& board)
      : board_(board), words_(board.sets.size() / 64 + 1), rows_(board.n * words_) {
    for (int v = 0; v < board.n; ++v)
      for (int set : board.through[v]) rows_[v * words_ + set / 64] |= Word{1} << set % 64;
    for (const auto& set : board.sets) sets_.push_back(Bits<W>::of(set));
    for (const auto& set : board.sets) sizes_.push_back(int(set.size()));
  }

  void look(bool makers_move, View& view) {
    view.makers_move = makers_move;
    view.vertices.clear(), view.sets.clear(), view.members.clear(), view.features.clear();
    tallies_.clear(), place_.assign(board_.n, -1), needless_.assign(words_, 0);
    free_ = {};
    for (int v = 0; v < board_.n; ++v)
      if (board_.owner[v] == kNobody) free_.add(v);
    sort_sets();
    for (int kind = 0; kind < kLongest; ++kind)
      for (int set : by_kind_[kind]) {
        if (needless_[set / 64] >> set % 64 & 1) continue;
        const Bits<W> rest = sets_[set] & free_;
        if (kind < kDropping) drop_supersets(rest);
        show(rest, kind, view);
      }
    for (std::size_t i = 0; i < view.vertices.size(); ++i)
      view.features.push_back(features(view.vertices[i], tallies_[i], makers_move));
  }

 private:
  static constexpr int kDropping = 4;  // sets that lack more are many, and seldom lie in another

  // Of the sets through a vertex, by what they lack: how many there are, and their free vertices.
  struct Tally {
    std::array<int, kLongest> sets{};
    std::array<Bits<W>, 4> reach;  // for two to five
  };

  void sort_sets() {
    for (auto& sets : by_kind_) sets.clear();
    untouched_.resize(words_);
    for (std::size_t i = 0; i < words_; ++i) {
      Word untouched = 0, touched = 0;
      for (std::size_t set = std::min(64 * i + 64, sets_.size()); set-- > 64 * i;) {
        untouched = 2 * untouched + (board_.lack[set] == sizes_[set]);
        touched = 2 * touched + (board_.lack[set] < sizes_[set]);
      }
      untouched_[i] = untouched;
      for (; touched; touched &= touched - 1)
        if (const int set = int(64 * i) + std::countr_zero(touched); board_.lack[set] > 0)
          by_kind_[std::min(board_.lack[set], kLongest) - 1].push_back(set);
    }
  }

  void drop_supersets(const Bits<W>& rest) {
    supersets_.assign(words_, ~Word{0});
    rest.each([&](int v) {
      for (std::size_t i = 0, words = words_; i < words; ++i) supersets_[i] &= rows_[v * words + i];
    });
    for (std::size_t i = 0, words = words_; i < words; ++i) needless_[i] |= supersets_[i];
  }

  void show(const Bits<W>& rest, int kind, View& view) {
    const int start = int(view.members.size());
    rest.each([&](int v) {
      if (place_[v] < 0)
        place_[v] = int(tallies_.size()), view.vertices.push_back(v), tallies_.emplace_back();
      view.members.push_back(place_[v]);
      Tally& tally = tallies_[place_[v]];
      ++tally.sets[kind];
      if (kind >= 1 && kind <= 4) tally.reach[kind - 1] |= rest;
    });
    view.sets.push_back({start, int(view.members.size()), kind});
  }

  std::array<float, kFeatures> features(int v, const Tally& tally, bool makers_move) const {
    std::array<float, kFeatures> all{1, float(makers_move)};
    int next = 2, untouched = 0;
    for (std::size_t i = 0; i < words_; ++i)
      untouched += std::popcount(rows_[v * words_ + i] & untouched_[i] & ~needless_[i]);
    all[next++] = float(untouched) / 24;
    float potential = 0;
    for (int sets : tally.sets)
      all[next++] = std::sqrt(float(sets)) / 2, potential = 2.5f * potential + float(sets);
    for (const Bits<W>& reach : tally.reach) all[next++] = float(reach.size()) / 12;
    all[next] = std::log(potential + float(untouched)) - 4;
    return all;
  }

  const Board& board_;
  const std::size_t words_;
  std::vector<Word> rows_;  // the sets through each vertex
  Family<W> sets_;
  std::vector<int> sizes_;

  // About the position in hand.
  Bits<W> free_;
  std::array<std::vector<int>, kLongest> by_kind_;
  std::vector<Word> untouched_, needless_, supersets_;  // sets
  std::vector<int> place_;
  std::vector<Tally> tallies_;
};

}  // namespace solvers::boards::guide
