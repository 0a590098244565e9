"""Reads the certificate in a file, compressed or not, or on standard input for `-`."""

import os
import sys
from collections.abc import Generator, Iterator
from contextlib import contextmanager, nullcontext
from itertools import chain

from gamecert._base.errors import InputError
from gamecert._base.limits import Budget
from gamecert._base.messages import located
from gamecert._certificates.certificate import Certificate
from gamecert._certificates.meter import Meter
from gamecert._verify import stream
from gamecert._verify.reading import CannotCheck, Damaged, Rejected

_LOADING = "a certificate that is drawn or played"


@contextmanager
def opened(path: str | os.PathLike[str], meter: Meter) -> Iterator[tuple[bytes, Iterator[bytes]]]:
    """Its header, and its body in chunks. Damaged compression raises `Rejected`."""
    name = os.fspath(path)
    file = _file_chunks(name, meter)
    try:
        first = next(file, b"")
        header, body = stream.split_header(meter.polling(stream.unpacked(chain([first], file))))
        yield header, body
        if first.startswith(stream.GZIP):
            for _ in body:  # damage may garble a step long before the checksum shows it
                pass
    except Damaged as damage:
        raise Rejected(str(damage)) from None
    except CannotCheck as obstacle:
        raise InputError(f"{name}: {obstacle}") from None
    finally:
        file.close()


def _file_chunks(name: str, meter: Meter) -> Generator[bytes, None, None]:
    try:
        with nullcontext(sys.stdin.buffer) if name == "-" else open(name, "rb") as file:
            meter.total = 0 if name == "-" else os.fstat(file.fileno()).st_size
            yield from meter.passing(iter(lambda: file.read(stream.CHUNK_BYTES), b""))
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror or error}") from None


def read_certificate(path: str | os.PathLike[str], budget: Budget) -> Certificate:
    """All of it, in memory. Damaged compression raises `Rejected`."""
    with opened(path, meter := Meter(budget, "reading the certificate")) as (header, body):
        with located(os.fspath(path)):
            require_loadable(meter.total)
        return Certificate(header, stream.loaded(body, _LOADING))


def require_loadable(size: int) -> None:
    if size > stream.MAX_LOADED_BYTES:
        raise InputError(str(stream.too_large_to_load(_LOADING)))
