"""Runs `gamecert-proved`, the checker that is proved sound in Coq. See docs/proved-checker.md."""

import os
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

from gamecert._backends.process import run_program
from gamecert._base.errors import InputError, LimitReached, NotApplicable
from gamecert._base.limits import Budget
from gamecert._verify.certificate import Verdict
from gamecert._verify.stream import MAX_LOADED_BYTES, too_large_to_load

PROGRAM = "gamecert-proved"
_IN_SOURCE = Path(__file__).resolve().parents[3] / "proofs"
_HOW_TO_BUILD = (
    f"the proved checker is not built. Install Coq (on Debian: apt-get install coq ocaml-findlib "
    f"libzarith-ocaml-dev) and run `make -C proofs` in gamecert's source. Unless gamecert runs "
    f"from that source, put proofs/{PROGRAM} on your PATH"
)


def find_program() -> str | None:
    """The program that was built beside this source, or else the one on PATH."""
    return shutil.which(PROGRAM, path=_IN_SOURCE) or shutil.which(PROGRAM)


def read_report(report: str) -> Verdict:
    """The verdict in a line of the program's output, after the name of the file."""
    outcome, _, words = report.strip().partition(": ")
    if outcome == "valid":
        return Verdict(True, words, "certificate")
    if outcome == "rejected":
        return Verdict(False, reason=words)
    if outcome == "not covered":
        raise NotApplicable(f"the proved checker does not cover {words}")
    raise InputError(f"{PROGRAM} gave no verdict: {report.strip()[-200:]!r}")


def check_proved(header: bytes, body: Iterable[bytes], budget: Budget) -> Verdict:
    if (program := find_program()) is None:
        raise InputError(_HOW_TO_BUILD)
    try:
        descriptor, path = tempfile.mkstemp(".jsonl", "gamecert-")
        try:
            with open(descriptor, "wb") as stream:
                stream.write(header + b"\n")
                for chunk in body:
                    if stream.tell() + len(chunk) > MAX_LOADED_BYTES:
                        raise too_large_to_load("the proved checker")
                    stream.write(chunk)
            ending = run_program([program, path], path, budget, "checking")
        finally:
            os.unlink(path)
    except OSError as error:
        raise InputError(f"cannot run {program}: {error.strerror}") from None
    if ending.status < 0:
        raise LimitReached(f"{PROGRAM} was ended by signal {-ending.status}")
    verdict = read_report(ending.output.removeprefix(f"{path}: "))
    if ending.status != (0 if verdict.valid else 1):
        raise InputError(f"{PROGRAM} failed with status {ending.status}")
    return verdict
