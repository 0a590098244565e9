"""One proof from a ledger's pieces, of which only a few are in memory at a time.

A piece refers only to pieces that were kept before it. So a pass backwards finds the steps that the
win needs, and a pass forwards writes them. The steps that one piece needs of another are listed on
disk.
"""

from functools import cache
from sqlite3 import Connection

from gamecert._algorithms.boards import won
from gamecert._algorithms.finding import Finding, Proof
from gamecert._base.limits import Budget
from gamecert._base.spool import Spool
from gamecert._engines.parts.ledger import Account, KeptPiece, SolveLedger
from gamecert._engines.parts.tasks import Root
from gamecert._games.positional import Game
from gamecert._native.boards import Piece

_A_PIECE = 1 << 32  # names of steps


def joined(account: Account, game: Game, for_maker: bool, win: Root, budget: Budget) -> Finding:
    ledger, parts = account.ledger, account.parts(for_maker)
    with ledger.connection() as file:
        file.execute("DROP TABLE IF EXISTS temp.needed")
        file.execute("CREATE TEMP TABLE needed (step INTEGER PRIMARY KEY, line INTEGER)")
        with file:
            file.execute("BEGIN")
            _need(file, [win.step])
            parts = _find_needed(ledger, file, parts, budget)
            steps, maps = _write(ledger, file, parts, budget)
            root = _line_of(file, win.step)
    return won(game, for_maker, Proof("zones", steps, [(win.move, root)]), maps, win.rounds)


def _line_of(file: Connection, step: int) -> int:
    return int(file.execute("SELECT line FROM needed WHERE step = ?", (step,)).fetchone()[0])


def _need(file: Connection, steps: list[int]) -> None:
    file.executemany("INSERT OR IGNORE INTO needed (step) VALUES (?)", zip(steps))


def _needed_of(file: Connection, part: int) -> list[int]:
    first, query = part * _A_PIECE, "SELECT step FROM needed WHERE step >= ? AND step < ?"
    return [step for (step,) in file.execute(query, (first, first + _A_PIECE))]


def _cut(kept: KeptPiece, gives: list[int]) -> tuple[Piece, list[int]]:
    """A piece cut to what these steps need, and the imports that are left."""
    piece = Piece(kept.steps, len(kept.imports), [step % _A_PIECE for step in gives])
    return piece, [kept.imports[place] for place in piece.imports]


def _find_needed(
    ledger: SolveLedger, file: Connection, parts: list[int], budget: Budget
) -> list[int]:
    """Fills the table, and returns those of the parts that it names."""
    used = []
    for done, kept in enumerate(ledger.pieces(reversed(parts))):
        budget.check(f"gathering the proof, {done:,} of {len(parts):,} parts")
        if gives := _needed_of(file, part := parts[~done]):
            used.append(part)
            _need(file, _cut(kept, gives)[1])
    return used[::-1]


def _write(
    ledger: SolveLedger, file: Connection, parts: list[int], budget: Budget
) -> tuple[Spool, list[tuple[int, ...]]]:
    steps, places, maps_of = Spool(ledger.folder), dict[tuple[int, ...], int](), cache(ledger.maps)

    @cache
    def place_of(digest: str, number: int) -> int:
        return places.setdefault(maps_of(digest)[number], len(places))

    for done, kept in enumerate(ledger.pieces(parts)):
        budget.check(f"writing the proof, {done:,} of {len(parts):,} parts")
        gives = _needed_of(file, parts[done])
        piece, needs = _cut(kept, gives)
        lines = [_line_of(file, step) for step in needs]
        steps.write(piece.write(steps.lines, lines, [place_of(kept.maps, k) for k in piece.maps]))
        numbered = ((piece.line_of(step % _A_PIECE), step) for step in gives)
        file.executemany("UPDATE needed SET line = ? WHERE step = ?", numbered)
    return steps, list(places)
