"""Typed access to JSON that may be hostile. Whatever is not as expected is a `Rejected`."""

import json
from collections.abc import Callable, Iterator
from io import BytesIO
from typing import Any

Poll = Callable[[], object]  # called often, so that the caller can stop a long check


class Rejected(Exception):
    """The certificate does not prove its statement. The message says where and why."""


class Damaged(Exception):
    """The file's compression is broken, so it holds no certificate."""


class CannotCheck(Exception):
    """There is no verdict: the certificate is beyond a limit, or the disk is full."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    require(len(fields) == len(pairs), "an object repeats a key")
    return fields


_decode = json.JSONDecoder(object_pairs_hook=_unique_keys).decode


def parse(line: bytes, what: str) -> Any:
    try:
        return _decode(line.decode())
    except (ValueError, RecursionError):
        raise Rejected(f"{what} is not readable JSON") from None


def record(value: Any, what: str, *keys: str) -> dict[str, Any]:
    """An object with exactly these keys: one that the checker ignored could mislead a reader."""
    if type(value) is not dict or value.keys() != set(keys):
        raise Rejected(f"{what} must be an object with the keys {', '.join(keys) or '(none)'}")
    return value


def array(value: Any, what: str) -> list[Any]:
    if type(value) is not list:
        raise Rejected(f"{what} must be an array")
    return value


def index(value: Any, bound: int, what: str) -> int:
    if type(value) is not int or not 0 <= value < bound:
        raise Rejected(f"{what} must be an integer, at least 0 and below {bound}")
    return value


def indices(value: Any, bound: int, what: str) -> list[int]:
    return [index(item, bound, what) for item in array(value, what)]


def read_pairs(value: Any, n: int, what: str) -> list[list[int]]:
    pairs = [indices(pair, n, f"a vertex of {what}") for pair in array(value, what)]
    require(all(len(pair) == 2 for pair in pairs), f"{what} must hold pairs")
    return pairs


def lines_of(steps: bytes, poll: Poll) -> Iterator[bytes]:
    """The whole lines, one at a time: a list of them takes several times the text's memory."""
    for line in BytesIO(steps):
        poll()
        if line.endswith(b"\n"):
            yield line


def step(line: bytes) -> tuple[str, list[int]]:
    """The rule and the numbers of one step."""
    require(b"\\" not in line and b"-" not in line, "it holds an escape or a sign")
    words = array(parse(line, "it"), "it")
    require(words and type(words[0]) is str, "it must start with the name of a rule")
    return words[0], indices(words[1:], 1 << 31, "each number")
