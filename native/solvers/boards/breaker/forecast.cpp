#include "forecast.hpp"

namespace solvers::boards {
namespace {

// A vertex's inputs. The first kSizes count the sets of each size through it.
enum Input { kOne = kSizes, kBias, kBreakers, kLeastBare, kMeanBare, kBareHere, kLoad, kStone };
constexpr float kASetOfSize[kSizes] = {1, 1, 0.5, 0.25, 0.125, 0.0625, 0.0625, 0.0625};

}  // namespace

void Forecast::list_sets(int last) {
  sketch.members.resize(sets_.members());
  sketch.ends.resize(sets_.size());
  kept_.resize(sets_.size());
  int *const members = sketch.members.data(), end = 0, sets = 0;
  for (int index = 0; index < sets_.size(); ++index)
    unrolled(sets_[index], [&](auto set) {
      int at = end;
      bool open = true;
      each_of(set, [&](int v) { members[at++] = v, open &= v != last; });
      sketch.ends[sets] = end = open ? at : end;
      kept_[sets] = index;
      sets += open;
    });
  sketch.members.resize(end);
  sketch.ends.resize(sets);
  places_.assign(sets_.board.n, -1);
  for (int v : sketch.members) places_[v] = 0;
  int vertices = 0;
  for (int& place : places_)
    if (place == 0) place = vertices++;
  for (int& v : sketch.members) v = places_[v];
  sketch.inputs.resize(vertices);
}

void Forecast::list_inputs(int last) {
  const Pairing::Record& record = pairing_.record;
  const float a_flip = 1 / float(std::max(1, record.flips));
  int bare = 0;
  for (int flips : record.bare) bare += flips;
  Channels shared{};
  shared[kOne] = 1;
  shared[kBias] = 1 - 1 / float(replies_);
  shared[kBreakers] = last == kBreakerToMove;
  shared[kLeastBare] = std::sqrt(float(record.least)) - 1.5f;
  shared[kMeanBare] = std::sqrt(float(bare) * a_flip) - 2.5f;
  for (int v = 0; v < sets_.board.n; ++v) {
    if (!matters(v)) continue;
    Channels& inputs = sketch.inputs[places_[v]] = shared;
    inputs[kLoad] = float(pairing_.load(v)) / 4;
    inputs[kStone] = 4 * float(record.stoned[v]) * a_flip;
  }
  sketch.each_set([&](int index, auto set) {
    const int size = size_class(set);
    const float often = float(record.bare[kept_[index]]) * a_flip;
    each_of(set, [&](int v) {
      sketch.inputs[v][size] += kASetOfSize[size];
      sketch.inputs[v][kBareHere] += often;
    });
  });
}

[[gnu::flatten]] void Forecast::look(int last) {
  list_sets(last);
  list_inputs(last);
  network_.run(sketch);
  cost_ = network_.cost();
  sets_.board.spend(300 + 10 * sketch.members.size() + 100 * sketch.inputs.size());
}

}  // namespace solvers::boards
