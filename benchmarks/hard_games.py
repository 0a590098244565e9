"""Certifies games with no order that are out of a QBF solver's reach, each in its own process.

FOLDER is the corpus of .pg files. With no NAME, runs the games that finish within seconds.
"""

import argparse
import json
import re
import sys

from measure import measure

import gamecert
from gamecert._base.limits import Budget
from gamecert._engines.inquiry import answer_game

MAKER_MAKER = {"convention": "maker-maker"}

# Each game's source and rules.
GAMES = {
    "cube:4,3": ("cube:4,3", {}),
    "qubic": ("{}/milestones/qubic_1_1_4x4x4.pg", {}),
    **{f"mnk:{size}": (f"mnk:{size}", {}) for size in ("6,6,5", "7,7,5", "9,9,6")},
    **{f"mnk:{size}": (f"mnk:{size}", {}) for size in ("10,10,5", "15,15,5", "18,18,9", "19,19,9")},
    **{f"snaky:{size}": (f"polyomino:Snaky,{size}", {}) for size in ("7,8", "8,8", "8,9")},
    **{f"strong:{size}": (f"mnk:{size}", MAKER_MAKER) for size in ("9,4,4", "10,4,4", "11,4,4")},
}
LONG_GAMES = {
    "mnk:8,7,5": ("mnk:8,7,5", {}),
    "mnk:8,8,5": ("mnk:8,8,5", {}),
    "gomoku": ("{}/milestones/gomoku_1_1_15x15_connect5.pg", {}),
    "connect6": ("{}/milestones/mickey_mouse_1_2_19x19_connect6.pg", {}),
    "snaky": ("{}/milestones/gttt_1_1_9x9_snaky.pg", {}),
}


def solve_here(args):
    source, rules = (GAMES | LONG_GAMES)[args.names[0]]
    if args.rounds:
        rules = rules | {"rounds": args.rounds}
    progress = [""]
    budget = Budget(args.timeout, args.memory, progress.append, args.jobs)
    game = gamecert.load(source.format(args.folder), **rules)
    answer = answer_game(game, budget, engine="search")
    reached = re.search(r"[\d,]+ positions", progress[-1])
    figures = {
        "answer": {True: "Maker wins", False: "Maker does not win"}.get(answer.wins)
        or f"unknown after {reached and reached[0]}: {answer.reason}",
        "search": answer.seconds - answer.check_seconds,
        "check": answer.check_seconds,
        "size": answer.certificate.size / 1e6 if answer.certificate else 0,
    }
    print(json.dumps(figures))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(GAMES | LONG_GAMES))
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=120)
    parser.add_argument("--memory", default="2G")
    parser.add_argument("--rounds", type=int, default=0, help="ask for a win within this many")
    parser.add_argument("--runs", type=int, default=1, help="report the median of this many")
    parser.add_argument("--here", action="store_true", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.here:
        return solve_here(args)
    print("| Game | Answer | Search | Check | CPU | Certificate | Memory |\n" + "|---" * 7 + "|")
    for name in args.names or GAMES:
        flags = [f"--{f}={getattr(args, f)}" for f in ("jobs", "timeout", "memory", "rounds")]
        words = [sys.executable, __file__, args.folder, name, "--here", *flags]
        costs = sorted((measure(words, None) for _ in range(args.runs)), key=lambda run: run.wall)
        cost = costs[args.runs // 2]
        row = json.loads(cost.output)
        print(
            f"| {name} | {row['answer']} | {row['search']:.2f} s | {row['check']:.2f} s "
            f"| {cost.cpu:.1f} s | {row['size']:.2f} MB | {cost.megabytes:.0f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    main()
