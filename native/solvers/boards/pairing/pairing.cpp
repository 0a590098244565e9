#include "pairing.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "solvers/boards/vectors/unrolled.hpp"

#ifdef GAMECERT_AVX512
#include <immintrin.h>
#endif

namespace solvers::boards {
namespace {

using Block = Pairing::Block;
using Digits = Pairing::Digits;

// A unit of weight in a flip's score. A search with no weights needs more noise, so has a smaller
// one.
constexpr int kUnit = 16, kUnitUnweighted = 14;
constexpr double kTemperature = 0.75;
constexpr int kShortestHalfLife = 32;  // of the surplus weights, in flips; else one for two sets
constexpr int kMostChoices = 12;       // of a longer set, a flip looks at this many vertices
constexpr int kFewestFlips = 20;       // patience goes no lower

// Adding Gumbel noise and taking the best picks each choice with odds exp(gain / kTemperature).
const auto kNoise = [] {
  std::array<int, 2048 + 128> noise;
  for (std::size_t i = 0; i < noise.size(); ++i) {
    const double uniform = (double(mix(i + 1) >> 12) + 0.5) / 0x1p52;
    noise[i] = 256 * int(-kUnit * kTemperature * std::log(-std::log(uniform)));
  }
  return noise;
}();

inline Block operator^(const Block& a, const Block& b) { return (a | b) - (a & b); }
inline Block ones(const Digits& number) { return number[0] - (number[1] | number[2]); }

// Adds 1 to the numbers of these sets, or takes it away, modulo 8.
inline void change(Digits& number, Block carry, bool add) {
  for (Block& digit : number) {
    const Block before = digit;
    digit = before ^ carry;
    carry = add ? carry & before : carry - before;
  }
}

// A scale adds the weight of each of `count` families of sets to its sum, which is 0 for the
// `first` block. It may go on to the next multiple of four. Only the first `words` words of a block
// are in use.
struct PortableScale {
  static void weigh(const Block* families, int count, const Digits& surplus, int words, bool first,
                    int* sums) {
    if (first) std::fill_n(sums, count, 0);
    for (int w = 0; w < words; ++w) {
      const Word one = surplus[0].words[w], two = surplus[1].words[w], four = surplus[2].words[w];
      for (int i = 0; i < count; ++i) {
        const Word sets = families[i].words[w];
        sums[i] += std::popcount(sets) + std::popcount(sets & one) + 2 * std::popcount(sets & two) +
                   4 * std::popcount(sets & four);
      }
    }
  }
};

#ifdef GAMECERT_AVX512
// A register holds a family twice, to meet two digits at once. Four sums share each word.
struct Avx512Scale {
  [[GAMECERT_AVX512]] static __m256i load(const Block& block) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(&block));
  }
  [[GAMECERT_AVX512]] static void weigh(const Block* families, int count, const Digits& surplus,
                                        int /*words*/, bool first, int* sums) {
    const __m512i low = _mm512_inserti64x4(_mm512_set1_epi64(-1), load(surplus[1]), 1);
    const __m512i high =
        _mm512_inserti64x4(_mm512_castsi256_si512(load(surplus[0])), load(surplus[2]), 1);
    const __m512i upper = _mm512_set_epi64(1, 1, 1, 1, 0, 0, 0, 0);
    for (int i = 0; i < count; i += 4) {
      __m512i lows{}, highs{};
#pragma GCC unroll 4
      for (int j = 0; j < 4; ++j) {
        const __m512i sets = _mm512_broadcast_i64x4(load(families[i + j]));
        lows |= _mm512_popcnt_epi64(sets & low) << 16 * j;
        highs |= _mm512_popcnt_epi64(sets & high) << 16 * j;
      }
      const __m512i eight = _mm512_sllv_epi64(lows + _mm512_sllv_epi64(highs, upper), upper);
      const __m256i four = _mm512_castsi512_si256(eight) + _mm512_extracti64x4_epi64(eight, 1);
      const __m128i two = _mm256_castsi256_si128(four) + _mm256_extracti128_si256(four, 1);
      auto* at = reinterpret_cast<__m128i*>(sums + i);
      _mm_storeu_si128(at, _mm_add_epi32(first ? __m128i{} : _mm_loadu_si128(at),
                                         _mm_cvtepu16_epi32(two + _mm_unpackhi_epi64(two, two))));
    }
  }
};
#endif

}  // namespace

void Pairing::start(const Partners& hint) {
  blocks_ = std::max(1, (sets_.size() + kBlock - 1) / kBlock);
  rows_.assign(std::size_t(board_.n + 1) * blocks_, {});
  live_.assign(blocks_, {});
  bare_.resize(blocks_);
  for (int set = 0; set < sets_.size(); ++set) {
    live_[set / kBlock].add(set % kBlock);
    for (int v : sets_[set]) rows_[std::size_t(v) * blocks_ + set / kBlock].add(set % kBlock);
  }
  board_.spend(2 * sets_.members() + 4 * rows_.size());
  state.partner.resize(board_.n);
  state.tallies.assign(blocks_, {});
  state.stones.clear();
  state.spare = 0;
  for (int v = 0; v < board_.n; ++v)
    state.partner[v] = board_.owner[v] == kNobody ? kSingle : kTaken;
  for (int v = 0; v < int(hint.size()); ++v)
    if (int u = hint[v]; u > v && state.partner[u] == kSingle && state.partner[v] == kSingle)
      count<0>(u, v, true);
}

// Adds the pair, or takes it away. kBlocks is the length of a row, or 0 if that is not known.
template <int kBlocks>
void Pairing::count(int u, int v, bool add) {
  state.partner[u] = add ? v : kSingle;
  state.partner[v] = add ? u : kSingle;
  for (int b = 0; b < (kBlocks ? kBlocks : blocks_); ++b)
    change(state.tallies[b].pairs, row<kBlocks>(u)[b] & row<kBlocks>(v)[b], add);
}

template <int kBlocks>
void Pairing::unpair(int v) {
  const int u = state.partner[v];
  if (u < 0) return;
  count<kBlocks>(u, v, false);
  if (u == v) std::erase(state.stones, v), ++state.spare;
}

// Pairs u and v, and leaves their partners single. It is the same as `unpair` and `count`, without
// the branches that would be hard to predict.
template <int kBlocks>
void Pairing::join(int u, int v) {
  Partners& partner = state.partner;
  // Only in a set whose count has wrapped round are they stones, or a pair already.
  if (partner[u] == u || partner[u] == v) [[unlikely]]
    unpair<0>(u);
  if (partner[v] == v) [[unlikely]]
    unpair<0>(v);
  const int before_u = partner[u], before_v = u == v ? kSingle : partner[v];
  for (int b = 0; b < (kBlocks ? kBlocks : blocks_); ++b) {
    const Block first = row<kBlocks>(u)[b], second = row<kBlocks>(v)[b];
    Digits pairs = state.tallies[b].pairs;
    change(pairs, first & row_or_none<kBlocks>(before_u)[b], false);
    change(pairs, second & row_or_none<kBlocks>(before_v)[b], false);
    change(pairs, first & second, true);
    state.tallies[b].pairs = pairs;
  }
  partner[before_u < 0 ? u : before_u] = partner[before_v < 0 ? v : before_v] = kSingle;
  partner[u] = v, partner[v] = u;
}

void Pairing::concede(int v) {
  unpair<0>(v);
  state.partner[v] = kTaken;
}

void Pairing::lift_stones() {
  while (!state.stones.empty()) unpair<0>(state.stones.back());
}

void Pairing::block(int v) {
  unpair<0>(v);
  count<0>(v, v, true);
  state.partner[v] = kTaken;
}

inline int Pairing::below(std::size_t bound) {
  random_ = random_ * 6364136223846793005 + 1442695040888963407;
  return int((random_ >> 32) * bound >> 32);
}

// Lists the bare sets, and lets the weights fade. Returns how many there are.
template <int kBlocks>
int Pairing::find_bare() {
  const bool fades = --clock_ < 0;
  if (fades) clock_ = std::max(kShortestHalfLife, sets_.size() / 2);
  int count = 0;
  for (int b = 0; b < (kBlocks ? kBlocks : blocks_); ++b) {
    auto& [pairs, surplus] = state.tallies[b];
    const Block bare = bare_[b] = live_[b] - (pairs[0] | pairs[1] | pairs[2]);
    count += bare.size();
    if (fades) surplus = {surplus[1], surplus[2], {}};
  }
  return count;
}

inline void Pairing::make_heavier(int set) {
  Digits& surplus = state.tallies[set / kBlock].surplus;
  Block one;
  for (int w = 0; w < kBlock / 64; ++w) one.words[w] = Word{w == set % kBlock / 64} << (set & 63);
  change(surplus, one - (surplus[0] & surplus[1] & surplus[2]), true);
}

inline int Pairing::bare_set(int skipped) const {
  int b = 0;
  for (; b + 1 < blocks_ && skipped >= bare_[b].size(); ++b) skipped -= bare_[b].size();
  int at = 0;
  for (int w = 0; w < 3; ++w) {
    const int here = std::popcount(bare_[b].words[w]), passes = (at == w) & (skipped >= here);
    at += passes, skipped -= here & -passes;
  }
  Word rest = bare_[b].words[at];
  while (skipped--) rest &= rest - 1;
  return kBlock * b + 64 * at + std::countr_zero(rest);
}

// The best two of the choices, or one twice for a stone. That would be moved here from `stone`,
// which is kSingle for a spare one, and kTaken if there is none. There must be a candidate.
template <int kBlocks, class Scale, class Set>
std::pair<int, int> Pairing::best_pair(Set choices, int stone) {
  // The families to weigh: what each choice's pair and then the stone alone cover, and what each
  // candidate would cover of those and of the bare sets.
  constexpr int kMost =
      kMostChoices * (kMostChoices + 3) / 2 + 1 + 3;  // the last 3 are for the scale
  union Unset {
    Unset() {}
    Block blocks[kMost];
  } families, opened, own;
  const int count = int(choices.size()), all = count * (count + 3) / 2 + 1;
  auto candidate = [&](int i, int j) { return count + 1 + i * (i + 1) / 2 + j; };
  int weight[kMost];
  for (int b = 0; b < (kBlocks ? kBlocks : blocks_); ++b) {
    const Block once = ones(state.tallies[b].pairs), bare = bare_[b];
    const Block moved = families.blocks[count] = row_or_none<kBlocks>(stone)[b] & once;
    each_index(choices, [&](int i) {
      const Block sets = own.blocks[i] = row<kBlocks>(choices[i])[b];
      const Block only = sets & row_or_none<kBlocks>(state.partner[choices[i]])[b] & once;
      const Block open = opened.blocks[i] = only | (bare & sets);
      families.blocks[i] = only;
      families.blocks[candidate(i, i)] = open | (moved & sets);
      each_index(choices, [&](int j) {
        if (j < i)
          families.blocks[candidate(i, j)] = (open & own.blocks[j]) | (opened.blocks[j] & sets);
      });
    });
    for (int i = 0; i < 3; ++i) families.blocks[all + i] = {};
    Scale::weigh(families.blocks, all, state.tallies[b].surplus,
                 std::min(kBlock, sets_.size() - b * kBlock + 63) / 64, b == 0, weight);
  }
  if (stone == kTaken) weight[count] = std::numeric_limits<int>::max() / 2;
  // The choices ride in the low bits of the score, so that the best is found without a branch.
  std::int64_t best = std::numeric_limits<std::int64_t>::min();
  const int unit = 256 * (few_ ? kUnit : kUnitUnweighted);
  const int* noise = &kNoise[below(2048)];
  each_index(choices, [&](int i) {
    each_index(choices, [&](int j) {
      if (j > i) return;
      const std::int64_t gain = weight[candidate(i, j)] - weight[i] - weight[j == i ? count : j];
      best = std::max(best, gain * unit + noise[candidate(i, j)] + (16 * i + j));
    });
  });
  return {choices[best >> 4 & 15], choices[best & 15]};
}

template <int kBlocks, class Scale>
int Pairing::flip_rows(const Run& run) {
  int least = std::numeric_limits<int>::max(), limit = run.flips;
  std::size_t work = 30;
  for (int flips = 0;; ++flips) {
    const int bare = find_bare<kBlocks>();
    if (bare < least) {
      least = bare;
      if (bare == 0) break;
      if (run.surveys) best_ = state, work += 20 + board_.n / 8;
      if (run.patience < 1) {
        double most = run.flips;
        for (int i = 1; i < bare && most > kFewestFlips; ++i) most *= run.patience;
        limit = std::min(run.flips, std::max(int(most), 2 * flips + kFewestFlips));
      }
    }
    if (flips >= limit) break;
    const int index = bare_set(below(bare));
    if (bare <= few_) make_heavier(index);
    if (run.surveys) {
      ++record.flips, record.bare[index] += bare;
      for (int v : state.stones) ++record.stoned[v];
    }
    std::span<const int> set = sets_[index];
    if (set.size() > kMostChoices)
      set = set.subspan(below(set.size() - kMostChoices + 1), kMostChoices);
    int choices[kMostChoices];
    std::size_t free = 0;
    for (int v : set) choices[free] = v, free += state.partner[v] != kTaken;
    const int stone = state.spare            ? kSingle
                      : state.stones.empty() ? kTaken
                                             : state.stones[below(state.stones.size())];
    if (free < 1u + (stone == kTaken)) break;  // this set can hold no pair
    std::pair<int, int> pair;
    unrolled({choices, free}, [&](auto some) { pair = best_pair<kBlocks, Scale>(some, stone); });
    const auto [u, v] = pair;
    if (u == v && stone >= 0) unpair<kBlocks>(stone);
    join<kBlocks>(u, v);
    if (u == v) state.stones.push_back(v), --state.spare;
    work += 70 + 3 * free * (free + 3) * blocks_ / 2;
    if (work > 1 << 16) board_.spend(std::exchange(work, 0));
  }
  board_.spend(work);
  return least;
}

#ifdef GAMECERT_AVX512
[[GAMECERT_AVX512, gnu::flatten]] int Pairing::flip_by_avx512(const Run& run) {
  return blocks_ == 1 ? flip_rows<1, Avx512Scale>(run) : flip_rows<0, Avx512Scale>(run);
}
#endif

int Pairing::flip(const Run& run) {
#ifdef GAMECERT_AVX512
  if (by_avx512_) return flip_by_avx512(run);
#endif
  return flip_rows<0, PortableScale>(run);
}

int Pairing::survey(int flips, double patience) {
  record.flips = 0;
  record.bare.assign(sets_.size(), 0);
  record.stoned.assign(board_.n, 0);
  record.least = flip({flips, patience, true});
  if (record.least > 0) std::swap(state, best_);
  return record.least;
}

int Pairing::load(int v) const {
  const int u = state.partner[v];
  int load = 0;
  for (int b = 0; u >= 0 && b < blocks_; ++b)
    load += (row(u)[b] & row(v)[b] & ones(state.tallies[b].pairs)).size();
  return load;
}

const std::vector<int>& Pairing::needed_pairs() {
  pairs_.clear();
  for (int v = 0; v < board_.n; ++v) {
    const int u = state.partner[v];
    if (u <= v) continue;
    if (load(v))
      pairs_.insert(pairs_.end(), {v, u});
    else
      unpair<0>(v);
  }
  board_.spend(board_.n * (2 + 2 * blocks_));
  return pairs_;
}

}  // namespace solvers::boards
