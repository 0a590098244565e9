// Maker's side: threat sequences at the leaves, and the potential as a guide elsewhere.
//
// Breaker first passes. The win that follows has a zone, and only his replies in it are searched.
// So the search stays on the part of the board that a win needs, however large the rest is.
#pragma once

#include "embeddings.hpp"
#include "solvers/boards/prover.hpp"

namespace solvers::boards {

// How Maker ranks her moves, and estimates the work that a position needs.
struct Style {
  int moves;           // she tries only so many
  double forcing;      // the weight of a set that she can threaten to fill, beside its potential
  double central;      // the most that a central vertex is preferred
  double share_ratio;  // a move's handicap is this power of how much the best outweighs it
  double move_rank;    // and grows by this for each move before it
  float quiet;         // the replies to be expected to a move that threatens nothing
  double strength;     // an estimate falls as this power of the shares of her best moves
  double loss;         // and grows exponentially with the potential that she has lost
  double gain;         // and likewise with the potential that he has won
  Pace pace;
};

// These are fitted on the time to win positions of four and five in a row, the cube and Snaky. In a
// race, where Breaker has sets of his own, the winning move often ranks low. No one style for it
// was good both at long and narrow wins and at wide ones, so there are two.
constexpr Style kAlone{6, 0.3, 0.05, 3, 0.15, 20, 2, 0.9, 0, {}};
constexpr std::array kRacing{Style{16, 1.2, 0.5, 1, 0.05, 50, 0.7, 1.8, 1, {8, 40000}},
                             Style{16, 1.2, 0.5, 1.6, 0.05, 50, 0, 1.8, 0.6, {8, 8000}}};

constexpr double kMakersBase = 2.45;  // of her potential, when moves alternate
constexpr double kAtTheStart = 65;    // the estimate for a position as good as the first
constexpr double kBlocking = 0.5;  // a vertex's share of Breaker's own potential counts this much

template <int W>
class Maker : public Prover<W> {
  using Base = Prover<W>;

 protected:
  using Base::board, Base::turns, Base::proved, Base::rivals, Base::stones, Base::threats,
      Base::potential;

 public:
  Maker(Board& played, const Turns& order, Statements<W>& store, const Style& style)
      : Base(played, order, store, kMaker, 1 + (kMakersBase - 1) / order.ratio(),
             order.alternate ? style.forcing : 1),
        style_(style),
        central_(centrality(played)),
        first_total_(potential.total()),
        first_strength_(strength()),
        first_rivals_(rivals ? rivals->total() : 0) {
    this->pace = style.pace;
    if (board.rival) counter_.emplace(*board.rival);
  }

  void expand_own(Node<W>& node, int phase, const Pairing::Partners&) override {
    if ((node.proved = quick_win(phase)) != kUnproved) return;
    if (const int forced = must_block(phase); forced != Board::kNone) {
      if (forced != Board::kSeveral) node.moves.push_back({forced, estimate()});
      return;
    }
    scores();
    for (int v = 0; v < board.n; ++v)
      scores_[v] += std::int64_t(double(scores_[v]) * style_.central * central_[v]);
    const std::vector<int> order = this->ranked(node, stones[kNobody], scores_, style_.moves);
    const float here = estimate();
    for (int v : order) {
      if (scores_[v] == 0) break;
      const double ratio = double(scores_[order[0]]) / double(scores_[v]);
      const double handicap =
          std::pow(ratio, style_.share_ratio) * (1 + style_.move_rank * double(node.moves.size()));
      node.moves.push_back({v, here, float(std::min(handicap, 1e6))});
    }
  }

  void expand_opponents(Node<W>& node, int phase, const Pairing::Partners&) override {
    const int then = turns.next(phase);
    if (node.answers.empty()) {
      if (overtaken(phase)) return;
      const int threat = quick_win(then);
      if (threat == kUnproved) return node.moves.push_back({kPass, estimate(), style_.quiet});
      this->learn(node, threat);
    }
    for (int v : this->ranked(node, node.relevant, scores())) {
      if (!node.relevant.has(v)) continue;
      int win;
      {
        typename Base::Stone stone(*this, v, phase);
        if ((win = quick_win(then)) == kUnproved) node.moves.push_back({v, estimate()});
      }
      if (win != kUnproved) this->learn(node, win);
    }
  }

 protected:
  // A win with no choice left to Breaker, or kUnproved.
  int quick_win(int phase) {
    if (board.rival && board.rival->one_lacking(0)) return kUnproved;
    const int moves = turns.makers(phase) ? std::min(turns.run(phase), Board::kShort) : 0;
    for (int lack = 0; lack <= moves; ++lack)
      if (auto set = board.one_lacking(lack))
        return fill(phase, *set, Bits<W>::of(board.sets[*set]) - this->own());
    return moves && turns.alternate && threats.find() ? proved.by_threats(phase, threats.line)
                                                      : kUnproved;
  }

 private:
  // What each vertex is worth to either player.
  const std::vector<std::int64_t>& scores() {
    scores_ = potential.shares();
    if (rivals)
      for (int v = 0; v < board.n; ++v)
        scores_[v] += std::int64_t(kBlocking * double(rivals->shares()[v]));
    return scores_;
  }

  // The mean share of Maker's best three moves.
  double strength() {
    std::array<std::int64_t, 3> top{};
    for (int v = 0; v < board.n; ++v)
      if (auto share = potential.shares()[v]; share > top.back() && board.owner[v] == kNobody)
        for (auto& held : top)
          if (share > held) std::swap(share, held);
    board.spend(3 * board.n);
    return double(top[0] + top[1] + top[2] + 1) / Potential::kUnit / 3;
  }

  // Counting the potential that is lost keeps the search from chasing threats across the board.
  float estimate() {
    const double lost = (first_total_ - potential.total()) / first_strength_;
    double exponent = style_.loss * lost + style_.strength * std::log(first_strength_ / strength());
    if (rivals) exponent += style_.gain * (rivals->total() - first_rivals_) / first_strength_;
    return float(1 + kAtTheStart * std::exp(std::min(exponent, 40.0)));
  }

  // Maker claims what `set` lacks, with no move of Breaker's in between.
  int fill(int phase, int set, Bits<W> lacking) {
    if (!lacking.any()) return proved.own(set);
    const int v = lacking.first();
    lacking.remove(v);
    return proved.move(phase, v, fill(turns.next(phase), set, lacking));
  }

  // The vertex that Maker must claim now, lest Breaker fill a set: as `Board::filler` gives it.
  int must_block(int phase) const {
    if (!board.rival) return Board::kNone;
    if (board.rival->one_lacking(0)) return Board::kSeveral;
    return turns.makers(turns.next(phase)) ? Board::kNone : board.rival->filler();
  }

  // Whether Breaker, to move, fills a set of his own by force.
  bool overtaken(int phase) {
    if (!board.rival) return false;
    for (int lack = 0; lack <= std::min(turns.run(phase), Board::kShort); ++lack)
      if (board.rival->one_lacking(lack)) return true;
    const bool found = turns.alternate && counter_->find();
    board.spend(std::exchange(board.rival->effort, 0));
    return found;
  }

  const Style style_;
  const std::vector<double> central_;
  const double first_total_, first_strength_, first_rivals_;
  std::optional<Threats> counter_;  // Breaker's
  std::vector<std::int64_t> scores_;
};

}  // namespace solvers::boards
