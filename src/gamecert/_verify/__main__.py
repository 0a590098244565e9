"""The checker alone: `python -m _verify CERTIFICATE`, beside a copy of this folder."""

import sys

from .certificate import Verdict, check
from .reading import CannotCheck, Damaged
from .stream import CHUNK_BYTES, split_header, unpacked

if len(sys.argv) != 2:
    print("give one certificate, or - for standard input", file=sys.stderr)
    sys.exit(2)
try:
    with sys.stdin.buffer if sys.argv[1] == "-" else open(sys.argv[1], "rb") as file:
        verdict = check(*split_header(unpacked(iter(lambda: file.read(CHUNK_BYTES), b""))))
except Damaged as damage:
    verdict = Verdict(False, reason=str(damage))
except (CannotCheck, OSError) as error:
    print(f"no verdict: {error}", file=sys.stderr)
    sys.exit(2)
print(verdict.statement if verdict.valid else f"rejected: {verdict.reason}")
sys.exit(0 if verdict.valid else 1)
