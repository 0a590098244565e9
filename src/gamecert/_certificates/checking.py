"""Runs the checker on a certificate, within a budget."""

import os
from collections.abc import Iterator
from itertools import chain
from typing import Literal, get_args

from gamecert._base.errors import InputError, LimitReached, UnprovedAnswer
from gamecert._base.limits import Budget
from gamecert._certificates.certificate import Certificate
from gamecert._certificates.meter import Meter
from gamecert._certificates.opening import opened
from gamecert._verify.aids import MEMORY, Aids
from gamecert._verify.certificate import Verdict, check
from gamecert._verify.reading import CannotCheck, Rejected

Checker = Literal["auto", "python", "compiled", "proved"]

# Below this size the Python checker, which is the specification, takes a few milliseconds.
_COMPILED_FROM_BYTES = 1024
_BYTES_PER_ARRAY = 64  # at the least, once JSON is parsed; the parser cannot be interrupted


def check_certificate(
    certificate: Certificate, budget: Budget, checker: Checker = "auto"
) -> Verdict:
    meter = Meter(budget, "checking", certificate.size)
    # What is in memory goes as one chunk, which the checker need not copy.
    body = (
        meter.passing(certificate._chunks()) if certificate._spooled else iter([certificate.body])
    )
    try:
        return _check(certificate.header, body, meter, checker)
    except CannotCheck as obstacle:
        raise InputError(str(obstacle)) from None


def check_file(
    path: str | os.PathLike[str], budget: Budget, checker: Checker = "auto"
) -> tuple[bytes, Verdict]:
    """The verdict on a file, which is read once, and the header that the verdict is about."""
    meter = Meter(budget, "checking")
    try:
        with opened(path, meter) as (header, body):
            return header, _check(header, body, meter, checker)
    except Rejected as damage:
        return b"", Verdict(False, reason=str(damage))


def _check(header: bytes, body: Iterator[bytes], meter: Meter, checker: Checker) -> Verdict:
    budget = meter.budget
    if checker not in get_args(Checker):
        raise InputError(
            f'the checker is "auto", "python", "compiled" or "proved", not {checker!r}'
        )
    if checker == "proved":
        from gamecert._certificates.proved import check_proved

        return check_proved(header, body, budget)
    arrays = header.count(b"[") + header.count(b"{")
    if arrays > 100_000 and arrays * _BYTES_PER_ARRAY > budget.spare_memory:
        raise LimitReached("the memory limit ran out")
    start: list[bytes] = []
    if checker == "auto":
        while sum(map(len, start)) < _COMPILED_FROM_BYTES and (
            chunk := next(filter(None, body), b"")
        ):
            start.append(chunk)
    twins = None
    if checker == "compiled" or sum(map(len, start)) >= _COMPILED_FROM_BYTES:
        from gamecert._certificates.twins.table import TWINS

        twins = TWINS
    aids = Aids(meter.poll, twins, min(MEMORY, budget.memory // 4))
    return check(header, chain(start, body), aids)


def confirm_own(certificate: Certificate, budget: Budget, checker: Checker = "auto") -> Verdict:
    """The verdict on a certificate that an engine has just made, which has to be valid.

    The very same bytes are not checked twice running.
    """
    match budget.kept.get(Verdict):
        case (checked, Verdict() as verdict) if checked == (certificate, checker):
            return verdict
    verdict = check_certificate(certificate, budget, checker)
    if not verdict.valid:
        raise UnprovedAnswer(f"the checker rejected the engine's proof ({verdict.reason})")
    budget.kept[Verdict] = (certificate, checker), verdict
    return verdict
