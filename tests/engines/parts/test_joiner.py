"""Pieces that are small enough to join by hand."""

import pytest

from gamecert._native.boards import Joiner

pytestmark = pytest.mark.kernel

PIECES = {
    1: (b'["own",0,1]\n["own",0,2]\n["own",3]\n', []),
    2: (b'["move",0,3,0]\n', [1 << 32 | 2]),
    3: (
        b'["move",0,2,1]\n["move",0,3,0]\n["image",7,2]\n["replies",1,2,4]\n',
        [2 << 32 | 1, 1 << 32 | 1],
    ),
}


def test_only_the_steps_that_the_win_needs_are_written():
    joiner = Joiner(win := 3 << 32 | 5)
    assert [number for number in (3, 2, 1) if joiner.gather(number, *PIECES[number])] == [3, 1]
    text = b"".join(joiner.write(number, *PIECES[number], {7: 0}.get) for number in (1, 3))
    assert text == b'["own",0,2]\n["move",0,2,0]\n["image",0,1]\n["replies",1,1,2]\n'
    assert joiner.line_of(win) == 3


def test_a_piece_that_is_missing_is_damage():
    joiner = Joiner(2 << 32 | 1)
    assert joiner.gather(2, *PIECES[2])
    with pytest.raises(ValueError, match="a step is damaged"):
        joiner.write(2, *PIECES[2], int)
