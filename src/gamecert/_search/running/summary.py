"""From a finished campaign to its report: the confirmation, the range in words, the warnings."""

from contextlib import suppress
from typing import Any

from gamecert._base.messages import counted
from gamecert._search.instances.classes import Enumerated
from gamecert._search.instances.hypergraph import Hypergraph
from gamecert._search.running.campaign import Campaign
from gamecert._search.running.job import Job, Place
from gamecert._search.running.referee import Recheck, confirm
from gamecert._search.running.report import (
    Problem,
    Range,
    Report,
    Variant,
    game_json,
    is_graph,
    plain,
)
from gamecert._search.running.sweep import INTERRUPTED
from gamecert._search.running.tasks import Failure

_CONFIRMING_SECONDS = (3.0, 300.0)  # at least, even after the time limit, and at most
VACUOUS = "NOTHING WAS TESTED: no instance met the claim's hypothesis"


def _range(campaign: Campaign) -> Range:
    job, counts, covered = campaign.job, campaign.checked, campaign.covered
    over, words = job.over, []
    sampled = counts.get("sampling", 0) + counts.get("sat", 0)
    partial = counts.get("exhaustive", 0) - campaign.in_covered
    if isinstance(over, Enumerated) and over.names:
        words.append(f"{counts.get('exhaustive', 0)} tried")
    elif covered is not None:
        vertices = counted(covered, "vertex", "vertices")
        size = f"size {covered}" if isinstance(over, Enumerated) else vertices
        words.append(f"all {campaign.in_covered:,} up to {size}")
    if partial and not (isinstance(over, Enumerated) and over.names):
        words.append(
            f"{partial:,} {'larger' if covered is not None else 'of the first size'} tried"
        )
    sizes = campaign.sampled
    for how, name in (("sat", "SAT synthesis"), ("sampling", "random and local search")):
        if how in counts:
            name = f"{campaign.method} search" if campaign.method in ("random", "local") else name
            span = f"{sizes[0]} to " * (len(sizes) > 1) + str(sizes[-1])
            words.append(f"{counts[how]:,} by {name} on {span} vertices")
            words[-1] += " (the solver found no other)" * (how == "sat" and campaign.models_ran_out)
    if "listed" in counts:
        words.append(f"{counts['listed']:,} that the claim lists")
    if "stream" in counts:
        words.append(f"{counts['stream']:,} from the stream")
    text = f"{job.description}: {'; '.join(words) or 'none tried'}"
    top = sizes[-1] if sampled else None
    return Range(job.description, covered, campaign.in_covered, sampled, top, text)


def _example_name(job: Job, place: Place | None) -> dict[str, object]:
    named = isinstance(place, tuple) and isinstance(job.over, Enumerated) and job.over.names
    return {"example": named[place[1]]} if named and isinstance(place, tuple) else {}


def _problem(job: Job, failure: Failure) -> Problem:
    place, shown = failure.place, None
    if isinstance(place, Hypergraph):
        shown = plain(place)
    elif place is not None:
        shown = _example_name(job, place) or {"size": place[0], "position": place[1]}
        with suppress(Exception):
            shown = {**shown, "value": plain(job.instance_at(place))}
    return Problem(failure.kind, failure.message, shown, failure.parameters)


def counterexample_fields(job: Job, place: Place, second: Recheck) -> dict[str, Any]:
    """The fields of a report that describe its counterexample."""
    notes: dict[str, Any] = {key: plain(value) for key, value in second.notes.items()}
    game = game_json(second.instance)
    if game is None:  # a value of the claim's own making: show the first game that it asked about
        game = game_json(second.first_subject) or {"sets": []}
        notes["instance"] = plain(second.instance)
    elif is_graph(second.instance):
        game["about"] = "graph"  # its sets are edges, and the claim's game is another
    if "piles" in notes:
        game["piles"] = notes.pop("piles")
    elif "piles" not in game and isinstance(second.first_subject, Hypergraph):
        subject = second.first_subject
        if subject.to_json()["sets"] == game["sets"]:
            game["piles"] = list(subject.piles or ())
    return {
        "counterexample": game,
        "parameters": {key: plain(value) for key, value in second.parameters.items()},
        "notes": _example_name(job, place) | notes,
        "basis": second.basis,
        "certificates": second.evidence,
        "place": place,
    }


def _confirmation(campaign: Campaign, place: Place) -> Recheck:
    least, most = _CONFIRMING_SECONDS
    seconds = min(max(campaign.sweeper.budget.remaining, least), most)
    try:
        return confirm(campaign.job, place, seconds, campaign.sweeper.budget.memory)
    except KeyboardInterrupt:
        campaign.sweeper.stopped = INTERRUPTED
        doubt = "the counterexample could not be confirmed: interrupted"
        return Recheck(campaign.job.instance_at(place), doubt=doubt)


def _shortfall(campaign: Campaign) -> str | None:
    """Why a search that ran to its end did not cover all that it was asked to."""
    asked, over = campaign.max_vertices, campaign.job.over
    planned = campaign.method == "auto" and "stream" not in campaign.checked
    if planned and asked and not isinstance(over, Enumerated) and (campaign.covered or 0) < asked:
        return (
            f"there are too many instances on {(campaign.covered or 0) + 1} vertices to try them "
            "all; narrow the class, or insist with --method exhaustive"
        )
    return None


def variant_of(campaign: Campaign) -> Variant:
    """What the search made of a false variant. Its counterexample is not shrunk or certified."""
    job, found = campaign.job, campaign.found
    words = job.variant or ""
    if found is not None:
        return Variant(words, "refuted", campaign.found_by, plain(job.instance_at(found)), found)
    trouble = next((failure.message for failure in campaign.failures), campaign.sweeper.stopped)
    return Variant(words, "unknown" if trouble else "not-refuted", reason=trouble)


def summarise(campaign: Campaign) -> Report:
    job, failures, found = campaign.job, list(campaign.failures), campaign.found
    fields: dict[str, Any] = {}
    warnings: list[str | None] = []
    if found is not None:
        second = _confirmation(campaign, found)
        warnings.append(second.doubt)
        if second.failure:
            failures.append(second.failure)
        else:
            fields = counterexample_fields(job, found, second)
            sure = not (second.depends_on_numbering or failures)
            fields |= {"found_by": campaign.found_by, "smallest": campaign.smallest and sure}
    elif not failures and not campaign.sweeper.stopped:
        warnings.append(_shortfall(campaign))
    if campaign.met == 0 and not failures:
        warnings.append(VACUOUS)
    if campaign.outside:
        warnings.append(f"{campaign.outside:,} instances of the stream are not {job.description}")
    erred = any(failure.kind == "error" for failure in failures)
    return Report(
        claim=job.claim.name,
        statement=job.claim.statement,
        status="refuted" if fields else "error" if erred else "not-refuted",
        checked=sum(campaign.checked.values()),
        met=campaign.met,
        range=_range(campaign),
        corrected=job.claim.corrected,
        problems=tuple(_problem(job, failure) for failure in failures),
        warnings=tuple(filter(None, warnings)),
        stopped=campaign.sweeper.stopped,
        resumed=campaign.sweeper.resumed,
        seconds=campaign.sweeper.budget.elapsed,
        **fields,
    )
