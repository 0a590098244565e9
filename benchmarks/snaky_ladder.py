"""Times Maker's best-first search alone on positions of Snaky, and checks each proof.

A POSITION lists the moves from Maker's first, each as its offset from the centre: "0,0/1,1".
"empty" is the start of the game.
"""

import argparse
import sys
import time

import gamecert
from gamecert._algorithms.boards import BestFirstSearch
from gamecert._base.limits import Budget
from gamecert._certificates.checking import check_certificate
from gamecert._engines.inquiry import answer_game

LADDER = ["0,0/2,2", "0,0/2,0", "0,0/2,1", "0,0/1,1"]
SECONDS_A_REPORT = 20


def position(side, moves):
    game = gamecert.load(f"polyomino:Snaky,{side},{side}")
    for move in [] if moves == "empty" else moves.split("/"):
        x, y = (side // 2 + int(offset) for offset in move.split(","))
        game = game.after(side * y + x)
    return game


def climb(game, timeout):
    start, reports, finding = time.process_time(), 1, None
    search = BestFirstSearch(game, True, Budget())
    while not finding and search.share and time.process_time() < start + timeout:
        finding = search.advance(10**7)
        if time.process_time() > start + reports * SECONDS_A_REPORT:
            reports += 1
            print(f"{search.nodes:,} positions, {search.bytes >> 20} MB", file=sys.stderr)
    figures = f"{time.process_time() - start:.1f} s | {search.nodes:,}"
    if not finding:
        return f"{figures} | unknown |"
    answer = answer_game(game, Budget(), engine="search", decide=lambda *_: finding, check=False)
    assert check_certificate(answer.certificate, Budget(), "compiled").valid
    return f"{figures} | {finding.rounds} | {answer.certificate.size / 1e6:.2f} MB"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("positions", nargs="*", metavar="POSITION", default=LADDER)
    parser.add_argument("--side", type=int, default=17)
    parser.add_argument("--timeout", type=float, default=600, help="in CPU seconds, for each")
    args = parser.parse_args()
    print("| Position | CPU | Positions | Her moves | Certificate |\n" + "|---" * 5 + "|")
    for moves in args.positions:
        print(f"| {moves} | {climb(position(args.side, moves), args.timeout)} |", flush=True)


if __name__ == "__main__":
    main()
