"""One proof from a ledger's pieces, of which only a few are in memory at a time.

A piece refers only to pieces that were kept before it. So a pass backwards finds the steps that the
win needs, and a pass forwards writes them.
"""

from functools import cache, partial

from gamecert._algorithms.boards import won
from gamecert._algorithms.finding import Finding, Proof
from gamecert._base.limits import Budget
from gamecert._base.spool import Spool
from gamecert._engines.parts.ledger import Account
from gamecert._engines.parts.tasks import Root
from gamecert._games.positional import Game
from gamecert._native.boards import Joiner


def joined(account: Account, game: Game, for_maker: bool, win: Root, budget: Budget) -> Finding:
    ledger, parts, joiner = account.ledger, account.parts(for_maker), Joiner(win.step)
    steps, places, maps_of = Spool(ledger.folder), dict[tuple[int, ...], int](), cache(ledger.maps)

    @cache
    def place_of(digest: str, number: int) -> int:
        return places.setdefault(maps_of(digest)[number], len(places))

    needed = []
    for done, kept in enumerate(ledger.pieces(reversed(parts), budget.jobs)):
        budget.check(f"gathering the proof, {done:,} of {len(parts):,} parts")
        if joiner.gather(kept.part, kept.steps, kept.imports):
            needed.append(kept.part)
    for done, kept in enumerate(ledger.pieces(reversed(needed), budget.jobs)):
        budget.check(f"writing the proof, {done:,} of {len(needed):,} parts")
        steps.write(joiner.write(kept.part, kept.steps, kept.imports, partial(place_of, kept.maps)))
    proof = Proof("zones", steps, [(win.move, joiner.line_of(win.step))])
    return won(game, for_maker, proof, list(places), win.rounds)
