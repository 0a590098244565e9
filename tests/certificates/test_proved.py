"""The checker that is proved sound. Most of these skip until `make -C proofs` has built it."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from three_checkers import METHODS, compare, is_covered, mutants, originals

import gamecert
from gamecert._base.limits import Budget
from gamecert._certificates import proved
from gamecert._certificates.certificate import Certificate
from gamecert._certificates.opening import read_certificate

SAMPLES = Path(__file__).parents[1] / "samples"
DRAW = SAMPLES / "tic-tac-toe-draw.jsonl"
built = pytest.mark.skipif(proved.find_program() is None, reason="make -C proofs has not been run")


def status_of(*paths, text=None):
    words = [proved.find_program(), *paths]
    return subprocess.run(words, input=text, capture_output=True).returncode


@built
@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.jsonl")), ids=lambda path: path.stem)
def test_a_sample_is_valid_or_not_covered(path):
    assert status_of(path) == (0 if is_covered(read_certificate(path, Budget())) else 2)


@built
@pytest.mark.kernel
def test_the_three_checkers_agree():
    sources = originals(seed=1, games=18, size=6)
    methods = {claim["method"] for c in sources for claim in json.loads(c.header)["claims"]}
    assert methods >= METHODS - {"over"}
    assert compare(sources) == {"accepted": len(sources)}
    counts = compare(list(mutants(1, sources, each=12)))
    assert min(counts["accepted"], counts["rejected"]) > 50


@built
@pytest.mark.kernel
def test_they_read_the_same_text_in_the_same_way():
    sample = gamecert.solve([["a", "b"], ["b", "c"]]).certificate
    names = ['"\\u0062"', '"\\u00e9"', '"é"', '"\\ud83d\\ude00"', '"\\ud83d"', '"\\x"', '"\\u00_1"']
    names += ['"\t"', "-0", "01", "1.0", "1e1", "NaN", "true", str(10**30), '"\\/"', "[" * 2000]
    texts = [name.encode() for name in names] + [b'"\xc3"', b'"\xc0\x80"', b'"\xed\xa0\x80"']
    headers = [
        sample.header.replace(b'"a"', text).replace(b'"c"', last.encode())
        for text in texts
        for last in ('"é"', '"😀"', "0")
    ]
    rounds = b'"rounds":null'
    headers += [sample.header.replace(rounds, b'"r\\u006funds" :\tnull')]
    headers += [sample.header.replace(rounds, rounds + b"," + rounds)]
    headers += [sample.header.replace(rounds, b'"rounds":%d' % k) for k in (2**63 - 1, 2**63)]
    headers += [b"\xef\xbb\xbf" + sample.header, sample.header + b" \r", sample.header + b"x", b""]
    bodies = [sample.body + end for end in (b" \x0c\n", b"\n[]\n", b"\0")] + [sample.body[:-1]]
    bodies += [sample.body.replace(*swap) for swap in ((b"\n", b"\r\n"), (b",0", b",-0"))]
    bodies += [sample.body.replace(b"e", b"\\u0065"), sample.body.replace(b",0", b",2147483647")]
    batch = [Certificate(header, sample.body) for header in headers]
    counts = compare(batch + [Certificate(sample.header, body) for body in bodies])
    assert counts.keys() == {"accepted", "rejected"}


@built
def test_the_status_is_the_worst_of_the_files(tmp_path):
    (wrong := tmp_path / "wrong").write_text(DRAW.read_text().replace("false", "true"))
    gamecert.solve("mnk:3,3,3").certificate.save(packed := tmp_path / "proof.gz")
    assert status_of("-", text=DRAW.read_bytes()) == 0
    assert status_of(DRAW, wrong) == 1
    assert status_of(wrong, packed, DRAW) == status_of(tmp_path / "absent") == status_of() == 2


@built
def test_verify_runs_it(command, tmp_path):
    gamecert.solve("mnk:3,3,3", fastest=True).certificate.save(path := tmp_path / "proof.gz")
    assert command("verify", path, "--checker", "proved") == command("verify", path)
    assert command("verify", path, "--checker", "proved", "--game", "mnk:3,3,3")[0] == 0
    assert command("verify", path, "--checker", "proved", "--game", "hex:3")[0] == 1
    (wrong := tmp_path / "wrong").write_text(DRAW.read_text().replace("false", "true"))
    status, output, _ = command("verify", wrong, "--checker", "proved")
    assert (status, "rejected: claim 0: " in output) == (1, True)
    status, _, errors = command("verify", SAMPLES / "nim-table.jsonl", "--checker", "proved")
    assert (status, 'does not cover a certificate of kind "grundy"' in errors) == (2, True)


def test_it_says_how_to_build_it(command, monkeypatch, tmp_path):
    monkeypatch.setattr(proved, "_IN_SOURCE", tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    status, output, errors = command("verify", DRAW, "--checker", "proved")
    assert (status, output, "make -C proofs" in errors) == (2, "", True)


@pytest.mark.skipif(os.name != "posix", reason="the stand-in is a shell script")
@pytest.mark.parametrize(
    ("script", "status"),
    [("exit 0", 2), ('echo "$1: valid: so"; exit 1', 2), ("kill -9 $$", 3), ("sleep 60", 3)],
)
def test_a_broken_program_proves_nothing(script, status, command, monkeypatch, tmp_path):
    (program := tmp_path / proved.PROGRAM).write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    monkeypatch.setattr(proved, "_IN_SOURCE", tmp_path)
    limit = "0.2" if "sleep" in script else "60"
    assert command("verify", DRAW, "--checker", "proved", "--timeout", limit)[0] == status
