"""The audit of the five papers: the table of all claims, and each counterexample's certificates.

    python results/audit.py [AUTHOR | CLAIM ...]  # search again, for all claims or for these
    python results/audit.py --check               # verify all of results/, without searching

The exit status is 1 if a search does not finish, or if anything fails to verify.
"""

import argparse
import json
import re
import runpy
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

import known_values
import three_rounds
import zugzwang
from claims_table import table
from stronger_forms import searched, with_stronger_forms

import gamecert
from gamecert._base.files import write_atomically
from gamecert._papers.catalogue import AUTHORS, built_in_claims, corrected_form
from gamecert._papers.remarks import COMPUTATIONS, ERRATA, SHOWS_LITTLE
from gamecert._search.instances.hypergraph import Hypergraph
from gamecert._search.running.job import Job
from gamecert._search.running.referee import confirm
from gamecert._search.running.summary import counterexample_fields

HERE = Path(__file__).parent
ROWS, TABLE, FOLDER = HERE / "claims.jsonl", HERE / "claims.md", HERE / "counterexamples"
KEPT = (
    "claim",
    "statement",
    "status",
    "checked",
    "met",
    "smallest",
    "parameters",
    "notes",
    "basis",
)


def read_rows(path):
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {row["claim"]: row for row in map(json.loads, lines)}


def stored(place):
    return place.to_json() if isinstance(place, Hypergraph) else place


def restored(place):
    return Hypergraph.from_json(place) if isinstance(place, dict) else tuple(place)


def fields_of(variant):
    fields = {key: getattr(variant, key) for key in ("statement", "status", "found_by")}
    return fields | {"place": stored(variant.place)}


def stronger_forms(claim, status):
    """They stand in for false variants where an unrefuted claim has none."""
    if status == "refuted" or claim.false_variants or claim.name in COMPUTATIONS:
        return []
    return list(map(fields_of, searched(with_stronger_forms(claim))))


def row_of(report, claim):
    fields = report.to_json()
    return {key: fields[key] for key in KEPT} | {
        "range": report.range.text,
        "counterexample": report.counterexample,
        "place": stored(report.place),
        "certificates": len(report.certificates),
        "variants": list(map(fields_of, report.variants)),
        "stronger": stronger_forms(claim, report.status),
    }


def repair_on_counterexample(claim, repair, place):
    """What the repaired claim says where the original fails, with the same parameters and piles."""
    job, case = Job(claim), {}
    job.trial(partial(job.instance_at, place), case)  # leaves the parameters with which it fails
    verdict = Job(repair, max_pile=job.fixed.get("max_pile")).verdict(job.instance_at(place), case)
    return {True: "holds", None: "excluded", False: "FAILS"}[verdict]


def annotated(row, claims):
    """The row with the fields that take no search."""
    claim, erratum = claims[row["claim"]], ERRATA.get(row["claim"])
    little, corrected = SHOWS_LITTLE.get(claim.name), corrected_form(claim)
    remark = f"The range shows little: {little}." if little else COMPUTATIONS.get(claim.name)
    repair = None
    if corrected and row["status"] == "refuted":
        repair = repair_on_counterexample(claim, claims[corrected], restored(row["place"]))
    return row | {
        "statement": claim.statement,
        "severity": erratum and erratum.severity,
        "remark": erratum.remark if erratum else remark,
        "corrected": corrected,
        "repair": repair,
    }


def remake(names, jobs):
    rows, claims = read_rows(ROWS), built_in_claims()
    for name in names:
        report = gamecert.search(name, jobs=jobs, instance_timeout=600)
        print(f"{name}: {report.status}, {report.seconds:.1f} s", *report.warnings, flush=True)
        if report.stopped:
            break
        rows.pop(name, None)
        shutil.rmtree(FOLDER / name, ignore_errors=True)
        passing = {each.doubt for each in report.variants if each.status == "not-refuted"}
        if report.complete and passing.issuperset(report.warnings):
            rows[name] = row_of(report, claims[name])
            report.save(FOLDER / name)
        else:
            print("  left out:", *report.problems)
    rows = {name: annotated(rows[name], claims) for name in claims if name in rows}
    for folder in FOLDER.glob("*/*"):
        if folder.relative_to(FOLDER).as_posix() not in rows:
            shutil.rmtree(folder)
    write_atomically(ROWS, "".join(json.dumps(row) + "\n" for row in rows.values()))
    write_atomically(TABLE, table(rows))
    stopped = [f"{report.claim}: {report.stopped}"] if report.stopped else []
    return stopped + [f"{name} has no row" for name in names if name not in rows]


def question(header):
    """What a certificate is about, without its answer and its proof."""
    fields = json.loads(header)
    return [fields.get(key) for key in ("kind", "game", "hypergraph", "piles")]


def counterexample_faults(claim, row, folder):
    place, job = restored(row["place"]), Job(claim)
    second = confirm(job, place, 120)
    if second.failure or second.doubt:
        yield "the counterexample no longer refutes it"
        return
    fresh = json.loads(json.dumps(counterexample_fields(job, place, second)["counterexample"]))
    if (
        not fresh
        == row["counterexample"]
        == json.loads((folder / "counterexample.json").read_text())
    ):
        yield "the stored counterexample is another one"
    for number, evidence in enumerate(second.evidence, 1):
        path = folder / f"certificate-{number}.jsonl"
        if not (checked := gamecert.verify(path)).valid:
            yield f"{path.name} is not valid: {checked.reason}"
        elif question(path.read_bytes().partition(b"\n")[0]) != question(
            evidence.certificate.header
        ):
            yield f"{path.name} is about another question than the claim asks"
    if len(list(folder.glob("certificate-*"))) != len(second.evidence):
        yield "the number of certificates is not that of the claim's questions"


def verdict_faults(claim, row, claims):
    """Each refutation has a severity and a repair that survives it; each theorem, a variant;
    and each other claim, something that its range refutes, or a remark."""
    refuted = row["status"] == "refuted"
    if row != annotated(row, claims):
        yield "its row is out of date"
    if refuted != (claim.name in ERRATA):
        yield "exactly the refuted claims must have a severity"
    if row["repair"] == "FAILS":
        yield "its counterexample refutes its repair too"
    if not row["met"]:
        yield "nothing was tested"
    needs_variant = re.fullmatch(r".*/theorem-[\d.]+|.*-corrected", claim.name) and not refuted
    if needs_variant and not (claim.false_variants or claim.name in COMPUTATIONS):
        yield "it needs a false variant"
    if not (row["remark"] or row["variants"] or refuted_among(row["stronger"])):
        yield "it needs a false variant or a remark"
    if [variant["statement"] for variant in row["variants"]] != list(claim.false_variants):
        yield "its row has other false variants"
        return
    yield from variant_faults(claim, row["variants"])
    if row["stronger"]:
        yield from variant_faults(with_stronger_forms(claim), row["stronger"])


def refuted_among(variants):
    return [variant for variant in variants if variant["status"] == "refuted"]


def variant_faults(claim, variants):
    if gone := [v["statement"] for v in variants if v["statement"] not in claim.false_variants]:
        yield f'it no longer has the form "{gone[0]}"'
        return
    for variant in refuted_among(variants):
        job = Job(claim, variant=variant["statement"])
        if job.trial(partial(job.instance_at, restored(variant["place"])), {}) is not False:
            yield f'the variant "{job.variant}" is not refuted by its stored instance'


def check():
    rows, claims = read_rows(ROWS), built_in_claims()
    faults = [f"{name} has no row" for name in claims if name not in rows]
    faults += [f"{name} is not a built-in claim" for name in rows if name not in claims]
    if not faults and TABLE.read_text(encoding="utf-8") != table(rows):
        faults.append("claims.md is not the table of claims.jsonl")
    cases = [(claims[name], row, FOLDER / name) for name, row in rows.items() if name in claims]
    for claim, row, _ in cases:
        faults += [f"{claim.name}: {fault}" for fault in verdict_faults(claim, row, claims)]
    questions = runpy.run_path(str(HERE / "open_questions.py"))
    for name, row in read_rows(HERE / "open-questions.jsonl").items():
        cases.append((questions[name], row, HERE / "open-questions" / name))
    refuted = [case for case in cases if case[1]["status"] == "refuted"]
    for claim, row, folder in refuted:
        try:
            faults += [
                f"{claim.name}: {fault}" for fault in counterexample_faults(claim, row, folder)
            ]
        except (OSError, gamecert.InputError) as error:
            faults.append(f"{claim.name}: {error}")
    stray = set(FOLDER.glob("*/*")) - {folder for _, _, folder in refuted}
    faults += [f"{folder} belongs to no refuted claim" for folder in sorted(stray)]
    repairs = sum(bool(row["repair"]) for row in rows.values())
    variants = sum(len(row["variants"]) for row in rows.values())
    counts = f"{len(refuted)} counterexamples, {repairs} repairs, {variants} false variants"
    forms = sum(len(row["stronger"]) for row in rows.values())
    print(f"{len(rows)} claims, {counts}, {forms} stronger forms", flush=True)
    if subprocess.run([sys.executable, HERE / "union_table.py", "--check"], check=False).returncode:
        faults.append("the union table does not verify")
    return [*faults, *known_values.faults(), *three_rounds.faults(quick=True), *zugzwang.faults()]


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"a claim, or {', '.join(AUTHORS)}"
    )
    parser.add_argument("--check", action="store_true")
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    claims = built_in_claims()
    if unknown := set(args.names) - {*AUTHORS, *claims}:
        parser.error(f"there is no author or claim {min(unknown)}")
    wanted = set(args.names or AUTHORS)
    names = [name for name in claims if wanted & {name, name.partition("/")[0]}]
    faults = check() if args.check else remake(names, args.jobs)
    for fault in faults:
        print(fault, file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
