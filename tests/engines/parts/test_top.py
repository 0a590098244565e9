import math

import pytest

from gamecert._engines.parts.top import PASS, Habits, Open, Top
from gamecert._games.rules.turns import Turns

ALL = 0b1111


def listed(line, *estimates):
    moves = [(v, estimate, 1.0) for v, estimate in enumerate(estimates) if estimate]
    return Open(line, [], ALL, moves, [])


def answered(line, name, relevant):
    return Open(line, [(name, 0, "")], relevant, None, [])


def split(for_maker, *reports):
    top = Top(Turns(), for_maker, Habits())
    return top, top.merge(top.choose(), reports)


def lines(top):
    return [choice.line for choice in iter(top.choose, None)]


def test_the_opponents_dearest_move_comes_first_and_no_part_twice():
    top, _ = split(False, listed((), 5, 9, 7, 1))
    assert lines(top) == [(1,), (2,), (0,), (3,)]


def test_the_provers_second_move_waits_until_there_is_nothing_else():
    top, _ = split(False, listed((), 5, 9), listed((1,), 0, 0, 8, 4))
    assert lines(top) == [(1, 3), (0,), (1, 2)]


def test_one_parts_zone_spares_the_moves_outside_it():
    top, _ = split(False, listed((), 5, 9, 7, 1))
    top.merge(top.choose(), [answered((), 1, 0b0100)])
    assert (top.settled(), top.answered()) == (3 / 4, [(3, 4)])
    assert lines(top) == [(2,)]


def test_a_position_whose_answers_cover_it_is_handed_out_to_be_closed():
    top, _ = split(False, listed((), 5, 9))
    first, second = top.choose(), top.choose()
    top.merge(first, [answered((), 1, 0b01)])
    top.merge(second, [answered((), 2, 0b10)])
    choice = top.choose()
    assert choice.line == () and [name for name, _, _ in choice.answers[0]] == [1, 2]


def test_a_hopeless_move_passes_the_turn_to_the_next_and_at_last_ends_the_search():
    top, _ = split(True, listed((), 2, 3))
    for line in (0,), (1,):
        choice = top.choose()
        assert top.root.estimate < math.inf and choice.line == line
        top.merge(choice, [listed(line)])
    assert top.root.estimate == math.inf and top.choose() is None


def test_a_pass_is_dropped_once_it_has_an_answer():
    top, _ = split(True, listed((), 2), Open((0,), [], 0b1110, [(PASS, 1.0, 20.0)], []))
    top.merge(top.choose(), [answered((0,), 1, 0b0110)])
    assert lines(top) == [(0,)]


def test_a_top_is_rebuilt_from_its_nodes():
    top, changed = split(False, listed((), 5, 9, 7), listed((1,), 0, 0, 8, 4))
    changed += top.merge(top.choose(), [answered((), 1, 0b0110)])
    saved = {node.position: node.to_json() for node in changed}
    again = Top(Turns(), False, Habits())
    again.restore(saved.get, [])
    assert again.root.estimate == 4 + 7 and again.settled() == 1 / 3
    assert lines(again) == [(1, 3), (2,), (1, 2)]


def test_after_a_quick_part_the_next_takes_several_moves():
    top, _ = split(False, Open((), [], 255, [(v, 9.0 - v, 1.0) for v in range(8)], []))
    top.merge(top.choose(), [answered((), 1, 254)], was_quick=True)
    first = top.choose()
    assert (first.line, first.then) == ((1,), (2, 3, 4)) and top.choose()[:2] == ((5,), (6, 7))
    top.merge(first, [answered((), 2, 252)])
    assert lines(top) == [(2,), (3,), (4,)]


@pytest.mark.parametrize(
    ("habits", "then"), [(Habits(), 0), (Habits(tiring=0.5), 1), (Habits(sunk=1e-5), 1)]
)
def test_effort_counts_against_a_move_even_after_a_restart(habits, then):
    top, again = Top(Turns(), True, habits), Top(Turns(), True, habits)
    changed = top.merge(top.choose(), [listed((), 10, 50)])
    changed += top.merge(top.choose(), [listed((0,), 0, 0, 10)], effort=10**9)
    again.restore({node.position: node.to_json() for node in changed}.get, [((0,), 10**9)])
    assert top.choose().line[0] == again.choose().line[0] == then


def test_workers_part_ways_at_the_top_and_each_keeps_its_move():
    below = [listed((v,), 0, 0, 0, 1) for v in (0, 1)]
    below += [listed((v, 3), 0, 0, 2, 0, 1, 1) for v in (0, 1)]
    top, _ = split(False, listed((), 9, 8, 3.5), *below)
    first, second = top.choose(), top.choose()
    assert (first.line, second.line) == ((0, 3, 2), (1, 3, 2))
    top.merge(first, [answered((0, 3), 1, 0b110000)])
    assert top.choose().line == (0, 3, 4)  # though (2,) is now dearer


@pytest.mark.parametrize(("killing", "reply"), [(1, 2), (0.5, 3)])
def test_a_reply_that_has_won_is_preferred_even_after_a_restart(killing, reply):
    top, again = (Top(Turns(), False, Habits(killing=killing)) for _ in range(2))
    reports = [listed((), 9, 4), listed((0,), 0, 0, 0, 9), listed((1,), 0, 0, 4, 6)]
    changed = top.merge(top.choose(), reports)
    changed += top.merge(top.choose(), [answered((), 1, 0b0010)])
    again.restore({node.position: node.to_json() for node in changed}.get, [])
    assert top.choose().line == again.choose().line == (1, reply)
