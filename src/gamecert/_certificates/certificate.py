"""A certificate as a value, and as a file."""

import json
import os
import sys
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from gamecert._base.files import atomic_writer
from gamecert._base.limits import Budget
from gamecert._base.notebook import Pictured
from gamecert._base.spool import MOST_IN_MEMORY, Spool, chunks_of
from gamecert._certificates.meter import Meter
from gamecert._verify.certificate import FORMAT
from gamecert._verify.versions import least_version


@dataclass(frozen=True, eq=False)
class Certificate(Pictured):
    """The whole question and its proof: a header line of JSON, then one line for each step.

    A very long proof lies in a temporary file. Asking for `body`, or pickling, loads all of it;
    `size`, `save` and `verify` do not.
    """

    header: bytes = field(repr=False)
    body: bytes = field(repr=False)
    _spooled: ClassVar[tuple[bytes | Spool, ...]] = ()  # `_of` may set this in place of `body`

    @classmethod
    def _of(cls, kind: str, fields: Mapping[str, object], *parts: bytes | Spool) -> "Certificate":
        header = {"format": FORMAT, "version": least_version(fields), "kind": kind, **fields}
        line = json.dumps(header, separators=(",", ":")).encode()
        spools = [part for part in parts if isinstance(part, Spool)]
        if sum(map(len, spools)) <= MOST_IN_MEMORY:
            return cls(line, b"".join(map(bytes, parts)))
        for spool in spools:
            spool.seal()
        certificate = cls.__new__(cls)
        vars(certificate).update(header=line, _spooled=parts)
        return certificate

    if not TYPE_CHECKING:  # or every misspelt attribute would pass

        def __getattr__(self, name):
            if name == "body" and self._spooled:
                return b"".join(self._chunks())
            return object.__getattribute__(self, name)

    @property
    def _parts(self) -> tuple[bytes | Spool, ...]:
        """The body, in the pieces in which it is kept."""
        return self._spooled or (self.body,)

    def _chunks(self) -> Iterator[bytes]:
        return (chunk for part in self._parts for chunk in chunks_of(part))

    def _digest(self) -> bytes:
        from hashlib import sha256

        digest = sha256()
        for chunk in self._chunks():
            digest.update(chunk)
        return digest.digest()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Certificate):
            return NotImplemented
        if (self.header, self.size) != (other.header, other.size):
            return False
        return self._parts == other._parts or self._digest() == other._digest()

    def __hash__(self) -> int:
        return hash((self.header, self.size))

    @property
    def size(self) -> int:
        """Its length in bytes, uncompressed."""
        return len(self.header) + 1 + sum(map(len, self._parts))

    def save(
        self, path: str | os.PathLike[str], *, progress: Callable[[str], None] | None = None
    ) -> None:
        """Write it to `path`, compressed if the name ends in `.gz`.

        If that takes long, `progress` is given a line of text every few seconds.
        """
        with atomic_writer(path) as stream:
            if os.fspath(path).lower().endswith(".gz"):
                import gzip

                # No name and no time, so that the same proof gives the same bytes.
                with gzip.GzipFile("", "wb", 3, stream, mtime=0) as packed:
                    packed.writelines(self._text(progress))
            else:
                stream.writelines(self._text(progress))

    def _text(self, progress: Callable[[str], None] | None) -> Iterator[bytes]:
        # With no limits, since an answer that has been found is not to be lost to them.
        meter = Meter(Budget(None, sys.maxsize, progress), "saving the certificate", self.size)
        yield self.header + b"\n"
        yield from meter.passing(self._chunks())


def comparable(names: Sequence[Hashable]) -> list[Hashable]:
    """A text file's "1" is a JSON file's 1, unless the game has both."""
    return [*map(str, names)] if len(set(map(str, names))) == len(names) else list(names)
