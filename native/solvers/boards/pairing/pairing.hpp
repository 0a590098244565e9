// Local search for a pairing: disjoint pairs of free vertices, with one inside each live set.
//
// A set with no pair is *bare*. A flip takes a bare set and gives it the pair that leaves the least
// weight bare, breaking up whatever pairs were in the way. That set grows heavier, and all weights
// fade. This and some noise lead out of dead ends. If Breaker is to move, each of his *stones* is a
// vertex paired with itself, and the search moves those too.
//
// The sets through a vertex are a row of bits, so those that hold a pair are the AND of two rows.
// The number of pairs in each set is kept in three more rows, one for each binary digit, and so is
// its weight. A count of eight looks like none, which can only hide a pairing.
#pragma once

#include "residual.hpp"
#include "solvers/boards/vectors/processor.hpp"

namespace solvers::boards {

class Pairing {
 public:
  static constexpr int kSingle = -1, kTaken = -2;
  using Partners = std::vector<int>;  // for each vertex, its partner or one of those two

  static constexpr int kBlock = 256;  // sets
  using Block = Bits<kBlock / 64>;    // part of a row
  using Digits = std::array<Block, 3>;
  struct Tally {
    Digits pairs, surplus;  // a set weighs 1 more than its surplus
  };

  struct State {
    Partners partner;
    std::vector<Tally> tallies;
    std::vector<int> stones;
    int spare = 0;  // stones that are not placed yet
  };

  // What the flips of a `survey` saw. Each flip adds the number of bare sets to the one it takes.
  struct Record {
    int flips = 0, least = 0;
    std::vector<int> bare;    // by set
    std::vector<int> stoned;  // by vertex: the flips for which it was a stone
  };

  // Sets grow heavier only while at most `few` are bare. With more, that breaks up the regular
  // patterns that pair a large board.
  explicit Pairing(const Residual& sets, int few = 12)
      : sets_(sets), board_(sets.board), few_(few) {}

  // Starts on the sets as they are listed, with those pairs of `hint` that are still free.
  void start(const Partners& hint);
  // What follows no longer depends on earlier searches.
  void seed(std::uint64_t number) { random_ = number, clock_ = 0; }
  // Gives a free vertex to Maker, or for good to Breaker.
  void concede(int v);
  void block(int v);
  // Flips until no set is bare, or `flips` times, and returns the fewest sets that were bare. The
  // limit is multiplied by `patience` for each of those but the first, unless they are still
  // falling.
  int repair(int flips, double patience = 1) { return flip({flips, patience, false}); }
  // Flips likewise, but fills in `record`, and goes back to the best state.
  int survey(int flips, double patience = 1);
  // Takes the placed stones back.
  void lift_stones();
  // The sets in which only v and its partner are a pair.
  int load(int v) const;
  // Drops each pair that no set needs, and returns the rest as u1, v1, u2, v2, ...
  const std::vector<int>& needed_pairs();

  State state;
  Record record;

 private:
  struct Run {
    int flips;
    double patience;
    bool surveys;
  };

  int flip(const Run& run);
  int flip_by_avx512(const Run& run);
  template <int kBlocks, class Scale>
  int flip_rows(const Run& run);
  template <int kBlocks>
  int find_bare();
  int bare_set(int skipped) const;
  void make_heavier(int set);
  template <int kBlocks, class Scale, class Set>
  std::pair<int, int> best_pair(Set choices, int stone);
  template <int kBlocks>
  void count(int u, int v, bool add);
  template <int kBlocks>
  void unpair(int v);
  template <int kBlocks>
  void join(int u, int v);
  int below(std::size_t bound);
  template <int kBlocks = 0>
  const Block* row(int v) const {
    return rows_.data() + std::size_t(v) * (kBlocks ? kBlocks : blocks_);
  }
  template <int kBlocks>
  const Block* row_or_none(int v) const {
    return row<kBlocks>(v < 0 ? board_.n : v);
  }

  const Residual& sets_;
  Board& board_;
  const int few_;
  const bool by_avx512_ = has_avx512();
  int blocks_ = 0;
  std::vector<Block> rows_;  // the last is empty
  std::vector<Block> live_, bare_;
  std::vector<int> pairs_;
  State best_;
  std::uint64_t random_ = 0;
  int clock_ = 0;  // flips until the weights fade
};

}  // namespace solvers::boards
