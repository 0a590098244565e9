// Joins pieces (lemmas.hpp) into one proof, which has only the steps that a win needs.
//
// A piece refers only to earlier ones. So `gather` is shown them from the last to the first, and
// then `write` from the first to the last. It keeps eight bytes for each step that one piece needs
// of another. Damage is reported by std::invalid_argument.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lemmas.hpp"

namespace solvers::boards {

class Joiner {
 public:
  explicit Joiner(Name win) { need(win); }

  // Returns whether the win needs this piece.
  bool gather(int piece, std::string_view steps, const std::vector<Name>& imports);
  // The proof's next lines. `place_of` gives the proof's number for a map of the piece's.
  std::string write(int piece, std::string_view steps, const std::vector<Name>& imports,
                    const std::function<int(int)>& place_of);
  // The number in the proof of the win, or of an import, once its piece has been written.
  int line_of(Name name) const;

 private:
  // The steps that are needed of one piece, and their numbers in the proof.
  struct Exports {
    std::vector<int> steps, lines;
  };

  void need(Name name);

  std::unordered_map<int, Exports> exports_;  // by piece
  int lines_ = 0;
};

}  // namespace solvers::boards
