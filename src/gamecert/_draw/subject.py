"""What is drawn or played: a game, or a certificate, which is checked before anything else."""

import os
import re
import sys
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from gamecert._base.errors import InputError
from gamecert._base.limits import Budget
from gamecert._base.messages import counted
from gamecert._certificates.certificate import Certificate
from gamecert._certificates.checking import check_certificate
from gamecert._certificates.opening import read_certificate, require_loadable
from gamecert._certificates.positional import stated_game
from gamecert._engines.answer import Answer
from gamecert._engines.nim.answers import NimAnswer, TetrisAnswer
from gamecert._formats.load import Source
from gamecert._formats.nim.loading import load_position
from gamecert._formats.nim.piles import GivenPiles
from gamecert._formats.rules import Rules, given
from gamecert._games.nim.position import NimPosition
from gamecert._games.positional import Game
from gamecert._verify.certificate import read_header
from gamecert._verify.reading import Rejected

Subject: TypeAlias = "Source | Certificate | Answer | NimAnswer | TetrisAnswer"

_CERTIFICATE = re.compile(rb'\s*\{[^\n]*"format"\s*:\s*"gamecert-certificate"')


class InvalidCertificate(InputError):
    """The checker rejected the certificate that was to be drawn or played."""


@dataclass(frozen=True)
class Checked:
    """A valid certificate."""

    header: Mapping[str, Any]
    body: bytes
    basis: str

    @classmethod
    def of(cls, certificate: Certificate, basis: str) -> "Checked":
        require_loadable(certificate.size)
        return cls(read_header(certificate.header), certificate.body, basis)

    @property
    def caveat(self) -> str:
        return " (by a theorem)" if self.basis == "theorem" else ""

    def game(self) -> Game:
        return stated_game(self.header["game"])

    def claims(self) -> Iterator[tuple[Mapping[str, Any], list[bytes]]]:
        """Each claim with the lines of its proof."""
        rest = self.body
        for claim in self.header["claims"]:
            *lines, rest = rest.split(b"\n", claim["steps"])
            yield claim, lines


def proof_of(answer: Answer | NimAnswer | TetrisAnswer) -> Checked | None:
    """The certificate of an answer that has just been found and checked, if it has one."""
    certificate, basis = answer.certificate, answer.basis
    return Checked.of(certificate, basis) if certificate and basis else None


def _starts_as_certificate(start: bytes) -> bool:
    if start.startswith(b"\x1f\x8b"):  # a game may be compressed too
        try:
            start = zlib.decompressobj(wbits=31).decompress(start, 1 << 20)
        except zlib.error:
            return False
    return bool(_CERTIFICATE.match(start))


def _is_certificate(path: str) -> bool:
    try:
        if path == "-":
            peek = getattr(getattr(sys.stdin, "buffer", None), "peek", None)
            return bool(peek and _starts_as_certificate(peek(1 << 16)))
        if not os.path.isfile(path):
            return False
        with open(path, "rb") as stream:
            return _starts_as_certificate(stream.read(1 << 20))
    except OSError:
        return False  # the reader of games says what is wrong


def checked(subject: Subject, rules: Rules, budget: Budget, **flags: object) -> Checked | None:
    """The certificate that `subject` is, holds or names. None if it stands for a game."""
    name = "the certificate"
    if isinstance(subject, Answer | NimAnswer | TetrisAnswer):
        if subject.certificate is None:
            raise InputError(f"this answer has no certificate ({subject.reason}); give the game")
        subject = subject.certificate
    elif isinstance(subject, str | os.PathLike) and _is_certificate(os.fspath(subject)):
        name = os.fspath(subject)
    elif not isinstance(subject, Certificate):
        return None
    if extra := given(rules) + [flag for flag, value in flags.items() if value is not None]:
        raise InputError(f"{name}: a certificate states its own rules, so leave out --{extra[0]}")
    try:
        found = subject if isinstance(subject, Certificate) else read_certificate(name, budget)
    except Rejected as rejection:
        raise InvalidCertificate(f"{name}: not valid: {rejection}") from None
    require_loadable(found.size)
    verdict = check_certificate(found, budget)
    if not verdict.basis:
        raise InvalidCertificate(f"{name}: not valid: {verdict.reason}")
    return Checked.of(found, verdict.basis)


def nim_position(
    source: Source, rules: Rules, piles: GivenPiles | None, budget: Budget
) -> NimPosition:
    if extra := given(rules):
        raise InputError(f"--{extra[0]} is a rule of positional games, and does not go with Nim")
    return load_position(source, piles, Budget(None, budget.memory))


def statement(game: Game, claim: Mapping[str, Any], players: tuple[str, str] | None = None) -> str:
    """What a claim says, as a sentence."""
    players = players or game.players
    rounds, player = claim["rounds"], players[claim["player"] != "maker"]
    unit = "round" if game.style == "offering" else "move"
    limit = "" if rounds is None else f" within {counted(rounds, unit)}"
    if claim["wins"]:
        return f"{player} wins{limit}."
    if limit or game.opposing:
        return f"{player} cannot force a win{limit}."
    return f"{players[1]} wins."
