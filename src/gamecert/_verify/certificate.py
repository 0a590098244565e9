"""The outside of a certificate: a header line that names its kind, then the lines of its proof."""

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from .aids import Aids
from .reading import Rejected, parse, require
from .stream import Body
from .versions import NEWEST, least_version

FORMAT = "gamecert-certificate"

# Each kind's module has `check(header, body, aids) -> (statement, basis)`, or raises `Rejected`.
KINDS = {"positional": "positional", "tetris": "nim.tetris", "grundy": "nim.grundy"}


@dataclass(frozen=True)
class Verdict:
    """What the checker made of a certificate. `reason` says why one is not valid."""

    valid: bool
    statement: str | None = None
    basis: str | None = None
    reason: str | None = None

    def __bool__(self) -> bool:
        warnings.warn("every Verdict is true; did you mean its .valid?", stacklevel=2)
        return True


def read_header(line: bytes) -> dict[str, Any]:
    header = parse(line, "the first line")
    require(type(header) is dict and header.get("format") == FORMAT, "it is not a certificate")
    version, kind = header.get("version"), header.get("kind")
    require(
        type(version) is int and 1 <= version <= NEWEST,
        f"only format versions 1 to {NEWEST} can be read; a newer one needs a newer gamecert",
    )
    require(type(kind) is str and kind in KINDS, f"the kind must be one of {', '.join(KINDS)}")
    require(version >= least_version(header), f"it uses what format version {version} lacks")
    return {key: value for key, value in header.items() if key not in ("format", "version")}


def check(header_line: bytes, body: bytes | Iterable[bytes], aids: Aids | None = None) -> Verdict:
    """The body may come in chunks. Beyond a limit this raises `CannotCheck`."""
    try:
        header = read_header(header_line)
        kind = import_module(f".{KINDS[header['kind']]}", __package__)
        statement, basis = kind.check(header, Body(body), aids or Aids())
    except Rejected as rejection:
        return Verdict(False, reason=str(rejection))
    return Verdict(True, statement, basis)
