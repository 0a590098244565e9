// What is left of Maker's sets in a position: the free vertices of each live set. A set that
// contains another is left out, since whatever stops the smaller one stops it too.
#pragma once

#include <span>

#include "solvers/boards/board.hpp"

namespace solvers::boards {

class Residual {
 public:
  explicit Residual(Board& played) : board(played) {}

  // Reads the board's position. Short sets come in order of size, which makes loops predictable.
  void list();

  int size() const { return int(starts_.size()) - 1; }
  int members() const { return starts_.back(); }  // the sum of the sizes
  std::span<const int> operator[](int set) const {
    return {members_.data() + starts_[set], members_.data() + starts_[set + 1]};
  }

  Board& board;

 private:
  void drop_supersets(int set);

  std::vector<int> members_, starts_;  // the sets, one after another
  std::array<std::vector<int>, 10> by_size_;
  std::vector<Word> kept_, holders_;  // a bit for each of the board's sets
  std::vector<Word> through_;         // such a row for each vertex
};

}  // namespace solvers::boards
