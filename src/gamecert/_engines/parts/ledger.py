"""The SQLite file in which a solve keeps its work. docs/long-solves.md describes format 1."""

import json
import math
import os
import zlib
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, NamedTuple

from gamecert._algorithms.finding import Finding, Proof
from gamecert._base.errors import InputError, UnprovedAnswer
from gamecert._base.spool import Spool, chunks_of
from gamecert._engines.parts.tasks import Done, GamePart, Root
from gamecert._engines.parts.top import PASS, Lemma, Line, Node, Position
from gamecert._engines.parts.worker import packed
from gamecert._games.positional import Game
from gamecert._running.database import SOLVE_LEDGER, Database, Schema

_SCHEMA = Schema(
    SOLVE_LEDGER,
    1,
    (
        "CREATE TABLE questions (question INTEGER PRIMARY KEY, game TEXT NOT NULL UNIQUE,"
        " attempted REAL NOT NULL DEFAULT 0, win BLOB, finding BLOB)",
        "CREATE TABLE parts (kept INTEGER PRIMARY KEY, part INTEGER NOT NULL UNIQUE,"
        " question INTEGER NOT NULL, for_maker INTEGER NOT NULL, line TEXT NOT NULL,"
        " effort INTEGER NOT NULL, positions INTEGER NOT NULL, seconds REAL NOT NULL,"
        " lemmas INTEGER NOT NULL)",
        "CREATE TABLE pieces (part INTEGER PRIMARY KEY, maps TEXT NOT NULL,"
        " imports BLOB NOT NULL, steps BLOB NOT NULL)",
        "CREATE TABLE maps (digest TEXT PRIMARY KEY, maps BLOB NOT NULL)",
        "CREATE TABLE lemmas (step INTEGER PRIMARY KEY, question INTEGER NOT NULL,"
        " for_maker INTEGER NOT NULL, effort INTEGER NOT NULL, statement TEXT NOT NULL)",
        "CREATE TABLE nodes (question INTEGER NOT NULL, for_maker INTEGER NOT NULL,"
        " position TEXT NOT NULL, node BLOB NOT NULL, PRIMARY KEY (question, for_maker, position))",
        "CREATE TABLE proofs (question INTEGER NOT NULL, steps BLOB NOT NULL)",
    ),
)
_DEAREST, _LATEST = 200_000, 10_000  # the lemmas that a new worker is offered
_AHEAD = 4
_SIGNS_OF_DAMAGE = (zlib.error, ValueError, TypeError, LookupError, ArithmeticError, UnprovedAnswer)


def _pack(value: object) -> bytes:
    return zlib.compress(json.dumps(value, separators=(",", ":")).encode(), 1)


def _unpack(blob: bytes) -> Any:
    return json.loads(zlib.decompress(blob))


def _in_words(position: Position) -> str:
    return f"{position.phase} {position.maker:x} {position.breaker:x}"


class KeptPiece(NamedTuple):
    part: int
    maps: str  # their digest
    imports: list[int]
    steps: bytes


class SolveLedger(Database):
    """One solve at a time may have it open."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        super().__init__(path, _SCHEMA, alone=True)
        self.folder = os.path.dirname(os.path.abspath(path))
        self._is_new = self.one("SELECT 1 FROM questions") is None

    @contextmanager
    def doubted(self) -> Iterator[None]:
        """What goes wrong in the block is put down to damage, if the file held any earlier work."""
        try:
            yield
        except _SIGNS_OF_DAMAGE as error:
            if isinstance(error, InputError) or self._is_new:
                raise
            cause = error if isinstance(error, UnprovedAnswer) else "a row cannot be read"
            raise InputError(
                f"{self.name}: the ledger is damaged: {cause}; name a new one"
            ) from error

    def one(self, query: str, *values: object) -> Any:
        with self.connection() as file:
            return file.execute(query, values).fetchone()

    def pieces(self, parts: Iterable[int], threads: int) -> Iterator[KeptPiece]:
        """Threads unpack the next few while the caller works on one."""

        def unpacked(part: int, maps: str, imports: bytes, steps: bytes) -> KeptPiece:
            return KeptPiece(
                part, maps, _unpack(imports), zlib.decompress(steps, bufsize=4 * len(steps))
            )

        query = "SELECT part, maps, imports, steps FROM pieces WHERE part = ?"
        with ThreadPoolExecutor(threads) as pool:
            begun: deque[Future[KeptPiece]] = deque()
            for part in parts:
                begun.append(pool.submit(unpacked, *self.one(query, part)))
                if len(begun) > _AHEAD:
                    yield begun.popleft().result()
            yield from (future.result() for future in begun)

    def maps(self, digest: str) -> list[tuple[int, ...]]:
        (maps,) = self.one("SELECT maps FROM maps WHERE digest = ?", digest)
        return list(map(tuple, _unpack(maps)))


class Account:
    """A ledger's rows about one question: whether Maker wins this game."""

    def __init__(self, ledger: SolveLedger, game: Game) -> None:
        self.ledger, self._vertices = ledger, len(game.vertices)
        digest = sha256(json.dumps(game.to_json(), sort_keys=True).encode()).hexdigest()
        self._digest = digest
        with ledger.transaction() as file:
            file.execute("INSERT OR IGNORE INTO questions (game) VALUES (?)", (digest,))
        (self._id,) = ledger.one("SELECT question FROM questions WHERE game = ?", digest)

    def _get(self, column: str) -> Any:
        return self.ledger.one(f"SELECT {column} FROM questions WHERE question = ?", self._id)[0]

    def _setting(self, column: str, value: object) -> tuple[str, tuple[object, int]]:
        return f"UPDATE questions SET {column} = ? WHERE question = ?", (value, self._id)

    @property
    def attempted(self) -> float:
        """The time that the latest attempt at the whole game was given."""
        return float(self._get("attempted"))

    @attempted.setter
    def attempted(self, seconds: float) -> None:
        with self.ledger.connection() as file:
            file.execute(*self._setting("attempted", seconds))

    def finding(self) -> tuple[str, Finding] | None:
        """What an engine found for the whole game, and the engine's name."""
        if (blob := self._get("finding")) is None:
            return None
        *fields, seal = _unpack(blob)
        engine, wins, move, rounds, witness, method, roots, data = fields
        steps, query = Spool(self.ledger.folder), "SELECT steps FROM proofs WHERE question = ?"
        with self.ledger.connection() as file:
            for (chunk,) in file.execute(query + " ORDER BY rowid", (self._id,)):
                steps.write(zlib.decompress(chunk))
        if seal != self._seal(fields, steps):
            raise ValueError("the finding is not the one that was kept for this question")
        proof = Proof(method, steps, list(map(tuple, roots)), data)
        return engine, Finding(wins, move, proof, rounds, witness=witness)

    def keep_finding(self, engine: str, finding: Finding) -> None:
        """An answer without a proof is not kept, since nothing could check it later."""
        if (proof := finding.proof) is None:
            return
        fields = [engine, finding.wins, finding.move, finding.rounds, finding.witness]
        fields += [proof.method, list(proof.roots), dict(proof.data)]
        fields.append(self._seal(fields, proof.steps))
        with self.ledger.transaction() as file:
            chunks = ((self._id, packed(chunk)) for chunk in chunks_of(proof.steps))
            file.executemany("INSERT INTO proofs VALUES (?, ?)", chunks)
            file.execute(*self._setting("finding", _pack(fields)))

    def _seal(self, fields: list[Any], steps: bytes | Spool) -> str:
        """The checker does not see a finding's move or witness, so this ties them to the game."""
        seal = sha256(json.dumps([self._digest, *fields]).encode())
        for chunk in chunks_of(steps):
            seal.update(chunk)
        return seal.hexdigest()

    def win(self) -> tuple[bool, Root] | None:
        """Whether it is Maker for whom the parts have proved a win, and that win."""
        if (blob := self._get("win")) is None:
            return None
        for_maker, *win = _unpack(blob)
        return for_maker, Root(*win)

    def next_number(self) -> int:
        return int(self.ledger.one("SELECT coalesce(max(part), 0) + 1 FROM parts")[0])

    def parts(self, for_maker: bool) -> list[int]:
        """Their numbers, in the order in which they were kept."""
        query = "SELECT part FROM parts WHERE question = ? AND for_maker = ? ORDER BY kept"
        with self.ledger.connection() as file:
            return [part for (part,) in file.execute(query, (self._id, for_maker))]

    def efforts(self, for_maker: bool) -> Iterator[tuple[Line, int]]:
        query = "SELECT line, effort FROM parts WHERE question = ? AND for_maker = ?"
        with self.ledger.connection() as file:
            for text, effort in file.execute(query, (self._id, for_maker)):
                line = tuple(json.loads(text))
                if effort < 0 or not all(PASS <= vertex < self._vertices for vertex in line):
                    raise ValueError("the part does not fit the game")
                yield line, effort

    def totals(self, for_maker: bool) -> tuple[int, int, int, int, float]:
        """The parts so far, and their effort, positions, lemmas and seconds."""
        sums = "count(*), total(effort), total(positions), total(lemmas), total(seconds)"
        query = f"SELECT {sums} FROM parts WHERE question = ? AND for_maker = ?"
        parts, effort, positions, lemmas, seconds = self.ledger.one(query, self._id, for_maker)
        return parts, int(effort), int(positions), int(lemmas), seconds

    def nodes(self, for_maker: bool) -> "_SavedNodes":
        query = "SELECT position, node FROM nodes WHERE question = ? AND for_maker = ?"
        with self.ledger.connection() as file:
            return _SavedNodes(dict(file.execute(query, (self._id, for_maker))), self._vertices)

    def lemmas(self, for_maker: bool) -> list[Lemma]:
        """The latest lemmas, and then the dearest."""
        query = "SELECT step, effort, statement FROM lemmas WHERE question = ? AND for_maker = ?"
        with self.ledger.connection() as file:
            return [
                lemma
                for order, most in (("step", _LATEST), ("effort", _DEAREST))
                for lemma in file.execute(
                    f"{query} ORDER BY {order} DESC LIMIT {most}", (self._id, for_maker)
                )
            ]

    def keep_part(self, part: GamePart, done: Done, changed: Iterable[Node]) -> None:
        whose = (self._id, part.for_maker)
        sizes = (done.effort, done.positions, done.seconds, len(done.lemmas))
        with self.ledger.transaction() as file:
            file.execute(
                "INSERT INTO parts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
                (part.number, *whose, json.dumps(part.choice.line), *sizes),
            )
            piece = (part.number, done.maps, _pack(done.imports), done.steps)
            file.execute("INSERT INTO pieces VALUES (?, ?, ?, ?)", piece)
            if done.map_list is not None:
                file.execute("INSERT OR IGNORE INTO maps VALUES (?, ?)", (done.maps, done.map_list))
            file.executemany(
                "INSERT OR IGNORE INTO lemmas VALUES (?, ?, ?, ?, ?)",
                ((step, *whose, effort, statement) for step, effort, statement in done.lemmas),
            )
            file.executemany(
                "INSERT OR REPLACE INTO nodes VALUES (?, ?, ?, ?)",
                ((*whose, _in_words(node.position), _pack(node.to_json())) for node in changed),
            )
            if done.win:
                file.execute(*self._setting("win", _pack([part.for_maker, *done.win])))


@dataclass(frozen=True)
class _SavedNodes:
    """Most are settled by now, so each is unpacked only if the top asks for it."""

    blobs: dict[str, bytes]
    vertices: int

    def __call__(self, position: Position) -> list[Any] | None:
        if (blob := self.blobs.get(_in_words(position))) is None:
            return None
        moves, _, _, _, hint, _, _ = fields = list(_unpack(blob))
        # The kernel takes a hint's partners on trust, and the top needs costs that can be ordered.
        fits = len(hint) <= self.vertices and all(v < self.vertices for v in hint)
        for vertex, estimate, handicap in moves:
            fits &= PASS <= vertex < self.vertices and estimate >= 0 and 0 < handicap < math.inf
        if not fits:
            raise ValueError("the node does not fit the game")
        return fields
