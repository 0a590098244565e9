"""A spool, and a certificate whose steps lie in one."""

import copy
import gzip
import pickle
import random
import signal
from dataclasses import replace

import pytest

import gamecert
from gamecert._algorithms.finding import Finding, Proof
from gamecert._base.limits import Budget
from gamecert._base.spool import Spool
from gamecert._certificates.checking import confirm_own
from gamecert._certificates.positional import Settled, certificate_of

STEPS = b'["own",0,1]\n["move",0,1,0]\n["own",0,2]\n["move",0,2,2]\n["replies",1,1,3]\n'


@pytest.fixture(autouse=True)
def tiny(monkeypatch):
    monkeypatch.setattr("gamecert._base.spool.CHUNK_BYTES", 7)
    monkeypatch.setattr("gamecert._base.spool.MOST_IN_MEMORY", 20)
    monkeypatch.setattr("gamecert._certificates.certificate.MOST_IN_MEMORY", 20)


def spooled(text, folder=None):
    spool = Spool(folder)
    spool.write(text)
    return spool


def fork(steps):
    finding = Finding(True, proof=Proof("zones", steps, [(0, 4)], {"maps": []}))
    claim = Settled("maker", None, "search", finding)
    return certificate_of(gamecert.load([[0, 1], [0, 2]]), [claim])


def test_it_gives_back_what_was_written_and_leaves_no_file(tmp_path):
    rng, spool, text = random.Random(0), Spool(tmp_path), b""
    for _ in range(60):
        spool.write(chunk := bytes(rng.choices(b"ab\n", k=rng.randrange(12))))
        text += chunk
        assert (bytes(spool), len(spool), spool.lines) == (text, len(text), text.count(b"\n"))
    assert all(a == b for a, b in zip(spool.chunks(), spool.chunks(), strict=True))
    assert not list(tmp_path.iterdir())


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(gamecert.InputError, match="absent: cannot keep a long proof here"):
        spooled(STEPS, tmp_path / "absent")


def test_a_full_disk_is_reported(tmp_path):
    resource = pytest.importorskip("resource")
    assert signal.getsignal(signal.SIGXFSZ) == signal.SIG_IGN
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (30, limits[1]))
    try:
        with pytest.raises(gamecert.InputError, match=r"cannot keep a long proof here.*too large"):
            spooled(STEPS, tmp_path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def test_a_spooled_certificate_is_the_same_value():
    plain, long = fork(STEPS), fork(spooled(STEPS))
    assert "body" not in vars(long)
    assert (long.header, long.body, long.size) == (plain.header, STEPS, plain.size)
    assert len({plain, long, pickle.loads(pickle.dumps(long)), copy.deepcopy(long)}) == 1
    assert long != fork(spooled(STEPS.replace(b"1,1,3", b"1,3,1")))
    assert replace(long, body=b"") == gamecert.Certificate(plain.header, b"")
    assert not hasattr(long, "bodies")


def test_a_spooled_certificate_is_checked_and_saved(tmp_path):
    certificate = fork(spool := spooled(STEPS))
    assert confirm_own(certificate, Budget()).valid
    with pytest.raises(ValueError, match="sealed"):
        spool.write(b"more")
    certificate.save(tmp_path / "plain")
    certificate.save(tmp_path / "packed.gz")
    assert (tmp_path / "plain").read_bytes() == certificate.header + b"\n" + STEPS
    assert (
        gzip.decompress((tmp_path / "packed.gz").read_bytes()) == (tmp_path / "plain").read_bytes()
    )


def test_saving_shows_progress_and_ctrl_c_leaves_the_old_file(tmp_path, monkeypatch):
    monkeypatch.setattr("gamecert._base.limits._PROGRESS_INTERVAL", 0)
    (path := tmp_path / "proof.gz").write_bytes(b"old")
    lines = []

    def interrupt(line):
        lines.append(line)
        if len(lines) == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fork(spooled(STEPS)).save(path, progress=interrupt)
    assert "saving the certificate" in lines[0]
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]
