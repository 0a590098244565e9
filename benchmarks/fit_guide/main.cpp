// Fits the network of native/solvers/boards/maker/guide.hpp by self-play, from random weights.
//
//     g++ -std=c++20 -O3 -march=native -mprefer-vector-width=512 -fno-math-errno -Inative
//         benchmarks/fit_guide/main.cpp native/solvers/boards/{maker/guide,threats}.cpp -o fit
//     ./fit 2500000 native/solvers/boards/maker/weights.inc
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "learner.hpp"

using namespace solvers::boards::guide;

namespace {

constexpr int kBatch = 128, kKept = 60000, kUses = 3;  // positions, and the lessons from each

void randomise(Weights& weights) {
  for (int row = 0; row < kRows; ++row)
    for (int i = 0; i < kWidth; ++i)
      rows(weights)[row][i] = 1.7f * (uniform() - 0.5f) / std::sqrt(float(kWidth));
  for (Row& row : weights.input) row.add(row, 2);
  for (auto& layer : weights.layers)
    for (int kind = 0; kind < kLongest; ++kind)
      for (int i = 0; i < kWidth; ++i) layer.gain[kind][i] = std::pow(0.55f, float(kind));
  for (auto& layer : weights.layers) std::ranges::fill(layer.from_all, Row{});
  for (auto& head : weights.heads) head.policy = head.value = {};
}

void write(Weights& weights, const char* path) {
  std::ofstream file(path);
  file << "// Written by benchmarks/fit_guide.\n";
  for (int row = 0; row < kRows; ++row)
    for (int i = 0; i < kWidth; ++i)
      file << std::lround(1000 * rows(weights)[row][i]) << (i % 16 == 15 ? ",\n" : ",");
}

}  // namespace

int main(int count, char** words) {
  if (count != 3) return std::fputs("usage: fit POSITIONS OUTPUT\n", stderr), 2;
  const long positions = std::atol(words[1]);
  static Weights weights;
  randomise(weights);
  static Learner learner(weights);
  SelfPlay boards[]{{17, weights}, {15, weights}, {15, weights}, {14, weights}, {13, weights}};
  std::vector<Sample> kept;
  for (long game = 1, played = 0, owed = 0; played < positions; ++game) {
    for (Sample& sample : boards[game % std::size(boards)].play()) {
      if (kept.size() < kKept) kept.emplace_back();
      kept[played++ % kKept] = std::move(sample), owed += kUses;
    }
    for (; owed >= kBatch && played > 2000; owed -= kBatch) {
      for (int i = 0; i < kBatch; ++i) learner.learn(kept[generator() % kept.size()]);
      learner.step(std::lerp(0.007f, 0.0001f, std::min(1.f, float(played) / float(positions))));
    }
    if (game % 2000 == 0) {
      std::fprintf(stderr, "%ld games, %ld positions: value error %.4f, policy loss %.3f\n", game,
                   played, learner.value_error, learner.policy_loss);
      write(weights, words[2]);
    }
  }
  write(weights, words[2]);
}
