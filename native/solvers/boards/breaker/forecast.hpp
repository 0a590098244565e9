// Forecasts what Breaker's proof of a position will cost. A *cost* is the logarithm of the effort.
//
// A network (network.hpp) reads the residual sets, and what a short search for a pairing saw of
// them: which sets tend to stay bare, which pairs bear the load, and where a stone tends to go.
#pragma once

#include "network.hpp"
#include "solvers/boards/pairing/pairing.hpp"

namespace solvers::boards {

class Forecast {
 public:
  static constexpr double kUnit = 1e5;             // of effort
  static constexpr float kLeast = -3, kLost = 30;  // the last is the cost of a win for Maker
  static constexpr int kBreakerToMove = -2, kMakerToMove = -1;

  // Breaker has at least `replies` moves for each of Maker's.
  Forecast(const Residual& sets, const Pairing& pairing, int replies, const Weights& weights)
      : sets_(sets), pairing_(pairing), replies_(replies), network_(weights) {}

  // Looks at the sets, after the pairing's `survey`. `last` is one of the two constants, or a
  // vertex that Breaker has claimed since the sets were listed.
  void look(int last);

  // With Maker to move: the cost, and the cost after she has claimed v.
  float cost() const { return std::clamp(cost_, kLeast, kLost); }
  float cost_after(int v) const {
    return matters(v) ? std::clamp(cost() + network_.move(places_[v]), kLeast, kLost) : kLeast;
  }
  // With Breaker to move: the logarithm of the odds that v is his best reply. It must matter.
  float promise(int v) const { return std::clamp(network_.reply(places_[v]), -1e9f, 1e9f); }
  // Whether v lies in a set, and if so, its number in the sketch.
  bool matters(int v) const { return places_[v] >= 0; }
  int place(int v) const { return places_[v]; }

  Sketch sketch;

 private:
  void list_sets(int last);
  void list_inputs(int last);

  const Residual& sets_;
  const Pairing& pairing_;
  const int replies_;
  Network network_;
  std::vector<int> places_, kept_;  // kept_: the sets that are in the sketch
  float cost_ = 0;
};

}  // namespace solvers::boards
