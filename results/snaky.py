"""Checks the kept proof that Maker wins Snaky on 14×14. `audit.py --check` runs this.

The game is made here from the shape's cells, so the result does not rest on `polyomino:`.
"""

from itertools import product
from pathlib import Path
from string import ascii_lowercase

import gamecert

PROOF, SIDE = Path(__file__).with_name("snaky-14.jsonl.gz"), 14
SNAKY = [(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (4, 1)]


def copies():
    for shape, across, down in product([SNAKY, [(y, x) for x, y in SNAKY]], [1, -1], [1, -1]):
        for left, top in product(range(SIDE), repeat=2):
            cells = [(left + across * x, top + down * y) for x, y in shape]
            if all(0 <= x < SIDE and 0 <= y < SIDE for x, y in cells):
                yield [f"{ascii_lowercase[x]}{y + 1}" for x, y in cells]


def faults():
    verdict = gamecert.verify(PROOF, game=list(copies()), exact=True)
    if not (verdict.valid and "Maker can force a win" in verdict.statement):
        yield f"{PROOF.name} does not prove that Maker wins: {verdict}"
