"""`gamecert.search`."""

import os
from collections.abc import Callable
from contextlib import closing, nullcontext
from dataclasses import replace
from typing import Any, get_args

from gamecert._base.errors import InputError, LimitReached
from gamecert._base.limits import Budget
from gamecert._papers.catalogue import assessed, origin_of
from gamecert._papers.revisions import released_sources
from gamecert._running.choice import available_cores
from gamecert._search.claims.claim import Claim, Test
from gamecert._search.claims.claim import claim as as_claim
from gamecert._search.claims.origin import Origin
from gamecert._search.instances.classes import (
    InstanceClass,
    require_class,
    require_whole,
)
from gamecert._search.instances.intake import read_stream
from gamecert._search.running.campaign import Campaign, Method
from gamecert._search.running.dispatch import runner_for
from gamecert._search.running.fingerprint import former_fingerprints
from gamecert._search.running.job import DEFAULT_INSTANCE_TIMEOUT, Job
from gamecert._search.running.ledger import Ledger
from gamecert._search.running.report import Report
from gamecert._search.running.summary import summarise, variant_of
from gamecert._search.running.sweep import INTERRUPTED, Sweeper

MAX_JOBS = 1024

Path = str | os.PathLike[str]


def search(
    claim: str | Claim | Test,
    *,
    max_vertices: int | None = None,
    max_pile: int | None = None,
    over: InstanceClass | None = None,
    method: Method = "auto",
    samples: int | None = None,
    seed: int = 0,
    stream: Path | None = None,
    incidence: int | None = None,
    timeout: float | None = None,
    instance_timeout: float = DEFAULT_INSTANCE_TIMEOUT,
    memory: int | str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    ledger: Path | None = None,
    progress: Callable[[str], None] | None = None,
) -> Report:
    """The smallest counterexample to a claim, or the range in which there is none.

    `claim` is a function, a built-in name or "file.py:function", and the other arguments are the
    flags of `gamecert search`. With `jobs=1` the claim runs in this process. Ctrl-C and a limit
    that runs out both end the search with a report of how far it got.

    >>> report = search(lambda h: len(h) < 3, jobs=1)
    >>> report.status, report.counterexample["vertices"], report.smallest
    ('refuted', [0, 1, 2], True)
    """
    require_whole(0, max_pile=max_pile, samples=samples)
    require_whole(1, max_vertices=max_vertices, jobs=jobs)
    _check_options(method, seed, instance_timeout, jobs, over)
    if incidence is not None and stream is None:
        raise InputError("incidence says how to read a stream, and none is given")
    budget = Budget(timeout, memory, progress, jobs or available_cores())
    source = origin_of(claim) if isinstance(claim, str) else claim
    source = source if isinstance(source, Origin | Claim) else as_claim(source)
    job = Job(source, over, max_pile, instance_timeout)
    former = () if ledger is None else former_fingerprints(job, released_sources())
    effort = job.claim.samples if samples is None else samples

    def run(job: Job) -> Campaign:
        with (
            nullcontext() if ledger is None else closing(Ledger(ledger, job, former)) as book,
            closing(runner_for(job, budget, scheduler, in_process=jobs == 1)) as runner,
        ):
            sweeper = Sweeper(runner, budget, book)
            campaign = Campaign(job, sweeper, max_vertices, method, effort, seed)
            try:
                campaign.run(None if stream is None else read_stream(stream, incidence))
            except (LimitReached, KeyboardInterrupt) as limit:
                sweeper.stopped = str(limit) or INTERRUPTED
        return campaign

    report = summarise(run(job))
    if report.status == "not-refuted" and report.complete and report.met and stream is None:
        report = _with_variants(report, job, run)
    report = assessed(report, job.claim, usual_range=max_vertices is None and over is None)
    return replace(report, claim=claim if isinstance(claim, str) else job.claim.name)


def _with_variants(report: Report, job: Job, run: Callable[[Job], Campaign]) -> Report:
    """The report, after the same search for each of the claim's false variants."""
    for words in job.claim.false_variants:
        variant = variant_of(run(replace(job, variant=words)))
        doubts = (variant.doubt,) if variant.doubt else ()
        variants, warnings = (*report.variants, variant), (*report.warnings, *doubts)
        report = replace(report, variants=variants, warnings=warnings)
        if variant.reason == INTERRUPTED:
            return replace(report, stopped=INTERRUPTED)
    return report


def _check_options(method: str, seed: Any, seconds: Any, jobs: int | None, over: object) -> None:
    if method not in get_args(Method):
        raise InputError(
            f'there is no method "{method}"; choose from {", ".join(get_args(Method))}'
        )
    if type(seed) is not int:
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    if not (isinstance(seconds, int | float) and seconds > 0):
        raise InputError(f"the time limit of an instance must be above 0 seconds, not {seconds}")
    if jobs is not None and jobs > MAX_JOBS:
        raise InputError(f"the number of jobs must be {MAX_JOBS} at most")
    require_class(over)
