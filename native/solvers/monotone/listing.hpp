// A goal given by the sets that win for one side, the builder. The other side, the blocker, wins by
// meeting them all. The builder is Maker for cliques, and Breaker for the cuts of a graph
// and for the neighbourhoods that Maker must dominate.
//
// With turns of at most p moves for the builder and at least q for the blocker, a set that lacks k
// vertices weighs (1 + q)^(-k/p). If the builder is to move and the live sets weigh less than
// 1/(1 + q) in all, the blocker wins (Beck's criterion).
//
// A vertex scores the weight of the live sets through it, but not quite by those weights. A builder
// who is to prove a win does best to finish something, so gets their squares, for the shortest sets
// only. A blocker does best to kill many sets, so gets their square roots.
#pragma once

#include <cmath>
#include <optional>

#include "common/levels.hpp"
#include "common/poll.hpp"
#include "game.hpp"
#include "pairing.hpp"

namespace solvers::monotone {

inline constexpr std::size_t kFewSets = 1 << 15;

template <int W>
class Listing {
 public:
  using Set = Bits<W>;

  // `sets` must hold every set that avoids the blocker's stones in `start`. Maker cannot win with
  // fewer than `least` vertices. The rules `pairing` and `potential` make the checker list all the
  // builder's sets, whatever stones are placed, so they are used only if that is `checkable`.
  Listing(Side builder, std::vector<Set> sets, bool checkable, int least, const Position<W>& start,
          const Turns& turns, Meter& meter)
      : builder_(builder),
        blocker_(other(builder)),
        sets_(std::move(sets)),
        given_(start.owned[blocker_]),
        least_(least),
        turns_(turns),
        meter_(meter) {
    const auto [p, q] = bias(turns, builder);
    growth_ = std::pow(1.0 + q, 1.0 / p), safe_ = (1 - 1e-9) / (1 + q), singly_ = p == 1;
    provable_ = singly_ && checkable;
    weight_ = powers(growth_);
    pull_[builder_] = powers(growth_ * growth_);
    pull_[blocker_] = powers(std::sqrt(growth_));
  }

  void survey(int depth, const Position<W>& position, Survey<W>& survey) {
    Level& level = levels_[depth];
    const Level* parent = depth ? &levels_[depth - 1] : nullptr;
    const Set& blocked = position.owned[blocker_];
    if (parent && parent->blocked == blocked) {
      level.live = parent->live;
    } else {
      const std::span<const Set> before = parent ? parent->live : sets_;
      if (level.room.size() < before.size()) level.room.resize(before.size());
      std::size_t count = 0;
      for (const Set& set : before) level.room[count] = set, count += !set.meets(blocked);
      level.live = {level.room.data(), count};
    }
    level.blocked = blocked;
    meter_.spend(level.live.size());

    int fewest = 64 * W;
    Set relevant;
    for (const Set& set : level.live) {
      const int lacks = (set & position.free).size();
      fewest = std::min(fewest, lacks), relevant |= set;
    }
    survey.winner = level.live.empty() ? blocker_ : fewest == 0 ? builder_ : kNobody;
    survey.relevant = relevant | blocked;
    survey.needs[builder_] = fewest, survey.needs[blocker_] = 1;
    survey.needs[kMaker] = std::max(survey.needs[kMaker], least_ - position.owned[kMaker].size());
  }

  void score(int depth, const Position<W>& position, Side prover, Survey<W>& survey) {
    const int fewest = survey.needs[builder_];
    // A set that the builder can fill in one turn comes before all else.
    const int urgent = fewest <= turn_length(turns_, builder_, position.phase) ? fewest : 0;
    const int farthest = prover == builder_ ? fewest + 1 : 64 * W;
    std::array<double, 64 * W> sums{};
    for (const Set& set : levels_[depth].live) {
      const Set lacking = set & position.free;
      const int lacks = lacking.size();
      if (lacks > farthest) continue;
      const double weight = lacks == urgent ? 1e6 : pull_[prover][lacks];
      lacking.each([&](int v) { sums[v] += weight; });
    }
    position.free.each([&](int v) { survey.score[v] = float(sums[v]); });
    const bool blocks = prover == kMaker && blocker_ == kMaker && provable_;
    if (blocks && depth < 2 && fewest > 1 && mover(turns_, position.phase) == kMaker)
      if (const int move = move_to_a_pairing(depth, position); move != kNoMove)
        survey.score[move] = 1e6;
  }

  Set witness(int depth, Side side, const Set& owned) {
    if (side == blocker_) return needed(owned);
    const std::span<const Set> live = levels_[depth].live;
    return *std::find_if(live.begin(), live.end(), [&](const Set& s) { return s.within(owned); });
  }

  // A minimal part of the blocker's stones that meets every set that they meet.
  Set needed(Set stones) {
    Set sure = given_;
    shared_.clear();
    meter_.spend(sets_.size());
    for (const Set& set : sets_)
      if ((set & stones).size() == 1) sure |= set & stones;
    if (sure == stones) return stones;
    for (const Set& set : sets_)
      if (!set.meets(sure) && set.meets(stones)) shared_.push_back(set & stones);
    for (int v : stones - sure) {
      stones.remove(v);
      auto is_missed = [&](const Set& set) { return !set.meets(stones); };
      if (std::any_of(shared_.begin(), shared_.end(), is_missed)) stones.add(v);
    }
    return stones;
  }

  std::optional<Safety<W>> safety(int depth, const Position<W>& position, Side prover,
                                  const Survey<W>& survey) {
    if (mover(turns_, position.phase) != builder_ || (prover == blocker_ && !provable_)) return {};
    const Level& level = levels_[depth];
    double potential = 0;
    for (const Set& set : level.live)
      if ((potential += weight_[(set & position.free).size()]) >= safe_) break;
    const int moves = blocker_ == kMaker ? position.rounds : kNoRoundLimit;
    if (potential < safe_) {
      const Set zone = potential_zone(level, potential, position.free & survey.relevant, survey);
      if (zone.size() <= moves) return Safety<W>{blocker_, zone};
    }
    if (singly_ && survey.needs[builder_] > 1 && (blocker_ == kMaker || level.live.size() <= 64))
      if (auto pairs = pairing_.find(level.live, position.free, moves); !pairs.empty())
        return Safety<W>{blocker_, Set::of(pairs), pairs};
    return {};
  }

  bool knows_apart() const { return builder_ == kBreaker; }

  // Greedy, from the sets that lack least.
  std::span<const Set> apart(int depth, const Position<W>& position) {
    const std::span<const Set> live = levels_[depth].live;
    if (!knows_apart() || int(live.size()) <= position.rounds) return {};
    apart_.clear();
    shared_.assign(live.begin(), live.end());
    while (int(apart_.size()) <= position.rounds) {
      if (int(apart_.size() + shared_.size()) <= position.rounds) return {};
      meter_.spend(shared_.size());
      auto lacks = [&](const Set& set) { return (set & position.free).size(); };
      apart_.push_back(*std::ranges::min_element(shared_, {}, lacks));
      const Set taken = apart_.back() & position.free;
      std::erase_if(shared_, [&](const Set& set) { return set.meets(taken); });
    }
    return apart_;
  }

 private:
  using Weights = std::array<double, 64 * W + 1>;
  static Weights powers(double base) {
    Weights weights{1};
    for (std::size_t k = 1; k < weights.size(); ++k) weights[k] = weights[k - 1] / base;
    return weights;
  }

  struct Level {
    std::span<const Set> live;  // in `room`, or in that of a level above
    std::vector<Set> room;
    Set blocked;
  };

  // On a large board a first move that misses a pairing is never refuted, so it pays to try all.
  int move_to_a_pairing(int depth, const Position<W>& position) {
    for (int move : position.free) {
      shared_.clear();
      for (const Set& set : levels_[depth].live)
        if (!set.has(move)) shared_.push_back(set);
      meter_.spend(shared_.size() * shared_.size());
      const Set free = position.free - Set::of(move);
      if (shared_.empty() || !pairing_.find(shared_, free, position.rounds - 1).empty())
        return move;
    }
    return kNoMove;
  }

  // Hands the builder the least useful vertices, for as long as the potential stays low.
  Set potential_zone(const Level& level, double potential, Set zone, const Survey<W>& survey) {
    for (Set untried = zone; untried;) {
      int least = untried.first();
      for (int v : untried)
        if (survey.score[v] < survey.score[least]) least = v;
      untried.remove(least);
      double through = 0;
      for (const Set& set : level.live)
        if (set.has(least)) through += weight_[(set & zone).size()];
      meter_.spend(level.live.size());
      if (potential + through * (growth_ - 1) >= safe_) break;
      potential += through * (growth_ - 1), zone.remove(least);
    }
    return zone;
  }

  Side builder_, blocker_;
  std::vector<Set> sets_, shared_, apart_;
  Set given_;
  int least_;
  const Turns& turns_;
  Meter& meter_;
  double growth_, safe_;
  bool singly_, provable_;
  Weights weight_;
  std::array<Weights, 2> pull_;  // by prover
  Levels<Level> levels_;
  Pairing<W> pairing_;
};

}  // namespace solvers::monotone
