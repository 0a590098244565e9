"""Text that may be too long for memory: written once, then read as often as wanted."""

import os
import weakref
from _thread import allocate_lock
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from gamecert._base.errors import InputError

CHUNK_BYTES = 1 << 18
MOST_IN_MEMORY = 8 << 20


class Spool:
    r"""Bytes that stay in memory while they are few, and otherwise lie in a file in `folder`.

    The file has no name, so it goes when the spool does, or when the process ends in any way.
    Without a `folder` it is in the system's temporary one.

    >>> spool = Spool()
    >>> spool.write(b"one\ntw")
    >>> spool.write(b"o\n")
    >>> len(spool), spool.lines, list(spool.chunks())
    (8, 2, [b'one\ntwo\n'])
    """

    def __init__(self, folder: str | os.PathLike[str] | None = None) -> None:
        self.folder, self.lines = folder, 0
        self._file: IO[bytes] | None = None
        self._in_file, self._tail = 0, bytearray()  # the tail follows what is in the file
        self._sealed = False
        self._seeking = allocate_lock()  # readers in two threads share the file's position

    def __len__(self) -> int:
        return self._in_file + len(self._tail)

    def __bytes__(self) -> bytes:
        return b"".join(self.chunks())

    def __reduce__(self) -> tuple[object, ...]:
        return _holding, (bytes(self),)

    def write(self, chunk: bytes) -> None:
        """Add to the end. A full disk raises `InputError`."""
        if self._sealed:
            raise ValueError("the spool is sealed")
        self._tail += chunk
        self.lines += chunk.count(b"\n")
        if len(self._tail) > (CHUNK_BYTES if self._file else MOST_IN_MEMORY):
            with self._file_at(self._in_file) as file:
                while self._tail:
                    written = file.write(self._tail)
                    self._in_file += written
                    del self._tail[:written]

    def seal(self) -> None:
        """Forbid more writing, so that what has been checked stays as it is."""
        self._sealed = True

    def chunks(self) -> Iterator[bytes]:
        """All of it, from the start. A chunk may end inside a line."""
        for start in range(0, self._in_file, CHUNK_BYTES):
            with self._file_at(start) as file:
                chunk = file.read(CHUNK_BYTES)
            yield chunk
        yield from chunks_of(bytes(self._tail))

    @contextmanager
    def _file_at(self, place: int) -> Iterator[IO[bytes]]:
        import tempfile

        try:
            with self._seeking:
                if self._file is None:
                    self._file = tempfile.TemporaryFile(buffering=0, dir=self.folder)  # noqa: SIM115
                    weakref.finalize(self, self._file.close)
                self._file.seek(place)
                yield self._file
        except OSError as error:
            folder = os.fspath(self.folder or tempfile.tempdir or "the temporary folder")
            raise InputError(
                f"{folder}: cannot keep a long proof here, after {self._in_file >> 20:,} MB of it: "
                f"{error.strerror or error}"
            ) from None


def _holding(content: bytes) -> Spool:
    spool = Spool()
    for chunk in chunks_of(content):
        spool.write(chunk)
    return spool


def chunks_of(text: bytes | Spool) -> Iterator[bytes]:
    if isinstance(text, Spool):
        return text.chunks()
    return (text[start : start + CHUNK_BYTES] for start in range(0, len(text), CHUNK_BYTES))
