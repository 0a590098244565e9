// Maker's statements where Breaker has sets of his own. They are steps of the method `attack`, made
// by the proof-number search's own code, and also say how much he must lack of each of his sets.
#pragma once

#include <limits>
#include <numeric>

#include "solvers/boards/statements.hpp"
#include "solvers/unordered/wins.hpp"
#include "solvers/unordered/writer.hpp"

namespace solvers::boards {

template <int W>
class ByAttack final : public Statements<W> {
  using Win = unordered::Win<W>;

 public:
  // The board and its rival hold the minimal residual sets, the rival's in the order of `Bits`.
  ByAttack(Board& board, const Turns& turns, const Poll& poll)
      : board_(board),
        rival_(*board.rival),
        poll_(poll),
        game_{{board.n, turns}, family_of(board), family_of(rival_)},
        wins_(game_, arena_) {
    game_.find_symmetries(poll);
    this->maps = game_.inverses;  // since `Wins` makes preimages
    this->symmetric = this->maps.size();
  }

  Zone<W> operator[](int number) const override {
    const Win& win = *made_[number];
    const bool any_phase = win.rule == unordered::Rule::set;
    return {win.owned, win.zone, any_phase ? kAnyPhase : win.phase, win.rounds};
  }
  int own(int set) override { return add(wins_.set(game_.sets[set])); }
  int move(int phase, int v, int after) override { return add(wins_.move(phase, v, made_[after])); }
  int image(int map, int known) override { return add(wins_.preimage(map, made_[known])); }

  int replies(int phase, std::span<const int> numbers) override {
    const Bits<W> hers = stones(phase).maker;
    std::vector<unordered::Answer<W>> answers;
    for (int number : numbers) answers.push_back({made_[number], this->spoilers(number) - hers});
    board_.spend(game_.opposing.size() * answers[0].relevant.size());
    return add(wins_.replies(phase, answers));
  }

  int by_threats(int phase, std::span<const Threats::Threat> line) override {
    std::vector<int> moves;
    for (const auto& threat : line) moves.insert(moves.end(), {threat.move, threat.reply});
    moves.pop_back();
    board_.spend(game_.opposing.size() * W * moves.size());
    return add(wins_.forcing(stones(phase), moves));
  }

  std::optional<Bits<W>> overtaking(int known, int map, int move) override {
    const unordered::Need* need = made_[known]->need;
    const int *source = game_.set_maps[map].data(), *lack = rival_.lack.data();
    board_.spend(20 + game_.opposing.size());
    Bits<W> vertices;
    for (std::size_t set = 0, sets = game_.opposing.size(); set < sets; ++set) {
      const int slack = lack[set] - need[source[set]];
      if (slack > 0 || (move != kPass && game_.opposing[set].has(move))) continue;
      if (slack < 0) return {};
      for (int v : rival_.sets[set])
        if (board_.owner[v] == kNobody) vertices.add(v);
    }
    return vertices;
  }

  Solution write(int root, bool provers_move) override {
    std::vector<int> names(board_.n);
    std::iota(names.begin(), names.end(), 0);
    unordered::Writer writer(game_, names, board_.n, poll_);
    Win* win = made_[root];
    const int line = provers_move ? writer.write_after_move(win) : writer.write(win);
    return {provers_move ? std::optional(win->first->number) : std::nullopt, line, win->rounds,
            std::move(writer.text), std::move(writer.maps)};
  }
  std::size_t bytes() const override { return arena_.bytes() + made_.capacity() * sizeof(Win*); }

 private:
  static Family<W> family_of(const Board& board) {
    Family<W> sets;
    for (const auto& set : board.sets) sets.push_back(Bits<W>::of(set));
    return sets;
  }

  unordered::Stones<W> stones(int phase) const {
    unordered::Stones<W> at{.phase = phase, .rounds = std::numeric_limits<int>::max()};
    for (int v = 0; v < board_.n; ++v)
      if (board_.owner[v] != kNobody) (board_.owner[v] == kMaker ? at.maker : at.breaker).add(v);
    return at;
  }

  int add(Win* win) {
    board_.spend(50 + 2 * game_.opposing.size());
    made_.push_back(win);
    return int(made_.size()) - 1;
  }

  Board &board_, &rival_;
  Poll poll_;
  unordered::Game<W> game_;
  unordered::Arena arena_;
  unordered::Wins<W> wins_;
  std::vector<Win*> made_;
};

}  // namespace solvers::boards
