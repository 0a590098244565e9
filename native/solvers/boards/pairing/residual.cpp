#include "residual.hpp"

namespace solvers::boards {

void Residual::list() {
  const int sets = int(board.sets.size());
  kept_.assign(sets / 64 + 1, 0);
  for (int set = 0; set < sets; ++set) kept_[set / 64] |= Word{board.live(set)} << (set & 63);
  auto each_kept = [&](auto visit) {
    for (std::size_t w = 0; w < kept_.size(); ++w)
      for (Word rest = kept_[w]; rest; rest &= (rest - 1) & kept_[w])
        visit(int(64 * w) + std::countr_zero(rest));
  };
  // Only a set in which Maker has a stone can have come to lie inside another.
  each_kept([&](int set) {
    if (board.lack[set] < int(board.sets[set].size())) drop_supersets(set);
  });
  std::size_t room = 1;
  for (auto& group : by_size_) group.clear();
  each_kept([&](int set) {
    room += board.lack[set];
    by_size_[std::min<std::size_t>(board.lack[set], by_size_.size() - 1)].push_back(set);
  });
  members_.resize(room);
  starts_.assign(1, 0);
  int end = 0;
  for (const auto& group : by_size_)
    for (int set : group) {
      for (int v : board.sets[set]) members_[end] = v, end += board.owner[v] == kNobody;
      starts_.push_back(end);
    }
  board.spend(sets + 2 * end);
}

void Residual::drop_supersets(int set) {
  const std::size_t words = kept_.size();
  if (through_.empty()) {
    through_.resize(board.n * words);
    for (int v = 0; v < board.n; ++v)
      for (int other : board.through[v])
        through_[v * words + other / 64] |= Word{1} << (other & 63);
  }
  holders_ = kept_;
  holders_[set / 64] ^= Word{1} << (set & 63);
  for (int v : board.sets[set]) {
    const Word hers = board.owner[v] == kNobody ? 0 : ~Word{0};
    for (std::size_t w = 0; w < words; ++w) holders_[w] &= through_[v * words + w] | hers;
  }
  for (std::size_t w = 0; w < words; ++w) kept_[w] ^= holders_[w];
  board.spend(10 + words * board.sets[set].size() / 2);
}

}  // namespace solvers::boards
