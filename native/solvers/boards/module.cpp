// The searches by zones, their parts and the search for a pairing, as Python sees them.
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include "common/python.hpp"
#include "parts/joiner.hpp"
#include "parts/parts.hpp"

using namespace nanobind::literals;
using namespace solvers;
using namespace solvers::boards;

namespace {

using Released = nb::call_guard<nb::gil_scoped_release>;

nb::bytes as_bytes(const std::string& text) { return nb::bytes(text.data(), text.size()); }
std::string_view as_text(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

void ask(Question* question, int n, Lists sets, Lists opposing, std::vector<int> maker,
         std::vector<int> breaker, std::string turns, int loop,
         std::optional<std::vector<int>> first_moves, bool for_maker, int style, bool guided) {
  if (n > kMostVertices) throw std::length_error("too many vertices");
  new (question)
      Question{n,    std::move(sets), std::move(opposing),           maker, breaker, turns,
               loop, first_moves,     for_maker ? kMaker : kBreaker, style, guided};
}

// A pairing of a whole family, with no stones.
struct WholePairing {
  WholePairing(nb::bytes sets, int n, nb::handle poll)
      : board(n, read_sets(sets, (n + 7) / 8), poll_python(poll)) {
    residual.list();
    pairing.start({});
  }

  std::optional<std::vector<int>> advance(std::uint64_t effort) {
    for (const auto until = board.effort + effort; board.effort < until;)
      if (bare = std::min(bare, pairing.repair(500)); bare == 0) return pairing.needed_pairs();
    return {};
  }

  Board board;
  Residual residual{board};
  Pairing pairing{residual, 0};
  int bare = int(board.sets.size());  // the fewest so far
};

void add_parts(nb::module_& module) {
  module.attr("STRETCH") = kStretch;
  module.attr("FRESH") = kFresh;
  module.attr("DEAREST") = kDearest;
  module.def("habits", [](const Question& question) {
    const Pace pace = question.prover == kBreaker ? kBreakersPace
                      : question.guided           ? kGuidedPace
                                                  : kAlone.pace;
    return std::tuple(pace.sunk, pace.tiring, pace.displacing);
  });
  nb::class_<Open>(module, "Open")
      .def_ro("line", &Open::line)
      .def_ro("answers", &Open::answers)
      .def_ro("relevant", &Open::relevant)
      .def_ro("moves", &Open::moves)
      .def_ro("hint", &Open::hint);
  nb::class_<Progress>(module, "Progress")
      .def_prop_ro("imports", [](const Progress& p) { return p.piece.imports; })
      .def_prop_ro("steps", [](const Progress& p) { return as_bytes(p.piece.steps); })
      .def_ro("lemmas", &Progress::lemmas)
      .def_prop_ro("leaves", [](const Progress& p) { return as_bytes(p.leaves); })
      .def_ro("open", &Progress::open)
      .def_ro("win", &Progress::win)
      .def_ro("effort", &Progress::effort)
      .def_ro("nodes", &Progress::nodes);
  auto work = [](Worker& worker, int number, std::vector<int> line, std::vector<int> then,
                 std::vector<std::vector<Lemma>> answers, Pairing::Partners hint, float limit,
                 std::uint64_t least, std::uint64_t most, std::uint64_t worth, bool shares_leaves) {
    return worker.work(
        {number, line, then, std::move(answers), hint, least, most, limit, worth, shares_leaves});
  };
  auto learn_leaves = [](Worker& worker, const nb::bytes& leaves, std::size_t room) {
    worker.learn_leaves(as_text(leaves), room);
  };
  nb::class_<Worker>(module, "Worker")
      .def("learn", &Worker::learn, "lemmas"_a, "room"_a, Released())
      .def("learn_leaves", learn_leaves, "leaves"_a, "room"_a)
      .def("work", work, "number"_a, "line"_a, "then"_a, "answers"_a, "hint"_a, "limit"_a,
           "least"_a, "most"_a, "worth"_a, "shares_leaves"_a, Released())
      .def("confirm", &Worker::confirm)
      .def_prop_ro("maps", &Worker::maps)
      .def_prop_ro("bytes", &Worker::bytes);
  module.def("worker", [](const Question& question, nb::handle poll) {
    return worker_for(question, poll_python(poll));
  });
  auto gather = [](Joiner& joiner, int piece, const nb::bytes& steps, std::vector<Name> imports) {
    const std::string_view text = as_text(steps);
    nb::gil_scoped_release released;
    return joiner.gather(piece, text, imports);
  };
  auto write = [](Joiner& joiner, int piece, const nb::bytes& steps, std::vector<Name> imports,
                  std::function<int(int)> place_of) {
    const std::string_view text = as_text(steps);
    std::string lines;
    {
      nb::gil_scoped_release released;
      lines = joiner.write(piece, text, imports, place_of);
    }
    return as_bytes(lines);
  };
  nb::class_<Joiner>(module, "Joiner")
      .def(nb::init<Name>(), "win"_a)
      .def("gather", gather, "piece"_a, "steps"_a, "imports"_a)
      .def("write", write, "piece"_a, "steps"_a, "imports"_a, "place_of"_a)
      .def("line_of", &Joiner::line_of);
}

}  // namespace

NB_MODULE(boards, module) {
  module.attr("MOST_VERTICES") = kMostVertices;
  nb::class_<Solution>(module, "Solution")
      .def_ro("move", &Solution::move)
      .def_ro("root", &Solution::root)
      .def_ro("rounds", &Solution::rounds)
      .def_ro("maps", &Solution::maps)
      .def_prop_ro("steps", [](const Solution& s) { return as_bytes(s.steps); });
  nb::class_<Search>(module, "Search")
      .def("advance", &Search::advance, "effort"_a, Released())
      .def("solution", &Search::solution, Released())
      .def_prop_ro("nodes", &Search::nodes)
      .def_prop_ro("estimate", &Search::estimate)
      .def_prop_ro("bytes", &Search::bytes);
  nb::class_<Question>(module, "Question")
      .def("__init__", &ask, "n"_a, "sets"_a, "opposing"_a, "maker"_a, "breaker"_a, "turns"_a,
           "loop"_a, "first_moves"_a.none(), "for_maker"_a, "style"_a, "guided"_a);
  module.def("start", [](const Question& question, nb::handle poll) {
    return search_for(question, poll_python(poll));
  });
  add_parts(module);
  nb::class_<WholePairing>(module, "Pairing")
      .def(nb::init<nb::bytes, int, nb::handle>(), "sets"_a, "n"_a, "poll"_a)
      .def("advance", &WholePairing::advance, "effort"_a, Released())
      .def_ro("bare", &WholePairing::bare);
}
