#include "network.hpp"

namespace solvers::boards {

const Weights& fitted_weights() {
  static constexpr std::int16_t kScaled[] = {
#include "weights.inc"
  };
  static const Weights weights = unscaled<Weights>(kScaled, 1024);
  return weights;
}

void Network::run_layer(const Sketch& sketch, int number) {
  const Weights::Layer& weights = weights_.layers[number];
  Layer& layer = layers[number];
  const int count = int(sketch.inputs.size());
  const Channels* const before = vertices[number].data();
  Channels *const gathered = layer.gathered.data(), *const sent = sent_.data();
  Channels all{};
  for (int v = 0; v < count; ++v) {
    sent[v] = before[v] * weights.to_sets;
    gathered[v] = Channels{};
    all += before[v];
  }
  layer.all = all * kAVertex;
  sketch.each_set([&](int index, auto set) {
    const int size = size_class(set);
    Channels sum = weights.set_bias[size];
    each_of(set, [&](int v) { sum += sent[v]; });
    layer.sets[index] = sum = sum.positive_part();
    sum = sum * weights.set_scale[size] * kASet;
    each_of(set, [&](int v) { gathered[v] += sum; });
  });
  const Channels bias = weights.bias + layer.all * weights.from_all;
  for (int v = 0; v < count; ++v) {
    const Channels sum = bias + gathered[v] * weights.from_sets + before[v] * weights.from_self;
    vertices[number + 1][v] = before[v] + sum.positive_part();
  }
}

void Network::run_layers(const Sketch& sketch) {
  for (std::size_t v = 0; v < sketch.inputs.size(); ++v)
    vertices[0][v] = sketch.inputs[v] * weights_.from_inputs;
  for (int number = 0; number < kLayers; ++number) run_layer(sketch, number);
  Channels all{};
  for (const Channels& vertex : vertices[kLayers]) all += vertex;
  mean_ = all * (1 / float(std::max<std::size_t>(1, sketch.inputs.size())));
}

#ifdef GAMECERT_AVX512
// A fused multiplication and addition would round differently.
[[GAMECERT_AVX512, gnu::optimize("fp-contract=off"), gnu::flatten]] void Network::run_by_avx512(
    const Sketch& sketch) {
  run_layers(sketch);
}
#endif

void Network::run(const Sketch& sketch) {
  const std::size_t count = sketch.inputs.size();
  sent_.resize(count);
  for (auto& layer : vertices) layer.resize(count);
  for (auto& layer : layers) layer.sets.resize(sketch.ends.size()), layer.gathered.resize(count);
#ifdef GAMECERT_AVX512
  if (by_avx512_) return run_by_avx512(sketch);
#endif
  run_layers(sketch);
}

}  // namespace solvers::boards
