"""Checks a proof that Maker wins Snaky on 14×14. snaky.md has the command that makes one.

    python results/snaky.py snaky-14.jsonl

The game is made here from the shape's cells, so the result does not rest on `polyomino:`.
"""

import argparse
import sys
from itertools import product
from string import ascii_lowercase

import gamecert

SIDE = 14
SNAKY = [(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (4, 1)]


def copies():
    for shape, across, down in product([SNAKY, [(y, x) for x, y in SNAKY]], [1, -1], [1, -1]):
        for left, top in product(range(SIDE), repeat=2):
            cells = [(left + across * x, top + down * y) for x, y in shape]
            if all(0 <= x < SIDE and 0 <= y < SIDE for x, y in cells):
                yield [f"{ascii_lowercase[x]}{y + 1}" for x, y in cells]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("certificate")
    try:
        verdict = gamecert.verify(parser.parse_args().certificate, game=list(copies()), exact=True)
    except gamecert.InputError as error:
        parser.error(str(error))
    print(verdict.statement if verdict.valid else verdict.reason)
    return int(not (verdict.valid and "Maker can force a win" in verdict.statement))


if __name__ == "__main__":
    sys.exit(main())
