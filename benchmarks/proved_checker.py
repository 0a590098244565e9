"""Times the proved checker beside the compiled twins, on the proofs of large and public games."""

import argparse
import gzip
import sys
import tempfile
import time
from pathlib import Path

from measure import measure

from gamecert._base.limits import Budget
from gamecert._certificates.checking import check_certificate
from gamecert._certificates.opening import read_certificate
from gamecert._certificates.proved import find_program

CASES = ("public", "qubic", "hex:7", "snaky")


def solved(games, folder):
    """The certificates of these games. Those that `folder` has already are not sought again."""
    if not folder.exists():
        folder.mkdir(parents=True)
        target = folder / "proof.jsonl" if len(games) == 1 else folder
        cost = measure([sys.executable, "-m", "gamecert", "solve", *games, "--certificate", target])
        assert cost.status == 0, cost.output
    return sorted(folder.iterdir())


def certificates(case, corpus, folder):
    if case == "public":
        rows = (corpus / "pg/expected.tsv").read_text().splitlines()[1:]
        return solved([corpus / "pg" / row.split("\t")[0] for row in rows], folder / case)
    if case == "qubic":
        return solved([corpus / "pg/milestones/qubic_1_1_4x4x4.pg"], folder / case)
    if case == "snaky":
        path = folder / "snaky.jsonl"
        path.write_bytes(gzip.decompress((corpus / "snaky/snaky-17x17.jsonl.gz").read_bytes()))
        return [path]
    return solved([case], folder / case.replace(":", "-"))


def timed(path):
    """What the proved checker costs, and the twin's CPU time without starting Python."""
    certificate, start = read_certificate(path, Budget()), time.process_time()
    assert check_certificate(certificate, Budget(), "compiled").valid, path
    twin = time.process_time() - start
    return measure([find_program(), path]), twin


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with pg/ and snaky/")
    parser.add_argument("cases", nargs="*", default=CASES, help=f"{', '.join(CASES)}, or a family")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the certificates for reuse")
    parser.add_argument("--answers-only", action="store_true", help="do not fail on a slow check")
    args = parser.parse_args()
    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        for case in args.cases:
            paths = certificates(case, args.corpus, args.keep or Path(scratch))
            costs = [timed(path) for path in paths]
            valid = sum(cost.status == 0 for cost, _ in costs)
            slow = sum(cost.cpu > max(10, 30 * twin) for cost, twin in costs)
            worst, twin = max(costs, key=lambda pair: pair[0].cpu)
            print(
                f"{case}: {valid} of {len(paths)} valid, {slow} over 10 s and 30 times the twin; "
                f"{sum(path.stat().st_size for path in paths) / 1e6:.2f} MB in "
                f"{sum(cost.cpu for cost, _ in costs):.2f} s; the slowest {worst.cpu:.2f} s, "
                f"its twin {twin:.2f} s"
            )
            failed |= valid < len(paths) or (slow > 0 and not args.answers_only)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
