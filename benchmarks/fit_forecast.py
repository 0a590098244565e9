"""Fits the weights of Breaker's forecast, and writes native/solvers/boards/breaker/weights.inc.

It compiles fit_forecast.cpp with GCC, and goes on from the weights that are there unless --afresh
is given. A thousand lines of play take about half a minute.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

import gamecert

ROOT = Path(__file__).parent.parent
BOARDS = ROOT / "native/solvers/boards"
WEIGHTS = BOARDS / "breaker/weights.inc"
SCALE = 1024  # as in breaker/network.cpp

# Each game, Breaker's moves a turn, and its share of the lines.
GAMES = [
    ("polyomino:Snaky,9,9", 1, 7),
    *((f"polyomino:Snaky,{size}", 1, 1) for size in ("8,8", "8,9", "9,10")),
    *((f"mnk:{size}", 1, 1) for size in ("6,5,4", "7,7,5", "9,7,5", "9,8,5")),
    *((f"mnk:{size}", 1, 1) for size in ("10,10,6", "12,12,7", "15,15,8")),
    ("mnk:7,7,4", 2, 1),
]


def described(name, replies):
    game = gamecert.load(name)
    sets = (" ".join(map(str, [len(members), *sorted(members)])) for members in game.goal.sets)
    return f"M{'B' * replies} {len(game.vertices)} {len(game.goal.sets)} {' '.join(sets)}\n"


def source_of(weights):
    whole = [f"{round(weight * SCALE)}," for weight in weights]
    rows = ("".join(whole[start : start + 16]) for start in range(0, len(whole), 16))
    return "\n".join(["// Written by benchmarks/fit_forecast.py.", *rows, ""])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=20_000, help="of play")
    parser.add_argument("--rate", type=float, default=0.002, help="of learning")
    parser.add_argument("--afresh", action="store_true", help="start from random weights")
    parser.add_argument("--output", type=Path, default=WEIGHTS)
    args = parser.parse_args()
    sources = [Path(__file__).with_suffix(".cpp"), BOARDS / "threats.cpp"]
    sources += [*BOARDS.glob("breaker/*.cpp"), *BOARDS.glob("pairing/*.cpp")]
    flags = ["-std=c++20", "-O2", "-fpeel-loops", "-march=native", f"-I{ROOT / 'native'}"]
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "fit_forecast")
        subprocess.run(["g++", *flags, *sources, "-o", program], check=True)
        fitted = subprocess.run(
            [program, str(args.lines), str(args.rate), "afresh" if args.afresh else "onwards"],
            input="".join(described(name, replies) * share for name, replies, share in GAMES),
            stdout=subprocess.PIPE,
            text=True,
            check=True,
        )
    args.output.write_text(source_of(map(float, fitted.stdout.split())))


if __name__ == "__main__":
    main()
