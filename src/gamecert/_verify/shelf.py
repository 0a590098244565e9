"""Where a checker puts what it has proved and has no room for."""

from typing import IO

from .reading import CannotCheck

BATCH_BYTES = 1 << 16


class Shelf:
    """Bytes in a temporary file, which has no name and is made only when it is needed."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._in_file, self._batch = 0, bytearray()  # the batch follows what is in the file

    def add(self, records: bytes) -> None:
        self._batch += records
        if len(self._batch) < BATCH_BYTES:
            return
        import tempfile

        try:
            self._file = self._file or tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            self._file.seek(self._in_file)
            while self._batch:
                written = self._file.write(self._batch)
                self._in_file += written
                del self._batch[:written]
        except OSError as error:
            raise self._failure(error) from None

    def record(self, number: int, size: int) -> bytes:
        """One of the records, which all have this size."""
        start = number * size
        if self._file is None or start >= self._in_file:
            return bytes(self._batch[start - self._in_file : start - self._in_file + size])
        try:
            self._file.seek(start)
            if len(found := self._file.read(size)) != size:
                raise OSError("it is cut short")
        except OSError as error:
            raise self._failure(error) from None
        return found

    def close(self) -> None:
        if self._file:
            self._file.close()

    def _failure(self, error: OSError) -> CannotCheck:
        return CannotCheck(
            f"the checker's temporary file failed at {self._in_file >> 20:,} MB: "
            f"{error.strerror or error}; set TMPDIR to a folder with more room"
        )
