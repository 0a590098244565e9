// The rules of `zones`, as `_verify/methods/zones.py` states them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "goal.hpp"
#include "statements.hpp"

namespace checkers::zones {

// The fewest moves that the other player ever has between two of the builder's.
inline int fewest_replies(const Input& input, char builder) {
  const std::string turns = input.turns + input.turns.substr(input.loop);
  std::size_t fewest = turns.size();
  for (std::size_t at = turns.find(builder), next;
       (next = turns.find(builder, at + 1)) != turns.npos; at = next)
    fewest = std::min(fewest, next - at - 1);
  return int(fewest);
}

template <int Words>
class Zones {
 public:
  explicit Zones(const Input& input)
      : input_(input),
        pace_(input.poll),
        goal_(input.n, input.goal, pace_),
        prover_("BM"[input.maker_proves]),
        opponent_("MB"[input.maker_proves]),
        replies_(fewest_replies(input, goal_.builder())),
        proved_(input.storage),
        domains_(input.maps.size()) {}

  void run() {
    Line line;
    for (std::string_view text; !(text = input_.next_lines()).empty();)
      for (std::size_t at = 0, end; (end = text.find('\n', at)) != text.npos; at = end + 1) {
        pace_.spend(end - at + input_.n / 4);
        at_step(proved_.size(), [&] {
          line.read(text.substr(at, end - at));
          proved_.append(apply(line.rule, line.numbers));
        });
      }
    for (auto [move, number] : input_.roots) try {
        check_root(move, number);
      } catch (const Rejected& rejection) {
        throw Rejected("step " + std::to_string(number) + ", as a root: " + rejection.what());
      }
  }

 private:
  using Set = Mask<Words>;
  using Numbers = std::span<const int>;
  // A step adds at most 1 to a count of moves, and there are under 2^31 steps, so none overflows.
  using Moves = std::uint32_t;
  static constexpr Moves kForever = UINT32_MAX;
  static constexpr int kAny = -1;

  struct Zone {
    Set owned, zone;
    int phase = kAny;
    Moves rounds = 0, delay = kForever;

    Zone mapped(const std::vector<int>& names) const {
      return {owned.renamed(names), zone.renamed(names), phase, rounds, delay};
    }
    void add_makers_move() { delay += delay != kForever; }
  };

  Zone apply(std::string_view rule, Numbers numbers) {
    const std::size_t count = numbers.size();
    if (rule == "move" && count == 3)
      return before_move(numbers[0], numbers[1], earlier(numbers[2], turn(numbers[0], prover_)));
    if (rule == "replies" && count >= 2) return before_replies(numbers[0], numbers.subspan(1));
    if (rule == "own") return own(mask(numbers));
    if (rule == "apart" && count >= 1) return apart(numbers);
    if (rule == "pairing" && count >= 1 && std::size_t(numbers[0]) < count)
      return pairing(numbers.subspan(1, numbers[0]), numbers.subspan(1 + numbers[0]));
    if (rule == "potential" && count >= 2 && std::size_t(numbers[1]) < count - 1)
      return potential(numbers[0], mask(numbers.subspan(2, numbers[1])), mask(numbers.subspan(2)));
    if (rule == "image" && count == 2) {
      const Zone& known = earlier(numbers[1], kAny);
      require(known.zone.subset_of(domain(numbers[0])), "the zone leaves the map's domain");
      return known.mapped(input_.maps[numbers[0]]);
    }
    if (rule == "relabel" && count >= 1 && input_.goal.nodes) {
      if (!edge_maps_) edge_maps_.emplace(input_.goal);
      return earlier(numbers[0], kAny).mapped(edge_maps_->of(numbers.data() + 1, int(count) - 1));
    }
    reject("no rule of this name and length applies to this game");
  }

  Set mask(Numbers vertices) const {
    Set set;
    for (int v : vertices) {
      require(v < input_.n, "a number names no vertex");
      set.insert(v);
    }
    return set;
  }

  // It lasts until the next call.
  const Zone& earlier(int number, int phase) {
    require(std::size_t(number) < proved_.size(), "it must refer to earlier steps");
    const Zone& known = proved_[number];
    require(phase == kAny || known.phase == kAny || known.phase == phase,
            "a step that it refers to is for another phase");
    return known;
  }

  int next(int phase) const {
    return phase + 1 < int(input_.turns.size()) ? phase + 1 : input_.loop;
  }

  // The phase after `phase`, which must be this player's.
  int turn(int phase, char player) const {
    require(phase < int(input_.turns.size()), "there is no such phase");
    require(input_.turns[phase] == player, "it is the other's move");
    return next(phase);
  }

  Zone own(const Set& owned) {
    require(goal_.suffices(owned, prover_), "these vertices do not decide the game");
    return {owned, owned};
  }

  Zone before_move(int phase, int vertex, const Zone& after) const {
    const Set move = mask({&vertex, 1});
    return {after.owned.minus(move), after.zone | move, phase, after.rounds + 1, after.delay};
  }

  Zone before_replies(int phase, Numbers answers) {
    const int then = turn(phase, opponent_);
    Zone all{{}, {}, phase, 0};
    Set unanswered = goal_.everything();
    for (int number : answers) {
      const Zone& answer = earlier(number, then);
      all.owned = all.owned | answer.owned;
      all.zone = all.zone | answer.zone;
      all.rounds = std::max(all.rounds, answer.rounds);
      all.delay = std::min(all.delay, answer.delay);
      unanswered = unanswered & answer.zone;
    }
    all.owned = all.owned | unanswered;
    all.add_makers_move();
    return all;
  }

  Zone apart(Numbers numbers) {
    require(!input_.maker_proves, "this rule is for Breaker");
    Zone all{{}, {}, kAny, 0, Moves(numbers.size())};
    for (int number : numbers) {
      const Set& zone = earlier(number, kAny).zone;
      all.owned = all.owned | (all.zone & zone);
      all.zone = all.zone | zone;
    }
    return all;
  }

  // The builder's sets, for a rule in which the prover answers each move.
  Family<Words>& family_to_block() {
    const bool hers = goal_.builder() == 'M';
    require(prover_ != goal_.builder(),
            hers ? "this rule is for Breaker" : "this rule is for Maker");
    require(replies_ > 0, hers ? "Maker must never move twice in a row"
                               : "Breaker must never move twice in a row");
    return goal_.family();
  }

  Zone pairing(Numbers stones, Numbers paired) {
    const Set owned = mask(stones), zone = owned | mask(paired);
    require(std::size_t(zone.minus(owned).size()) == paired.size(), "the pairs overlap");
    require(paired.size() % 2 == 0, "its numbers must come in pairs");
    require(family_to_block().covered_by(stones, paired), "a set holds no pair");
    return {owned, zone, kAny, Moves(paired.size() / 2)};
  }

  Zone potential(int phase, const Set& owned, const Set& zone) {
    turn(phase, goal_.builder());
    const auto& sets = family_to_block().sets();
    pace_.spend(sets.size());
    sizes_.assign(zone.size() + 1, 0);
    for (const Set& set : sets)
      if (!set.meets(owned)) ++sizes_[(set & zone).size()];
    // The sum is added up in base 1 + q from its last digit. Its first two digits must be 0.
    std::size_t carry = 0;
    for (std::size_t size = sizes_.size(); --size > 0;)
      carry = carry / (1 + replies_) + sizes_[size];
    require(carry == 0 && sizes_[0] == 0, "the potential is too high");
    return {owned, zone, phase, Moves(zone.minus(owned).size())};
  }

  // The domain of a map that carries the prover's wins to wins.
  const Set& domain(int number) {
    require(std::size_t(number) < domains_.size(), "it names a map that is not there");
    if (domains_[number]) return *domains_[number];
    const std::vector<int>& names = input_.maps[number];
    Set domain;
    for (int v = 0; v < input_.n; ++v)
      if (names[v] >= 0) domain.insert(v);
    require(prover_ == goal_.builder() || domain == goal_.everything(), "the map is no symmetry");
    for (const Set& set : goal_.family().sets()) {
      pace_.spend(input_.n);
      require(!set.subset_of(domain) || goal_.suffices(set.renamed(names), goal_.builder()),
              "the map takes a winning set to one that does not win");
    }
    return domains_[number].emplace(domain);
  }

  void check_root(int move, int number) {
    Zone known = earlier(number, move < 0 ? 0 : next(0));
    if (move >= 0 && input_.turns[0] == prover_) {
      known = before_move(0, move, known);
    } else if (move >= 0) {
      require(!known.zone.contains(move), "the move lies in the zone of its answer");
      known.add_makers_move();
    }
    require(known.owned.subset_of(mask(input_.provers)),
            "the prover lacks a vertex that they need");
    require(!known.zone.meets(mask(input_.opponents)), "the opponent owns a vertex of the zone");
    require(!input_.maker_proves || input_.rounds < 0 || known.rounds <= input_.rounds,
            "Maker needs more moves than she has");
    require(known.delay == kForever || (input_.rounds >= 0 && input_.rounds < known.delay),
            "it only shows that Maker needs no more moves than she has");
  }

  const Input& input_;
  Pace pace_;
  Goal<Words> goal_;
  const char prover_, opponent_;
  const int replies_;
  Statements<Zone> proved_;
  std::vector<std::optional<Set>> domains_;  // of the maps that have been checked
  std::optional<EdgeMaps> edge_maps_;
  std::vector<std::size_t> sizes_;
};

}  // namespace checkers::zones
