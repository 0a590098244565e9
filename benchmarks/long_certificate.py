"""The time and peak memory of `gamecert verify` on a long certificate by `zones`.

The proof is valid and synthetic. Its game is Snaky on a square board, where Breaker has been given
enough stones to win by a pairing. Half of the steps are that pairing, as the leaves of a real proof
are. The others are `move` and `replies`, and each `replies` also uses one step that is drawn from
all the earlier ones, which is the worst case for the checker's temporary file.
"""

import argparse
import random
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from measure import measure

import gamecert
from gamecert._algorithms.finding import Finding, Proof, step_lines
from gamecert._base.spool import Spool
from gamecert._certificates.positional import Settled, certificate_of


def paired_position(side):
    """A game, Breaker's stones in it, and pairs of neighbours that meet every set without one."""
    game = gamecert.load(f"polyomino:Snaky,{side},{side}")
    pairs = [(v, v + 1) for v in range(0, side * side - 1, 2) if v // side % 3]
    sets = [set(s) for s in game.goal.sets]
    open_sets = [s for s in sets if not any(s.issuperset(pair) for pair in pairs)]
    stones = {min(s) for s in open_sets}
    return (
        replace(game, breaker=frozenset(stones)),
        stones,
        [p for p in pairs if stones.isdisjoint(p)],
    )


def write(path, side, megabytes):
    game, stones, pairs = paired_position(side)
    paired = [v for pair in pairs for v in pair]
    leaf = step_lines([["pairing", len(stones), *stones, *paired]])
    rng, spool, stone = random.Random(0), Spool(path.parent), min(stones)
    while len(spool) < megabytes << 20:
        at = spool.lines
        far = 4 * rng.randrange(at // 4 + 1)
        inner = b'["move",1,%d,%d]\n["replies",0,%d,%d,%d]\n' % (stone, at, at + 1, at + 2, far)
        spool.write(leaf + leaf + inner)
    proof = Proof("zones", spool, [(None, 0)], {"maps": []})
    certificate_of(game, [Settled("maker", None, "", Finding(False, proof=proof))]).save(path)
    return spool.lines


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("megabytes", type=int, nargs="*", default=[1024])
    parser.add_argument("--side", type=int, default=9)
    parser.add_argument("--gzip", action="store_true")
    parser.add_argument("--flags", default="", help='for verify, such as --flags="--memory 128M"')
    args = parser.parse_args()
    for megabytes in args.megabytes:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "proof.jsonl" + ".gz" * args.gzip)
            steps = write(path, args.side, megabytes)
            cost = measure([sys.executable, "-m", "gamecert", "verify", path, *args.flags.split()])
        assert cost.status == 0, cost.output
        print(f"{megabytes} MB, {steps:,} steps: {cost.cpu:.1f} s, {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
