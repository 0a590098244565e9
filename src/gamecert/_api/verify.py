"""`gamecert.verify`: check a certificate, and that it is about the game in hand."""

import os
from dataclasses import replace
from typing import TYPE_CHECKING, Unpack

from gamecert._base.errors import InputError
from gamecert._base.limits import Budget
from gamecert._certificates.certificate import Certificate
from gamecert._certificates.checking import Checker, check_certificate, check_file
from gamecert._formats.rules import Rules, given, takes_rules
from gamecert._verify.certificate import Verdict, read_header

if TYPE_CHECKING:
    from gamecert._certificates.same_game import Expected
    from gamecert._formats.load import Source
    from gamecert._formats.nim.piles import GivenPiles


@takes_rules
def verify(
    certificate: Certificate | str | os.PathLike[str],
    *,
    game: "Source | None" = None,
    exact: bool = False,
    piles: "GivenPiles | None" = None,
    checker: Checker = "auto",
    timeout: float | None = None,
    memory: int | str | None = None,
    **rules: Unpack[Rules],
) -> Verdict:
    """Whether a certificate, or the one in a file, proves its statement.

    With `game`, a certificate about another board or position is not valid, nor is one under other
    rules than `game` and the rule arguments state. With `exact` it must answer the very question
    that `solve` would ask of them. `piles` are for a Nim certificate. A limit that runs out raises
    `LimitReached`. The checker "proved" raises `InputError` if it is not built, or does not cover
    the certificate.

    >>> from gamecert import solve
    >>> verify(solve([[1, 2], [2, 3]]).certificate, game=[[3, 2], [2, 1]]).valid
    True
    """
    expected = expectation(game, rules, piles, exact)
    return verdict_on(certificate, expected, checker, Budget(timeout, memory))


def expectation(
    game: "Source | None", rules: Rules, piles: "GivenPiles | None", exact: bool
) -> "Expected | None":
    if game is None:
        if flags := given(rules) + ["piles"] * (piles is not None) + ["exact"] * exact:
            raise InputError(f"--{flags[0]} is about the game of --game, which is missing")
        return None
    from gamecert._certificates.same_game import Expected

    return Expected(game, rules, piles, exact)


def verdict_on(
    certificate: Certificate | str | os.PathLike[str],
    expected: "Expected | None",
    checker: Checker,
    budget: Budget,
) -> Verdict:
    if isinstance(certificate, Certificate):
        header, verdict = certificate.header, check_certificate(certificate, budget, checker)
    else:
        header, verdict = check_file(certificate, budget, checker)
    if expected is None or not verdict.valid:
        return verdict
    from gamecert._certificates.same_game import difference

    if found := difference(read_header(header), expected, budget):
        reason = f"it is about another game: {found}"
        return replace(verdict, valid=False, basis=None, reason=reason)
    return verdict
