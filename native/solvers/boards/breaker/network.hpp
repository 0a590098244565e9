// A small graph neural network on a hypergraph.
//
// Each vertex holds a row of numbers. In each layer a set sums its vertices, and a vertex sums its
// sets and sees the sum of all vertices. So the weights know no board, and take one of any size.
// forecast.hpp says what goes in and what comes out. benchmarks/fit_forecast.py fits the weights.
#pragma once

#include <algorithm>
#include <vector>

#include "solvers/boards/vectors/channels.hpp"
#include "solvers/boards/vectors/processor.hpp"
#include "solvers/boards/vectors/unrolled.hpp"

namespace solvers::boards {

constexpr int kLayers = 3;
constexpr int kSizes = 8;  // a larger set counts as one of this size

inline int size_class(std::span<const int> set) {
  return std::clamp(int(set.size()), 1, kSizes) - 1;
}

struct Weights {
  struct Layer {
    Matrix to_sets, from_sets, from_self, from_all;
    std::array<Channels, kSizes> set_bias, set_scale;
    Channels bias;
  };
  Matrix from_inputs;
  std::array<Layer, kLayers> layers;
  Channels cost, move, reply;  // the outputs
};

const Weights& fitted_weights();

// A hypergraph, with a row of inputs for each vertex.
struct Sketch {
  template <class Visit>
  void each_set(Visit visit) const {
    for (int set = 0, start = 0; set < int(ends.size()); start = ends[set++])
      unrolled({members.data() + start, members.data() + ends[set]},
               [&](auto vertices) { visit(set, vertices); });
  }

  std::vector<int> members, ends;  // the sets, one after another
  std::vector<Channels> inputs;
};

class Network {
 public:
  // These keep the sums over sets, and over all vertices, near 1.
  static constexpr float kASet = 1.f / 8, kAVertex = 1.f / 64;

  explicit Network(const Weights& weights) : weights_(weights) {}

  void run(const Sketch& sketch);

  float cost() const { return dot(mean_, weights_.cost); }
  float move(int v) const { return dot(vertices[kLayers][v], weights_.move); }
  float reply(int v) const { return dot(vertices[kLayers][v], weights_.reply); }

  // What `run` worked out on the way, which fitting needs.
  struct Layer {
    std::vector<Channels> sets, gathered;  // gathered: for each vertex, the sum of its sets
    Channels all;
  };
  std::array<std::vector<Channels>, kLayers + 1> vertices;
  std::array<Layer, kLayers> layers;

 private:
  void run_layer(const Sketch& sketch, int number);
  void run_layers(const Sketch& sketch);
  void run_by_avx512(const Sketch& sketch);

  const Weights& weights_;
  const bool by_avx512_ = has_avx512();
  std::vector<Channels> sent_;
  Channels mean_;
};

}  // namespace solvers::boards
