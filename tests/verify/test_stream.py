"""Checking a certificate as a stream: how it is cut, and how little is kept, change no verdict."""

import gzip
import io
import os
import random
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path
from types import SimpleNamespace

import pytest
from mutations import nudged
from random_proofs import certificate_of
from zone_proofs import searched_certificates, zones_certificates

import gamecert
from gamecert._base.limits import Budget, resident_bytes
from gamecert._certificates.checking import check_file
from gamecert._certificates.twins.table import TWINS
from gamecert._verify import shelf, stream
from gamecert._verify.aids import Aids
from gamecert._verify.certificate import check

pytestmark = pytest.mark.kernel

SAMPLES = sorted(
    path
    for path in (Path(__file__).parents[1] / "samples").glob("*.jsonl")
    if b"gamecert-certificate" in path.read_bytes()[:60] and path.stat().st_size < 20_000
)
BOTH = pytest.mark.parametrize("twins", [None, TWINS], ids=["python", "compiled"])
FORKING = [
    *(["own", 0, 1], ["move", 0, 1, 0], ["own", 0, 2], ["move", 0, 2, 2]),
    *(["replies", 1, 1, 3], ["move", 0, 0, 4]),
]


def fork(steps=FORKING, n=3, root=5):
    game = gamecert.Game.from_sets([[0, 1], [0, 2]], vertices=range(n))
    return certificate_of(game, True, "zones", [[None, root]], [], steps)


def text_of(certificate):
    return certificate.header + b"\n" + certificate.body


def cut(text, size):
    return (text[start : start + size] for start in range(0, len(text), size))


def streamed(chunks, aids=None):
    return check(*stream.split_header(stream.unpacked(iter(chunks))), aids)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_every_sample_is_valid_in_small_chunks(path, monkeypatch):
    text = path.read_bytes()
    whole = check(*text.split(b"\n", 1), Aids(twins=TWINS))
    assert whole.valid
    monkeypatch.setattr(stream, "CHUNK_BYTES", 5)
    for chunks in ([text], cut(text, 1), cut(text, 13), cut(gzip.compress(text), 2)):
        assert streamed(chunks, Aids(twins=TWINS)) == whole


@BOTH
def test_a_chunk_may_end_anywhere_and_a_file_may_not(twins):
    two_claims = gamecert.solve([[0, 1], [0, 2]], fastest=True).certificate
    for text in map(text_of, (fork(), two_claims)):
        for end in range(len(text)):
            assert streamed([text[:end], b"", text[end:], b" \n"], Aids(twins=twins)).valid
            assert not streamed([text[:end]], Aids(twins=twins)).valid
        assert "more lines" in streamed([text, b"\n", b"x"], Aids(twins=twins)).reason


def test_damaged_compression_is_named_wherever_it_is(tmp_path):
    packed, path = gzip.compress(text_of(fork())), tmp_path / "proof.gz"

    def reason(content):
        path.write_bytes(content)
        return gamecert.verify(path).reason

    assert {reason(packed[:end]) for end in range(2, len(packed))} == {
        "the compressed data is cut short"
    }
    assert reason(packed + b"more") == "there is more after the end of the compressed data"
    assert reason(b"".join(map(gzip.compress, cut(text_of(fork()), 100)))) is None
    stored = gzip.compress(text_of(fork()) + b"\n" * 600_000, 0)
    assert reason(stored.replace(b'"move"', b'"mave"')) == "the compressed data is damaged"


@BOTH
def test_a_tiny_memory_changes_no_verdict(twins, monkeypatch):
    monkeypatch.setattr(shelf, "BATCH_BYTES", 100)
    rng, verdicts = random.Random(0), set()
    sample = next(path for path in SAMPLES if b'"apart"' in path.read_bytes())
    proofs = [*zones_certificates(1, 40, 6), *searched_certificates(1, 15, 8)]
    for proof in [*proofs, gamecert.Certificate(*sample.read_bytes().split(b"\n", 1))]:
        for each in (proof, *(nudged(rng, proof) for _ in range(4))):
            roomy = check(each.header, each.body, Aids(twins=twins))
            assert roomy.valid == check(each.header, each.body).valid
            verdicts.add(roomy.valid)
            for memory in (0, 150, 700):
                assert (
                    check(each.header, cut(each.body, 9), Aids(twins=twins, memory=memory)) == roomy
                )
    assert verdicts == {True, False}


@BOTH
@pytest.mark.parametrize("n", [3, 65, 289, 512])
def test_each_statement_comes_back_from_the_shelf_as_it_went(twins, n):
    """Step 4 + 2k is a fork after k idle moves, so its rounds tell it from the others."""
    steps = [["own", 0, n - 1], ["move", 0, n - 1, 0], ["own", 0, 1], ["move", 0, 1, 2]]
    steps.append(["replies", 1, 1, 3])
    for _ in range(1500):
        steps += [["move", 0, 0, len(steps) - 1], ["replies", 1, len(steps), 1, 3]]
    for k in (0, 511, 1024, 1400, 1499):
        for rounds in (k + 1, k + 2):
            game = gamecert.Game.from_sets([[0, 1], [0, n - 1]], vertices=range(n))
            game = game.with_rules(rounds=rounds)
            proof = certificate_of(game, True, "zones", [[None, 5 + 2 * k]], [], steps)
            memory = 1 << 20 if twins and k % 2 else 20_000
            verdict = check(proof.header, proof.body, Aids(twins=twins, memory=memory))
            assert verdict.valid == (rounds == k + 2)


def long_fork(count):
    """A header, and chunks that are made as they are read. The root is among the first steps."""
    short = fork()
    header = short.header.replace(b'"steps":6', b'"steps":%d' % (6 + count))
    return header, (
        b'["move",0,0,4]\n' * 1000 if k else short.body for k in range(count // 1000 + 1)
    )


def test_pythons_memory_does_not_grow_with_the_proof():
    tracemalloc.start()
    try:
        assert check(*long_fork(1000), Aids(memory=50_000)).valid
        tracemalloc.reset_peak()
        before = tracemalloc.get_traced_memory()[0]
        assert check(*long_fork(20_000), Aids(memory=50_000)).valid
        assert tracemalloc.get_traced_memory()[1] - before < 1 << 20  # keeping all takes 2 MB
    finally:
        tracemalloc.stop()


def test_the_twins_memory_does_not_grow_with_the_proof():
    held = []
    aids = Aids(lambda: held.append(resident_bytes()), TWINS, 1 << 20)
    assert check(*long_fork(2_000_000), aids).valid  # keeping all takes 64 MB
    if "asan" not in os.environ.get("LD_PRELOAD", ""):  # which holds on to what is freed
        assert max(held) - held[len(held) // 10] < 16 << 20


@BOTH
def test_a_shelf_that_cannot_be_made_gives_no_verdict(twins, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    monkeypatch.setattr("gamecert._certificates.checking.MEMORY", 1000)
    header, chunks = long_fork(5000)
    with pytest.raises(gamecert.InputError, match="set TMPDIR"):
        gamecert.verify(
            gamecert.Certificate(header, b"".join(chunks)),
            checker="compiled" if twins else "python",
        )


@BOTH
def test_a_line_has_the_same_bound_however_it_is_cut(twins, monkeypatch):
    monkeypatch.setattr(stream, "CHUNK_BYTES", 32)
    monkeypatch.setattr(stream, "MAX_LINE_BYTES", 50)
    proof = fork()
    for length, reason in ((50, None), (51, "claim 0: a step is too long")):
        body = proof.body.replace(b'["own",0,2]', b'["own",0,2]'.ljust(length - 1))
        for size in range(1, len(body) + 1):
            assert check(proof.header, cut(body, size), Aids(twins=twins)).reason == reason
    endless = iter(lambda: b" " * 10, None)
    assert "too long" in check(proof.header, endless, Aids(twins=twins)).reason


def test_only_what_is_held_whole_has_the_lower_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(stream, "CHUNK_BYTES", 16)
    monkeypatch.setattr(stream, "MAX_LOADED_BYTES", 20)
    fork().save(zones := tmp_path / "zones.jsonl")
    fork().save(packed := tmp_path / "zones.gz")
    gamecert.solve("mnk:3,3,3").certificate.save(attack := tmp_path / "attack.jsonl")
    gamecert.nim("exact:3,2", [1, 2, 3]).certificate.save(nim := tmp_path / "nim.jsonl")
    assert gamecert.verify(zones).valid
    for path in (attack, nim):
        with pytest.raises(gamecert.InputError, match=f"{path.name}: too large"):
            gamecert.verify(path)
    for subject in (zones, packed, fork()):
        with pytest.raises(gamecert.InputError, match=r"too large.*drawn or played"):
            gamecert.draw(subject, tmp_path / "picture.svg")


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_HEADER_BYTES"])
def test_the_limits_on_any_file(limit, tmp_path, monkeypatch):
    monkeypatch.setattr(stream, limit, 100)
    fork().save(path := tmp_path / "proof.gz")
    with pytest.raises(gamecert.InputError, match=r"proof\.gz: too large"):
        gamecert.verify(path)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_standard_input_is_held_against_a_game(pack, monkeypatch):
    for sets, valid in (([[0, 1], [0, 2]], True), ([[0, 1], [1, 2]], False)):
        monkeypatch.setattr("sys.stdin", SimpleNamespace(buffer=io.BytesIO(pack(text_of(fork())))))
        assert gamecert.verify("-", game=sets).valid == valid


def test_a_file_that_changes_is_judged_by_the_header_that_was_checked(tmp_path, monkeypatch):
    fork().save(path := tmp_path / "proof.jsonl")
    other = [[0, 1], [1, 2]]
    swapped = text_of(gamecert.solve(other).certificate)

    def check_and_swap(*given):
        verdict = check(*given)
        path.write_bytes(swapped)
        return verdict

    monkeypatch.setattr("gamecert._certificates.checking.check", check_and_swap)
    assert "another game" in gamecert.verify(path, game=other).reason


def test_progress_says_how_much_is_read(tmp_path, monkeypatch):
    monkeypatch.setattr("gamecert._base.limits._PROGRESS_INTERVAL", 0)
    header, chunks = long_fork(150_000)
    gamecert.Certificate(header, b"".join(chunks)).save(path := tmp_path / "proof.jsonl")
    lines = []
    assert check_file(path, Budget(progress=lines.append))[1].valid
    assert any(line.endswith("checking, at 1 of 2 MB") for line in lines)


def test_the_checker_alone_reads_a_stream(tmp_path):
    def alone(name, content=b"", *more):
        words = [sys.executable, "-S", "-E", "-B", "-m", "_verify", name, *more]
        shutil.copytree(Path(stream.__file__).parent, tmp_path / "_verify", dirs_exist_ok=True)
        done = subprocess.run(words, input=content, capture_output=True, cwd=tmp_path)
        assert b"Traceback" not in done.stderr
        return done.returncode

    packed = gzip.compress(text_of(fork()))
    assert (alone("-", packed), alone("-", packed[:-1]), alone("absent")) == (0, 1, 2)
    assert alone("-", packed, "second") == 2


def test_the_proved_checker_gets_the_text_or_is_spared_a_long_one(tmp_path, monkeypatch):
    program, seen = tmp_path / "program", tmp_path / "seen"
    program.write_text(f'#!/bin/sh\ncp "$1" "{seen}"\necho "$1: valid: a statement"\n')
    program.chmod(0o700)
    monkeypatch.setattr("gamecert._certificates.proved.find_program", lambda: str(program))
    fork().save(path := tmp_path / "proof.gz")
    assert gamecert.verify(path, checker="proved").statement == "a statement"
    assert seen.read_bytes() == text_of(fork())
    monkeypatch.setattr("gamecert._certificates.proved.MAX_LOADED_BYTES", 100)
    with pytest.raises(gamecert.InputError, match=r"too large.*the proved checker"):
        gamecert.verify(path, checker="proved")
