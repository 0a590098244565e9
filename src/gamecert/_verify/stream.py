"""A certificate as a stream of chunks, which may end anywhere in a line.

Each byte is read once, so a file that changes meanwhile is judged by the bytes that were read.
"""

from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain

from .reading import CannotCheck, Damaged, require

CHUNK_BYTES = 1 << 18
GZIP = b"\x1f\x8b"

MAX_BYTES = 1 << 40
MAX_HEADER_BYTES = 256 << 20
MAX_LOADED_BYTES = 2 << 30  # of a proof that is held whole
MAX_LINE_BYTES = 16 << 20  # in one that is not
MAX_EXPANSION = 200  # proofs compress about fivefold; only padding gets near this


def too_large(limit: str) -> CannotCheck:
    return CannotCheck(f"too large: the limit is {limit}")


def too_large_to_load(what: str) -> CannotCheck:
    return too_large(f"{MAX_LOADED_BYTES >> 30} GB for {what}")


def unpacked(file: Iterator[bytes]) -> Iterator[bytes]:
    """The text in the chunks of a file, which may be compressed."""
    first, size = next(file, b""), 0
    file = chain([first], file)
    for chunk in _inflated(file) if first.startswith(GZIP) else file:
        if (size := size + len(chunk)) > MAX_BYTES:
            raise too_large(f"{MAX_BYTES >> 40} TB for a certificate, uncompressed")
        yield chunk


def _inflated(file: Iterator[bytes]) -> Iterator[bytes]:
    import zlib

    unpacker, allowed = zlib.decompressobj(wbits=31), 64 << 20
    for packed in file:
        allowed += len(packed) * MAX_EXPANSION
        while packed:
            if unpacker.eof:  # a gzip file may have several members
                if packed[0] != GZIP[0]:
                    raise Damaged("there is more after the end of the compressed data")
                unpacker = zlib.decompressobj(wbits=31)
            try:
                chunk = unpacker.decompress(packed, CHUNK_BYTES)
            except zlib.error:
                raise Damaged("the compressed data is damaged") from None
            if (allowed := allowed - len(chunk)) < 0:
                raise too_large(f"{MAX_EXPANSION}-fold compression")
            yield chunk
            packed = unpacker.unused_data if unpacker.eof else unpacker.unconsumed_tail
    if not unpacker.eof:
        raise Damaged("the compressed data is cut short")


def split_header(text: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The first line, and the chunks after it."""
    header, rest = BytesIO(), b""
    for chunk in text:
        part, ends, rest = chunk.partition(b"\n")
        header.write(part)
        if header.tell() > MAX_HEADER_BYTES:
            raise too_large(f"{MAX_HEADER_BYTES >> 20} MB for a certificate's first line")
        if ends:
            break
    return header.getvalue(), chain([rest], text)


def loaded(chunks: Iterable[bytes], what: str) -> bytes:
    """All of them together. A single chunk is in memory already, so it may have any size."""
    chunks = iter(chunks)
    text = BytesIO(next(chunks, b""))
    text.seek(0, 2)
    for chunk in chunks:
        if text.tell() + len(chunk) > MAX_LOADED_BYTES:
            raise too_large_to_load(what)
        text.write(chunk)
    return text.getvalue()


def whole_lines(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same lines, in short chunks that each end where a line does."""
    begun = b""
    for chunk in chunks:
        for start in range(0, len(chunk), CHUNK_BYTES):
            text = begun + chunk[start : start + CHUNK_BYTES]
            first, end = text.find(b"\n", len(begun)), text.rfind(b"\n", len(begun)) + 1
            # Any line but the first is shorter than a chunk.
            require((first if end else len(text)) < MAX_LINE_BYTES, "a step is too long")
            begun = text[end:]
            yield text[:end]


class Body:
    """The lines after the header, which the claims take in turn."""

    def __init__(self, text: bytes | Iterable[bytes]) -> None:
        self._chunks = filter(None, [text] if isinstance(text, bytes) else text)
        self._chunk, self._at = b"", 0

    def take(self, count: int) -> Iterator[bytes]:
        """The next `count` lines, in chunks. They must be read before any later ones."""
        while count:
            if self._at == len(self._chunk):
                self._chunk, self._at = next(self._chunks, b""), 0
                require(self._chunk, "the proof has fewer lines than it states")
            start = self._at
            while count and (part := self._chunk[self._at : self._at + CHUNK_BYTES]):
                lines = part.count(b"\n")
                beyond = len(part.split(b"\n", count)[-1]) if lines >= count else 0
                count, self._at = max(0, count - lines), self._at + len(part) - beyond
            yield self._chunk[start : self._at]

    def rest(self) -> Iterator[bytes]:
        return filter(None, chain([self._chunk[self._at :]], self._chunks))
