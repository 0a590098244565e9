// Cuts a piece (lemmas.hpp) down to the steps that a proof needs, and numbers them for its file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace solvers::boards {

class Piece {
 public:
  // `steps` must outlive it. Damage is reported by std::invalid_argument.
  Piece(std::string_view steps, int imports, const std::vector<int>& wanted);

  // `import_lines` and `map_places` say what the file calls each of `imports` and of `maps`. The
  // first step to be written gets the number `first`.
  std::string write(int first, const std::vector<int>& import_lines,
                    const std::vector<int>& map_places);
  // After `write`: the number in the file of a step that was wanted.
  int line_of(int step) const { return renamed_.at(step); }

  std::vector<int> imports, maps;  // those that the wanted steps need, in increasing order

 private:
  template <class OnStep, class OnMap>
  bool read(int step, OnStep on_step, OnMap on_map);

  int imported_;
  std::vector<std::string_view> lines_;
  std::vector<int> renamed_;  // for each step; -1 if it is not needed
  std::string_view rule_;
  std::vector<int> numbers_;
};

}  // namespace solvers::boards
