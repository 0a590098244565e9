// A search for one player's win, the prover's, in the statements of the proof method `zones`.
//
// Every move of the opponent must be answered, but one answer serves for all the moves outside its
// zone. The prover follows the goal's scores, and may stray from the best move only so far in each
// line of play: each move that fails takes 1 from an allowance for the next. Each position is tried
// with the least allowance first, so a bad move is dropped before much is spent on it, and proofs
// come out small.
//
// Under a round limit Breaker also wins by making Maker need more moves than she has.
//
// A failure needs no proof. So the search may give up on any ground that is true, such as a count
// of the prover's moves, although the proof method has no rule for it.
#pragma once

#include "common/levels.hpp"
#include "game.hpp"
#include "labelling.hpp"
#include "memory.hpp"

namespace solvers::monotone {

// `Symmetry` is `Labelling` for the edges of a graph, and `Orbits` for a list of permutations.
template <int W, class Goal, class Symmetry>
class Search {
 public:
  using Set = Bits<W>;
  using Result = Outcome<W>;

  Search(Goal& goal, const Turns& turns, Symmetry symmetry, std::size_t memory, Meter& meter)
      : goal_(goal),
        turns_(turns),
        symmetry_(std::move(symmetry)),
        records_(memory, meter),
        meter_(meter),
        room_(memory / 2) {}

  // Searches about so many more positions. What it learns is kept for the next call.
  Result attempt(Side prover, const Position<W>& root, std::uint64_t nodes) {
    make_room();
    prover_ = prover, opponent_ = other(prover);
    last_node_ = nodes_ + std::min<std::uint64_t>(nodes, room_ / kBytesForANode + 1);
    for (int allowance = 0;; ++allowance)
      if (Result result = solve(0, root, allowance); result.kind != kOpen || is_spent())
        return result;
  }

  std::uint64_t nodes() const { return nodes_; }
  int thinnings() const { return thinnings_; }
  const Zones<W>& zones() const { return zones_; }
  // Once a root is proved by a move of the prover: that move, and the statement after it.
  std::pair<int, int> opening() const { return opening_; }

 private:
  struct Level {
    Survey<W> survey;
    std::vector<int> moves, answers;
    std::array<Recent<W>, 2> recent;  // by prover
  };

  // An attempt is cut short so that it cannot add much to what is held, and the search can thin
  // that out between attempts. A proof that outgrows the room gets more, up to the caller's limit.
  static constexpr std::size_t kBytesForANode = 1024;
  void make_room() {
    if (records_.bytes() + zones_.bytes() < room_) return;
    records_.thin(zones_);
    ++thinnings_;
    levels_ = {};
    room_ = std::max(room_, (records_.bytes() + zones_.bytes()) * 5 / 4);
  }

  bool is_spent() const { return nodes_ >= last_node_; }
  Result refuted(const Set& zone) const { return {zone, -1, kRefuted}; }
  Result proved(int statement) const { return {zones_[statement].zone, statement, kProved}; }
  Result noted(int depth, int statement) {
    levels_[depth].recent[prover_].add(statement, zones_[statement]);
    return proved(statement);
  }
  template <class Statement>
  bool in_time(const Statement& known, const Position<W>& position) const {
    if (prover_ == kMaker) return known.rounds <= position.rounds;
    return known.delay == kForever || known.delay > position.rounds;
  }

  Result solve(int depth, const Position<W>& position, int allowance) {
    meter_.spend(64, ++nodes_);
    Level& level = levels_[depth];
    const Set &mine = position.owned[prover_], &theirs = position.owned[opponent_];
    if (depth)
      for (const auto& known : level.recent[prover_].entries())
        if (!((known.owned - mine) | (known.zone & theirs)) && in_time(known, position))
          return proved(known.statement);

    Survey<W>& survey = level.survey;
    goal_.survey(depth, position, survey);
    if (survey.winner == prover_)
      return noted(depth, zones_.own(goal_.witness(depth, prover_, mine)));
    if (survey.winner == opponent_) return refuted({});
    const Set live = position.free & survey.relevant;
    const bool stalling = prover_ == kBreaker && position.rounds != kNoRoundLimit;
    if (position.rounds < live.size())
      if (const auto sets = goal_.apart(depth, position); !sets.empty())
        return by_apart(depth, position, sets);
    const int moves =
        std::min(share(turns_, prover_, position.phase, live.size()), position.rounds);
    if (!stalling && survey.needs[prover_] > moves) return refuted(live);

    const Form form = symmetry_.form(mine & survey.relevant, live);
    const std::uint64_t clock = 2 * position.rounds + prover_;
    auto& record = records_.at(form.key ^ mix(clock << 32 | position.phase), live.size());
    Result result = recall(record, form, position);
    // The root is searched even if it is known, since its first move is wanted.
    if (result.kind == kProved && depth) return noted(depth, result.statement);
    if (result.kind == kRefuted || result.allowance >= allowance) return result;

    const std::uint64_t nodes_before = nodes_;
    goal_.score(depth, position, prover_, survey);
    if (auto safety =
            result.allowance < 0 ? goal_.safety(depth, position, prover_, survey) : std::nullopt)
      result = by_safety(depth, position, *safety);
    else if (mover(turns_, position.phase) == prover_)
      result = find_move(depth, position, result.allowance + 1, allowance);
    else
      result = answer_all(depth, position, result.kind == kOpen ? result.zone : Set{}, allowance);
    if (result.kind != kOpen || !is_spent()) record.outcome = result, record.ranks = form.ranks;
    record.work += nodes_ - nodes_before;
    return result;
  }

  // A record's outcome, carried over to this position. A statement is used only if it applies, so
  // no proof rests on a key.
  Result recall(const typename Records<W>::Record& record, const Form& form,
                const Position<W>& position) {
    Result result = record.outcome;
    const bool moved = record.ranks != form.ranks && result.zone;
    if (moved && !symmetry_.match(record.ranks, form.ranks)) return {};
    if (result.kind != kProved) {
      if (moved) result.zone = result.zone.image(symmetry_.images);
      return result;
    }
    auto applies = [&](const Zone<W>& known) {
      return known.applies(position.owned[prover_], position.owned[opponent_]) &&
             in_time(known, position);
    };
    if (applies(zones_[result.statement])) return result;
    if (!moved) return {};
    const int image = symmetry_.carry(zones_, result.statement);
    return applies(zones_[image]) ? proved(image) : Result{};
  }

  Result by_safety(int depth, const Position<W>& position, const Safety<W>& safety) {
    if (safety.side != prover_) return refuted(safety.zone);
    const Set owned = goal_.needed(position.owned[prover_]);
    return noted(depth, safety.pairs.empty() ? zones_.potential(position.phase, owned, safety.zone)
                                             : zones_.pairing(owned, safety.pairs));
  }

  Result by_apart(int depth, const Position<W>& position, std::span<const Set> sets) {
    Set zone;
    std::vector<int>& statements = levels_[depth].answers;
    statements.clear();
    for (const Set& set : sets) {
      zone |= set;
      if (prover_ == kBreaker) statements.push_back(zones_.own(set));
    }
    if (prover_ == kMaker) return refuted(zone & position.free);
    return noted(depth, zones_.apart(statements));
  }

  static int best_of(const Set& moves, const Survey<W>& survey) {
    int best = moves.first();
    moves.each([&](int v) { best = survey.score[v] > survey.score[best] ? v : best; });
    return best;
  }

  // The prover is to move. Allowances below `least` have failed here before.
  Result find_move(int depth, const Position<W>& position, int least, int most) {
    const Survey<W>& survey = levels_[depth].survey;
    Set hopeful = position.free & survey.relevant, zone;
    for (int allowance = least; allowance <= most; ++allowance) {
      int cost = 0;
      float last = -1;
      for (Set untried = hopeful; (untried &= hopeful);) {
        const int move = best_of(untried, survey);
        // Moves that score alike are most often images of each other, and cost alike.
        if (survey.score[move] < last * 0.9999f) ++cost;
        if (cost > allowance) break;
        untried.remove(move);
        const Result after = solve(depth + 1, position.after(move, turns_), allowance - cost);
        if (after.kind == kProved) {
          if (depth == 0) opening_ = {move, after.statement};
          return noted(depth, zones_.move(position.phase, move, after.statement));
        }
        if (after.kind == kRefuted)
          zone |= after.zone, hopeful &= after.zone, hopeful.remove(move);
        else if (is_spent())
          return {};
        last = survey.score[move];
      }
      if (!hopeful) return refuted(zone & position.free);
    }
    return {{}, -1, kOpen, std::int16_t(most)};
  }

  // The opponent is to move. The move in `hardest` was the one without an answer last time.
  Result answer_all(int depth, const Position<W>& position, Set hardest, int allowance) {
    Level& level = levels_[depth];
    level.answers.clear();
    Set unanswered = position.free;
    while (unanswered) {
      if (is_spent()) return {};
      const int move =
          hardest.meets(unanswered) ? hardest.first() : best_of(unanswered, level.survey);
      const Result after = solve(depth + 1, position.after(move, turns_), allowance);
      if (after.kind == kRefuted) return refuted(after.zone.with(move));
      if (after.kind == kOpen) return {Set::of(move), -1, kOpen, std::int16_t(allowance)};
      level.answers.push_back(after.statement);
      unanswered &= after.zone;
    }
    drop_spare(level.answers, position.free);
    return noted(depth, zones_.replies(position.phase, level.answers));
  }

  // The first answers are to the strongest moves, and have the largest zones. Later ones may have
  // made them needless.
  void drop_spare(std::vector<int>& answers, const Set& free) {
    std::array<Set, 64 * W + 1> after;  // what the answers from each one on leave unanswered
    after[answers.size()] = free;
    for (std::size_t i = answers.size(); i-- > 0;)
      after[i] = after[i + 1] & zones_[answers[i]].zone;
    Set before = free;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < answers.size(); ++i)
      if (before.meets(after[i + 1])) before &= zones_[answers[kept++] = answers[i]].zone;
    answers.resize(kept);
  }

  Goal& goal_;
  const Turns& turns_;
  Symmetry symmetry_;
  Records<W> records_;
  Meter& meter_;
  std::size_t room_;
  Zones<W> zones_;
  Levels<Level> levels_;
  Side prover_ = kMaker, opponent_ = kBreaker;
  std::uint64_t nodes_ = 0, last_node_ = 0;
  int thinnings_ = 0;
  std::pair<int, int> opening_{kNoMove, -1};
};

}  // namespace solvers::monotone
