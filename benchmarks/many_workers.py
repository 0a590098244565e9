"""Estimates how long a solve in parts takes on more workers than this machine has cores.

The real coordinator hands out the real parts, but they run one after another, each on the searches
of its own make-believe worker. A part's recorded CPU time says when it comes back. So a worker
lacks the lemmas that it would lack, and does the needless work that it would do.
"""

import argparse
import heapq
import os
from contextlib import closing
from dataclasses import replace
from tempfile import TemporaryDirectory
from time import process_time

import gamecert
from gamecert._base.limits import Budget, parse_size
from gamecert._engines.inquiry import answer_game
from gamecert._engines.parts import worker
from gamecert._engines.parts.coordinator import USUAL_PACE
from gamecert._engines.parts.keeper import Keeper
from gamecert._engines.parts.ledger import SolveLedger
from gamecert._running.runner import Shift


class MakeBelieve:
    """A runner with a clock of its own. The coordinator's CPU time passes on it too."""

    heartbeats = ()

    def __init__(self, work, workers, memory, latency):
        self.workers, self.shift, self.latency = workers, Shift(1e9, memory // workers), latency
        self.idle = [replace(work, run_id=f"{work.run_id} {k}") for k in range(workers)]
        self.running, self.sizes = [], []
        self.clock = self.coordinating = self.effort = 0.0
        self.left = process_time()

    def catch_up(self):
        spent, self.left = process_time() - self.left, process_time()
        self.clock += spent
        self.coordinating += spent

    @property
    def has_room(self):
        return bool(self.idle)

    def submit(self, number, task):
        self.catch_up()
        work = self.idle.pop()
        result = work.run(task, self.shift)
        self.sizes.append(process_time() - self.left)
        self.effort += result.done.effort if result.done else 0
        end = self.clock + self.sizes[-1] + self.latency
        heapq.heappush(self.running, (end, number, work, result))
        self.left = process_time()

    def collect(self):
        self.catch_up()
        end, number, work, result = heapq.heappop(self.running)
        self.clock = max(self.clock, end)
        self.idle.append(work)
        return [(number, result)]

    def call_off(self):
        return []

    def close(self):
        self.catch_up()
        worker.SHELF.clear()


def simulate(game, workers, args):
    runners = []

    class OnMakeBelieve(Keeper):
        def _open(self, engine, game, budget):
            work = worker.PartWork(game, engine)
            runners.append(MakeBelieve(work, workers, parse_size(args.memory), args.latency))
            return runners[0]

    with TemporaryDirectory() as folder, closing(SolveLedger(os.path.join(folder, "a"))) as ledger:
        keeper = OnMakeBelieve(ledger, pace=replace(USUAL_PACE, first_attempt=0))
        answer = answer_game(game, Budget(), keeper=keeper)
    return runners[0], process_time() - runners[0].left, answer


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("game")
    parser.add_argument("workers", nargs="+", type=int)
    parser.add_argument("--memory", default="16G", help="for all workers together")
    parser.add_argument("--latency", type=float, default=0.0, help="seconds added to each part")
    args = parser.parse_args()
    worker.IDLE_SECONDS = 1e6  # in real time each waits for all the others
    columns = ["Workers", "Parts", "Median", "Longest", "Effort", "Work", "Coordinator", "Search"]
    columns += ["Join, check", "Size"]
    print("|", " | ".join(columns), "|\n" + "|--:" * len(columns) + "|")
    for workers in args.workers:
        runner, serial, answer = simulate(gamecert.load(args.game), workers, args)
        sizes = sorted(runner.sizes)
        print(
            f"| {workers} | {len(sizes):,} | {1000 * sizes[len(sizes) // 2]:.0f} ms "
            f"| {sizes[-1]:.1f} s | {runner.effort / 1e9:.1f} G | {sum(sizes):.1f} s "
            f"| {runner.coordinating:.1f} s "
            f"| {runner.clock:.1f} s | {serial:.1f} s | {answer.certificate.size / 1e6:.1f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    main()
